//! Closed differential conditions (Damiano, Sabadini and Struppa, Algorithm 3.4).
//!
//! New operators are combinations of integrals of the known ones that keep the space closed and
//! vanish on the generators. The integrals are Mourrain's, which first drop the terms in later
//! variables. The paper's plain ones count a mixed derivative once for each of its variables, and
//! so miss the operator of order 2 of the ideal `(x - y, x^3)`.

use super::neighbourhood::Neighbourhood;
use crate::Result;
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::Fractions;
use crate::primes::local::space;

pub(super) fn functionals<F: Fractions>(
    near: &mut Neighbourhood<F>,
) -> Result<Vec<Functional<F::Element>>> {
    let mut known: Vec<Functional<F::Element>> = Vec::new();
    loop {
        let mut candidates: Vec<_> = near.units().iter().map(|m| near.reading(m)).collect();
        for functional in &known {
            for &j in &near.variables {
                let terms = functional
                    .iter()
                    .filter_map(|(m, c)| Some((space::integral(m, j)?[..].into(), c.clone())));
                candidates.push(terms.collect());
            }
        }
        candidates.retain(|candidate| !candidate.is_empty());
        let grown =
            space::reduced(&near.admissible(&candidates, &known)?, near.field, near.control)?;
        if grown.len() == known.len() {
            return Ok(known);
        }
        known = grown;
    }
}
