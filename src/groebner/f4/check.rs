//! Buchberger's criterion in exact arithmetic, for a basis that came from elsewhere.
//!
//! All numbers are integers. Each monomial's normal form is found once, from the least on, so that
//! no row meets a longer chain of denominators than the normal forms themselves have.

use super::builder::Builder;
use super::matrix::Matrix;
use super::pairs::Pairs;
use super::store::{Store, arranged};
use crate::arith::Integer;
use crate::groebner::Basis;
use crate::linalg::integral;
use crate::poly::Poly;
use crate::{Control, Result};

/// Whether `candidate` is a Groebner basis of a submodule that holds `members`. All coefficients
/// are integers.
pub(in crate::groebner) fn is_basis_around(
    candidate: &Basis,
    members: &[Poly],
    control: &Control,
) -> Result<bool> {
    let (mut store, mut pairs) = (Store::new(candidate.order()), Pairs::new(true));
    let mut coefficients: Vec<Vec<Integer>> = Vec::new();
    for f in candidate.elements().iter().chain(members.iter().filter(|f| !f.is_zero())) {
        let values = arranged(f, &store.import(f));
        assert!(values.iter().all(|c| c.denominator().is_one()));
        coefficients.push(values.iter().map(|c| c.numerator().clone()).collect());
        control.check()?;
    }
    pairs.update(0..candidate.elements().len(), &mut store, control)?;
    let batches: Vec<_> = std::iter::from_fn(|| pairs.select(&store)).collect();
    let mut builder = Builder::new(&store, Matrix::default());
    for (lcm, sources) in batches.iter().flat_map(|batch| &batch.groups) {
        builder.add_multiples(lcm, sources);
    }
    (candidate.elements().len()..coefficients.len()).for_each(|source| builder.add_row(source, 0));
    let (matrix, _) = builder.finish(control)?;
    let (pivots, rows) = matrix.views(&coefficients);
    integral::are_spanned(&pivots, &rows, control)
}
