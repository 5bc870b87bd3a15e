//! The residue field of a prime, with exact arithmetic.
//!
//! It is a finite `extension` of the rational functions in the independent variables. Either
//! step is left out when it is trivial, so that a rational point computes with bare numbers.

mod extension;
mod sample;

use super::dual::Functional;
use crate::Result;
use crate::arith::{Field, Rational, Scalars};
use crate::groebner::{Algebra, Basis};
use crate::poly::monomial::{self, Monomial};
pub(crate) use crate::poly::{Fraction, RationalFunctions, by_dependent_monomial};
use crate::poly::{Order, Poly, common_denominator};
use crate::primes::Prime;
pub(crate) use extension::Extension;
pub(super) use sample::Sample;

/// A field whose elements are quotients of polynomials.
pub(crate) trait Fractions: Field {
    /// The image of a polynomial in the independent variables.
    fn of(&self, f: Poly) -> Self::Element;
    /// A canonical numerator in `variables` variables, and a monic denominator in the independent
    /// ones unless it is 1.
    fn parts(&self, a: &Self::Element, variables: usize) -> (Poly, Option<Poly>);
    /// The degree over the rational functions in the independent variables.
    fn degree(&self) -> usize {
        1
    }
}

impl Fractions for Scalars {
    fn of(&self, f: Poly) -> Rational {
        f.coefficients().first().cloned().unwrap_or_else(Rational::zero)
    }

    fn parts(&self, a: &Rational, variables: usize) -> (Poly, Option<Poly>) {
        (Poly::constant(variables, a.clone(), self), None)
    }
}

impl Fractions for RationalFunctions {
    fn of(&self, numerator: Poly) -> Fraction {
        numerator.into()
    }

    fn parts(&self, a: &Fraction, _: usize) -> (Poly, Option<Poly>) {
        a.parts()
    }
}

/// The generic point of a prime, with coordinates in its residue field.
pub(crate) struct GenericPoint<F: Fractions> {
    pub field: F,
    pub scalars: Scalars,
    /// The value of each variable and parameter.
    pub coordinates: Vec<F::Element>,
    independent: Vec<usize>,
    /// The prime's basis over the rational functions in those.
    extended: Basis,
}

/// Work that can be done over any residue field.
pub(crate) trait AtPoint {
    type Output;
    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Self::Output>;
}

/// Does `work` over the simplest kind of field that serves for `prime`.
pub(crate) fn at_generic_point<W: AtPoint>(
    prime: &Prime,
    algebra: Algebra,
    work: W,
) -> Result<W::Output> {
    let independent = prime.transcendence_basis();
    let extended = triangular_basis(prime, algebra)?;
    if independent.is_empty() {
        over_base(*algebra.scalars(), &extended, independent, algebra, work)
    } else {
        let base = RationalFunctions::new(algebra.variables(), *algebra.scalars());
        over_base(base, &extended, independent, algebra, work)
    }
}

/// The basis of a prime over the rational functions in its transcendence basis.
fn triangular_basis(prime: &Prime, algebra: Algebra) -> Result<Basis> {
    let order = Order::over(algebra.variables(), &prime.transcendence_basis());
    if prime.independent().is_empty() {
        return Ok(prime.generic_basis().clone());
    }
    algebra.over(prime.free_parameters()).reorder(prime.generic_basis(), &order)
}

fn over_base<B: Fractions, W: AtPoint>(
    base: B,
    extended: &Basis,
    independent: Vec<usize>,
    algebra: Algebra,
    work: W,
) -> Result<W::Output> {
    let point = GenericPoint::over(base, extended, independent, algebra)?;
    if point.field.degree() > 1 {
        return work.run(&point);
    }
    let GenericPoint { field, scalars, coordinates, independent, extended } = point;
    let field = field.into_base();
    let coordinates = coordinates
        .into_iter()
        .map(|mut c| c.pop().map_or_else(|| field.zero(), |(_, c)| c))
        .collect();
    work.run(&GenericPoint { field, scalars, coordinates, independent, extended })
}

impl<B: Fractions> GenericPoint<Extension<B>> {
    fn over(base: B, extended: &Basis, independent: Vec<usize>, algebra: Algebra) -> Result<Self> {
        let (n, scalars) = (algebra.variables(), *algebra.scalars());
        let field = Extension::new(base, extended, &independent, algebra)?;
        let coordinate = |i| match independent.contains(&i) {
            true => field.of(Poly::variable(n, i)),
            false => field.power(&monomial::times_variable(&monomial::one(n), i)),
        };
        let (coordinates, extended) = ((0..n).map(coordinate).collect(), extended.clone());
        Ok(Self { field, scalars, coordinates, independent, extended })
    }
}

impl GenericPoint<Extension<Sample>> {
    /// All points of a random fibre of `prime` at once, modulo a large prime, unless a denominator
    /// of the fibre or of `generators` vanishes there. Their ring acts as a field until a rare zero
    /// divisor is met. Each `number` gives another prime and fibre.
    pub fn sample(
        prime: &Prime,
        generators: &[Poly],
        number: usize,
        algebra: Algebra,
    ) -> Result<Option<Self>> {
        let independent = prime.transcendence_basis();
        let extended = triangular_basis(prime, algebra)?;
        let field = algebra.prime_field(number);
        let base = Sample::new(field, &independent, &mut algebra.control().random(!number as u64));
        if extended.leading_polynomials(&independent).into_iter().any(|f| base.of(f) == 0)
            || generators.iter().flat_map(Poly::coefficients).any(|c| field.residue(c).is_none())
        {
            return Ok(None);
        }
        Self::over(base, &extended, independent, algebra).map(Some)
    }
}

impl<F: Fractions> GenericPoint<F> {
    /// The same point, with `base` in place of the rational functions.
    pub(super) fn sibling<B: Fractions>(
        &self,
        base: B,
        algebra: Algebra,
    ) -> Result<GenericPoint<Extension<B>>> {
        GenericPoint::over(base, &self.extended, self.independent.clone(), algebra)
    }

    /// Whether a division in the residue field is likely to cost more than a Groebner basis.
    pub fn is_large(&self) -> bool {
        !self.independent.is_empty() && self.field.degree() > 3
    }

    /// The value of a polynomial. `powers` keeps the values of monomials from call to call.
    pub fn evaluate(&self, f: &Poly, powers: &mut Powers<F>) -> F::Element {
        let mut sum = self.field.zero();
        if self.independent.is_empty() {
            for (m, c) in f.terms() {
                self.field.add_product(
                    &mut sum,
                    &self.field.scalar(c),
                    self.power(m.into(), powers),
                );
            }
            return sum;
        }
        for (m, coefficient) in by_dependent_monomial(f, &self.independent) {
            self.field.add_product(&mut sum, &self.field.of(coefficient), self.power(m, powers));
        }
        sum
    }

    fn power<'a>(&self, m: Monomial, powers: &'a mut Powers<F>) -> &'a F::Element {
        if !powers.contains_key(&m) {
            let value = match monomial::support(&m).next() {
                None => self.field.one(),
                Some(i) => {
                    // A pure power is halved, and any other monomial loses its first variable.
                    let mut part = monomial::one(m.len() - 1);
                    part[i + 1] = if monomial::degree(&m) > m[i + 1].into() {
                        m[i + 1]
                    } else {
                        m[i + 1] / 2
                    };
                    let rest = monomial::quotient(&m, &part);
                    match part[i + 1] {
                        0 => self.coordinates[i].clone(),
                        _ => self
                            .field
                            .mul(&self.power(part, powers).clone(), self.power(rest, powers)),
                    }
                }
            };
            powers.insert(m.clone(), value);
        }
        &powers[&m]
    }

    /// Polynomials in the same ratios as `values`, with no common factor in the independent
    /// variables if one of the values is 1.
    pub fn clear_denominators(&self, values: &[F::Element]) -> Vec<Poly> {
        let parts = values.iter().map(|a| self.field.parts(a, self.coordinates.len())).collect();
        common_denominator(parts, &self.scalars).0
    }

    /// `clear_denominators` for the weights of a functional.
    pub fn cleared(&self, functional: Functional<F::Element>) -> Functional<Poly> {
        let (monomials, values): (Vec<_>, Vec<_>) = functional.into_iter().unzip();
        monomials.into_iter().zip(self.clear_denominators(&values)).collect()
    }
}

/// The values of monomials at a point.
pub(crate) type Powers<F> = rustc_hash::FxHashMap<Monomial, <F as Field>::Element>;
