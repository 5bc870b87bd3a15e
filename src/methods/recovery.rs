//! From operators at points to exact operators, which are then checked exactly.

use super::interpolation::Ansatz;
use super::neighbourhood::{self, Neighbourhood, Search};
use super::{macaulay, separated};
use crate::numerical::sampling::Sampler;
use crate::numerical::{Fibre, Point, Tolerance, prime_through, primes_through};
use crate::operators::checked_prime;
use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::primes::Presentation;
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::{Fractions, Powers};
use crate::primes::local::space;
use crate::{Component, Control, Decomposition, Error, OperatorOptions, Prime, Result};
use crate::{Submodule, TermOrder};
use num_complex::Complex64;

/// The highest degree of an interpolated numerator or denominator.
const HIGHEST_DEGREE: usize = 24;
/// Sampled points at which the ranks are unclear are dropped, unless there are this many.
const MOST_FAILURES: usize = 8;

/// How exact operators are found from numerical ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// Each coefficient is a rational function, interpolated from its values at many points.
    Interpolation,
    /// One point tells which derivatives occur, and the Macaulay matrix on those is solved exactly.
    Hybrid,
}

/// The exact operators of the one minimal prime through `points`, or of the prime in `options`.
/// With no points, those of the prime in `options` are sampled.
pub fn operators_from_points(
    module: &Submodule,
    points: &[Point],
    recovery: Recovery,
    tolerance: Tolerance,
    options: &OperatorOptions,
    control: &Control,
) -> Result<Decomposition> {
    control.run(|| {
        let prime = match (&options.prime, points.first()) {
            (None, Some(point)) => prime_through(module, point, tolerance, control)?,
            (None, None) => {
                return Err(Error::Input("neither points nor a prime were given".into()));
            }
            (Some(ideal), _) => {
                let prime = checked_prime(ideal, module, control)?;
                if !crate::minimal_primes(module, control)?.contains(&prime) {
                    return Err(Error::Input(
                        "the supplied prime is not a minimal prime of the input".into(),
                    ));
                }
                prime
            }
        };
        let presentation = Presentation::new(module, control)?;
        let prime = separated(&presentation, &prime, options.independent.as_deref())?;
        let component =
            recover(&presentation, &prime, points, (recovery, tolerance), options.order)?;
        Ok(Decomposition::new(module.ring(), module.rank(), vec![component]))
    })
}

/// The operators of a minimal prime from some of its points, or from sampled ones if none is given.
pub(crate) fn recover(
    module: &Presentation,
    prime: &Prime,
    points: &[Point],
    (recovery, tolerance): (Recovery, Tolerance),
    order: Option<TermOrder>,
) -> Result<Component> {
    let mut samples = Samples {
        module: Submodule::from_polys(module.ring, module.rank, module.generators.clone()),
        prime,
        moving: prime.moving_variables(),
        tolerance,
        sampler: points.is_empty().then(|| Sampler::new(prime, module.algebra)).transpose()?,
        points: points.to_vec(),
        duals: Vec::new(),
        noise: 1e-11,
        control: module.algebra.control(),
    };
    samples.reach(2)?;
    match recovery {
        Recovery::Hybrid => {
            let mut support: Vec<_> = samples.support().into_iter().flatten().collect();
            support.sort_by(|a, b| space::compare(a, b));
            support.dedup();
            neighbourhood::search(module, prime, order, Support(support))
        }
        Recovery::Interpolation => {
            neighbourhood::search(module, prime, order, samples.interpolate()?)
        }
    }
}

/// Points of one component, with the operators at each.
struct Samples<'a> {
    module: Submodule,
    prime: &'a Prime,
    moving: Vec<usize>,
    tolerance: Tolerance,
    sampler: Option<Sampler<'a>>,
    points: Vec<Point>,
    duals: Vec<Vec<Functional<Complex64>>>,
    /// A bound on the relative error of the coefficients.
    noise: f64,
    control: &'a Control,
}

impl Samples<'_> {
    /// Has the operators at `count` points, or at all if there are fewer.
    fn reach(&mut self, count: usize) -> Result<()> {
        let mut failures = 0;
        loop {
            if let Some(sampler) = &mut self.sampler {
                sampler.extend(&mut self.points, count)?;
            }
            let number = self.duals.len() + 1;
            let Some(point) = self.points.get(number - 1).filter(|_| number <= count) else {
                return Ok(());
            };
            if self.sampler.is_none()
                && primes_through(vec![self.prime.clone()], point, self.tolerance, self.control)?
                    .is_empty()
            {
                return Err(Error::Input(format!("point {number} is not on the component")));
            }
            let fibre =
                Fibre::new(&self.module, point, &self.moving, self.tolerance, self.control)?;
            let leads =
                |dual: &[Functional<_>]| dual.iter().map(|f| f[0].0.clone()).collect::<Vec<_>>();
            let outcome = fibre.dual().and_then(|(dual, gap)| match self.duals.first() {
                Some(first) if leads(first) != leads(&dual) => Err(Error::Unsupported(format!(
                    "the operators at points 1 and {number} differ in shape, so one point is not general"
                ))),
                _ => Ok((dual, gap)),
            });
            match outcome {
                Ok((dual, gap)) => {
                    self.noise = self.noise.max(100.0 * gap.largest_zero);
                    self.duals.push(dual);
                }
                Err(Error::Unsupported(_))
                    if self.sampler.as_ref().is_some_and(Sampler::is_endless)
                        && failures < MOST_FAILURES =>
                {
                    self.points.remove(self.duals.len());
                    failures += 1;
                }
                // A sampled point is on the variety and isolated in its fibre, whatever it seems.
                Err(Error::Input(_)) if self.sampler.is_some() => return Err(imprecise()),
                Err(error) => return Err(error),
            }
        }
    }

    /// For each operator, the derivatives that it has at some point.
    fn support(&self) -> Vec<Vec<Monomial>> {
        let derivatives = |index: usize| {
            let terms = self.duals.iter().flat_map(|dual| &dual[index]);
            let mut all: Vec<Monomial> = terms.map(|(m, _)| (&**m).into()).collect();
            all.sort_by(|a, b| space::compare(b, a));
            all.dedup();
            all
        };
        (0..self.duals[0].len()).map(derivatives).collect()
    }

    /// Tries each coefficient with numerators and denominators of growing degree.
    fn interpolate(&mut self) -> Result<Interpolated> {
        let prime = self.prime;
        let is_finite = prime.transcendence_basis().is_empty();
        let one = Poly::one(prime.ring().size());
        let mut operators = Vec::new();
        for (index, support) in self.support().into_iter().enumerate() {
            let mut terms = vec![(support[0].clone(), one.clone(), one.clone())];
            for m in support.into_iter().skip(1) {
                let mut degrees = 0..=if is_finite { 0 } else { HIGHEST_DEGREE };
                let (numerator, denominator) = loop {
                    let ansatz = Ansatz::new(prime, degrees.next().ok_or_else(imprecise)?)?;
                    self.reach(ansatz.len() * 2 / 3 + 3)?;
                    let weight = |dual: &Vec<Functional<Complex64>>| {
                        dual[index]
                            .iter()
                            .find(|term| *term.0 == *m)
                            .map_or(Complex64::ZERO, |term| term.1)
                    };
                    let values: Vec<_> = self.duals.iter().map(weight).collect();
                    match ansatz.fit(
                        &self.points[..values.len()],
                        &values,
                        self.noise,
                        self.control,
                    )? {
                        Some(fraction) => break fraction,
                        None if !is_finite
                            && self.sampler.is_none()
                            && ansatz.len() > 2 * self.points.len() =>
                        {
                            return Err(Error::Unsupported(format!(
                                "{} points are too few, or too inaccurate, to interpolate a coefficient; \
                                 give more, or the prime, or use the hybrid method",
                                self.points.len()
                            )));
                        }
                        None => {}
                    }
                };
                terms.push((m, numerator, denominator));
            }
            operators.push(terms);
        }
        Ok(Interpolated(operators))
    }
}

fn imprecise() -> Error {
    Error::Unsupported(
        "floating point did not lead to exact operators: the points are too few or special, or the \
         coefficients are too large for its precision; the hybrid method needs less of it"
            .into(),
    )
}

/// For each operator, its derivatives with numerators and denominators.
struct Interpolated(Vec<Vec<(Monomial, Poly, Poly)>>);

impl Search for Interpolated {
    fn run<F: Fractions>(self, near: &mut Neighbourhood<F>) -> Result<Vec<Functional<F::Element>>> {
        let (field, mut powers) = (near.field, Powers::<F>::default());
        let mut exact = |terms: Vec<(Monomial, Poly, Poly)>| {
            let quotient = |(m, numerator, denominator): (Monomial, Poly, Poly)| {
                let value = near.point.evaluate(&numerator, &mut powers);
                (m[..].into(), field.div(&value, &field.of(denominator)))
            };
            space::collected(terms.into_iter().map(quotient), field)
        };
        let guess: Vec<_> = self.0.into_iter().map(&mut exact).collect();
        // Their leading terms differ, so they are independent.
        let is_dual = near.admissible(&guess, &guess)?.len() == guess.len();
        if is_dual && guess.len() == near.multiplicity()? { Ok(guess) } else { Err(imprecise()) }
    }
}

/// The derivatives that occur, in ascending order.
struct Support(Vec<Monomial>);

impl Search for Support {
    fn run<F: Fractions>(self, near: &mut Neighbourhood<F>) -> Result<Vec<Functional<F::Element>>> {
        let kernel = macaulay::kernel(near, &self.0)?;
        if kernel.len() == near.multiplicity()? { Ok(kernel) } else { Err(imprecise()) }
    }
}
