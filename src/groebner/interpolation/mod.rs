//! A result over a field of parameters, from its images at points modulo primes.
//!
//! The cost follows the size of the result, however large the fractions on the way to it would be.
//! At each prime, `lines` give the values of each polynomial's common denominator. `sparse` finds
//! that from them, and then the numerators. The primes are combined as for a result without
//! parameters, and a full run at a new prime and point checks the whole.

mod lines;
mod sparse;
#[cfg(test)]
mod tests;

use super::Algebra;
use super::engine::Tape;
use super::f4::Trace;
use super::lift::{Image, Work};
use super::remainders::{Lifter, Quotient};
use crate::arith::{Field, PrimeField, Random};
use crate::linalg::inner_product;
use crate::poly::Poly;
use crate::{Control, Error, Result};
use lines::Lines;

/// One point in many thousands is unlucky. After so many failures, the cause is another.
const ATTEMPTS: usize = 4;

/// The values of some functions at a point.
type Values<'a> = &'a dyn Fn(&[u32]) -> Result<Vec<u32>>;

fn unlucky<T>() -> Result<T> {
    Err(Error::Unsupported("the values at a point fit no rational function".into()))
}

/// The random choices at one prime.
struct Sampler<'a> {
    field: PrimeField,
    variables: usize,
    random: Random,
    control: &'a Control,
}

/// Rational functions modulo a prime, in groups with one monic denominator each.
struct Fractions {
    denominators: Vec<Poly<u32>>,
    numerators: Vec<Poly<u32>>,
}

/// The parts of `list` with these sizes.
fn groups<'a, T>(mut list: &'a [T], sizes: &'a [usize]) -> impl Iterator<Item = &'a [T]> {
    sizes.iter().filter_map(move |&size| list.split_off(..size))
}

impl Sampler<'_> {
    fn number(&mut self) -> u32 {
        1 + self.random.below(u64::from(self.field.modulus()) - 1) as u32
    }

    fn point(&mut self) -> Vec<u32> {
        (0..self.variables).map(|_| self.number()).collect()
    }

    /// The functions with these `values`, in groups of these `sizes`. Another prime may have shown
    /// their monomials.
    fn fractions(
        &mut self,
        values: Values,
        sizes: &[usize],
        known: Option<&Fractions>,
    ) -> Result<Fractions> {
        let field = self.field;
        // A random combination of a group has its common denominator.
        let factors: Vec<_> =
            (0..sizes.iter().copied().max().unwrap_or(0)).map(|_| self.number()).collect();
        let combinations = |point: &[u32]| {
            let combined = |group| inner_product(group, &factors, field);
            Ok(groups(&values(point)?, sizes).map(combined).collect())
        };
        let lines = Lines::new(&combinations, [self.point(), self.point()], field, self.control)?;
        let below = known.map(|known| &known.denominators[..]);
        let denominators = self.polys(&|point| lines.denominators(point), lines.length, below)?;
        let denominators: Vec<_> = denominators.iter().map(|f| f.monic(&field)).collect();
        let products = |point: &[u32]| {
            let (values, mut products) = (values(point)?, Vec::new());
            for (group, denominator) in groups(&values, sizes).zip(&denominators) {
                let scale = denominator.value_at(point, field);
                products.extend(group.iter().map(|value| field.mul(value, &scale)));
            }
            Ok(products)
        };
        let numerators =
            self.polys(&products, lines.length, known.map(|known| &known.numerators[..]))?;
        Ok(Fractions { denominators, numerators })
    }
}

/// A computation, one image of its result, and the course that led there.
pub(super) struct Interpolation<'a, T> {
    pub algebra: Algebra<'a>,
    pub work: Work<'a, T>,
    pub image: &'a T,
    pub traces: &'a [Trace],
}

impl<T: Image> Interpolation<'_, T> {
    /// Each polynomial of the result, times the monic common denominator of its coefficients.
    /// The answer is `None` after too much bad luck.
    pub fn polys(&self) -> Result<Option<Vec<Poly>>> {
        // The first two have run in full.
        let mut fields = self.algebra.distinct_fields().skip(2);
        for _ in 0..ATTEMPTS {
            match self.lifted(&mut fields) {
                Err(Error::Unsupported(_)) => {}
                polys => return polys.map(Some),
            }
        }
        Ok(None)
    }

    fn lifted(&self, fields: &mut impl Iterator<Item = PrimeField>) -> Result<Vec<Poly>> {
        let mut next = || fields.next().expect("primes without end");
        let field = next();
        let known = self.fractions(field, None)?;
        let first = self.cleared(&known);
        let mut lifter = Lifter::new(&first.polys());
        lifter.absorb(field, &first.polys());
        let polys = loop {
            let field = next();
            lifter.absorb(field, &self.cleared(&self.fractions(field, Some(&known))?).polys());
            if let Some(quotients) = lifter.reconstruct(&|| ()) {
                break Vec::from_iter(quotients.into_iter().map(Quotient::divided));
            }
        };
        if self.is_result(&polys, next())? { Ok(polys) } else { unlucky() }
    }

    fn fractions(&self, field: PrimeField, known: Option<&Fractions>) -> Result<Fractions> {
        let (control, variables) = (self.algebra.control(), self.algebra.parameters().len());
        let (templates, shape) = (self.image.polys(), self.image.shape());
        let coefficients = |point: &[u32]| {
            control.check()?;
            let tape = Tape::Replay(self.traces.iter());
            let image = self.algebra.attempt_at(field, point, tape, self.work)?;
            let Some((image, _)) = image.filter(|(image, _)| image.shape() == shape) else {
                return unlucky();
            };
            let mut values = Vec::new();
            for (template, f) in templates.iter().zip(image.polys()) {
                let mut terms = f.terms().peekable();
                let value = |m| terms.next_if(|(next, _)| *next == m).map_or(0, |(_, &c)| c);
                values.extend(template.monomials().map(value));
            }
            Ok(values)
        };
        let random = control.random(u64::from(field.modulus()) << 31);
        let sizes: Vec<_> = templates.iter().map(|f| f.len()).collect();
        Sampler { field, variables, random, control }.fractions(&coefficients, &sizes, known)
    }

    /// The polynomials that have the numerators for coefficients.
    fn cleared(&self, fractions: &Fractions) -> Vec<Poly<u32>> {
        let mut numerators = fractions.numerators.iter();
        let cleared = |template: &Poly<u32>| {
            let mut sum = Poly::zero(template.variables());
            for (m, numerator) in template.monomials().zip(&mut numerators) {
                let mut product = m.to_vec();
                for (inner, &c) in numerator.terms() {
                    let places = self.algebra.parameters().iter().zip(&inner[1..]);
                    places.for_each(|(i, &exponent)| product[i + 1] = exponent);
                    sum.push(&product, c);
                }
            }
            sum.sorted()
        };
        self.image.polys().into_iter().map(cleared).collect()
    }

    /// Whether a full run at a random point gives multiples of `polys`.
    fn is_result(&self, polys: &[Poly], field: PrimeField) -> Result<bool> {
        let verdict = self.algebra.at_prime(field, |engine| {
            let (image, own) = ((self.work)(engine)?, engine.polys(polys));
            let expected = image.polys().into_iter().map(|f| f.monic(&field));
            Ok(own.iter().map(|f| f.monic(&field)).eq(expected))
        })?;
        Ok(verdict == Some(true))
    }
}
