//! The published ways to find the operators of a minimal prime.
//!
//! Each has a file of its own, and works in the `neighbourhood` of the prime's generic point. That
//! puts any prime at the origin, over its residue field, so each method serves for modules and in
//! every dimension. The two reductions share a `standard` basis. `trials` runs them side by side.
//! `recovery` leads from numerical operators to exact ones, by `interpolation` or by solving exactly.

mod backward;
mod closed_conditions;
mod forward;
mod interpolation;
mod macaulay;
mod nabeshima_tajima;
mod neighbourhood;
mod recovery;
mod standard;
mod trials;

pub use recovery::{Recovery, operators_from_points};
pub use trials::{Trial, compare};

use crate::numerical::Tolerance;
use crate::operators::checked_prime;
use crate::operators::component::Localization;
use crate::primes::Presentation;
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::Fractions;
use crate::{Component, Control, Decomposition, Error, OperatorOptions, Prime, Result, threads};
use crate::{Submodule, TermOrder};
use neighbourhood::{Neighbourhood, Search};

/// A way to find the operators of a prime. All give the same reduced basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// That of [`decompose`](crate::decompose): the fastest, and the one for embedded primes.
    Default,
    /// Damiano, Sabadini and Struppa, Algorithm 3.4.
    ClosedConditions,
    /// Damiano, Sabadini and Struppa, Algorithms 3.8 and 4.5.
    ForwardReduction,
    /// Damiano, Sabadini and Struppa, Algorithm 3.17.
    BackwardReduction,
    /// Härkönen, section 2.
    MacaulayMatrix,
    /// Nabeshima and Tajima, Algorithm 1.
    NabeshimaTajima,
    /// Härkönen, section 4.2: [`Recovery::Interpolation`] from sampled points.
    Interpolation,
    /// [`Recovery::Hybrid`] from a sampled point.
    Hybrid,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Default,
        Self::ClosedConditions,
        Self::ForwardReduction,
        Self::BackwardReduction,
        Self::MacaulayMatrix,
        Self::NabeshimaTajima,
        Self::Interpolation,
        Self::Hybrid,
    ];

    /// The names, in the order of the declaration.
    pub(crate) const NAMES: &[&str] = &[
        "default",
        "closed-conditions",
        "forward-reduction",
        "backward-reduction",
        "macaulay-matrix",
        "nabeshima-tajima",
        "interpolation",
        "hybrid",
    ];

    /// The name on the command line, which `parse` reads.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The operators of a minimal prime whose independent variables are separating.
    pub(crate) fn component(
        self,
        module: &Presentation,
        prime: &Prime,
        order: Option<TermOrder>,
    ) -> Result<Component> {
        let recovery = match self {
            Self::Default => {
                return Localization::among(module, prime, &[])?.into_component(order);
            }
            Self::Interpolation => Recovery::Interpolation,
            Self::Hybrid => Recovery::Hybrid,
            _ => return neighbourhood::search(module, prime, order, self),
        };
        recovery::recover(module, prime, &[], (recovery, Tolerance::default()), order)
    }
}

impl std::str::FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
            Error::Input(format!("{name:?} is not one of the methods {}", Self::NAMES.join(", ")))
        })
    }
}

impl Search for Method {
    fn run<F: Fractions>(self, near: &mut Neighbourhood<F>) -> Result<Vec<Functional<F::Element>>> {
        match self {
            Self::ClosedConditions => closed_conditions::functionals(near),
            Self::ForwardReduction => forward::functionals(near),
            Self::BackwardReduction => backward::functionals(near),
            Self::MacaulayMatrix => macaulay::functionals(near),
            Self::NabeshimaTajima => nabeshima_tajima::functionals(near),
            _ => Err(Error::Internal(format!("{} is not a symbolic search", self.name()))),
        }
    }
}

/// [`decompose`](crate::decompose) by a named method. Only the default serves embedded primes.
pub fn decompose_by(
    module: &Submodule,
    method: Method,
    options: &OperatorOptions,
    control: &Control,
) -> Result<Decomposition> {
    if method == Method::Default {
        return crate::decompose(module, options, control);
    }
    control.run(|| {
        let presentation = Presentation::new(module, control)?;
        let primes = match &options.prime {
            Some(ideal) => vec![checked_prime(ideal, module, control)?],
            None => presentation.associated_primes()?,
        };
        let minimal = crate::minimal_primes(module, control)?;
        if let Some(prime) = primes.iter().find(|prime| !minimal.contains(prime)) {
            return Err(Error::Unsupported(format!(
                "the method {} is for minimal primes, and {} is not one; choose a minimal prime, \
                 or the default method",
                method.name(),
                prime.in_words()
            )));
        }
        control.set_stage(format!("operators by the method {}", method.name()));
        let component = |prime| {
            let prime = separated(&presentation, prime, options.independent.as_deref())?;
            method.component(&presentation, &prime, options.order)
        };
        let components = threads::try_map(primes.iter(), component)?;
        Ok(Decomposition::new(module.ring(), module.rank(), components))
    })
}

/// A minimal prime with the chosen independent variables, or else with separating ones.
pub(crate) fn separated(
    module: &Presentation,
    prime: &Prime,
    chosen: Option<&[usize]>,
) -> Result<Prime> {
    Ok(Localization::among(module, prime, &[])?.with_independent(chosen)?.prime)
}
