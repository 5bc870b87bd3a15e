//! Noetherian operators.
//!
//! Those of one prime are the functionals of `primes::local`. `simple` is a short way at
//! multiplicity 1, and `monomial` needs no local work. `component` chooses the way, and the results
//! form a `decomposition`. `operator` is the type itself.

pub(crate) mod component;
mod decomposition;
mod monomial;
pub(crate) mod operator;
mod simple;
#[cfg(test)]
mod tests;

pub use decomposition::{Component, Decomposition};
pub use operator::{Operator, OperatorTerm};

use crate::groebner::{Algebra, Wanted};
use crate::primes::{Partial, Presentation, Prime, is_reduced_at};
use crate::{Control, Error, Result, Ring, Submodule, TermOrder, threads};
use component::Localization;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Choices for [`decompose`].
#[derive(Clone, Debug, Default)]
pub struct OperatorOptions {
    pub(crate) prime: Option<Submodule>,
    pub(crate) independent: Option<Vec<usize>>,
    pub(crate) order: Option<TermOrder>,
}

impl OperatorOptions {
    /// All associated primes, with the library's choice of independent variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes the component of this prime alone. It is checked to be prime and associated.
    pub fn with_prime(self, prime: Submodule) -> Self {
        Self { prime: Some(prime), ..self }
    }

    /// Uses the variables with these indices as the independent ones, for every prime.
    pub fn with_independent(self, variables: Vec<usize>) -> Self {
        Self { independent: Some(variables), ..self }
    }

    /// Gives each prime the reduced basis for this order on derivatives. The default is the graded
    /// lexicographic order in which the last variable is the greatest. Later positions are greater.
    pub fn with_order(self, order: TermOrder) -> Self {
        Self { order: Some(order), ..self }
    }
}

/// The fewest operators that decide membership in `module`
/// (Ait El Manssour, Härkönen and Sturmfels 2021, Algorithm 1).
pub fn decompose(
    module: &Submodule,
    options: &OperatorOptions,
    control: &Control,
) -> Result<Decomposition> {
    let components =
        control.run(|| components(&Presentation::new(module, control)?, options, None))?;
    Ok(Decomposition::new(module.ring(), module.rank(), components))
}

/// The components of [`decompose`], or those that are finished when the deadline passes.
pub fn components_so_far(
    module: &Submodule,
    options: &OperatorOptions,
    control: &Control,
) -> Result<Partial<Component>> {
    Partial::collect(Component::prime, |keep| {
        control.run(|| components(&Presentation::new(module, control)?, options, Some(keep)))
    })
}

/// `keep` gets each component as early as it can be had.
pub(crate) fn components(
    presentation: &Presentation,
    options: &OperatorOptions,
    keep: Option<&(dyn Fn(Component) + Sync)>,
) -> Result<Vec<Component>> {
    let control = presentation.algebra.control();
    let kept = |component: Component| {
        keep.into_iter().for_each(|keep| keep(component.clone()));
        component
    };
    let operators = |local: Localization| {
        local
            .with_independent(options.independent.as_deref())?
            .into_component(options.order)
            .map(kept)
    };
    if let Some(ideal) = &options.prime {
        let prime = uncontracted_prime(ideal, presentation.ring, control)?;
        return Ok(vec![operators(Localization::at(presentation, &prime)?)?]);
    }
    if let Some(monomials) = presentation.monomials().filter(|_| options.independent.is_none()) {
        let primes = presentation.generic_associated_primes(None)?;
        let pairs = monomials.pairs(Wanted::All, presentation.algebra)?;
        let component =
            |prime| monomial::component(&pairs, prime, options.order, control).map(kept);
        return primes.iter().map(component).collect();
    }
    // Where the ideal is reduced, the component does not wait for the other primes.
    let early = |prime: Prime| {
        let (basis, free) = (prime.generic_basis(), prime.transcendence_basis());
        if is_reduced_at(presentation.generic_algebra(), &presentation.generators, basis, &free)? {
            kept(component::reduced(prime));
        }
        Ok(())
    };
    presentation.duals.announce();
    let is_early = keep.is_some() && presentation.rank == 1 && options.independent.is_none();
    let primes = presentation.generic_associated_primes(is_early.then_some(&early))?;
    for_each_prime(presentation, &primes, operators)
}

/// The number of operators that [`decompose`] gives, found without writing them down.
pub fn arithmetic_multiplicity(module: &Submodule, control: &Control) -> Result<usize> {
    control.run(|| {
        let presentation = Presentation::new(module, control)?;
        if let Some(monomials) = presentation.monomials() {
            return monomial::multiplicity(&monomials.pairs(Wanted::All, presentation.algebra)?)
                .ok_or_else(|| {
                    Error::Limit("the multiplicity does not fit in a machine word".into())
                });
        }
        let primes = presentation.generic_associated_primes(None)?;
        Ok(multiplicities(&presentation, &primes)?.iter().sum())
    })
}

/// That of each of `primes`, which are all the associated ones.
pub(crate) fn multiplicities(module: &Presentation, primes: &[Prime]) -> Result<Vec<usize>> {
    for_each_prime(module, primes, |local| local.multiplicity_over_any_field())
}

fn for_each_prime<T: Send>(
    module: &Presentation,
    primes: &[Prime],
    work: impl Fn(Localization) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let finished = AtomicUsize::new(0);
    let show = |count| {
        module
            .algebra
            .control()
            .set_stage(format!("operators of {} primes, {count} finished", primes.len()));
    };
    show(0);
    let counted = |prime: &Prime| {
        let result = work(Localization::among(module, prime, primes)?)?;
        show(finished.fetch_add(1, Relaxed) + 1);
        Ok(result)
    };
    threads::try_map(primes.iter(), counted)
}

/// `ideal` as a prime of the ring of `module`, with its contraction.
pub(crate) fn checked_prime(
    ideal: &Submodule,
    module: &Submodule,
    control: &Control,
) -> Result<Prime> {
    let prime = uncontracted_prime(ideal, module.ring(), control)?;
    prime.contract(Algebra::of(module.ring(), control))?;
    Ok(prime)
}

/// `checked_prime` without the contraction, which can cost far more.
pub(crate) fn uncontracted_prime(
    ideal: &Submodule,
    ring: &Ring,
    control: &Control,
) -> Result<Prime> {
    if ideal.ring() != ring || ideal.rank() != 1 {
        return Err(Error::Input("the supplied prime must be an ideal of the input's ring".into()));
    }
    control.set_stage("checking the supplied prime");
    let prime = Presentation::new(ideal, control)?.to_prime()?;
    prime.ok_or_else(|| Error::Input("the supplied ideal is not prime".into()))
}
