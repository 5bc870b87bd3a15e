//! Nabeshima and Tajima's Algorithm 1.
//!
//! Head terms are tried in ascending order, each with undetermined lower terms. Closedness allows
//! as a head only a derivative all of whose divisors are heads (their Corollary 1), and as a lower
//! term only one all of whose divisors are terms (Corollary 2).

use super::neighbourhood::Neighbourhood;
use crate::Result;
use crate::poly::monomial::Monomial;
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::Fractions;
use crate::primes::local::space::{compare, lowered, raised};
use rustc_hash::FxHashSet;

pub(super) fn functionals<F: Fractions>(
    near: &mut Neighbourhood<F>,
) -> Result<Vec<Functional<F::Element>>> {
    let variables = near.variables.clone();
    let rests_on = |m: &[u32], set: &FxHashSet<Monomial>| {
        variables.iter().filter_map(|&j| lowered(m, j)).all(|lower| set.contains(&lower))
    };
    let (mut basis, mut heads, mut terms) =
        (Vec::new(), FxHashSet::default(), FxHashSet::default());
    // The neighbours of all terms so far, in ascending order, and the greatest head tried.
    let (mut neighbours, mut tried) = (near.units(), None::<Monomial>);
    loop {
        let is_new = |m: &[u32]| tried.as_ref().is_none_or(|tried| compare(m, tried).is_gt());
        let Some(at) = neighbours.iter().position(|m| is_new(m) && rests_on(m, &heads)) else {
            return Ok(basis);
        };
        let head = neighbours[at].clone();
        let lower = neighbours[..at].iter().filter(|&m| !heads.contains(m) && rests_on(m, &terms));
        let ansatz: Vec<_> = lower.chain([&head]).map(|m| near.reading(m)).collect();
        // No operator consists of lower terms alone, so there is at most one solution.
        if let Some(operator) = near.admissible(&ansatz, &basis)?.pop() {
            let support: Vec<Monomial> = operator.iter().map(|(m, _)| (&**m).into()).collect();
            neighbours.extend(raised(&support, &variables));
            neighbours.sort_by(|a, b| compare(a, b));
            neighbours.dedup();
            terms.extend(support);
            heads.insert(head.clone());
            basis.push(operator);
        }
        tried = Some(head);
    }
}
