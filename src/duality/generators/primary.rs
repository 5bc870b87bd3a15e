//! Primary decomposition.

use super::{cut, powers, submodule};
use crate::duality::part::{Part, is_deep};
use crate::groebner::Basis;
use crate::operators::{self, component::Localization};
use crate::primes::Presentation;
use crate::{Component, Control, Error, OperatorOptions, Prime, Result, Submodule, threads};

/// A primary submodule with its prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimaryComponent {
    prime: Prime,
    submodule: Submodule,
}

impl PrimaryComponent {
    /// The associated prime.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The primary submodule. Its generators are its reduced grevlex basis over the field.
    pub fn submodule(&self) -> &Submodule {
        &self.submodule
    }
}

/// A minimal primary decomposition, by descending dimension.
///
/// The component of an embedded prime is one of many possible: the kernel of the closure of its
/// operators or, if that is large, the primary part of the sum with powers of its generators.
pub fn primary_decomposition(
    module: &Submodule,
    control: &Control,
) -> Result<Vec<PrimaryComponent>> {
    control.run(|| {
        let mut module = Presentation::new(module, control)?;
        // The components are wanted, so the search may as well use them.
        module.ways.conditions = false;
        module.duals.announce();
        let primes = module.generic_associated_primes(None)?;
        control.set_stage(format!("primary components of {} primes", primes.len()));
        let bases = match components(&module, &primes) {
            Err(Error::Unsupported(_)) => powers::components(&module, &primes)?,
            bases => bases?,
        };
        let component = |(prime, basis)| {
            let submodule = submodule(basis, module.ring, module.rank, module.algebra)?;
            Ok(PrimaryComponent { prime, submodule })
        };
        primes.into_iter().zip(&bases).map(component).collect()
    })
}

/// The basis of each component, over the field of the parameters.
fn components(module: &Presentation, primes: &[Prime]) -> Result<Vec<Basis>> {
    if primes.len() > 1 && module.monomials().is_some() {
        let described = operators::components(module, &OperatorOptions::new(), None)?;
        return threads::try_map(described, |component| kernel(component, module));
    }
    let component = |prime: &Prime| {
        if let Some(known) = module.isolated_component(prime) {
            return Ok(known.clone());
        }
        let local = Localization::among(module, prime, primes)?;
        let length = local.embedded.as_ref().map(|(_, length)| *length);
        if let Some(known) = length.and_then(|length| module.duals.kernel(prime, length)) {
            Ok(known)
        } else if local.is_reduced()? {
            Ok(prime.generic_basis().clone())
        } else if primes.len() == 1 {
            module.generic_basis().cloned()
        } else {
            let torsion = local.embedded.clone();
            let component = local.with_independent(None)?.into_component(None)?;
            match torsion {
                Some((saturation, length))
                    if is_deep(component.operators(), module.algebra.control())? =>
                {
                    powers::component(module, prime, primes, (&saturation, length))
                }
                _ => kernel(component, module),
            }
        }
    };
    threads::try_map(primes.iter(), component)
}

fn kernel(component: Component, module: &Presentation) -> Result<Basis> {
    let (Presentation { algebra, rank, .. }, (prime, operators)) = (module, component.into_parts());
    let part = Part::new(prime, operators, *algebra)?;
    cut(&Basis::whole(algebra.variables(), *rank), &[part], *rank, module.generic_algebra())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideals::is_primary;
    use crate::testing::{module, ring};

    /// The first has operators too deep for their closure, and the others have parameters.
    #[test]
    fn components_are_primary_and_meet_in_the_input() {
        for (parameters, text, count) in [
            ("", "x^40, y^40, (z^2 + 1)^2*x^39*y^39", 2),
            ("a", "(a*x - y)^2*(x^2 - a), (a*x - y)*(x^2 - a)*z", 3),
            ("a", "a*x^2 | 0, x*y | 0, 0 | z^2", 3),
        ] {
            let (input, control) = (module(&ring("x y z", parameters, 0), text), Control::new());
            let components = primary_decomposition(&input, &control).unwrap();
            assert_eq!(components.len(), count);
            let basis = |part: &Submodule| {
                Presentation::new(part, &control).unwrap().generic_basis().unwrap().clone()
            };
            let bases: Vec<_> = components.iter().map(|c| basis(c.submodule())).collect();
            let whole = Presentation::new(&input, &control).unwrap();
            let all =
                whole.generic_algebra().intersect(&bases.iter().collect::<Vec<_>>(), input.rank());
            assert_eq!(all.unwrap(), basis(&input));
            assert!(components.iter().all(|c| is_primary(c.submodule(), &control).unwrap()));
        }
    }
}
