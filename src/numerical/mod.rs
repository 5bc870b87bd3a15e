//! Operators in floating point (Härkönen, section 4), for modules too.
//!
//! `series` expands the generators at a `point` in `wide` numbers, and `growth` extends a `closed`
//! space order by order to the local dual.
//! `ranks` makes every decision between zero and nonzero, from `singular` values. `sampling` finds
//! points of a prime.

mod closed;
mod growth;
mod point;
pub(crate) mod ranks;
pub(crate) mod sampling;
pub(crate) mod series;
pub(crate) mod singular;
mod wide;

pub(crate) use growth::{Fibre, not_isolated};
pub use point::Point;
pub use ranks::{Gap, Tolerance};
pub use sampling::sample;

use crate::poly::monomial::Monomial;
use crate::primes::local::dual::Functional;
use crate::primes::local::space;
use crate::{Control, Error, Prime, Result, Ring, Submodule};
use num_complex::Complex64;

/// A differential operator with constant complex coefficients and plain derivatives.
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalOperator(Vec<(Monomial, Complex64)>);

impl NumericalOperator {
    /// The position, the order for each variable and the coefficient of each term. The leading
    /// term comes first, and its coefficient is 1.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (usize, &[u32], Complex64)> {
        self.0.iter().map(|(m, c)| (m[0] as usize, &m[1..], *c))
    }
}

/// The operators that vanish on a submodule at one point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NumericalDual {
    /// The variables that are not differentiated by, in ascending order.
    pub independent: Vec<usize>,
    /// The reduced basis, by ascending leading term.
    pub operators: Vec<NumericalOperator>,
    /// How clearly the ranks were decided.
    pub gap: Gap,
}

impl NumericalDual {
    /// From weights on Taylor coefficients in the `moving` variables.
    pub(crate) fn new(
        basis: &[Functional<Complex64>],
        moving: &[usize],
        ring: &Ring,
        gap: Gap,
    ) -> Self {
        let variables = ring.variables().len();
        let operator = |functional: &Functional<Complex64>| {
            let lead = space::factorial(&functional[0].0);
            let plain = |(m, c): &(std::sync::Arc<[u32]>, Complex64)| {
                (space::spread(m, moving, variables), c * (&lead / &space::factorial(m)).to_f64())
            };
            NumericalOperator(functional.iter().map(plain).collect())
        };
        let independent = complement(moving, ring);
        Self { independent, operators: basis.iter().map(operator).collect(), gap }
    }
}

/// The values at `point` of the Noetherian operators of the component through it.
///
/// The point must be a general one of a component that is not embedded. Given that component's
/// `independent` variables, no prime is computed; otherwise the minimal primes supply them.
pub fn numerical_operators(
    module: &Submodule,
    point: &Point,
    independent: Option<&[usize]>,
    tolerance: Tolerance,
    control: &Control,
) -> Result<NumericalDual> {
    control.leave_unproved(ranks::INEXACT)?;
    control.run(|| {
        let ring = module.ring();
        let moving = match independent {
            Some(variables) => moving(variables, ring)?,
            None => {
                complement(prime_through(module, point, tolerance, control)?.independent(), ring)
            }
        };
        control.set_stage("numerical operators");
        let fibre = Fibre::new(module, point, &moving, tolerance, control)?;
        let (basis, gap) = fibre.dual()?;
        Ok(NumericalDual::new(&basis, &moving, ring, gap))
    })
}

fn complement(variables: &[usize], ring: &Ring) -> Vec<usize> {
    (0..ring.variables().len()).filter(|i| !variables.contains(i)).collect()
}

/// The variables other than `independent`, which are checked to exist.
pub(crate) fn moving(independent: &[usize], ring: &Ring) -> Result<Vec<usize>> {
    match independent.iter().find(|&&i| i >= ring.variables().len()) {
        Some(index) => Err(Error::Input(format!("variable {index} does not exist"))),
        None => Ok(complement(independent, ring)),
    }
}

/// Those of `primes` that vanish at `point`.
pub(crate) fn primes_through(
    primes: Vec<Prime>,
    point: &Point,
    tolerance: Tolerance,
    control: &Control,
) -> Result<Vec<Prime>> {
    let mut through = Vec::new();
    for prime in primes {
        let mut distance = 0_f64;
        for f in prime.basis().elements() {
            let series = series::Series::new(f, point.in_ring(prime.ring())?, control)?;
            distance = distance.max(series.distance());
        }
        if !Gap::default().is_nonzero(distance, tolerance)? {
            through.push(prime);
        }
    }
    Ok(through)
}

/// The one minimal prime that vanishes at `point`.
pub(crate) fn prime_through(
    module: &Submodule,
    point: &Point,
    tolerance: Tolerance,
    control: &Control,
) -> Result<Prime> {
    point.in_ring(module.ring())?;
    let mut primes =
        primes_through(crate::minimal_primes(module, control)?, point, tolerance, control)?;
    match (primes.pop(), primes.len()) {
        (Some(prime), 0) => Ok(prime),
        (Some(_), others) => Err(Error::Input(format!(
            "the point lies on {} components; choose one that lies on a single component",
            others + 1
        ))),
        (None, _) => Err(off_the_variety(tolerance)),
    }
}

pub(crate) fn off_the_variety(tolerance: Tolerance) -> Error {
    Error::Input(format!(
        "the point is not on the variety, to the tolerance {:e}",
        tolerance.value()
    ))
}
