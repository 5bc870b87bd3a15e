//! The one operator of a submodule at a minimal prime of multiplicity 1.
//!
//! It spans the kernel of the generators over the residue field. Where that field is large,
//! elimination in it swells. A syzygy modulo the prime needs a single division there. Where even
//! that is too much, as for the eigenvector of a symbolic matrix, a basis in which positions decide
//! first writes each unit vector as a multiple of the last, with no division at all.

use crate::groebner::{Algebra, provable};
use crate::poly::{Order, Poly, monomial};
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::{Fractions, GenericPoint, Powers};
use crate::primes::{Presentation, Prime};
use crate::{Error, Result};

/// Over more independent variables than this, a division in the residue field swells.
const FEW: usize = 6;

/// The functional, on Taylor coefficients in `moving` variables, whose last weight is 1.
pub(super) fn functional<F: Fractions>(
    module: &Presentation,
    prime: &Prime,
    point: &GenericPoint<F>,
    moving: usize,
) -> Result<Functional<F::Element>> {
    let algebra = module.generic_algebra();
    let weights = if prime.independent().is_empty() || prime.transcendence_basis().len() > FEW {
        by_elimination(module, prime, point, algebra)?
    } else {
        by_syzygy(module, prime, point, algebra)?
    };
    let term = |(position, c)| ((*monomial::unit_vector(moving, position)).into(), c);
    Ok(weights
        .into_iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !point.field.is_zero(c))
        .map(term)
        .collect())
}

fn full_rank() -> Error {
    Error::Internal("the generators have full rank at an associated prime".into())
}

fn by_syzygy<F: Fractions>(
    Presentation { generators, rank, .. }: &Presentation,
    prime: &Prime,
    point: &GenericPoint<F>,
    algebra: Algebra,
) -> Result<Vec<F::Element>> {
    let columns = Poly::columns(algebra.variables(), generators, *rank);
    let count = generators.len();
    let kernel =
        algebra.syzygies(&prime.generic_basis().at_each_position(count), count, &columns)?;
    let mut powers = Powers::<F>::default();
    for vector in kernel.elements() {
        algebra.control().step()?;
        let values: Vec<_> =
            (0..*rank).map(|i| point.evaluate(&vector.entry(i), &mut powers)).collect();
        if let Some(last) = values.iter().rfind(|c| !point.field.is_zero(c)) {
            let scale = point.field.inv(last);
            return Ok(values.iter().map(|c| point.field.mul(c, &scale)).collect());
        }
    }
    Err(full_rank())
}

fn by_elimination<F: Fractions>(
    Presentation { generators, rank, .. }: &Presentation,
    prime: &Prime,
    point: &GenericPoint<F>,
    algebra: Algebra,
) -> Result<Vec<F::Element>> {
    let (free, field) = (prime.transcendence_basis(), &point.field);
    let algebra = algebra.over(&free);
    let vectors = [generators, prime.generic_basis().at_each_position(*rank).elements()].concat();
    let order = Order::by_position(algebra.variables());
    let basis =
        provable!(algebra.lift(|engine| engine.groebner(&order, &[], &engine.polys(&vectors))))?;
    let relation = |position: usize| {
        let unit = monomial::unit_vector(algebra.variables(), position);
        basis.leads().position(|lead| *lead == *unit).map(|index| &basis.elements()[index])
    };
    let last = (0..*rank).find(|&position| relation(position).is_none()).ok_or_else(full_rank)?;
    let mut powers = Powers::<F>::default();
    let weight = |position| {
        let Some(vector) = relation(position) else { return field.one() };
        let [own, other] = [position, last].map(|i| point.evaluate(&vector.entry(i), &mut powers));
        field.neg(&field.div(&other, &own))
    };
    Ok((0..*rank).map(weight).collect())
}

#[cfg(test)]
mod tests {
    use crate::testing::{module, polys, ring};
    use crate::{Control, OperatorOptions, decompose};

    /// The vectors whose product with `(x, y + t, x*y - 1)` lies in a prime of degree 6 or more.
    #[test]
    fn the_hidden_weights_are_found_in_a_large_field() {
        for characteristic in [0, 2, 3] {
            let ring = ring("x y t", "", characteristic);
            let mut text = "y + t | -x | 0, x*y - 1 | 0 | -x, 0 | x*y - 1 | -y - t".to_string();
            for f in ["x^2 + x*y - t^3", "y^3 + x - t^4 + 1"] {
                text += &format!(", {f} | 0 | 0, 0 | {f} | 0, 0 | 0 | {f}");
            }
            let found = decompose(&module(&ring, &text), &OperatorOptions::new(), &Control::new());
            let (found, scalars) = (found.unwrap(), ring.scalars());
            let component = &found.components()[0];
            let [operator] = component.operators() else { panic!("{component:?}") };
            let terms: Vec<_> = operator.terms().collect();
            assert_eq!(terms.iter().map(|term| term.position()).collect::<Vec<_>>(), [2, 1, 0]);
            let (weights, last) = (polys(&ring, "x, y + t, x*y - 1"), terms[0].poly());
            assert!((0..3).all(|i| component.prime().independent() == [i] || !last.involves(i)));
            for term in &terms {
                let product = term.poly().mul(&weights[2], scalars);
                let minor = product.sub(&last.mul(&weights[term.position()], scalars), scalars);
                assert!(component.prime().basis().normal_form(&minor, scalars).is_zero());
            }
        }
    }
}
