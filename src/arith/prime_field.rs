//! Arithmetic modulo a prime below 2^31.

use super::{Field, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimeField {
    modulus: u32,
    /// floor(2^64 / modulus), for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    pub fn new(modulus: u32) -> Self {
        assert!((2..1 << 31).contains(&modulus));
        let reciprocal = u64::MAX / u64::from(modulus);
        Self { modulus, reciprocal }
    }

    pub fn modulus(&self) -> u32 {
        self.modulus
    }

    #[inline]
    pub fn reduce(&self, x: u64) -> u32 {
        let p = u64::from(self.modulus);
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = x - quotient * p;
        (if rest >= p { rest - p } else { rest }) as u32
    }

    /// The residue of `x`, unless the modulus divides its denominator.
    pub fn residue(&self, x: &Rational) -> Option<u32> {
        let numerator = x.numerator().residue(self.modulus);
        match x.denominator().residue(self.modulus) {
            0 => None,
            1 => Some(numerator),
            denominator => Some(self.div(&numerator, &denominator)),
        }
    }
}

impl Field for PrimeField {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn scalar(&self, c: &Rational) -> u32 {
        self.residue(c).expect("a denominator prime to the modulus")
    }

    fn unit(&self, c: &Rational) -> Option<u32> {
        self.residue(c).filter(|&c| c != 0)
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.modulus))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.modulus - a }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> u32 {
        debug_assert_ne!(*a, 0);
        let (mut r, mut next_r) = (self.modulus, *a);
        let (mut t, mut next_t) = (0_i64, 1_i64);
        while next_r != 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (t, next_t) = (next_t, t - i64::from(quotient) * next_t);
        }
        (if t < 0 { t + i64::from(self.modulus) } else { t }) as u32
    }
}
