//! The operators of a monomial submodule: one derivative for each standard pair.

use super::{Component, Operator};
use crate::groebner::Block;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::primes::{Pairs, Prime};
use crate::{Control, Result, TermOrder};

fn blocks<'a>(pairs: &'a Pairs, prime: &Prime) -> &'a [(usize, Block)] {
    &pairs[&prime.moving_variables()]
}

pub(super) fn multiplicity(pairs: &Pairs) -> Option<usize> {
    let size =
        |block: &Block| block.iter().try_fold(1_usize, |n, (_, range)| n.checked_mul(range.len()));
    pairs.values().flatten().try_fold(0_usize, |sum, (_, block)| sum.checked_add(size(block)?))
}

pub(super) fn component(
    pairs: &Pairs,
    prime: &Prime,
    order: Option<TermOrder>,
    control: &Control,
) -> Result<Component> {
    let ring = prime.ring();
    let mut derivatives: Vec<Monomial> = Vec::new();
    for (position, block) in blocks(pairs, prime) {
        let mut m = monomial::unit_vector(ring.variables().len(), *position);
        block.iter().for_each(|(i, range)| m[i + 1] = range.start);
        loop {
            control.check()?;
            derivatives.push(m.clone());
            // The exponents count up like the wheels of an odometer.
            let Some(wheel) = block.iter().position(|(i, range)| m[i + 1] + 1 < range.end) else {
                break;
            };
            block[..wheel].iter().for_each(|(i, range)| m[i + 1] = range.start);
            m[block[wheel].0 + 1] += 1;
        }
    }
    match order {
        Some(order) => {
            derivatives.sort_by(|a, b| order.compare(&a[1..], &b[1..]).then(a[0].cmp(&b[0])))
        }
        None => derivatives.sort_by_cached_key(|m| crate::primes::local::dual::key(m)),
    }
    let operator = |m: &Monomial| {
        control.check()?;
        let mut operator = Operator::zero(ring);
        operator.push(m, Poly::one(ring.size()));
        Ok(operator)
    };
    Ok(Component::new(prime.clone(), derivatives.iter().map(operator).collect::<Result<_>>()?))
}
