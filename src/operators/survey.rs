//! The shape of the operators at an embedded prime, found modulo a prime at one fibre.
//!
//! The dual space there is infinite, and few of its functionals are wanted. Once their leading
//! monomials and their orders in each variable are known, the exact computation needs no
//! saturation, and drops every higher power.

use super::dual::{LocalDual, Surroundings};
use super::residue::GenericPoint;
use crate::groebner::Algebra;
use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::primes::Prime;
use crate::{Error, Result};

pub(crate) struct Survey {
    /// The leading monomials of the functionals, ascending.
    pub staircase: Vec<Monomial>,
    /// For each moving variable, its greatest exponent in any of them.
    pub orders: Vec<u32>,
}

impl Survey {
    /// `None` if the prime or the fibre shows itself unlucky.
    pub fn take(
        generators: &[Poly],
        surroundings: Surroundings,
        prime: &Prime,
        moving: &[usize],
        algebra: Algebra,
    ) -> Result<Option<Self>> {
        let Some(point) = GenericPoint::sample(prime, generators, algebra)? else {
            return Ok(None);
        };
        let dual = match LocalDual::new(generators, surroundings, &point, moving, algebra.control())
        {
            Err(Error::Internal(_)) => return Ok(None),
            other => other?,
        };
        algebra.control().leave_unproved("a survey of one fibre")?;
        let functionals = dual.functionals()?;
        let order =
            |k: usize| functionals.iter().flatten().map(|(m, _)| m[k + 1]).max().unwrap_or(0);
        let staircase = functionals.iter().map(|functional| (*functional[0].0).into()).collect();
        Ok(Some(Self { staircase, orders: (0..moving.len()).map(order).collect() }))
    }
}
