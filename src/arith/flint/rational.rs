//! Rational numbers in lowest terms.
//!
//! SAFETY, throughout: `Rational` has the layout of `fmpq`, and its denominator is positive.

use super::Integer;
use super::sys::{flint::fmpq, fmpq::*};
use num_rational::BigRational;
use std::cmp::Ordering;
use std::{fmt, ops};

#[derive(Clone, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    pub(super) fn raw(&self) -> *const fmpq {
        std::ptr::from_ref(self).cast()
    }

    pub(super) fn computed(write: impl FnOnce(*mut fmpq)) -> Self {
        let mut result = Self::zero();
        write((&raw mut result).cast());
        result
    }

    pub fn zero() -> Self {
        Integer(0).into()
    }

    pub fn one() -> Self {
        Integer(1).into()
    }

    pub fn fraction(numerator: &Integer, denominator: &Integer) -> Self {
        assert!(!denominator.is_zero(), "division by zero");
        Self::computed(|r| unsafe { fmpq_set_fmpz_frac(r, &numerator.0, &denominator.0) })
    }

    /// The fraction that is congruent to `residue` and has at most these `bits` above and below, if any.
    pub fn reconstruct(residue: &Integer, modulus: &Integer, bits: [u64; 2]) -> Option<Self> {
        assert!(modulus.bits() > bits[0] + bits[1] + 2 && !modulus.is_negative());
        let [above, below] = bits
            .map(|bits| Integer::computed(|r| unsafe { super::sys::fmpz::fmpz_one_2exp(r, bits) }));
        let residue = residue.modulo(modulus);
        let mut found = false;
        let value = Self::computed(|r| unsafe {
            found = fmpq_reconstruct_fmpz_2(r, &residue.0, &modulus.0, &above.0, &below.0) != 0;
        });
        found.then_some(value)
    }

    /// The residue in `0..modulus`, unless the denominator has no inverse.
    pub fn modulo(&self, modulus: &Integer) -> Option<Integer> {
        if self.denominator.is_one() {
            return Some(self.numerator.modulo(modulus));
        }
        assert!(modulus.bits() > 1);
        let mut exists = false;
        let residue = Integer::computed(|r| {
            exists = unsafe { fmpq_mod_fmpz(r, self.raw(), &modulus.0) } != 0
        });
        exists.then_some(residue)
    }

    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// Divides the numerator by one of its divisors, in its own memory.
    pub fn divide_exactly(&mut self, divisor: &Integer) {
        assert!(!divisor.is_zero(), "division by zero");
        let numerator = &raw mut self.numerator.0;
        unsafe { super::sys::fmpz::fmpz_divexact(numerator, numerator, &divisor.0) }
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// The value, if it is an integer below 2^62.
    #[inline]
    pub fn small_integer(&self) -> Option<i64> {
        self.numerator.small().filter(|_| self.denominator.is_one())
    }

    /// The bits of numerator and denominator together.
    pub fn bits(&self) -> u64 {
        self.numerator.bits() + self.denominator.bits()
    }

    pub fn to_f64(&self) -> f64 {
        unsafe { fmpq_get_d(self.raw()) }
    }

    /// Adds `a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        let small = || {
            a.small_integer()?.checked_mul(b.small_integer()?)?.checked_add(self.small_integer()?)
        };
        match small() {
            Some(value) => *self = value.into(),
            None => unsafe { fmpq_addmul(std::ptr::from_mut(self).cast(), a.raw(), b.raw()) },
        }
    }
}

macro_rules! operation {
    ($name:ident, $method:ident, $checked:ident, $flint:ident) => {
        impl ops::$name for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: Self) -> Rational {
                let small = || self.small_integer()?.$checked(other.small_integer()?);
                match small() {
                    Some(value) => value.into(),
                    None => Rational::computed(|r| unsafe { $flint(r, self.raw(), other.raw()) }),
                }
            }
        }
    };
}

operation!(Add, add, checked_add, fmpq_add);
operation!(Sub, sub, checked_sub, fmpq_sub);
operation!(Mul, mul, checked_mul, fmpq_mul);

impl ops::Div for &Rational {
    type Output = Rational;
    fn div(self, other: Self) -> Rational {
        assert!(!other.is_zero(), "division by zero");
        Rational::computed(|r| unsafe { fmpq_div(r, self.raw(), other.raw()) })
    }
}

impl ops::Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        unsafe { fmpq_cmp(self.raw(), other.raw()) }.cmp(&0)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: Integer(1) }
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        Integer::from(value).into()
    }
}

impl From<u32> for Rational {
    #[inline]
    fn from(value: u32) -> Self {
        Integer(value.into()).into()
    }
}

impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        Self::fraction(&value.numer().into(), &value.denom().into())
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw(value.numerator().into(), value.denominator().into())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
