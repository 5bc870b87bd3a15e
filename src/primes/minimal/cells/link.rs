//! An equation that is solved for one variable, and division by it.

use crate::Result;
use crate::arith::Field;
use crate::groebner::Algebra;
use crate::poly::{Poly, monomial};

/// The equation `initial * variable^degree + rest = 0`.
#[derive(Clone)]
pub(super) struct Link {
    pub variable: usize,
    pub equation: Poly,
    pub initial: Poly,
    pub rest: Poly,
    pub degree: u32,
}

/// The coefficient of one power of a variable.
fn coefficient(f: &Poly, variable: usize, exponent: u32) -> Poly {
    f.map_monomials(f.variables(), |m, image| {
        image.copy_from_slice(m);
        std::mem::take(&mut image[variable + 1]) == exponent
    })
}

impl Link {
    pub fn new(equation: &Poly, variable: usize) -> Self {
        let degree = equation.degree_in(variable);
        let initial = coefficient(equation, variable, degree);
        let rest = equation.filter_map(|m, c| (m[variable + 1] < degree).then(|| c.clone()));
        Self { variable, equation: equation.clone(), initial, rest, degree }
    }

    /// The remainder of `f` times a power of the initial. For degree 1 that is the numerator of
    /// what `f` becomes when the solution is put in.
    pub fn pseudo_remainder(&self, mut f: Poly, algebra: Algebra) -> Result<Poly> {
        let (scalars, place) = (algebra.scalars(), self.variable + 1);
        if self.rest.is_zero() {
            return Ok(f.filter_map(|m, c| (m[place] < self.degree).then(|| c.clone())));
        }
        if self.rest.len() == 1 && self.initial.len() == 1 && self.degree == 1 {
            return Ok(self.substitute_monomial(&f, algebra));
        }
        loop {
            let top = f.degree_in(self.variable);
            if top < self.degree {
                return Ok(f);
            }
            let lower = f.filter_map(|m, c| (m[place] < top).then(|| c.clone()));
            let mut power = monomial::one(f.variables());
            power[place] = top - self.degree;
            let leading = coefficient(&f, self.variable, top).shifted(&power);
            let products = lower.len() * self.initial.len() + leading.len() * self.rest.len();
            algebra.control().spend(4 * products as u64)?;
            algebra.control().check()?;
            f = lower.mul(&self.initial, scalars).sub(&leading.mul(&self.rest, scalars), scalars);
        }
    }

    /// A binomial moves each term on its own, however high the power.
    fn substitute_monomial(&self, f: &Poly, algebra: Algebra) -> Poly {
        let (scalars, top) = (algebra.scalars(), f.degree_in(self.variable));
        let (above, below) = (self.rest.monomial(0), self.initial.monomial(0));
        let ratio = scalars.div(&self.rest.coefficients()[0], &self.initial.coefficients()[0]);
        let ratio = scalars.neg(&ratio);
        let mut result = Poly::with_capacity(f.variables(), f.len());
        for (m, c) in f.terms() {
            let (mut image, power) = (monomial::without(m, &[self.variable]), m[self.variable + 1]);
            for (e, (&a, &b)) in image.iter_mut().zip(above.iter().zip(below)) {
                let added = u64::from(a) * u64::from(power) + u64::from(b) * u64::from(top - power);
                *e = monomial::add_exponents(*e, added.try_into().unwrap_or(u32::MAX));
            }
            result.push(&image, scalars.mul(c, &scalars.pow(&ratio, power)));
        }
        result.collected(scalars)
    }
}
