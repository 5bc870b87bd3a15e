//! Fields as values, and the field of a ring's scalars.

use super::{PrimeField, Rational};
use std::fmt::Debug;

/// A field with exact arithmetic, in which equal elements are equal as values.
pub(crate) trait Field: Sync {
    type Element: Clone + Debug + PartialEq + Send + Sync;

    fn zero(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// The image of a rational number whose denominator is a unit here.
    fn scalar(&self, c: &Rational) -> Self::Element;
    /// `scalar`, unless `c` or its inverse is 0 here.
    fn unit(&self, c: &Rational) -> Option<Self::Element> {
        Some(self.scalar(c)).filter(|c| !self.is_zero(c))
    }
    /// The work that a long number counts for on a meter; 0 for a short one.
    fn weight(&self, _: &Self::Element) -> u64 {
        0
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse of a nonzero element.
    fn inv(&self, a: &Self::Element) -> Self::Element;

    fn one(&self) -> Self::Element {
        self.scalar(&Rational::one())
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, &self.inv(b))
    }

    /// Adds `a * b` to `sum`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn pow(&self, a: &Self::Element, exponent: u32) -> Self::Element {
        let mut power = self.one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }
}

/// The rationals, or a prime field whose elements are held as the integers `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scalars(Option<PrimeField>);

impl Scalars {
    pub const RATIONALS: Self = Self(None);

    /// `characteristic` is 0 or a prime below 2^31.
    pub fn new(characteristic: u32) -> Self {
        Self((characteristic != 0).then(|| PrimeField::new(characteristic)))
    }

    pub fn characteristic(&self) -> u32 {
        self.0.map_or(0, |field| field.modulus())
    }

    pub fn prime_field(&self) -> Option<PrimeField> {
        self.0
    }

    #[inline]
    fn normal(&self, c: Rational) -> Rational {
        match self.0 {
            None => c,
            Some(field) => field.scalar(&c).into(),
        }
    }
}

impl Field for Scalars {
    type Element = Rational;

    fn zero(&self) -> Rational {
        Rational::zero()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn scalar(&self, c: &Rational) -> Rational {
        self.normal(c.clone())
    }

    fn weight(&self, a: &Rational) -> u64 {
        Some(a.bits()).filter(|&bits| bits > 128).map_or(0, |bits| 48 + bits / 32)
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.normal(a + b)
    }

    fn neg(&self, a: &Rational) -> Rational {
        self.normal(-a)
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.normal(a * b)
    }

    fn inv(&self, a: &Rational) -> Rational {
        self.normal(&Rational::one() / a)
    }

    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        sum.add_product(a, b);
        if self.0.is_some() {
            *sum = self.scalar(sum);
        }
    }
}
