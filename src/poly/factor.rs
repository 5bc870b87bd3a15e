//! Factoring and gcds: the easy cases here, the rest in FLINT.

use super::{Poly, monomial};
use crate::arith::flint::mpoly::{Context, Value};
use crate::arith::{Integer, Rational, Scalars};
use crate::{Error, Result};

impl Poly {
    /// The primitive irreducible factors of a nonzero polynomial with their exponents, sorted.
    pub fn factor(&self, scalars: &Scalars) -> Result<Vec<(Self, u32)>> {
        let common = self.monomial_content();
        let power = |i| (Self::variable(self.variables(), i), common[i + 1]);
        let mut factors: Vec<_> = monomial::support(&common).map(power).collect();
        let rest = self.divided_by_monomial(&common);
        if rest.is_plainly_irreducible() {
            factors.push((rest.primitive(scalars), 1));
        } else if !rest.is_constant() {
            let context = Context::new(self.variables(), scalars.characteristic());
            let found = rest.to_flint(&context).factor().ok_or_else(|| {
                Error::Unsupported(format!(
                    "FLINT could not factor a polynomial of degree {}",
                    rest.degree()
                ))
            })?;
            factors.extend(found.iter().map(|(f, e)| (self.sibling(f).primitive(scalars), *e)));
        }
        factors.sort_by(|(f, _), (g, _)| (f.degree(), f.len(), f).cmp(&(g.degree(), g.len(), g)));
        Ok(factors)
    }

    /// Whether some variable divides every term.
    pub fn has_monomial_factor(&self) -> bool {
        (1..=self.variables()).any(|i| self.monomials().rev().all(|m| m[i] > 0))
    }

    /// Whether, given that no variable divides it, its shape shows it to be irreducible: it is
    /// `a*x + b` where `a` or `b` is one term, or a binomial whose exponents are coprime.
    fn is_plainly_irreducible(&self) -> bool {
        let is_linear_in = |variable: usize| {
            let count = self.monomials().filter(|m| m[variable + 1] > 0).count();
            self.degree_in(variable) == 1 && (count == 1 || count + 1 == self.len())
        };
        let gcd = |a: Integer, &e: &u32| a.gcd(&i64::from(e).into());
        (0..self.variables()).any(is_linear_in)
            || (self.len() == 2 && self.monomials().flatten().fold(Integer::from(0), gcd).is_one())
    }

    /// The monic gcd of two nonzero polynomials, and each of them divided by it.
    pub fn gcd_cofactors(&self, other: &Self, scalars: &Scalars) -> [Self; 3] {
        if self.len() == 1 || other.len() == 1 {
            let (a, b) = (self.monomial_content(), other.monomial_content());
            let common: Vec<u32> = a.iter().zip(&b).map(|(x, y)| *x.min(y)).collect();
            let gcd = Self::term(&common, Rational::one());
            return [gcd, self.divided_by_monomial(&common), other.divided_by_monomial(&common)];
        }
        let context = Context::new(self.variables(), scalars.characteristic());
        let values = self.to_flint(&context).gcd_cofactors(&other.to_flint(&context));
        // FLINT gives up only on exponents beyond a word.
        values.expect("a gcd").map(|value| self.sibling(&value))
    }

    pub(super) fn flint_product(&self, other: &Self, scalars: &Scalars) -> Self {
        let context = Context::new(self.variables(), scalars.characteristic());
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
