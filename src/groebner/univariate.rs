//! Rouillier's rational univariate representation of finitely many simple points.

use super::{Algebra, Basis, provable};
use crate::Result;
use crate::arith::{Field, Random};
use crate::poly::Poly;

/// How many forms are tried after the single variables. Only a small field can lack a good one.
const COMBINATIONS: u32 = 60;

/// One point for each root of `minimal`. All but `form` are in one variable, and have no denominators.
#[derive(Clone)]
pub(crate) struct Univariate {
    /// A linear form, whose value at a point is its root.
    pub form: Poly,
    pub minimal: Poly,
    /// A constant multiple of the derivative of `minimal`.
    pub denominator: Poly,
    pub numerators: Vec<Poly>,
}

impl Algebra<'_> {
    /// Tries each variable, from the last, and then sums with growing coefficients. The result is
    /// `None` if none of them generates the quotient by `ideal`.
    pub fn univariate(&self, ideal: &Basis) -> Result<Option<Univariate>> {
        let (n, scalars, mut random) = (self.variables(), self.scalars(), Random::new(0, 0));
        let variables: Vec<_> = (0..n).map(|i| Poly::variable(n, i)).collect();
        let sums = (0..COMBINATIONS).map(|round| {
            let mut coefficient = || scalars.scalar(&random.within(2 << (round / 2)).into());
            let terms = variables.iter().map(|x| x.scale(&coefficient(), scalars));
            terms.fold(Poly::zero(n), |sum, term| sum.add(&term, scalars))
        });
        for form in variables.iter().rev().cloned().chain(sums) {
            let mut polys = provable!(self.lift_polys(|engine| {
                let (ideal, form) = (engine.image(ideal), engine.poly(&form));
                let found = engine.parametrization(&ideal, &form, &engine.polys(&variables))?;
                Ok(found.unwrap_or_default())
            }))?;
            let Some(first) = polys.first_mut() else { continue };
            let minimal = std::mem::replace(first, first.derivative(0, scalars)).primitive(scalars);
            Poly::make_primitive(&mut polys, scalars);
            let denominator = polys.remove(0);
            return Ok(Some(Univariate { form, minimal, denominator, numerators: polys }));
        }
        Ok(None)
    }
}
