//! Lower bounds on multiplicities, from primary ideals that are lifted and then checked.

use super::degree;
use crate::groebner::{Algebra, Basis, Engine};
use crate::linalg::sparse::Reducible;
use crate::poly::Poly;
use crate::primes::is_reduced_at;
use crate::{Result, threads};

/// Whether `generators` are proved to have as many zeros at `primes`, with multiplicities, as the
/// probable `ideal` has in all. That takes for granted that those are maximal ideals around them.
pub(super) fn fill_up(
    algebra: Algebra,
    primes: &[Basis],
    ideal: &Basis,
    generators: &[Poly],
) -> Result<bool> {
    let total = |parts: &[Basis]| parts.iter().map(degree).sum::<Option<u128>>();
    if total(primes) == degree(ideal) {
        return Ok(true);
    }
    let part = |prime: &Basis| {
        if is_reduced_at(algebra, generators, prime, &[])? {
            return Ok(prime.clone());
        }
        let part =
            primary_part(algebra.with_control(&algebra.control().for_guesses()), ideal, prime)?;
        let is_sound =
            algebra.is_basis_around(&part, generators)? && is_nilpotent(algebra, prime, &part)?;
        Ok(if is_sound { part } else { prime.clone() })
    };
    let parts: Vec<_> = threads::try_map(primes.iter(), part)?;
    Ok(total(&parts) == degree(ideal))
}

/// The squares of `polys` modulo `ideal`.
fn squares<F: Reducible>(
    polys: &[Poly<F::Element>],
    ideal: &Basis<F::Element>,
    engine: &Engine<F>,
) -> Result<Vec<Poly<F::Element>>> {
    engine.normal_forms(ideal, &Vec::from_iter(polys.iter().map(|f| f.times(f, &engine.field()))))
}

/// The sum of `ideal` and powers of the generators of `prime`, once higher ones change nothing.
fn primary_part(algebra: Algebra, ideal: &Basis, prime: &Basis) -> Result<Basis> {
    algebra.lift(|engine| {
        let (ideal, mut part) = (engine.image(ideal), engine.image(prime));
        let mut powers = part.elements().to_vec();
        loop {
            powers = squares(&powers, &ideal, engine)?;
            let smaller = engine.sum(&ideal, &powers)?;
            if smaller == part {
                return Ok(part);
            }
            part = smaller;
        }
    })
}

/// Whether a power of `prime` lies in the finite ideal `part`, in exact arithmetic.
fn is_nilpotent(algebra: Algebra, prime: &Basis, part: &Basis) -> Result<bool> {
    let doublings = degree(part).and_then(u128::checked_ilog2).unwrap_or(0) + 1;
    algebra.exact_with(algebra.control()).probe(|engine| {
        let (part, start) = (engine.image(part), engine.polys(prime.elements()));
        let powers = (0..doublings).try_fold(start, |powers, _| squares(&powers, &part, engine))?;
        Ok(powers.iter().all(Poly::is_zero))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::testing::{polys, ring};

    #[test]
    fn multiple_points_fill_up_the_count_only_together() {
        let (ring, control) = (ring("x y", "", 0), Control::new().with_certification(true));
        let algebra = Algebra::of(&ring, &control);
        let basis = |text| algebra.basis(&polys(&ring, text)).unwrap();
        let system = "x^5*(x^2 - 2)^2*(x - 1), y - x^3";
        let primes = ["x, y", "x^2 - 2, y - 2*x", "x - 1, y - 1"].map(basis);
        let fills =
            |some| control.run(|| fill_up(algebra, some, &basis(system), &polys(&ring, system)));
        assert_eq!(
            [&primes[..], &primes[1..], &primes[..2]].map(fills),
            [true, false, false].map(Ok)
        );
        assert!(control.is_proved());
        let origin = &primes[0];
        assert_eq!(is_nilpotent(algebra, origin, &basis("x^5, y - x^3")), Ok(true));
        assert_eq!(is_nilpotent(algebra, origin, &basis("x^5 - x^4, y")), Ok(false));
    }
}
