//! Rouillier's rational univariate representation of finitely many simple points.

use super::{Algebra, Basis, provable, staircase};
use crate::Result;
use crate::arith::{Field, Random};
use crate::poly::Poly;

/// How many forms are tried after the single variables. Only a small field can lack a good one.
const COMBINATIONS: u32 = 60;

/// For fewer points, the search for a short form costs more than it saves.
const MANY_POINTS: u128 = 100;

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
    /// Tries each variable, from the last, a short form, and sums with growing coefficients. The result is
    /// `None` if none of them generates the quotient by `ideal`.
    pub fn univariate(&self, ideal: &Basis) -> Result<Option<Univariate>> {
        let (n, scalars, mut random) = (self.variables(), self.scalars(), Random::new(0, 0));
        let variables: Vec<_> = (0..n).map(|i| Poly::variable(n, i)).collect();
        let sums = (0..COMBINATIONS).map(|round| {
            let mut coefficient = || scalars.scalar(&random.within(2 << (round / 2)).into());
            let terms = variables.iter().map(|x| x.scale(&coefficient(), scalars));
            terms.fold(Poly::zero(n), |sum, term| sum.add(&term, scalars))
        });
        let short = std::iter::once_with(|| self.short_form(ideal).transpose()).flatten();
        for form in variables.iter().rev().cloned().map(Ok).chain(short).chain(sums.map(Ok)) {
            let form = form?;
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

    /// For many points over the rationals, a form with few and small coefficients that tells them
    /// apart modulo a prime. Each bit of its values adds one for each point to the representation.
    fn short_form(&self, ideal: &Basis) -> Result<Option<Poly>> {
        let (n, scalars) = (self.variables(), self.scalars());
        let count = staircase::count_over(ideal.leads(), n, &[]).unwrap_or(0);
        if count < MANY_POINTS || scalars.characteristic() != 0 || !self.parameters().is_empty() {
            return Ok(None);
        }
        self.with_control(&self.control().for_guesses()).guess(|engine| {
            let (ideal, mut form, mut values) = (engine.image(ideal), Poly::zero(n), 1);
            for (size, i) in (1..=2_i64).flat_map(|size| (0..n).rev().map(move |i| (size, i))) {
                let start = form.clone();
                for c in [size, -size].into_iter().take(if start.is_zero() { 1 } else { 2 }) {
                    let sum = start.add(&Poly::variable(n, i).scale(&c.into(), scalars), scalars);
                    let multiplication = engine.multiplication(&ideal, &[], &engine.poly(&sum))?;
                    match multiplication.minimal_polynomial()?.degree() {
                        degree if u128::from(degree) == count => return Ok(Some(sum)),
                        degree if degree > values => (form, values) = (sum, degree),
                        _ => {}
                    }
                }
            }
            Ok(None)
        })
    }
}
