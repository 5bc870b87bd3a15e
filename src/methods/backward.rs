//! Backward reduction (Damiano, Sabadini and Struppa, Algorithm 3.17).
//!
//! Each corner of the residual monomials is rewritten backward into the monomials that reduce to
//! it, and the derivatives of those operators are all the others. The paper climbs from the least
//! term of each generator, which is enough for binomials. In general every lower term leads up,
//! and a monomial is reached only through the one rule that rewrites it.

use super::neighbourhood::Neighbourhood;
use super::standard::{Ordered, Rewriting, Terms};
use crate::Result;
use crate::poly::monomial::{self, Monomial};
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::Fractions;
use crate::primes::local::space;

pub(super) fn functionals<F: Fractions>(
    near: &mut Neighbourhood<F>,
) -> Result<Vec<Functional<F::Element>>> {
    let basis = Rewriting::of_component(near)?;
    let is_corner = |m: &&Monomial| {
        near.variables.iter().all(|&j| basis.rule_for(&monomial::times_variable(m, j)).is_some())
    };
    let corners = basis.residual.iter().filter(is_corner);
    let operators: Vec<_> = corners.map(|m| climb(m, &basis, near)).collect::<Result<_>>()?;
    Ok(space::closure(&operators, near.field, near.control)?.0)
}

/// All monomials, each with the coefficient of `corner` in its normal form.
fn climb<F: Fractions>(
    corner: &Monomial,
    basis: &Rewriting<F>,
    near: &Neighbourhood<F>,
) -> Result<Functional<F::Element>> {
    let (field, mut operator) = (near.field, Vec::new());
    let mut reached = Terms::from([(Ordered(corner.clone()), field.one())]);
    while let Some((Ordered(m), c)) = reached.pop_first() {
        near.control.step()?;
        if field.is_zero(&c) {
            continue;
        }
        for (number, rule) in basis.rules.iter().enumerate() {
            for (term, d) in rule.tail.iter().filter(|(term, _)| monomial::divides(term, &m)) {
                let higher = monomial::product(&monomial::quotient(&m, term), &rule.lead);
                if basis.rule_for(&higher) == Some(number) {
                    let sum = reached.entry(Ordered(higher)).or_insert_with(|| field.zero());
                    field.add_product(sum, &c, d);
                }
            }
        }
        operator.push((m[..].into(), c));
    }
    Ok(operator)
}
