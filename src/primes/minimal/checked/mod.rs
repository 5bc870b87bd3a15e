//! Proof by checking, for finitely many points.
//!
//! The primes are found modulo prime numbers. Each is then proved to be a maximal ideal around the
//! generators, by critical pairs or by `heights`. If their degrees, or at `multiple` points
//! those of primary ideals, add up to a bound on that of the ideal, there are no others.

mod heights;
mod multiple;

use super::finite::Points;
use super::{Search, minimal_primes};
use crate::arith::Random;
use crate::groebner::{Algebra, Basis, Univariate, staircase};
use crate::poly::{Order, Poly, monomial};
use crate::primes::Findings;
use crate::{Result, threads};

/// How many elements are tried as a generator of a residue field.
const ELEMENTS: usize = 6;

/// Exact arithmetic is quicker for fewer points. The primes that heights take grow with the degrees
/// of the polynomials, while a basis of high degree mostly has few critical pairs.
const FEW_POINTS: u128 = 12;
const HIGH_DEGREE: u64 = 30;

fn degree<C: Clone>(ideal: &Basis<C>) -> Option<u128> {
    staircase::count_over(ideal.leads(), ideal.variables(), &[])
}

/// The result is `None` if the ideal is not of that kind.
pub(super) fn primes(algebra: Algebra, search: &Search) -> Result<Option<Vec<Basis>>> {
    let generators = search.generators;
    if generators.len() < algebra.variables() {
        return Ok(None);
    }
    let guessing = algebra.control().for_guesses();
    let probable = algebra.with_control(&guessing);
    let ideal = probable.basis(generators)?;
    let Some(count) = degree(&ideal) else { return Ok(None) };
    let primes = minimal_primes(
        probable,
        generators,
        &|_| Ok(ideal.clone()),
        search.ways,
        &Findings::ignored(),
    )?;
    if !multiple::fill_up(algebra, &primes, &ideal, generators)? {
        return Ok(None);
    }
    if degree_of_top_forms(probable, generators)? != Some(count)
        && algebra.bound_on_zeros(generators)? != Some(count)
    {
        return Ok(None);
    }
    let is_sound = |(index, prime): (usize, &Basis)| {
        Ok(!primes[..index].contains(prime) && is_maximal_around(algebra, prime, generators)?)
    };
    let verdicts: Vec<_> = threads::try_map(primes.iter().enumerate(), is_sound)?;
    Ok((!verdicts.contains(&false)).then_some(primes))
}

/// The forms of highest degree modulo a prime leave at least as many standard monomials as the ideal.
fn degree_of_top_forms(algebra: Algebra, generators: &[Poly]) -> Result<Option<u128>> {
    let top = |f: &Poly| {
        let degree = f.degree();
        f.filter_map(|m, c| (monomial::degree(m) == degree).then(|| c.clone()))
    };
    let (forms, order): (Vec<_>, _) =
        (generators.iter().map(top).collect(), Order::grevlex(algebra.variables()));
    Ok(degree(&algebra.guess(|engine| engine.groebner(&order, &[], &engine.polys(&forms)))?))
}

fn is_field(algebra: Algebra, ideal: &Basis) -> Result<bool> {
    let (points, mut random) = (Points::new(algebra, ideal, &[]), Random::new(0, 0));
    for _ in 0..ELEMENTS {
        if points.is_shown_to_be_a_field(&mut random)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether `prime` is proved to be the basis of a maximal ideal around `generators`, which have
/// finitely many zeros.
fn is_maximal_around(algebra: Algebra, prime: &Basis, generators: &[Poly]) -> Result<bool> {
    let is_low = prime.elements().iter().chain(generators).all(|f| f.degree() <= HIGH_DEGREE);
    if is_low && degree(prime) > Some(FEW_POINTS) {
        return is_ideal_of_a_zero(algebra, prime, generators);
    }
    Ok(algebra.is_basis_around(prime, generators)? && is_field(algebra, prime)?)
}

/// The same without any critical pair. Polynomials that vanish at a point of some degree, and leave
/// only so many standard monomials, are a basis of its ideal.
fn is_ideal_of_a_zero(algebra: Algebra, prime: &Basis, generators: &[Poly]) -> Result<bool> {
    let (scalars, guessing) = (algebra.scalars(), algebra.control().for_guesses());
    let Some(points) = algebra.with_control(&guessing).univariate(prime)? else { return Ok(false) };
    let count = points.minimal.degree();
    if degree(prime) != Some(count.into()) || !generates_a_field(algebra, &points)? {
        return Ok(false);
    }
    let equations: Vec<_> = generators.iter().map(|f| f.clone().primitive(scalars)).collect();
    heights::are_zeros(&points, &equations, prime.elements(), algebra)
}

/// Whether the minimal polynomial is irreducible, and its root is the value of the form.
fn generates_a_field(algebra: Algebra, points: &Univariate) -> Result<bool> {
    let (Univariate { form, minimal, denominator, numerators }, scalars) =
        (points, algebra.scalars());
    let root = Poly::variable(1, 0);
    let excess = form.substitute(numerators, scalars).sub(&root.mul(denominator, scalars), scalars);
    if excess.primitive(scalars) != *minimal {
        return Ok(false);
    }
    if let Some(factors) = minimal.factors_by_traces(scalars, algebra.control())? {
        return Ok(factors.len() == 1);
    }
    let line = Algebra::new(1, *scalars, algebra.control());
    let ideal = line.basis(std::slice::from_ref(minimal))?;
    Ok(Points::new(line, &ideal, &[]).has_no_factor_of_any_degree(Some(&root))?
        || matches!(minimal.factor(scalars, algebra.control())?[..], [(_, 1)]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::arith::{Field, Integer, Rational};
    use crate::testing::{polys, ring};

    const SYSTEM: &str =
        "7*x^2 - 1003*y*z + z - 3, 5*y^3 - 11*x*z + x - 2, 13*z^2 + 577*x*y - y + 1";

    /// The verdict on the basis of `ideal`, after `change`, as that of a zero of `equations`.
    fn verdict(ideal: &str, equations: &str, change: impl Fn(&mut [Poly], Algebra)) -> bool {
        let (ring, control) = (ring("x y z", "", 0), Control::new().with_certification(true));
        let algebra = Algebra::of(&ring, &control);
        let basis = algebra.basis(&polys(&ring, ideal)).unwrap();
        let (equations, mut members) = (polys(&ring, equations), basis.elements().to_vec());
        change(&mut members, algebra);
        let guessing = control.for_guesses();
        let points = algebra.with_control(&guessing).univariate(&basis).unwrap().unwrap();
        let holds = generates_a_field(algebra, &points).unwrap()
            && heights::are_zeros(&points, &equations, &members, algebra).unwrap();
        if members == basis.elements() {
            assert_eq!(is_ideal_of_a_zero(algebra, &basis, &equations), Ok(holds));
        }
        assert!(control.is_proved());
        holds
    }

    #[test]
    fn only_the_ideal_of_a_zero_passes() {
        assert!(verdict(SYSTEM, SYSTEM, |_, _| ()));
        assert!(verdict(SYSTEM, &format!("{SYSTEM}, z*(7*x^2 - 1003*y*z + z - 3)"), |_, _| ()));
        assert!(!verdict(SYSTEM, &SYSTEM.replace("577", "578"), |_, _| ()));
        let reducible = "x^2 - 2*z^2, y - x - 1, z^2 - 2";
        assert!(!verdict(reducible, reducible, |_, _| ()));
    }

    /// Each error is invisible at the first so many primes that the check uses.
    #[test]
    fn a_multiple_of_the_first_primes_is_no_zero() {
        for count in [1, 15, 16, 17, 100] {
            let add_error = |members: &mut [Poly], algebra: Algebra| {
                let primes = algebra.distinct_fields().take(count);
                let product = primes.fold(Integer::from(1), |product, field| {
                    &product * &i64::from(field.modulus()).into()
                });
                let scalars = algebra.scalars();
                let error = Poly::constant(3, scalars.scalar(&Rational::from(product)), scalars);
                members[0] = members[0].add(&error, scalars);
            };
            assert!(!verdict(SYSTEM, SYSTEM, add_error), "{count}");
        }
    }

    /// The value is the product of the first primes, although no coefficient is long.
    #[test]
    fn the_height_of_the_point_counts() {
        let (ring, control) = (ring("x y z", "", 0), Control::new());
        let algebra = Algebra::of(&ring, &control);
        let primes = algebra.distinct_fields().take(40);
        let product = primes.map(|field| field.modulus().to_string()).collect::<Vec<_>>().join("*");
        let system = format!("x - {product}*z, y - 1, z^2 - 2");
        let only_x = |members: &mut [Poly], _: Algebra| members[0] = Poly::variable(3, 0);
        assert!(!verdict(&system, &system, only_x));
        assert!(!verdict(&system, "x, y - 1, z^2 - 2", |_, _| ()));
    }

    /// Modulo the first prime, one of the two zeros lies at infinity.
    #[test]
    fn a_zero_that_one_prime_loses_is_counted() {
        let (ring, control) = (ring("x y", "", 0), Control::new().with_certification(true));
        let algebra = Algebra::of(&ring, &control);
        let p = algebra.prime_field(0).modulus();
        let system = polys(&ring, &format!("x*y - 1, x*y^2 - {}*x^2*y - 3*x*y + x", p + 1));
        assert_eq!(control.run(|| algebra.bound_on_zeros(&system)), Ok(Some(2)));
    }
}
