//! Engines over the field of rational functions in some parameters.
//!
//! A basis over that field is held without denominators, and its leading monomials are free of the
//! parameters. Most of the cost of exact arithmetic would go into rows that reduce to zero, so past a
//! small allowance a run at one point modulo a prime first finds the rows that matter. Those are then
//! reduced exactly, in a race with `interpolation`.

use super::engine::Tape;
use super::interpolation::Interpolation;
use super::lift::{Image, Work};
use super::{Algebra, Basis, Engine};
use crate::poly::{Fraction, Poly, RationalFunctions};
use crate::{Control, Result};

/// The work that is tried without the help of a prime. Each term of a fraction counts.
const ALLOWANCE: u64 = 30_000;

type Exact<'a> = Engine<'a, RationalFunctions>;

/// The counterpart of `Algebra`'s `probe` and `lift`. Each method takes the same work twice: for a
/// prime field, and for the rational functions.
pub(crate) struct Parametric<'a>(pub Algebra<'a>);

impl Parametric<'_> {
    fn field(&self) -> RationalFunctions {
        RationalFunctions::new(self.0.variables(), *self.0.scalars())
    }

    fn engine<'e>(&'e self, tape: Tape<'e>, control: &'e Control) -> Exact<'e> {
        let (field, parameters) = (self.field(), self.0.parameters());
        Engine::new(field, tape, control)
            .importing(move |f| Some(field.with_coefficients_in(parameters, f)))
    }

    /// The result of `work`, unless it is large and a prime may help.
    fn try_alone<T>(&self, work: impl Fn(&mut Exact) -> Result<T>) -> Option<Result<T>> {
        let control = self.0.control();
        if !self.0.may_use_primes() {
            return Some(work(&mut self.engine(Tape::Off, control)));
        }
        control.try_within(ALLOWANCE, |trial| {
            let result = work(&mut self.engine(Tape::Off, trial));
            trial.spend_on_products(0).and(result)
        })
    }

    pub fn probe<T>(
        &self,
        modular: impl Fn(&mut Engine) -> Result<T>,
        exact: impl Fn(&mut Exact) -> Result<T>,
    ) -> Result<T> {
        self.try_alone(exact).unwrap_or_else(|| self.0.probe(modular))
    }

    /// The result of `exact`, or what `assemble` makes of an image of `modular` and its interpolated polynomials.
    fn compute<I: Image, T: Send>(
        &self,
        modular: impl Fn(&mut Engine) -> Result<I> + Sync,
        exact: &dyn Fn(&mut Exact) -> Result<T>,
        assemble: &(dyn Fn(&I, Vec<Poly>) -> T + Sync),
    ) -> Result<T> {
        self.try_alone(exact).unwrap_or_else(|| self.race(&modular, exact, assemble))
    }

    /// Exact fractions can swell on the way to a short result, and a long result needs very many points.
    fn race<I: Image, T: Send>(
        &self,
        work: Work<I>,
        exact: &dyn Fn(&mut Exact) -> Result<T>,
        assemble: &(dyn Fn(&I, Vec<Poly>) -> T + Sync),
    ) -> Result<T> {
        let (image, traces) = &self.0.traced(work)?;
        self.0.race(
            |algebra| {
                algebra.control().leave_unproved("a course found modulo primes")?;
                exact(&mut self.engine(Tape::Replay(traces.iter()), algebra.control()))
            },
            |algebra| {
                let polys = Interpolation { algebra, work, image, traces }.polys()?;
                Ok(polys.map(|polys| assemble(image, polys)))
            },
        )
    }

    pub fn lift(
        &self,
        modular: impl Fn(&mut Engine) -> Result<Basis<u32>> + Sync,
        exact: impl Fn(&mut Exact) -> Result<Basis<Fraction>>,
    ) -> Result<Basis> {
        let bases =
            self.lift_each(|engine| Ok(vec![modular(engine)?]), |engine| Ok(vec![exact(engine)?]));
        Ok(bases?.swap_remove(0))
    }

    pub fn lift_each(
        &self,
        modular: impl Fn(&mut Engine) -> Result<Vec<Basis<u32>>> + Sync,
        exact: impl Fn(&mut Exact) -> Result<Vec<Basis<Fraction>>>,
    ) -> Result<Vec<Basis>> {
        let bases =
            |engine: &mut Exact| Ok(exact(engine)?.iter().map(|basis| self.basis(basis)).collect());
        self.compute(modular, &bases, &|images, polys| self.0.bases_like(images, polys))
    }

    /// Each polynomial comes back times the common denominator of its coefficients.
    pub fn lift_polys(
        &self,
        modular: impl Fn(&mut Engine) -> Result<Vec<Poly<u32>>> + Sync,
        exact: impl Fn(&mut Exact) -> Result<Vec<Poly<Fraction>>>,
    ) -> Result<Vec<Poly>> {
        let field = self.field();
        let polys = |engine: &mut Exact| {
            Ok(exact(engine)?.iter().map(|f| field.without_denominators(f)).collect())
        };
        self.compute(modular, &polys, &|_, polys| polys)
    }

    fn basis(&self, basis: &Basis<Fraction>) -> Basis {
        let element = |f| self.field().without_denominators(f).primitive(self.0.scalars());
        basis.with_elements(basis.elements().iter().map(element).collect())
    }
}
