//! The field of a ring's scalars.

use super::{Field, Integer, PrimeField, Rational, is_prime};
use crate::threads::locked;
use crate::{Error, Result};
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Mutex;

/// Testing a longer characteristic would take seconds.
const LONGEST_BITS: u64 = 8192;

/// The rationals, or a prime field whose elements are held as the integers `0..p`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scalars(Modulus);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Modulus {
    #[default]
    None,
    Word(PrimeField),
    /// Each such prime is kept once, for good, so that fields can be copied.
    Large(&'static Integer),
}

impl Scalars {
    pub const RATIONALS: Self = Self(Modulus::None);

    /// `characteristic` is 0 or a prime below 2^31.
    pub fn new(characteristic: u32) -> Self {
        Self(match characteristic {
            0 => Modulus::None,
            prime => Modulus::Word(PrimeField::new(prime)),
        })
    }

    /// The field of any characteristic, which is checked.
    pub fn checked(characteristic: &Integer) -> Result<Self> {
        static LARGE: Mutex<BTreeSet<&'static Integer>> = Mutex::new(BTreeSet::new());
        if characteristic.bits() > LONGEST_BITS {
            return Err(Error::Input(format!(
                "the characteristic is too large; it must be 0 or a prime below 2^{LONGEST_BITS}"
            )));
        }
        let word = characteristic.small().filter(|p| (0..1 << 31).contains(p));
        if let Some(p) = word.filter(|&p| p == 0 || is_prime(p as u64)) {
            return Ok(Self::new(p as u32));
        }
        if word.is_some() || !characteristic.is_probable_prime() {
            return Err(Error::Input(format!(
                "the characteristic is {characteristic}; it must be 0 or a prime"
            )));
        }
        let mut large = locked(&LARGE);
        let known = large.get(characteristic).copied();
        let prime = known.unwrap_or_else(|| characteristic.kept_forever());
        large.insert(prime);
        Ok(Self(Modulus::Large(prime)))
    }

    /// 0 or the prime, but `u32::MAX` for one above 2^31.
    pub fn characteristic(&self) -> u32 {
        match self.0 {
            Modulus::None => 0,
            Modulus::Word(field) => field.modulus(),
            Modulus::Large(_) => u32::MAX,
        }
    }

    pub fn exact_characteristic(&self) -> Integer {
        self.large_prime().cloned().unwrap_or_else(|| i64::from(self.characteristic()).into())
    }

    /// The same field for the fast kernels, if its characteristic is a prime below 2^31.
    pub fn prime_field(&self) -> Option<PrimeField> {
        if let Modulus::Word(field) = self.0 { Some(field) } else { None }
    }

    /// The characteristic, if it is above 2^31. All work then takes the exact way.
    pub fn large_prime(&self) -> Option<&'static Integer> {
        if let Modulus::Large(prime) = self.0 { Some(prime) } else { None }
    }

    /// Whether the denominator of `c` is a unit here.
    pub fn admits(&self, c: &Rational) -> bool {
        match self.0 {
            Modulus::None => true,
            Modulus::Word(field) => c.denominator().residue(field.modulus()) != 0,
            Modulus::Large(prime) => !c.denominator().modulo(prime).is_zero(),
        }
    }

    #[inline]
    fn normal(&self, c: Rational) -> Rational {
        match self.0 {
            Modulus::None => c,
            Modulus::Word(field) => field.scalar(&c).into(),
            Modulus::Large(prime) => {
                c.modulo(prime).expect("a denominator prime to the modulus").into()
            }
        }
    }
}

/// The characteristic.
impl fmt::Display for Scalars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.exact_characteristic().fmt(f)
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
        if *self != Self::RATIONALS {
            *sum = self.scalar(sum);
        }
    }
}
