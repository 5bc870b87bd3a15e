//! Rouillier's rational univariate representation of a prime of dimension 0.

use crate::groebner::Algebra;
use crate::ideals::unused_name;
use crate::{Error, Polynomial, Prime, Result, Ring};

/// Conjugate points, one for each root of an irreducible polynomial in a new variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    linear_form: Polynomial,
    minimal_polynomial: Polynomial,
    denominator: Polynomial,
    numerators: Vec<Polynomial>,
}

impl Parametrization {
    pub(super) fn of(prime: &Prime, algebra: Algebra) -> Result<Self> {
        let Some(found) = algebra.univariate(prime.generic_basis())? else {
            return Err(Error::Unsupported(
                "the field is too small for a linear form to tell the points apart".into(),
            ));
        };
        let line = Ring::over(*algebra.scalars(), &[unused_name(prime.ring())], &[])?;
        Ok(Self {
            linear_form: prime.ring().wrap(found.form),
            minimal_polynomial: line.wrap(found.minimal),
            denominator: line.wrap(found.denominator),
            numerators: found.numerators.into_iter().map(|f| line.wrap(f)).collect(),
        })
    }

    /// A form in the ring's variables. Its value at a point is that point's root.
    pub fn linear_form(&self) -> &Polynomial {
        &self.linear_form
    }

    /// The polynomial that has those roots.
    pub fn minimal_polynomial(&self) -> &Polynomial {
        &self.minimal_polynomial
    }

    /// A constant multiple of its derivative.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// For each variable, what gives its value when divided by the denominator.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.numerators
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.minimal_polynomial.poly().degree() as usize
    }
}
