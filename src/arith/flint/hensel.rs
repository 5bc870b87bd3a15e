//! Factors of a polynomial over the integers, from those modulo a prime.
//!
//! SAFETY, throughout: each value of FLINT is initialised before its use and cleared after it.

use super::sys::fmpz::fmpz_fdiv_ui;
use super::sys::fmpz_poly::*;
use super::sys::fmpz_poly_factor::{fmpz_poly_factor_clear, fmpz_poly_factor_init};
use super::sys::fmpz_types::fmpz_poly_struct;
use super::sys::nmod_poly_factor::*;
use super::univariate::Dense;
use super::{Integer, IntegerPolynomial};
use std::mem::zeroed;

impl IntegerPolynomial {
    fn computed(write: impl FnOnce(*mut fmpz_poly_struct)) -> Self {
        let mut f = Self::new(std::iter::empty());
        write(&mut f.0);
        f
    }

    /// They ascend.
    pub fn coefficients(&self) -> Vec<Integer> {
        let at = |i| Integer::computed(|c| unsafe { fmpz_poly_get_coeff_fmpz(c, &self.0, i) });
        (0..self.0.length).map(at).collect()
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::computed(|f| unsafe { fmpz_poly_mul(f, &self.0, &other.0) })
    }

    /// The quotient, if the division is exact.
    pub fn quotient(&self, divisor: &Self) -> Option<Self> {
        assert!(divisor.0.length > 0);
        let mut is_exact = false;
        let quotient = Self::computed(|f| {
            is_exact = unsafe { fmpz_poly_divides(f, &self.0, &divisor.0) != 0 }
        });
        is_exact.then_some(quotient)
    }

    /// The monic factors modulo this power of a prime, whose images modulo the prime are `halves`.
    /// Those are monic and coprime, and their product is a constant multiple of this polynomial.
    pub fn lifted(&self, halves: &[Dense; 2], exponent: u32) -> [Self; 2] {
        let [a, b] = halves;
        assert!(a.degree() > 0 && b.degree() > 0 && a.gcd(b).degree() == 0 && exponent > 1);
        assert!(a.degree() + b.degree() + 1 == self.0.length as usize);
        let lead = unsafe { self.0.coeffs.add(a.degree() + b.degree()) };
        assert!(unsafe { fmpz_fdiv_ui(lead, a.prime.into()) } != 0);
        unsafe {
            let (mut known, mut found) = (zeroed(), zeroed());
            nmod_poly_factor_init(&mut known);
            fmpz_poly_factor_init(&mut found);
            halves.iter().for_each(|half| nmod_poly_factor_insert(&mut known, &half.raw, 1));
            fmpz_poly_hensel_lift_once(&mut found, &self.0, &known, exponent.into());
            let factors = [0, 1].map(|i| Self::computed(|f| fmpz_poly_set(f, found.p.add(i))));
            fmpz_poly_factor_clear(&mut found);
            nmod_poly_factor_clear(&mut known);
            factors
        }
    }
}
