//! The complex roots of a polynomial over the integers, and the values of others there.
//!
//! SAFETY, throughout: an `IntegerPolynomial` holds an initialised value of FLINT, which may move.

use super::sys::acb::{_acb_vec_clear, _acb_vec_init, acb_set};
use super::sys::arb_fmpz_poly::{arb_fmpz_poly_complex_roots, arb_fmpz_poly_evaluate_acb};
use super::sys::fmpz_poly::*;
use super::sys::fmpz_types::fmpz_poly_struct;
use super::{Ball, Integer};

pub(crate) struct IntegerPolynomial(pub(super) fmpz_poly_struct);

// SAFETY: it owns its coefficients, and no shared method changes them.
unsafe impl Sync for IntegerPolynomial {}
unsafe impl Send for IntegerPolynomial {}

impl IntegerPolynomial {
    /// From exponents with their coefficients.
    pub fn new<'a>(terms: impl Iterator<Item = (u32, &'a Integer)>) -> Self {
        let mut f = Self(unsafe { std::mem::zeroed() });
        unsafe { fmpz_poly_init(&mut f.0) };
        terms.for_each(|(e, c)| unsafe { fmpz_poly_set_coeff_fmpz(&mut f.0, e.into(), &c.0) });
        f
    }

    /// Disjoint balls around the roots, accurate to this many bits. There must be no repeated root.
    ///
    /// The real ones come first, ascending and with no imaginary part. Conjugates follow each other.
    pub fn roots(&self, bits: i64) -> Vec<Ball> {
        let degree = self.0.length - 1;
        assert!(degree > 0 && unsafe { fmpz_poly_is_squarefree(&self.0) != 0 });
        unsafe {
            let found = _acb_vec_init(degree);
            arb_fmpz_poly_complex_roots(found, &self.0, 0, bits);
            let root = |i| Ball::computed(bits, |z| acb_set(z, found.add(i)));
            let roots = (0..degree as usize).map(root).collect();
            _acb_vec_clear(found, degree);
            roots
        }
    }

    pub fn at(&self, z: &Ball) -> Ball {
        Ball::computed(z.bits, |value| unsafe {
            arb_fmpz_poly_evaluate_acb(value, &self.0, &z.raw, z.bits)
        })
    }
}

impl Drop for IntegerPolynomial {
    fn drop(&mut self) {
        unsafe { fmpz_poly_clear(&mut self.0) }
    }
}
