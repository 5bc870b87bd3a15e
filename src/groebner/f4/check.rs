//! Buchberger's criterion in exact arithmetic, for a basis that came from elsewhere.
//!
//! All numbers are integers. Each monomial's normal form is found once, from the least on, so that
//! no row meets a longer chain of denominators than the normal forms themselves have.

use super::builder::Request;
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
    let batches = std::iter::from_fn(|| pairs.select(&store));
    let groups: Vec<_> = batches.flat_map(|batch| batch.groups).collect();
    let rows = Vec::from_iter(candidate.elements().len()..coefficients.len());
    let request = Request { groups: &groups, rows: &rows, skip: 0 };
    let (matrix, _) = request.build(&store, Matrix::default(), control)?;
    let (pivots, rows) = matrix.views(&coefficients);
    integral::are_spanned(&pivots, &rows, control)
}
