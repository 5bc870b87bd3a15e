//! The shape of the operators at an embedded prime, found modulo a prime at one fibre.
//!
//! The dual space there is infinite, and few of its functionals are wanted. Once their leading
//! monomials and their orders in each variable are known, the exact computation needs no
//! saturation, and drops every higher power.

use super::dual::{LocalDual, Surroundings};
use super::residue::{Fractions, GenericPoint};
use crate::groebner::Algebra;
use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::primes::Prime;
use crate::{Control, Error, Result, threads};

#[derive(PartialEq)]
pub(crate) struct Survey {
    /// The leading monomials of the functionals, ascending.
    pub staircase: Vec<Monomial>,
    /// For each moving variable, its greatest exponent in any of them.
    pub orders: Vec<u32>,
}

impl Survey {
    /// What two primes and fibres agree on, if they do.
    pub fn take(
        generators: &[Poly],
        surroundings: Surroundings,
        prime: &Prime,
        moving: &[usize],
        algebra: Algebra,
    ) -> Result<Option<Self>> {
        algebra.control().leave_unproved("a survey of two fibres")?;
        let take = |number| match GenericPoint::sample(prime, generators, number, algebra)? {
            Some(point) => Self::at(&point, generators, surroundings, moving, algebra.control()),
            None => Ok(None),
        };
        let (first, second) = threads::join(|| take(0), || take(1));
        let second = second?;
        Ok(first?.filter(|first| Some(first) == second.as_ref()))
    }

    /// `None` if a zero divisor is met.
    fn at<F: Fractions>(
        point: &GenericPoint<F>,
        generators: &[Poly],
        surroundings: Surroundings,
        moving: &[usize],
        control: &Control,
    ) -> Result<Option<Self>> {
        let dual = match LocalDual::new(generators, surroundings, point, moving, control) {
            Err(Error::Internal(_)) => return Ok(None),
            other => other?,
        };

        // A random sum of the functionals has all their terms.
        let factor = |index: usize| control.random(index as u64).below(1 << 30) as u32 + 1;
        let sum = dual.combinations(1, |index| (0, point.field.scalar(&factor(index).into())))?;
        let order = |k: usize| sum[0].iter().map(|(m, _)| m[k + 1]).max().unwrap_or(0);
        let staircase = dual.staircase().to_vec();
        Ok(Some(Self { staircase, orders: (0..moving.len()).map(order).collect() }))
    }
}
