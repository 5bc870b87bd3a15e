//! Integers of any size. Those below 2^62 live in the word itself.
//!
//! SAFETY, throughout: every pointer comes from a live `Integer`, which always holds a valid `fmpz`.

use super::sys::{flint::fmpz, fmpz::*};
use gmp_mpfr_sys::gmp;
use num_bigint::{BigInt, BigUint, Sign};
use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::{fmt, hash, ops};

#[derive(Default)]
#[repr(transparent)]
pub(crate) struct Integer(pub(super) fmpz);

const SMALL_MAX: i64 = (1 << 62) - 1;

impl Integer {
    /// The value, if FLINT holds it inline.
    #[inline]
    pub fn small(&self) -> Option<i64> {
        (self.0 <= SMALL_MAX).then_some(self.0)
    }

    pub(super) fn computed(write: impl FnOnce(*mut fmpz)) -> Self {
        let mut result = Self(0);
        write(&mut result.0);
        result
    }

    /// A copy that is never freed. It lies outside FLINT's pool, of which it would hold a whole block.
    pub fn kept_forever(&self) -> &'static Self {
        let (copy, number) =
            Box::leak(Box::new((Self(self.small().unwrap_or(0)), MaybeUninit::uninit())));
        if self.small().is_none() {
            // SAFETY: a large `fmpz` is a tagged pointer to an `mpz`, and nothing writes to this one.
            unsafe { gmp::mpz_init_set(number.as_mut_ptr(), (self.0 << 2) as *const gmp::mpz_t) };
            copy.0 = (number.as_ptr() as u64 >> 2 | 1 << 62) as fmpz;
        }
        copy
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }

    pub fn is_negative(&self) -> bool {
        self.small().map_or_else(|| unsafe { fmpz_sgn(&self.0) < 0 }, |value| value < 0)
    }

    /// The number of bits of the absolute value.
    pub fn bits(&self) -> u64 {
        unsafe { fmpz_bits(&self.0) }
    }

    #[inline]
    pub fn residue(&self, modulus: u32) -> u32 {
        assert_ne!(modulus, 0);
        match self.small() {
            Some(value) if (0..i64::from(modulus)).contains(&value) => value as u32,
            Some(value) => value.rem_euclid(modulus.into()) as u32,
            None => unsafe { fmpz_fdiv_ui(&self.0, modulus.into()) as u32 },
        }
    }

    /// Lends the words of the absolute value, from the lowest.
    #[inline]
    pub fn with_words<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        if let Some(value) = self.small() {
            return read(&[value.unsigned_abs()]);
        }
        // SAFETY: a large `fmpz` is a tagged pointer to an `mpz`, which has so many words.
        read(unsafe {
            let number = &*((self.0 << 2) as *const gmp::mpz_t);
            std::slice::from_raw_parts(number.d.as_ptr(), number.size.unsigned_abs() as usize)
        })
    }

    /// Asks the cache for the record of a long number, and for the words of an `earlier` one whose
    /// record it has by now.
    #[inline]
    pub fn prefetch(&self, earlier: &Self) {
        if self.small().is_none() {
            crate::memory::prefetch((self.0 << 2) as *const gmp::mpz_t);
        }
        earlier.with_words(|words| crate::memory::prefetch(words.as_ptr()));
    }

    /// The number with these words, from the lowest.
    pub fn from_words(words: &[u64]) -> Self {
        if words.is_empty() {
            return Self(0);
        }
        Self::computed(|r| unsafe { fmpz_set_ui_array(r, words.as_ptr(), words.len() as i64) })
    }

    /// The residue of least absolute value.
    pub fn symmetric_residue(&self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero());
        Self::computed(|r| unsafe { fmpz_smod(r, &self.0, &modulus.0) })
    }

    /// The residue in `0..modulus`.
    pub fn modulo(&self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero());
        Self::computed(|r| unsafe { fmpz_mod(r, &self.0, &modulus.0) })
    }

    /// Adds `a * b`.
    pub fn add_multiple(&mut self, a: &Self, b: u32) {
        unsafe { fmpz_addmul_ui(&mut self.0, &a.0, b.into()) }
    }

    /// Whether it passes the test of Baillie, Pomerance, Selfridge and Wagstaff, as no composite
    /// number is known to.
    pub fn is_probable_prime(&self) -> bool {
        unsafe { fmpz_is_probabprime(&self.0) != 0 }
    }

    /// Subtracts `a * b`.
    pub fn subtract_product(&mut self, a: &Self, b: &Self) {
        unsafe { fmpz_submul(&mut self.0, &a.0, &b.0) }
    }

    pub fn negated(mut self) -> Self {
        unsafe { fmpz_neg(&mut self.0, &self.0) };
        self
    }

    pub fn multiply_by(&mut self, factor: &Self) {
        unsafe { fmpz_mul(&mut self.0, &self.0, &factor.0) }
    }

    pub fn is_multiple_of(&self, divisor: &Self) -> bool {
        unsafe { fmpz_divisible(&self.0, &divisor.0) != 0 }
    }

    /// The quotient by a divisor.
    pub fn divided_exactly(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "division by zero");
        Self::computed(|r| unsafe { fmpz_divexact(r, &self.0, &divisor.0) })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        Self::computed(|r| unsafe { fmpz_gcd(r, &self.0, &other.0) })
    }

    pub fn lcm(&self, other: &Self) -> Self {
        Self::computed(|r| unsafe { fmpz_lcm(r, &self.0, &other.0) })
    }

    pub fn pow(&self, exponent: u32) -> Self {
        Self::computed(|r| unsafe { fmpz_pow_ui(r, &self.0, exponent.into()) })
    }

    pub fn binomial(n: u32, k: u32) -> Self {
        // FLINT would make a long number of the shortest one too.
        let next = |c: i64, i: u32| Some(c.checked_mul((n - i).into())? / i64::from(i + 1));
        match n.checked_sub(k).map_or(Some(0), |rest| (0..k.min(rest)).try_fold(1, next)) {
            Some(small) => small.into(),
            None => Self::computed(|r| unsafe { fmpz_bin_uiui(r, n.into(), k.into()) }),
        }
    }

    /// The product of `count` consecutive integers from `first` on.
    pub fn rising(first: u32, count: u32) -> Self {
        Self::computed(|r| unsafe { fmpz_rfac_uiui(r, first.into(), count.into()) })
    }

    pub fn factorial(n: u32) -> Self {
        Self::computed(|r| unsafe { fmpz_fac_ui(r, n.into()) })
    }

    /// Reads a nonempty string of ASCII digits.
    pub fn from_digits(digits: &str) -> Option<Self> {
        if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        let text = std::ffi::CString::new(digits).ok()?;
        Some(Self::computed(|r| unsafe {
            fmpz_set_str(r, text.as_ptr(), 10);
        }))
    }
}

impl Drop for Integer {
    #[inline]
    fn drop(&mut self) {
        if self.small().is_none() {
            unsafe { _fmpz_clear_mpz(self.0) }
        }
    }
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Self {
        match self.small() {
            Some(value) => Self(value),
            None => Self::computed(|r| unsafe { fmpz_set(r, &self.0) }),
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        if (-SMALL_MAX..=SMALL_MAX).contains(&value) {
            Self(value)
        } else {
            Self::computed(|r| unsafe { fmpz_set_si(r, value) })
        }
    }
}

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        let size = Self::from_words(&limbs);
        if sign == Sign::Minus { -&size } else { size }
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        if let Some(small) = value.small() {
            return small.into();
        }
        let halves =
            |words: &[u64]| words.iter().flat_map(|&w| [w as u32, (w >> 32) as u32]).collect();
        let sign = if value.is_negative() { Sign::Minus } else { Sign::Plus };
        Self::from_biguint(sign, BigUint::new(value.with_words(halves)))
    }
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || (self.small().is_none() && self.cmp(other).is_eq())
    }
}

impl Eq for Integer {}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        unsafe { fmpz_cmp(&self.0, &other.0) }.cmp(&0)
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl hash::Hash for Integer {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        let folded =
            |words: &[u64]| words.iter().fold(0, |sum: u64, w| sum.rotate_left(7) ^ w) as i64;
        state.write_i64(self.small().unwrap_or_else(|| self.with_words(folded)));
    }
}

impl ops::Mul for &Integer {
    type Output = Integer;
    fn mul(self, other: Self) -> Integer {
        Integer::computed(|r| unsafe { fmpz_mul(r, &self.0, &other.0) })
    }
}

impl ops::Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        Integer::computed(|r| unsafe { fmpz_neg(r, &self.0) })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.small() {
            return write!(f, "{value}");
        }
        // Room for the digits, a sign and the final zero.
        let mut text = vec![0_u8; unsafe { fmpz_sizeinbase(&self.0, 10) } + 2];
        unsafe { fmpz_get_str(text.as_mut_ptr().cast(), 10, &self.0) };
        let text = std::ffi::CStr::from_bytes_until_nul(&text).map_err(|_| fmt::Error)?;
        f.write_str(text.to_str().map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[test]
fn binomials_follow_pascals_rule_past_a_word() {
    use super::Rational;
    let binomial = |n, k| Rational::from(Integer::binomial(n, k));
    for (n, k) in (0..80).flat_map(|n| (0..=n + 1).map(move |k| (n, k))) {
        assert_eq!(&binomial(n, k) + &binomial(n, k + 1), binomial(n + 1, k + 1));
        assert!(binomial(n, 0).is_one());
    }
}
