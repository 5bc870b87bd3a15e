//! Ideals that are prime by the shape of their generators, such as the graph of a map.
//!
//! If a variable occurs in just one term of all the generators, alone and linearly, it and its
//! equation can be dropped. The Groebner basis of such an ideal may still have megabytes.

use crate::poly::{Poly, monomial};
use crate::primes::Presentation;
use crate::{Control, Result, Submodule};
use std::iter::repeat;

/// If the generators show without a Groebner basis that the ideal is prime: the indices of a
/// maximal set of independent variables, ascending. `None` says nothing.
///
/// That is so if all generators solve for one variable after another, but perhaps for one that is
/// irreducible.
///
/// ```
/// use noetherian::text::{Limits, read_problem};
///
/// let curve = read_problem("x - t^50 - t^7, y - x^40 - 3*t", &Limits::default())?;
/// let independent = noetherian::ideals::plainly_prime(&curve, &noetherian::Control::new())?;
/// assert_eq!(independent.map(|variables| variables.len()), Some(1));
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn plainly_prime(ideal: &Submodule, control: &Control) -> Result<Option<Vec<usize>>> {
    if ideal.rank() != 1 {
        return Ok(None);
    }
    control.run(|| {
        let (presentation, ring) = (Presentation::new(ideal, control)?, ideal.ring());
        let mut free: Vec<_> = (0..ring.variables().len()).collect();
        let mut rest: Vec<_> = ideal.polys().iter().filter(|f| !f.is_zero()).collect();
        while let Some((equation, variable)) = solvable(&rest, &free) {
            control.check()?;
            rest.remove(equation);
            free.retain(|&i| i != variable);
        }
        match rest[..] {
            [] => Ok(Some(free)),
            [f] if ring.relation_polys().is_empty() => {
                let algebra = presentation.generic_algebra();
                let is_whole = |g: &Poly| algebra.degree(g) == algebra.degree(f);
                let is_irreducible = algebra.factors(f)?.first().is_some_and(is_whole);
                let bound = free.iter().position(|&i| f.involves(i)).filter(|_| is_irreducible);
                Ok(bound.map(|place| [&free[..place], &free[place + 1..]].concat()))
            }
            _ => Ok(None),
        }
    })
}

/// The number of an equation, and one of `variables` that is in no other term than a multiple of
/// itself there.
fn solvable(equations: &[&Poly], variables: &[usize]) -> Option<(usize, usize)> {
    variables.iter().find_map(|&i| {
        let terms = equations.iter().enumerate().flat_map(|(k, f)| f.monomials().zip(repeat(k)));
        let mut uses = terms.filter(|(m, _)| m[i + 1] > 0);
        let (m, equation) = uses.next()?;
        (monomial::degree(m) == 1 && uses.next().is_none()).then_some((equation, i))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;
    use crate::minimal_primes;
    use crate::testing::{module, ring};

    #[test]
    fn shapes_that_only_look_prime_are_passed_over() {
        let independent = |parameters, text| {
            plainly_prime(&module(&ring("x y z", parameters, 0), text), &Control::new()).unwrap()
        };
        assert_eq!(independent("", "x - y^2, y - z^3"), Some(vec![2]));
        assert_eq!(independent("a", "z - a*x^9, 0, a*x^2 - a*y^3"), Some(vec![1]));
        assert_eq!(independent("", "0"), Some(vec![0, 1, 2]));
        for text in
            ["x - y^2, y - x^2", "x*z - z*y^2", "z - x, y^2", "z - x, 3", "z - x, a", "x | y"]
        {
            assert_eq!(independent("a", text), None, "{text}");
        }
    }

    #[test]
    fn what_is_plainly_prime_is_its_own_only_prime() {
        let (mut random, control, mut plain) = (Random::new(1, 0), Control::new(), 0);
        for round in 0..300 {
            let ring = ring("x y z w", "a", [0, 2, 3][round % 3]);
            let mut letter = || ["x", "y", "z", "w", "a", "1", "1"][random.below(7) as usize];
            let mut sum = || format!("{} + {}*{} - {}^2", letter(), letter(), letter(), letter());
            let ideal = module(&ring, &[sum(), sum()].join(","));
            let Some(independent) = plainly_prime(&ideal, &control).unwrap() else { continue };
            let [prime] = &minimal_primes(&ideal, &control).unwrap()[..] else {
                panic!("{ideal:?}")
            };
            let presentation = Presentation::new(&ideal, &control).unwrap();
            assert_eq!(prime.generic_basis(), presentation.generic_basis().unwrap());
            assert!(prime.with_independent(&independent, presentation.algebra).is_ok());
            plain += 1;
        }
        assert!(plain > 30, "{plain}");
    }
}
