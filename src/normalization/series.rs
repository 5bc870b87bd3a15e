//! The ordinary Hilbert series, with the dimension and the degree that it shows.

use crate::groebner;
use crate::poly::monomial::Monomial;
use crate::{Error, Result};
use num_bigint::BigInt;

/// The numerator is held densely, so its degree is bounded.
const NUMERATOR_DEGREE: u64 = 1 << 22;

/// The series `numerator(t) / (1 - t)^dimension` in lowest terms, which counts standard monomials
/// by degree. It is the generalized Hilbert series with `t` for every variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Vec<BigInt>,
    dimension: Option<usize>,
}

impl HilbertSeries {
    /// The series is found by pivoting, which needs far fewer steps than there are cones.
    pub(super) fn of_quotient(leads: &[Monomial], variables: usize, rank: usize) -> Result<Self> {
        let highest = |i: usize| u64::from(leads.iter().map(|m| m[i]).max().unwrap_or(0));
        if (1..=variables).map(highest).sum::<u64>() > NUMERATOR_DEGREE {
            return Err(Error::Limit(format!(
                "the numerator of the Hilbert series may pass degree {NUMERATOR_DEGREE}"
            )));
        }
        let series =
            groebner::HilbertSeries::of_quotient(leads.iter().map(|m| &**m), variables, rank);
        let Some((dimension, numerator)) = series.reduced() else {
            return Ok(Self { numerator: Vec::new(), dimension: None });
        };
        // Its arithmetic wraps at 2^128, and a coefficient that has wrapped is rarely this small.
        if numerator.iter().any(|c| c.unsigned_abs() >> 100 != 0) {
            return Err(Error::Limit("a coefficient of the Hilbert series passes 2^100".into()));
        }
        let numerator = numerator.into_iter().map(BigInt::from).collect();
        Ok(Self { numerator, dimension: Some(dimension) })
    }

    /// The coefficients of 1, `t`, `t^2`, ... in the numerator; none if the quotient is zero.
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// The Krull dimension, which is that of the largest cones; `None` if the quotient is zero.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The degree, which is the number of the largest cones.
    pub fn degree(&self) -> BigInt {
        self.numerator.iter().sum()
    }
}
