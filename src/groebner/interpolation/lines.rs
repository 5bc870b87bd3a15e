//! The denominators of rational functions at any point, from their values on a line to it.
//!
//! On a line they are functions of one variable, and a denominator is known up to a factor. All
//! lines start at one base point, where it is taken to be 1 (Kaltofen and Trager 1990).

use super::{Values, unlucky};
use crate::arith::{Field, PrimeField};
use crate::linalg::{SharedRecurrence, inner_product};
use crate::{Control, Result};

pub(super) struct Lines<'a> {
    values: Values<'a>,
    field: PrimeField,
    control: &'a Control,
    base: Vec<u32>,
    at_base: Vec<u32>,
    /// How many points a line needs. That is more than any degree.
    pub length: usize,
}

impl<'a> Lines<'a> {
    /// Finds the `length` on the line to a random `end`.
    pub fn new(
        values: Values<'a>,
        [base, end]: [Vec<u32>; 2],
        field: PrimeField,
        control: &'a Control,
    ) -> Result<Self> {
        let mut lines = Self { values, field, control, at_base: values(&base)?, base, length: 1 };
        let mut samples = vec![lines.at_base.clone()];
        loop {
            lines.length += 1 + lines.length / 12;
            lines.sample(&end, &mut samples)?;
            if lines.denominators_from(&samples)?.is_some() {
                return Ok(lines);
            }
        }
    }

    /// The value of each denominator at `point`.
    pub fn denominators(&self, point: &[u32]) -> Result<Vec<u32>> {
        let mut samples = vec![self.at_base.clone()];
        self.sample(point, &mut samples)?;
        self.denominators_from(&samples)?.map_or_else(unlucky, Ok)
    }

    /// Completes the values at 0, 1, 2 and so on of the line that has the base at 0 and `end` at 1.
    fn sample(&self, end: &[u32], samples: &mut Vec<Vec<u32>>) -> Result<()> {
        let field = self.field;
        for t in samples.len() as u32..self.length as u32 {
            let coordinate = |(a, b): (&u32, &u32)| field.add(a, &field.mul(&t, &field.sub(b, a)));
            samples
                .push((self.values)(&Vec::from_iter(self.base.iter().zip(end).map(coordinate)))?);
        }
        Ok(())
    }

    /// The denominators at 1, if the samples determine each function with one to spare.
    ///
    /// The highest difference of the samples is zero for a polynomial of lower degree. So those of
    /// a function's products with 1, `t`, `t^2` and so on obey the recurrence of its denominator.
    fn denominators_from(&self, samples: &[Vec<u32>]) -> Result<Option<Vec<u32>>> {
        let (field, count) = (self.field, samples.len() as u32);
        let next = |c: &mut u32, t: u32| {
            let following = field.neg(&field.div(&field.mul(c, &(count - 1 - t)), &(t + 1)));
            Some(std::mem::replace(c, following))
        };
        let binomials: Vec<_> = (0..count).scan(1, next).collect();
        let mut found = Vec::new();
        for function in 0..self.at_base.len() {
            let mut products: Vec<_> = samples.iter().map(|values| values[function]).collect();
            let mut recurrence = SharedRecurrence::new(1, field);
            for _ in 0..2 * count - 2 {
                self.control.check()?;
                recurrence.push([inner_product(&binomials, &products, field)].into_iter());
                if recurrence.settled(1).is_some() {
                    break;
                }
                products.iter_mut().zip(0..).for_each(|(y, t)| *y = field.mul(y, &t));
            }
            let Some(denominator) = recurrence.settled(1).filter(|d| d[0] != 0) else {
                return Ok(None);
            };
            let at_end = denominator.iter().fold(0, |sum, c| field.add(&sum, c));
            found.push(field.div(&at_end, &denominator[0]));
        }
        Ok(Some(found))
    }
}
