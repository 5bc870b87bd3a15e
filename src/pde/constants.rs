//! The field of constants: the parameters of a ring, and one more algebraic number, the root.

use crate::arith::{Field, Rational, Scalars};
use crate::groebner::{Algebra, Basis};
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Order, Poly};
use crate::primes::Presentation;
use crate::primes::local::residue::{
    Extension, Fraction, Fractions, RationalFunctions, by_dependent_monomial,
};
use crate::{Control, Result, Ring, Submodule};
use std::collections::BTreeMap;

pub(crate) const Q: &Scalars = &Scalars::RATIONALS;

/// A constant. Rational numbers, which most are, skip the arithmetic of the extension.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    Rational(Rational),
    Other(Vec<(usize, Fraction)>),
}

/// Polynomials that stand for constants have the parameters as variables, and then the root.
pub(crate) struct Constants {
    field: Extension<RationalFunctions>,
    /// Variables after the root are polynomials in the earlier ones.
    variables: usize,
    parameters: usize,
    free: Vec<usize>,
}

impl Constants {
    /// The constants of `ring`. Their root is 0.
    pub fn of_ring(ring: &Ring, control: &Control) -> Result<Self> {
        let (n, parameters) = (ring.variables().len(), ring.parameters().len());
        let zero = Submodule::from_polys(ring, 1, Vec::new());
        let free = Presentation::new(&zero, control)?.free_parameters;
        let free: Vec<_> = free.iter().map(|i| i - n).collect();
        let root = Poly::variable(parameters + 1, parameters);
        let mut relations: Vec<_> =
            ring.relation_polys().iter().map(|f| parameter_part(f, n)).collect();
        relations.push(root);
        let algebra = Algebra::new(parameters + 1, *Q, control);
        let order = Self::order(parameters + 1, parameters, &free);
        Self::new(&algebra.basis_for(&order, &relations)?, parameters, &free, algebra)
    }

    /// The order in which later variables reduce to the root, and the root to the parameters.
    pub fn order(variables: usize, parameters: usize, free: &[usize]) -> Order {
        let algebraic = (0..parameters).filter(|i| !free.contains(i)).collect();
        let later = (parameters + 1..variables).collect();
        Order::blocks(vec![later, vec![parameters], algebraic, free.to_vec()])
    }

    /// `basis` is for [`Self::order`], and gives a maximal ideal over the `free` parameters.
    pub fn new(basis: &Basis, parameters: usize, free: &[usize], algebra: Algebra) -> Result<Self> {
        let variables = basis.variables();
        let field = Extension::new(RationalFunctions::new(variables, *Q), basis, free, algebra)?;
        Ok(Self { field, variables, parameters, free: free.to_vec() })
    }

    /// The number of the variable that is the root.
    pub fn root(&self) -> usize {
        self.parameters
    }

    pub fn variable(&self, index: usize) -> Number {
        self.evaluate(&Poly::variable(self.variables, index))
    }

    pub fn evaluate(&self, f: &Poly) -> Number {
        if f.is_constant() {
            return Number::Rational(Q.of(f.clone()));
        }
        let mut sum = Vec::new();
        for (m, c) in by_dependent_monomial(&f.with_variables(self.variables), &self.free) {
            self.field.add_product(&mut sum, &self.field.of(c), &self.field.power(&m));
        }
        self.narrow(sum)
    }

    /// A vector of the ring with `n` variables, with its parameters moved into the coefficients.
    pub fn lift(&self, f: &Poly, n: usize) -> Poly<Number> {
        let mut groups: BTreeMap<Monomial, Poly> = BTreeMap::new();
        for (m, c) in f.terms() {
            let group = groups.entry(m[..=n].into()).or_insert_with(|| Poly::zero(m.len() - n - 1));
            group.push(&[&[0], &m[n + 1..]].concat(), c.clone());
        }
        let mut result = Poly::zero(n);
        groups.iter().for_each(|(m, c)| result.push(m, self.evaluate(c)));
        result.collected(self)
    }

    /// The inverse of `lift`, for coefficients without denominators or the root.
    pub fn lower(&self, f: &Poly<Number>) -> Poly {
        let mut result = Poly::zero(f.variables() + self.parameters);
        for (m, c) in f.terms() {
            for (inner, c) in self.parts(c).0.terms() {
                result.push(&[m, &inner[1..=self.parameters]].concat(), c.clone());
            }
        }
        result.sorted()
    }

    /// A numerator, and a primitive denominator in the free parameters.
    pub fn parts(&self, a: &Number) -> (Poly, Poly) {
        let visible = self.parameters + 1;
        let (numerator, denominator) = match a {
            Number::Rational(c) => Q.parts(c, visible),
            Number::Other(a) => self.field.parts(a, self.variables),
        };
        let mut both = [denominator.unwrap_or_else(|| Poly::one(visible)), numerator];
        let scale = &both[0].clone().primitive(Q).coefficients()[0] / &both[0].coefficients()[0];
        both = both.map(|f| f.with_variables(visible).scale(&scale, Q));
        let [denominator, numerator] = both;
        (numerator, denominator)
    }

    /// The terms of `a` without an algebraic variable, and those with it.
    pub fn split(&self, a: &Number, variable: usize) -> [Number; 2] {
        let (numerator, denominator) = self.parts(a);
        [false, true].map(|wanted| {
            let part =
                numerator.filter_map(|m, c| ((m[variable + 1] > 0) == wanted).then(|| c.clone()));
            self.div(&self.evaluate(&part), &self.evaluate(&denominator))
        })
    }

    /// The least polynomial whose products with `values` have no denominators.
    pub fn common_denominator<'a>(&self, values: impl IntoIterator<Item = &'a Number>) -> Number {
        let others = values.into_iter().filter(|a| matches!(a, Number::Other(_)));
        let lcm = |a: Poly, b: Poly| a.mul(&a.gcd_cofactors(&b, Q)[2], Q);
        others
            .map(|a| self.parts(a).1)
            .reduce(lcm)
            .map_or_else(|| self.one(), |f| self.evaluate(&f))
    }

    /// The factor that makes `values` coprime polynomials with integer coefficients, the first
    /// of them positive. It is free of algebraic numbers, so it is cheap to invert.
    pub fn primitive_factor<'a>(&self, values: impl Iterator<Item = &'a Number> + Clone) -> Number {
        let mut factor = self.common_denominator(values.clone());
        let nonzero = values.filter(|a| !self.is_zero(a));
        let mut numerators: Vec<_> = nonzero.map(|a| self.parts(&self.mul(a, &factor)).0).collect();
        let Some(lead) = numerators.first().map(|f| f.coefficients()[0].clone()) else {
            return factor;
        };
        if !numerators.iter().any(Poly::is_constant) {
            let pieces =
                numerators.iter().flat_map(|f| by_dependent_monomial(f, &self.free).into_values());
            let gcd = |a: Poly, b: Poly| a.gcd_cofactors(&b, Q)[0].clone();
            let content = pieces.reduce(gcd).expect("a numerator").monic(Q);
            numerators.iter_mut().for_each(|f| *f = f.gcd_cofactors(&content, Q)[1].clone());
            factor = self.div(&factor, &self.evaluate(&content));
        }
        Poly::make_primitive(&mut numerators, Q);
        self.mul(&factor, &Number::Rational(&numerators[0].coefficients()[0] / &lead))
    }

    /// The same for the coefficients of a vector, whose first entry then starts positive.
    pub fn vector_factor(&self, f: &Poly<Number>) -> Number {
        let mut terms: Vec<_> = f.terms().collect();
        terms.sort_by_key(|(m, _)| m[0]);
        self.primitive_factor(terms.iter().map(|(_, c)| *c))
    }

    /// `f` with each variable replaced by its image, in a ring of `variables` variables.
    pub fn compose(
        &self,
        f: &Poly<Number>,
        images: &[Poly<Number>],
        variables: usize,
        control: &Control,
    ) -> Result<Poly<Number>> {
        let one = Poly::constant(variables, self.one(), self);
        let mut powers = vec![vec![one]; images.len()];
        let mut sum = Poly::zero(variables);
        for (m, c) in f.terms() {
            let mut term = Poly::term(&monomial::unit_vector(variables, m[0] as usize), c.clone());
            for i in monomial::support(m) {
                while powers[i].len() <= m[i + 1] as usize {
                    control.check()?;
                    let next = powers[i][powers[i].len() - 1].times(&images[i], self);
                    powers[i].push(next);
                }
                term = term.times(&powers[i][m[i + 1] as usize], self);
            }
            term.terms().for_each(|(m, c)| sum.push(m, c.clone()));
            control.check()?;
        }
        Ok(sum.collected(self))
    }

    /// The variable with this number, times `factor`.
    pub fn linear(&self, variables: usize, index: usize, factor: &Number) -> Poly<Number> {
        let m = monomial::times_variable(&monomial::one(variables), index);
        Poly::term(&m, self.one()).scale(factor, self)
    }

    fn widen(&self, a: &Number) -> Vec<(usize, Fraction)> {
        match a {
            Number::Rational(c) => self.field.scalar(c),
            Number::Other(a) => a.clone(),
        }
    }

    fn narrow(&self, a: Vec<(usize, Fraction)>) -> Number {
        if matches!(a[..], [] | [(0, _)])
            && let (numerator, None) = self.field.parts(&a, self.variables)
            && numerator.is_constant()
        {
            return Number::Rational(Q.of(numerator));
        }
        Number::Other(a)
    }
}

/// A polynomial in the parameters of a ring with `n` variables, as one that stands for a constant.
pub(crate) fn parameter_part(f: &Poly, n: usize) -> Poly {
    f.map_monomials(f.variables() - n + 1, |m, image| {
        image[1..m.len() - n].copy_from_slice(&m[n + 1..]);
        true
    })
}

/// The inverse of `parameter_part`, for a polynomial without the root.
pub(super) fn in_ring(f: &Poly, n: usize) -> Poly {
    f.map_monomials(f.variables() + n - 1, |m, image| {
        image[n + 1..].copy_from_slice(&m[1..m.len() - 1]);
        true
    })
}

impl Field for Constants {
    type Element = Number;

    fn zero(&self) -> Number {
        Number::Rational(Rational::zero())
    }

    fn is_zero(&self, a: &Number) -> bool {
        matches!(a, Number::Rational(c) if c.is_zero())
    }

    fn scalar(&self, c: &Rational) -> Number {
        Number::Rational(c.clone())
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(a + b),
            _ => self.narrow(self.field.add(&self.widen(a), &self.widen(b))),
        }
    }

    fn neg(&self, a: &Number) -> Number {
        match a {
            Number::Rational(a) => Number::Rational(-a),
            Number::Other(a) => Number::Other(self.field.neg(a)),
        }
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(a * b),
            _ if self.is_zero(a) || self.is_zero(b) => self.zero(),
            _ => self.narrow(self.field.mul(&self.widen(a), &self.widen(b))),
        }
    }

    fn inv(&self, a: &Number) -> Number {
        match a {
            Number::Rational(a) => Number::Rational(Q.inv(a)),
            Number::Other(a) => Number::Other(self.field.inv(a)),
        }
    }
}
