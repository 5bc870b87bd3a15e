//! The radical: the intersection of the minimal primes, unless the leading monomials show it.

use super::over_the_field;
use crate::groebner::Basis;
use crate::poly::Poly;
use crate::primes::Presentation;
use crate::{Control, Prime, Result, Submodule, minimal_primes, threads};

/// The radical of an ideal. For a submodule, it is that of the annihilator of the quotient.
pub fn radical(module: &Submodule, control: &Control) -> Result<Submodule> {
    control.run(|| {
        control.set_stage("radical");
        let module = &without_repeated_factors(module, control)?;
        let presentation = Presentation::new(module, control)?;
        let answer = |basis: &Basis| over_the_field(basis, &presentation, 1);
        let is_hypersurface =
            presentation.generators.len() <= 1 && module.ring().relation_polys().is_empty();
        if module.rank() == 1 && (is_hypersurface || has_squarefree_leads(&presentation)?) {
            return answer(presentation.generic_basis()?);
        }
        let primes = minimal_primes(module, control)?;
        if module.rank() == 1 && primes.len() > 1 && is_reduced(&presentation, &primes)? {
            return answer(presentation.generic_basis()?);
        }
        control.set_stage(format!("intersection of {} primes", primes.len()));
        let bases: Vec<_> = primes.iter().map(Prime::generic_basis).collect();
        answer(&presentation.generic_algebra().intersect(&bases, 1)?)
    })
}

fn without_repeated_factors(module: &Submodule, control: &Control) -> Result<Submodule> {
    if module.rank() != 1 {
        return Ok(module.clone());
    }
    let nonzero = module.polys().iter().filter(|f| !f.is_zero());
    let parts = threads::try_map(nonzero, |f| f.squarefree_part(module.ring().scalars(), control));
    Ok(Submodule::from_polys(module.ring(), 1, parts?))
}

/// An ideal is radical if its initial ideal is. Only a basis that is cheap is looked at: that of
/// monomials, binomials and quadrics without parameters.
fn has_squarefree_leads(ideal: &Presentation) -> Result<bool> {
    let is_simple = |f: &Poly| f.len() <= 2 || f.is_homogeneous() && f.degree() <= 2;
    Ok(ideal.ring.parameters().is_empty()
        && ideal.generators.iter().all(is_simple)
        && ideal
            .generic_basis()?
            .leads()
            .all(|lead| lead[1..].iter().all(|&exponent| exponent <= 1)))
}

/// Whether the ideal is known to have no embedded prime, and has the degree of its `primes`.
fn is_reduced(ideal: &Presentation, primes: &[Prime]) -> Result<bool> {
    let variables = ideal.ring.size() - ideal.free_parameters.len();
    let dimension = primes[0].dimension();
    let is_unmixed = dimension == 0 || ideal.generators.len() + dimension == variables;
    if !is_unmixed {
        return Ok(false);
    }
    let degree = |basis: &Basis| basis.hilbert_series(1).dimension_and_degree().map(|(_, d)| d);
    Ok(degree(ideal.generic_basis()?)
        == primes.iter().map(|prime| degree(prime.generic_basis())).sum())
}
