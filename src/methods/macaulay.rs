//! The Macaulay matrix (Härkönen, section 2).
//!
//! Its rows are the multiples of the generators by monomials, and its columns the derivatives up
//! to some order. With every multiple that those derivatives can see, the kernel is the dual up to
//! that order, and by closedness the first order that adds nothing is the last.

use super::neighbourhood::Neighbourhood;
use crate::Result;
use crate::poly::monomial::{self, Monomial};
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::Fractions;
use crate::primes::local::space;
use rustc_hash::FxHashMap;

pub(super) fn functionals<F: Fractions>(
    near: &mut Neighbourhood<F>,
) -> Result<Vec<Functional<F::Element>>> {
    let (mut columns, mut highest, mut known) = (Vec::new(), near.units(), Vec::new());
    loop {
        columns.extend_from_slice(&highest);
        let grown = kernel(near, &columns)?;
        if grown.len() == known.len() {
            return Ok(known);
        }
        (known, highest) = (grown, space::raised(&highest, &near.variables));
    }
}

/// The functionals of the dual that use only these derivatives.
pub(crate) fn kernel<F: Fractions>(
    near: &mut Neighbourhood<F>,
    derivatives: &[Monomial],
) -> Result<Vec<Functional<F::Element>>> {
    let (field, control) = (near.field, near.control);
    let series = near.series(derivatives.iter().map(|m| monomial::degree(m)).max().unwrap_or(0))?;
    let (mut rows, mut columns) = (FxHashMap::default(), Vec::new());
    for derivative in derivatives {
        control.check()?;
        let mut column = Vec::new();
        for (generator, terms) in series.iter().enumerate() {
            for (m, c) in terms.iter().filter(|(m, _)| monomial::divides(m, derivative)) {
                let (multiple, next) = ((generator, monomial::quotient(derivative, m)), rows.len());
                column.push((*rows.entry(multiple).or_insert(next), c.clone()));
            }
        }
        columns.push(column);
    }
    // The latest rows are the sparsest, and so the best pivots.
    let last_first = |column: Vec<(usize, _)>| {
        space::collected(column.into_iter().map(|(row, c)| (rows.len() - 1 - row, c)), field)
    };
    let columns = columns.into_iter().map(last_first).collect();
    let named = |weights: Vec<(usize, _)>| {
        weights.into_iter().map(|(i, c)| ((&*derivatives[i]).into(), c)).collect()
    };
    Ok(space::relations(columns, rows.len(), field, control)?.into_iter().map(named).collect())
}
