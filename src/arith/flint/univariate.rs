//! FLINT's dense polynomials in one variable over a prime field.
//!
//! SAFETY, throughout: each type holds an initialised value of FLINT, which may move. Operands
//! share their prime.

use super::sys::nmod_poly::*;
#[cfg(test)]
use super::sys::nmod_poly_factor::*;
use super::sys::nmod_types::*;
use std::mem::zeroed;

pub(crate) struct Dense {
    pub(super) raw: nmod_poly_struct,
    pub(super) prime: u32,
}

// SAFETY: it owns its coefficients, and no shared method changes them.
unsafe impl Sync for Dense {}
unsafe impl Send for Dense {}

impl Dense {
    fn computed(prime: u32, write: impl FnOnce(*mut nmod_poly_struct)) -> Self {
        assert!(prime > 1);
        let mut result = Self { raw: unsafe { zeroed() }, prime };
        unsafe { nmod_poly_init(&mut result.raw, prime.into()) };
        write(&mut result.raw);
        result
    }

    /// The coefficients ascend.
    pub fn new(coefficients: impl IntoIterator<Item = u32>, prime: u32) -> Self {
        Self::computed(prime, |f| {
            for (exponent, c) in (0..).zip(coefficients) {
                unsafe { nmod_poly_set_coeff_ui(f, exponent, c.into()) };
            }
        })
    }

    pub fn coefficients(&self) -> Vec<u32> {
        (0..self.raw.length)
            .map(|i| unsafe { nmod_poly_get_coeff_ui(&self.raw, i) } as u32)
            .collect()
    }

    /// That of zero counts as 0.
    pub fn degree(&self) -> usize {
        (self.raw.length as usize).saturating_sub(1)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::computed(self.prime, |f| unsafe { nmod_poly_mul(f, &self.raw, &other.raw) })
    }

    /// The quotient by this power of the variable.
    pub fn without_lowest(&self, count: usize) -> Self {
        Self::computed(self.prime, |f| unsafe { nmod_poly_shift_right(f, &self.raw, count as i64) })
    }

    pub fn derivative(&self) -> Self {
        Self::computed(self.prime, |f| unsafe { nmod_poly_derivative(f, &self.raw) })
    }

    pub fn quotient(&self, divisor: &Self) -> Self {
        assert!(divisor.raw.length > 0);
        Self::computed(self.prime, |f| unsafe { nmod_poly_div(f, &self.raw, &divisor.raw) })
    }

    pub fn remainder(&self, modulus: &Self) -> Self {
        assert!(modulus.degree() > 0);
        Self::computed(self.prime, |f| unsafe { nmod_poly_rem(f, &self.raw, &modulus.raw) })
    }

    /// It is monic.
    pub fn gcd(&self, other: &Self) -> Self {
        Self::computed(self.prime, |f| unsafe { nmod_poly_gcd(f, &self.raw, &other.raw) })
    }

    pub fn inverse(&self, modulus: &Self) -> Option<Self> {
        let (reduced, mut exists) = (self.remainder(modulus), false);
        let inverse = Self::computed(self.prime, |f| {
            exists = reduced.raw.length > 0
                && unsafe { nmod_poly_invmod(f, &reduced.raw, &modulus.raw) != 0 };
        });
        exists.then_some(inverse)
    }

    /// The irreducible factors of a monic polynomial, unless one is repeated.
    #[cfg(test)]
    pub fn distinct_factors(&self) -> Option<Vec<Self>> {
        assert!(self.degree() > 0);
        unsafe {
            let mut found: nmod_poly_factor_struct = zeroed();
            nmod_poly_factor_init(&mut found);
            nmod_poly_factor(&mut found, &self.raw);
            let copy = |i| Self::computed(self.prime, |f| nmod_poly_set(f, found.p.add(i)));
            let factors: Vec<_> = (0..found.num as usize).map(copy).collect();
            nmod_poly_factor_clear(&mut found);
            (factors.iter().map(Self::degree).sum::<usize>() == self.degree()).then_some(factors)
        }
    }

    /// The minimal polynomial of this element of the field that an irreducible `modulus` defines.
    /// The prime must not divide its degree.
    ///
    /// It is the recurrence of the traces of the powers, which come in baby and giant steps (Shoup).
    pub fn minimal_polynomial(&self, modulus: &Self) -> Self {
        let (degree, prime) = (modulus.degree(), self.prime);
        let (element, steps) = (self.remainder(modulus), (2 * degree).isqrt() + 1);
        let (mut giant, mut babies) = (Self::new([1], prime), Vec::new());
        for _ in 0..steps {
            babies.push(giant.coefficients());
            giant = giant.times(&element).remainder(modulus);
        }
        let (mut recurrence, mut weight) = (Recurrence::new(prime), modulus.derivative());
        for _ in 0..steps {
            // The series of `weight / modulus` at infinity lists the traces on the monomials.
            let raised = Self::computed(prime, |f| unsafe {
                nmod_poly_shift_left(f, &weight.raw, degree as i64)
            });
            let mut traces = raised.quotient(modulus).coefficients();
            traces.resize(degree, 0);
            for baby in &babies {
                let products = baby
                    .iter()
                    .zip(traces.iter().rev())
                    .map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b)));
                recurrence.push((products.sum::<u128>() % u128::from(prime)) as u32);
            }
            weight = weight.times(&giant).remainder(modulus);
        }
        recurrence.shortest().0
    }
}

impl Clone for Dense {
    fn clone(&self) -> Self {
        Self::computed(self.prime, |f| unsafe { nmod_poly_set(f, &self.raw) })
    }
}

impl Drop for Dense {
    fn drop(&mut self) {
        unsafe { nmod_poly_clear(&mut self.raw) }
    }
}

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey's algorithm.
pub(crate) struct Recurrence {
    raw: nmod_berlekamp_massey_struct,
    prime: u32,
}

impl Recurrence {
    pub fn new(prime: u32) -> Self {
        assert!(prime > 1);
        let mut recurrence = Self { raw: unsafe { zeroed() }, prime };
        unsafe { nmod_berlekamp_massey_init(&mut recurrence.raw, prime.into()) };
        recurrence
    }

    pub fn push(&mut self, value: u32) {
        assert!(value < self.prime);
        unsafe { nmod_berlekamp_massey_add_point(&mut self.raw, value.into()) }
    }

    /// The monic polynomial of the best recurrence so far, and whether all values obey it.
    pub fn shortest(&mut self) -> (Dense, bool) {
        unsafe { nmod_berlekamp_massey_reduce(&mut self.raw) };
        let (polynomial, rest) = (&self.raw.V1[0], &self.raw.R1[0]);
        let monic = Dense::computed(self.prime, |f| unsafe { nmod_poly_make_monic(f, polynomial) });
        (monic, rest.length < polynomial.length)
    }
}

impl Drop for Recurrence {
    fn drop(&mut self) {
        unsafe { nmod_berlekamp_massey_clear(&mut self.raw) }
    }
}
