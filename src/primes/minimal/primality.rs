//! Whether an ideal is prime: then it is its own only component of the greatest dimension.
//!
//! Such an ideal mostly comes as a reduced basis, from an earlier answer. That hides the few short
//! equations which make the search quick, so they are looked for.

use super::largest_from;
use crate::Result;
use crate::groebner::{Algebra, Basis, provable};
use crate::poly::Poly;
use crate::primes::Ways;

/// `ideal` is the basis of the `generators`.
pub(in crate::primes) fn is_prime(
    algebra: Algebra,
    generators: &[Poly],
    ideal: &Basis,
    ways: Ways,
) -> Result<bool> {
    let Some(dimension) = ideal.dimension() else { return Ok(false) };
    let verdict = |algebra: Algebra, generators: &[Poly]| {
        Ok(largest_from(algebra, generators, ideal, ways)? == std::slice::from_ref(ideal))
    };
    let is_finite = dimension == algebra.parameters().len();
    if is_finite || generators.len() + dimension <= algebra.variables() {
        return verdict(algebra, generators);
    }
    algebra.race(
        |algebra| verdict(algebra, generators),
        |algebra| {
            let fewer = without_idle_ones(generators, algebra)?;
            (fewer.len() < generators.len()).then(|| verdict(algebra, &fewer)).transpose()
        },
    )
}

/// The generators that those of lower degree, or the shorter ones of the same, do not give.
fn without_idle_ones(generators: &[Poly], algebra: Algebra) -> Result<Vec<Poly>> {
    let mut sorted = generators.to_vec();
    sorted.sort_by_cached_key(|f| (algebra.degree(f), f.len()));
    let zero = algebra.basis(&[])?;
    let needed = provable!(algebra.probe(|engine| {
        let (mut ideal, mut needed) = (engine.image(&zero), Vec::new());
        for level in sorted.chunk_by(|f, g| algebra.degree(f) == algebra.degree(g)) {
            let forms = engine.normal_forms(&ideal, &engine.polys(level))?;
            for form in forms {
                let form = [form];
                needed.push(!engine.contains(&ideal, &form)?);
                if needed[needed.len() - 1] {
                    ideal = engine.sum(&ideal, &form)?;
                }
            }
        }
        Ok(needed)
    }))?;
    Ok(sorted.into_iter().zip(needed).filter_map(|(f, is_needed)| is_needed.then_some(f)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::testing::{polys, ring};

    #[test]
    fn a_basis_is_cut_down_to_the_equations_that_gave_it() {
        for (parameters, characteristic) in [("", 0), ("a", 0), ("", 3)] {
            let (ring, control) = (ring("x y z w", parameters, characteristic), Control::new());
            let free: Vec<_> = ring.parameter_indices().collect();
            let algebra = Algebra::of(&ring, &control).over(&free);
            let equations = polys(&ring, "x*y - z^2 + w, x^3 - y*z*w + 1");
            let ideal = algebra.basis(&equations).unwrap();
            assert!(ideal.elements().len() > 2);
            let fewer = without_idle_ones(ideal.elements(), algebra).unwrap();
            assert_eq!((fewer.len(), algebra.basis(&fewer).unwrap()), (2, ideal));
        }
    }

    /// Those that fail have a smaller component, an embedded one, a multiple one, two, and none.
    #[test]
    fn only_a_prime_is_its_own_largest_component() {
        let (ring, control) = (ring("x y z", "", 0), Control::new());
        let algebra = Algebra::of(&ring, &control);
        let primes = ["x^2 - y, x*y - z, y^2 - x*z", "x^2 - 2, y, z - x"];
        let others = ["x*y, x*z", "x^2, x*y", "x^2, y", "x*y, y*z, x*z", "x, x - 1"];
        for text in primes.iter().chain(&others) {
            let generators = polys(&ring, text);
            let ideal = algebra.basis(&generators).unwrap();
            let verdict = control.run(|| is_prime(algebra, &generators, &ideal, Ways::ALL));
            assert_eq!(verdict, Ok(primes.contains(text)), "{text}");
        }
    }
}
