//! Taylor expansions in floating point, with bounds on their rounding errors.

use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Error, Result};
use num_complex::Complex64;
use std::collections::BTreeMap;

/// The expansion of a vector in all names of its ring.
pub(in crate::duality) struct Series {
    /// The coefficients that exceed their rounding error.
    pub terms: Vec<(Monomial, Complex64)>,
    /// For each degree, the largest coefficient and the largest rounding error up to that degree.
    sizes: Vec<(f64, f64)>,
}

impl Series {
    pub fn new(f: &Poly, point: &[Complex64], control: &Control) -> Result<Self> {
        // Each coefficient comes with the sum of the absolute values of what it was added from.
        let start = |(m, c): (&[u32], &crate::arith::Rational)| {
            (Monomial::from(m), (Complex64::from(c.to_f64()), c.to_f64().abs()))
        };
        let mut terms: BTreeMap<_, _> = f.terms().map(start).collect();
        if terms.values().any(|(_, size)| *size < f64::MIN_POSITIVE) {
            return Err(out_of_range());
        }
        for (j, &a) in point.iter().enumerate().filter(|(_, a)| **a != Complex64::ZERO) {
            for (mut m, (mut c, mut size)) in std::mem::take(&mut terms) {
                control.check()?;
                let exponent = m[j + 1];
                for k in (0..=exponent).rev() {
                    m[j + 1] = k;
                    let sum = terms.entry(m.clone()).or_default();
                    *sum = (sum.0 + c, sum.1 + size);
                    let ratio = a * (f64::from(k) / f64::from(exponent - k + 1));
                    (c, size) = (c * ratio, size * ratio.norm());
                    if !size.is_finite() {
                        return Err(out_of_range());
                    }
                }
            }
        }
        let unit = f64::EPSILON * (f.degree() + 2) as f64;
        let mut sizes = vec![(0_f64, 0_f64); f.degree() as usize + 1];
        for (m, (c, size)) in &mut terms {
            if !size.is_finite() {
                return Err(out_of_range());
            }
            if c.norm() <= unit * *size {
                *c = Complex64::ZERO;
            }
            let (largest, error) = &mut sizes[monomial::degree(m) as usize];
            (*largest, *error) = (largest.max(c.norm()), error.max(f64::EPSILON * *size));
        }
        for degree in 1..sizes.len() {
            let (below, own) = (sizes[degree - 1], sizes[degree]);
            sizes[degree] = (own.0.max(below.0), own.1.max(below.1));
        }
        let terms = terms.into_iter().map(|(m, (c, _))| (m, c));
        Ok(Self { terms: terms.filter(|(_, c)| *c != Complex64::ZERO).collect(), sizes })
    }

    fn size(&self, degree: u64) -> (f64, f64) {
        self.sizes[(self.sizes.len() as u64 - 1).min(degree) as usize]
    }

    /// What the coefficients up to `order` are measured against. It includes those of the next
    /// degree, by which an error in the point changes them. So their ratio to it is as accurate
    /// as the point is, however high the vector's order of vanishing.
    pub fn scale(&self, order: u64) -> f64 {
        Some(self.size(order + 1).0).filter(|&size| size > 0.0).unwrap_or(1.0)
    }

    /// The rounding error of the coefficients up to `order`, relative to their scale.
    pub fn rounding(&self, order: u64) -> f64 {
        let (largest, error) = self.size(order);
        if largest > 0.0 { error / self.scale(order) } else { 0.0 }
    }

    /// About how far the point is from a zero of the vector, and at most 1.
    pub fn distance(&self) -> f64 {
        self.size(0).0 / self.scale(0)
    }
}

pub(super) fn out_of_range() -> Error {
    Error::Unsupported(
        "the coefficients at the point are out of the range of floating point".into(),
    )
}
