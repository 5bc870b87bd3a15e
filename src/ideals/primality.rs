//! Whether an ideal or a submodule is prime, or primary.
//!
//! The cheap ways come first: generators that are `plain`, and a generator or an element of the
//! basis that factors. No primary component and no embedded prime is ever computed.

use super::plainly_prime;
use crate::poly::Poly;
use crate::primes::Presentation;
use crate::{Control, Polynomial, Prime, Result, Submodule, minimal_primes};

/// How many of the shortest polynomials go to the factorizer.
const FACTOR_ATTEMPTS: usize = 30;

/// Whether the ideal is prime. A submodule is prime if the quotient has one associated prime, and
/// is annihilated by it. The unit ideal is not prime.
pub fn is_prime(module: &Submodule, control: &Control) -> Result<bool> {
    control.run(|| {
        control.set_stage("test for a prime");
        if plainly_prime(module, control)?.is_some() {
            return Ok(true);
        }
        let presentation = Presentation::new(module, control)?;
        if module.rank() == 1 {
            return Ok(!has_reducible_minimal_element(&presentation)?
                && presentation.to_prime()?.is_some());
        }
        let Some(prime) = only_minimal_prime(module, control)? else { return Ok(false) };
        Ok(annihilates(&prime, &presentation)? && is_unmixed(&presentation, &prime)?)
    })
}

/// Whether the quotient has exactly one associated prime. The unit ideal is not primary.
pub fn is_primary(module: &Submodule, control: &Control) -> Result<bool> {
    control.run(|| {
        control.set_stage("test for a primary submodule");
        if plainly_prime(module, control)?.is_some() {
            return Ok(true);
        }
        let presentation = Presentation::new(module, control)?;
        if module.rank() == 1 && has_factor_that_is_not_nilpotent(&presentation)? {
            return Ok(false);
        }
        let Some(prime) = only_minimal_prime(module, control)? else { return Ok(false) };
        is_unmixed(&presentation, &prime)
    })
}

fn only_minimal_prime(module: &Submodule, control: &Control) -> Result<Option<Prime>> {
    let mut primes = minimal_primes(module, control)?;
    Ok(primes.pop().filter(|_| primes.is_empty()))
}

/// The factorizations of the shortest of `polys`, as they are needed.
fn factorizations<'a>(
    polys: impl IntoIterator<Item = &'a Poly>,
    ideal: &'a Presentation,
) -> impl Iterator<Item = Result<Vec<(Poly, u32)>>> {
    let mut polys: Vec<_> = polys.into_iter().filter(|f| f.degree() > 1).collect();
    polys.sort_by_key(|f| (!f.has_monomial_factor(), f.len(), f.degree()));
    let algebra = ideal.algebra;
    polys
        .into_iter()
        .take(FACTOR_ATTEMPTS)
        .map(move |f| f.factor(algebra.scalars(), algebra.control()))
}

/// No proper factor of an element of the reduced basis lies in the ideal. Nor does one of a
/// generator of least degree if all are homogeneous, which needs no basis.
fn has_reducible_minimal_element(ideal: &Presentation) -> Result<bool> {
    let any_factors = |polys: Vec<&Poly>| {
        let mut reducible =
            factorizations(polys, ideal).filter(|f| !matches!(f.as_deref(), Ok([(_, 1)])));
        reducible.next().transpose().map(|factors| factors.is_some())
    };
    if ideal.ring.parameters().is_empty() && ideal.generators.iter().all(Poly::is_homogeneous) {
        let least = ideal.generators.iter().map(Poly::degree).min();
        if any_factors(ideal.generators.iter().filter(|f| Some(f.degree()) == least).collect())? {
            return Ok(true);
        }
    }
    any_factors(ideal.generic_basis()?.elements().iter().collect())
}

/// A factor of an element of the reduced basis is a zero divisor, so in a primary ideal it is
/// nilpotent.
fn has_factor_that_is_not_nilpotent(ideal: &Presentation) -> Result<bool> {
    let basis = ideal.generic_basis()?;
    for factors in factorizations(basis.elements(), ideal) {
        let factors = factors?;
        if factors.len() > 1 {
            for (factor, _) in factors {
                if !ideal.generic_algebra().saturate_by_each(basis, 1, &[factor])?.is_whole(1) {
                    return Ok(true);
                }
            }
            // The ideal may well be primary, and further saturations would only cost time.
            break;
        }
    }
    Ok(false)
}

fn annihilates(prime: &Prime, module: &Presentation) -> Result<bool> {
    let generators = prime.generators();
    let vectors = Poly::at_each_position(generators.iter().map(Polynomial::poly), module.rank);
    module.generic_algebra().contains(module.generic_basis()?, &vectors)
}

/// Whether nothing is embedded in the only minimal prime.
fn is_unmixed(module: &Presentation, prime: &Prime) -> Result<bool> {
    let free = prime.transcendence_basis();
    let is_complete_intersection = module.generators.len() + free.len() == module.ring.size();
    if prime.dimension() == 0
        || module.rank == 1 && (is_complete_intersection || annihilates(prime, module)?)
    {
        return Ok(true);
    }
    let basis = module.generic_basis()?;
    Ok(module.generic_algebra().contract(basis, module.rank, &free)? == *basis)
}
