//! Factoring and gcds: the easy cases here, the rest in FLINT.

use super::{Poly, monomial};
use crate::arith::flint::mpoly::{Context, Splitting, Value};
use crate::arith::{Integer, Rational, Scalars};
use crate::{Control, Error, Result};

/// From this degree on, factoring can take much memory.
const HIGH_DEGREE: u64 = 5000;

impl Poly {
    /// The primitive irreducible factors of a nonzero polynomial with their exponents, sorted.
    pub fn factor(&self, scalars: &Scalars, control: &Control) -> Result<Vec<(Self, u32)>> {
        let mut factors = Vec::new();
        if self.degree() < HIGH_DEGREE {
            factors = self.split(Splitting::Irreducible, scalars, control)?;
        } else {
            // A high power of a small polynomial is within reach.
            for (part, power) in self.split(Splitting::Squarefree, scalars, control)? {
                let found = part.split(Splitting::Irreducible, scalars, control)?;
                factors.extend(found.into_iter().map(|(f, _)| (f, power)));
            }
        }
        factors.sort_by(|(f, _), (g, _)| (f.degree(), f.len(), f).cmp(&(g.degree(), g.len(), g)));
        Ok(factors)
    }

    /// The product of the irreducible factors of a nonzero polynomial.
    pub fn squarefree_part(&self, scalars: &Scalars, control: &Control) -> Result<Self> {
        let factors = self.split(Splitting::Squarefree, scalars, control)?;
        Ok(factors.iter().fold(Self::one(self.variables()), |all, (f, _)| all.mul(f, scalars)))
    }

    fn split(
        &self,
        splitting: Splitting,
        scalars: &Scalars,
        control: &Control,
    ) -> Result<Vec<(Self, u32)>> {
        control.check()?;
        let common = self.monomial_content();
        let power = |i| (Self::variable(self.variables(), i), common[i + 1]);
        let mut factors: Vec<_> = monomial::support(&common).map(power).collect();
        let rest = self.divided_by_monomial(&common);
        if rest.is_constant() {
            return Ok(factors);
        }
        if rest.is_plainly_irreducible(scalars) {
            factors.push((rest.primitive(scalars), 1));
        } else if let Some((univariate, step)) = rest.along_a_line() {
            let found =
                univariate.primitive(scalars).split_univariate(splitting, scalars, control)?;
            factors.extend(found.iter().map(|(f, e)| (f.in_steps(&step).primitive(scalars), *e)));
        } else {
            factors.extend(rest.split_in_flint(splitting, scalars)?);
        }
        Ok(factors)
    }

    fn split_univariate(
        self,
        splitting: Splitting,
        scalars: &Scalars,
        control: &Control,
    ) -> Result<Vec<(Self, u32)>> {
        if self.is_plainly_irreducible(scalars) {
            return Ok(vec![(self, 1)]);
        }
        if matches!(splitting, Splitting::Irreducible)
            && scalars.characteristic() == 0
            && let Some(factors) = self.factors_by_traces(scalars, control)?
        {
            return Ok(factors.into_iter().map(|f| (f, 1)).collect());
        }
        let degree = self.degree();
        if degree >= HIGH_DEGREE && matches!(splitting, Splitting::Irreducible) {
            // FLINT keeps some multiples of sqrt(degree) dense residues, and aborts without memory.
            control.afford(16 * degree * degree.isqrt())?;
        }
        self.split_in_flint(splitting, scalars)
    }

    pub(super) fn split_in_flint(
        &self,
        splitting: Splitting,
        scalars: &Scalars,
    ) -> Result<Vec<(Self, u32)>> {
        let context = Context::new(self.variables(), scalars);
        let found = self.to_flint(&context).factor(splitting).ok_or_else(|| {
            Error::Unsupported(format!(
                "FLINT could not factor a polynomial of degree {}",
                self.degree()
            ))
        })?;
        Ok(found.iter().map(|(f, e)| (self.sibling(f).primitive(scalars), *e)).collect())
    }

    /// If the exponents of two or more terms lie on a line: this as a polynomial in one variable,
    /// which stands for the shortest step along that line, and the step. Both factor alike.
    fn along_a_line(&self) -> Option<(Self, Vec<i64>)> {
        let last = self.monomial(self.len() - 1);
        let offset = |m: &[u32], i: usize| i64::from(m[i]) - i64::from(last[i]);
        let mut step: Vec<_> = (0..last.len()).map(|i| offset(self.monomial(0), i)).collect();
        let length = step.iter().fold(Integer::from(0), |a, &e| a.gcd(&e.into())).small()?;
        step.iter_mut().for_each(|e| *e /= length);
        let moving = step.iter().position(|&e| e != 0)?;
        let mut univariate = Self::with_capacity(1, self.len());
        for (m, c) in self.terms() {
            let steps = offset(m, moving) / step[moving];
            if (0..m.len()).any(|i| Some(offset(m, i)) != steps.checked_mul(step[i])) {
                return None;
            }
            univariate.push(&[0, steps as u32], c.clone());
        }
        Some((univariate, step))
    }

    /// The way back from `along_a_line`.
    fn in_steps(&self, step: &[i64]) -> Self {
        let degree = self.degree() as i64;
        self.map_monomials(step.len() - 1, |m, image| {
            let exponent = |s: i64| (i64::from(m[1]) * s - degree * s.min(0)) as u32;
            image.iter_mut().zip(step).for_each(|(e, &s)| *e = exponent(s));
            true
        })
    }

    /// Whether some variable divides every term.
    pub fn has_monomial_factor(&self) -> bool {
        (1..=self.variables()).any(|i| self.monomials().rev().all(|m| m[i] > 0))
    }

    /// The monic gcd of two nonzero polynomials, and each of them divided by it.
    pub fn gcd_cofactors(&self, other: &Self, scalars: &Scalars) -> [Self; 3] {
        if self.len() == 1 || other.len() == 1 {
            let (a, b) = (self.monomial_content(), other.monomial_content());
            let common: Vec<u32> = a.iter().zip(&b).map(|(x, y)| *x.min(y)).collect();
            let gcd = Self::term(&common, Rational::one());
            return [gcd, self.divided_by_monomial(&common), other.divided_by_monomial(&common)];
        }
        let context = Context::new(self.variables(), scalars);
        let values = self.to_flint(&context).gcd_cofactors(&other.to_flint(&context));
        // FLINT gives up only on exponents beyond a word.
        values.expect("a gcd").map(|value| self.sibling(&value))
    }

    pub(super) fn flint_product(&self, other: &Self, scalars: &Scalars) -> Self {
        let context = Context::new(self.variables(), scalars);
        self.sibling(&self.to_flint(&context).mul(&other.to_flint(&context)))
    }

    /// The greatest monomial of the ring that divides every term.
    fn monomial_content(&self) -> monomial::Monomial {
        let mut common: monomial::Monomial = self.monomial(0).into();
        common[0] = 0;
        for m in self.monomials() {
            common.iter_mut().zip(m).for_each(|(c, &e)| *c = e.min(*c));
        }
        common
    }

    fn divided_by_monomial(&self, divisor: &[u32]) -> Self {
        self.map_monomials(self.variables(), |m, image| {
            image.iter_mut().zip(m.iter().zip(divisor)).for_each(|(q, (e, d))| *q = e - d);
            true
        })
    }

    fn to_flint<'a>(&self, context: &'a Context) -> Value<'a> {
        context.value(self.terms().map(|(m, c)| (&m[1..], c)))
    }

    /// `value` as a polynomial in the ring of `self`.
    fn sibling(&self, value: &Value) -> Self {
        let mut result = Self::zero(self.variables());
        let mut m = monomial::one(self.variables());
        value.for_each_term(|exponents, c| {
            for (e, &wide) in m[1..].iter_mut().zip(exponents) {
                *e = wide.try_into().expect("an exponent passed 2^32");
            }
            result.push(&m, c);
        });
        result
    }
}

#[cfg(test)]
mod tests {
    use crate::Control;
    use crate::testing::{polys, ring};

    #[test]
    fn polynomials_along_a_line_factor_as_those_in_one_variable() {
        for (characteristic, product, factors, squarefree) in [
            (0, "x^6*z^3 - 8*y^3", "x^2*z - 2*y, x^4*z^2 + 2*x^2*y*z + 4*y^2", "x^6*z^3 - 8*y^3"),
            (0, "z*(x*y - 1)^2*(x*y + 1)", "z, x*y - 1, x*y + 1", "x^2*y^2*z - z"),
            (0, "(y - 2*x)^3*(x^2 + y^2)", "2*x - y, x^2 + y^2", "(2*x - y)*(x^2 + y^2)"),
            (3, "z*(x^6561 - y^6561)", "z, x - y", "x*z - y*z"),
            (3, "x^6 + y^3*z^9", "y*z^3 + x^2", "y*z^3 + x^2"),
        ] {
            let ring = ring("x y z", "", characteristic);
            let (f, control) = (&polys(&ring, product)[0], &Control::new());
            let found = f.factor(ring.scalars(), control).unwrap().into_iter().map(|(f, _)| f);
            assert_eq!(found.collect::<Vec<_>>(), polys(&ring, factors));
            assert_eq!(
                [f.squarefree_part(ring.scalars(), control).unwrap()],
                polys(&ring, squarefree)[..]
            );
        }
    }

    #[test]
    fn factoring_that_cannot_fit_in_memory_does_not_start() {
        let (ring, control) = (ring("x", "", 0), Control::new().with_memory_limit(4 << 30));
        let error =
            polys(&ring, "x^999999 - 3*x^5 + 1")[0].factor(ring.scalars(), &control).unwrap_err();
        assert!(error.to_string().contains("memory budget"), "{error}");
    }
}
