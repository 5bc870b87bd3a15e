//! Arithmetic modulo a prime below 2^31.

use super::{Field, Integer, Rational};
use std::cell::RefCell;

/// Longer numbers are reduced so many words at a time.
const BLOCK: usize = 32;

thread_local! {
    /// The prime that this thread last reduced a long number by, and the powers of 2^64 there.
    static POWERS: RefCell<(u32, [u32; BLOCK + 1])> = const { RefCell::new((0, [0; BLOCK + 1])) };
}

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

    #[inline]
    pub fn of_integer(&self, x: &Integer) -> u32 {
        let size = x.with_words(|words| match words {
            [word] => self.reduce(*word),
            _ => self.of_words(words),
        });
        if x.is_negative() { self.neg(&size) } else { size }
    }

    fn of_words(&self, words: &[u64]) -> u32 {
        POWERS.with_borrow_mut(|(modulus, powers)| {
            if std::mem::replace(modulus, self.modulus) != self.modulus {
                (powers[0], powers[1]) = (1, self.add(&self.reduce(u64::MAX), &1));
                (2..=BLOCK).for_each(|i| powers[i] = self.mul(&powers[i / 2], &powers[i - i / 2]));
            }
            words.chunks(BLOCK).rev().fold(0, |higher, block| {
                let products =
                    block.iter().zip(&*powers).map(|(&w, &c)| u128::from(w) * u128::from(c));
                let sum = products.sum::<u128>() + u128::from(higher) * u128::from(powers[BLOCK]);
                let high = u64::from(self.reduce((sum >> 64) as u64)) * u64::from(powers[1]);
                self.reduce(high + u64::from(self.reduce(sum as u64)))
            })
        })
    }

    /// The value at `point` of a monomial, whose first entry is its position.
    pub fn power_product(&self, monomial: &[u32], point: &[u32]) -> u32 {
        let factors = point.iter().zip(&monomial[1..]).filter(|(_, e)| **e > 0);
        factors.fold(1, |product, (x, &e)| self.mul(&product, &self.pow(x, e)))
    }

    /// The residue of `x`, unless the modulus divides its denominator.
    #[inline]
    pub fn residue(&self, x: &Rational) -> Option<u32> {
        let numerator = self.of_integer(x.numerator());
        if x.denominator().is_one() {
            return Some(numerator);
        }
        let denominator = self.of_integer(x.denominator());
        (denominator != 0).then(|| self.div(&numerator, &denominator))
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

#[test]
fn long_numbers_have_the_residues_that_division_gives() {
    let mut random = super::Random::new(8, 0);
    for length in [1, 2, 3, BLOCK, BLOCK + 1, 3 * BLOCK + 5] {
        for p in [2, 3, 32003, (1 << 31) - 1] {
            let word = |_| [u64::MAX, random.word()][random.below(2) as usize];
            let size = Integer::from_words(&Vec::from_iter((0..length).map(word)));
            for x in [-&size, size] {
                assert_eq!(PrimeField::new(p).of_integer(&x), x.residue(p));
            }
        }
    }
}
