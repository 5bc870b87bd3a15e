//! The points of a finite system, exactly and in certified enclosures.
//!
//! ```
//! use noetherian::points::{PointOptions, points};
//! use noetherian::text::{Limits, read_problem};
//!
//! let system = read_problem("(x^2 - 2)^2, y - x - 1", &Limits::default())?;
//! let orbits = points(&system, &PointOptions::new().with_digits(5), &noetherian::Control::new())?;
//! assert_eq!(orbits[0].multiplicity(), 2);
//! assert_eq!(orbits[0].points()[1].coordinates()[0].to_string(), "1.4142");
//! # Ok::<(), noetherian::Error>(())
//! ```
//!
//! Each prime gets a `parametrization` by the roots of one polynomial. `evaluation` puts those in,
//! in ball arithmetic, and an `enclosure` is such a ball in decimals.

mod enclosure;
mod evaluation;
mod parametrization;
#[cfg(test)]
mod tests;

pub use enclosure::Enclosure;
pub use evaluation::Point;
pub use parametrization::Parametrization;

use crate::operators::{components, multiplicities};
use crate::primes::Presentation;
use crate::{Control, Error, Operator, OperatorOptions, Prime, Result, Submodule, threads};

const MOST_DIGITS: usize = 100_000;

/// Choices for [`points`].
#[derive(Clone, Debug)]
pub struct PointOptions {
    digits: usize,
    only_real: bool,
    with_operators: bool,
}

impl Default for PointOptions {
    fn default() -> Self {
        Self { digits: 16, only_real: false, with_operators: false }
    }
}

impl PointOptions {
    /// All complex points, to 16 significant digits and without operators.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives each coordinate this many significant digits.
    pub fn with_digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Leaves out the points that are not real.
    pub fn only_real(self, only_real: bool) -> Self {
        Self { only_real, ..self }
    }

    /// Also finds the Noetherian operators, and the values of their coefficients at each point.
    pub fn with_operators(self, with_operators: bool) -> Self {
        Self { with_operators, ..self }
    }
}

/// The conjugate points of one associated prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    prime: Prime,
    multiplicity: usize,
    operators: Vec<Operator>,
    parametrization: Parametrization,
    points: Vec<Point>,
}

impl Orbit {
    /// The prime.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The multiplicity of each of its points.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Its operators, if they were asked for.
    pub fn operators(&self) -> &[Operator] {
        &self.operators
    }

    /// The points, exactly.
    pub fn parametrization(&self) -> &Parametrization {
        &self.parametrization
    }

    /// The points in decimals, the real ones first. In positive characteristic there are none.
    pub fn points(&self) -> &[Point] {
        &self.points
    }
}

/// The points of an ideal that has finitely many, or the support of a quotient of finite length.
pub fn points(module: &Submodule, options: &PointOptions, control: &Control) -> Result<Vec<Orbit>> {
    check(module, options)?;
    control.run(|| {
        let module = Presentation::new(module, control)?;
        control.set_stage("Groebner basis");
        let series = module.generic_basis()?.hilbert_series(module.rank);
        if let Some((dimension @ 1.., _)) = series.dimension_and_degree() {
            return Err(Error::Input(format!(
                "there are infinitely many points, a set of dimension {dimension}; primes lists its components"
            )));
        }
        let orbit = |(prime, multiplicity, operators): (Prime, usize, Vec<Operator>)| {
            control.set_stage("points");
            let parametrization = Parametrization::of(&prime, module.algebra)?;
            let points = match module.ring.characteristic() {
                0 => evaluation::points(&parametrization, &operators, options, control)?,
                _ => Vec::new(),
            };
            Ok(Orbit { prime, multiplicity, operators, parametrization, points })
        };
        threads::try_map(primes_with_multiplicities(&module, options)?, orbit)
    })
}

fn check(module: &Submodule, options: &PointOptions) -> Result<()> {
    let ring = module.ring();
    if !(1..=MOST_DIGITS).contains(&options.digits) {
        Err(Error::Input(format!("digits must lie between 1 and {MOST_DIGITS}")))
    } else if let Some(name) = ring.parameters().first() {
        Err(Error::Input(format!(
            "points need numbers, and {name} is a parameter; give it a value, or make it a variable \
             and its relation an equation"
        )))
    } else if options.only_real && ring.characteristic() != 0 {
        Err(Error::Input("there are no real points in positive characteristic".into()))
    } else {
        Ok(())
    }
}

fn primes_with_multiplicities(
    module: &Presentation,
    options: &PointOptions,
) -> Result<Vec<(Prime, usize, Vec<Operator>)>> {
    if options.with_operators {
        let found = components(module, &OperatorOptions::new(), None)?.into_iter();
        let parts = found.map(|component| component.into_parts());
        return Ok(parts.map(|(prime, operators)| (prime, operators.len(), operators)).collect());
    }
    let primes = module.generic_associated_primes(None)?;
    let counts = multiplicities(module, &primes)?;
    Ok(primes.into_iter().zip(counts).map(|(prime, count)| (prime, count, Vec::new())).collect())
}
