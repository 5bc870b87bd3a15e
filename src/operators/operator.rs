//! Differential operators: what they are, how they are built, and how they act.

use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::primes::local::dual::Functional;
use crate::primes::local::space::{compare, factorial};
use crate::primes::local::taylor::divided_derivative;
use crate::{Control, Error, Polynomial, Result, Ring};

/// A linear differential operator from vectors of polynomials to polynomials.
///
/// In characteristic 0 its derivatives are plain. In positive characteristic they are divided
/// powers: `∂^a / a!`, which sends `x^b` to `binomial(b, a) x^(b-a)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operator {
    ring: Ring,
    /// For each term the position, then the order of differentiation by each variable.
    derivatives: Vec<u32>,
    coefficients: Vec<Poly>,
}

/// `coefficient` times a derivative of the entry at `position`.
#[derive(Clone, Copy, Debug)]
pub struct OperatorTerm<'a> {
    ring: &'a Ring,
    monomial: &'a [u32],
    coefficient: &'a Poly,
}

impl Operator {
    /// The operator without terms.
    pub(crate) fn zero(ring: &Ring) -> Self {
        Self { ring: ring.clone(), derivatives: Vec::new(), coefficients: Vec::new() }
    }

    /// Appends a nonzero term; `monomial` is its position and one order for each variable.
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: Poly) {
        debug_assert_eq!(monomial.len(), self.ring.variables().len() + 1);
        self.derivatives.extend_from_slice(monomial);
        self.coefficients.push(coefficient);
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The terms, the leading one first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = OperatorTerm<'_>> {
        let monomials = self.derivatives.chunks_exact(self.ring.variables().len() + 1);
        let term =
            |(monomial, coefficient)| OperatorTerm { ring: &self.ring, monomial, coefficient };
        monomials.zip(&self.coefficients).map(term)
    }

    /// The sum of these terms. Each is a position, an order for each variable and a coefficient.
    pub fn from_terms(
        ring: &Ring,
        terms: impl IntoIterator<Item = (usize, Vec<u32>, Polynomial)>,
    ) -> Result<Self> {
        let term =
            |(index, (position, orders, coefficient)): (usize, (_, Vec<u32>, Polynomial))| {
                let wrong = |what: String| Error::Input(format!("term {}: {what}", index + 1));
                let variables = ring.variables().len();
                if orders.len() != variables {
                    return Err(wrong(format!(
                        "{} orders for {variables} variables",
                        orders.len()
                    )));
                }
                if coefficient.ring() != ring {
                    return Err(wrong("the coefficient belongs to another ring".into()));
                }
                let position =
                    u32::try_from(position).map_err(|_| wrong("no such position".into()))?;
                Ok(([position].into_iter().chain(orders).collect(), coefficient.poly().clone()))
            };
        Ok(Self::collected(ring, terms.into_iter().enumerate().map(term).collect::<Result<_>>()?))
    }

    /// The sum of terms in any order, with repeats and zeros.
    pub(crate) fn collected(ring: &Ring, mut terms: Vec<(Monomial, Poly)>) -> Self {
        terms.sort_by(|a, b| compare(&b.0, &a.0));
        let mut operator = Self::zero(ring);
        let mut terms = terms.into_iter().peekable();
        while let Some((m, mut sum)) = terms.next() {
            while let Some((_, f)) = terms.next_if(|(next, _)| *next == m) {
                sum = sum.add(&f, ring.scalars());
            }
            if !sum.is_zero() {
                operator.push(&m, sum);
            }
        }
        operator
    }

    /// The polynomial that this operator makes of a vector. An element of an ideal has one entry.
    pub fn apply(&self, vector: &[Polynomial], control: &Control) -> Result<Polynomial> {
        let ring = self.ring();
        self.check_space(ring, vector.len())?;
        let vector = vector_of(vector, ring)?;
        control.run(|| Ok(ring.wrap(self.image(&vector, control)?)))
    }

    pub(crate) fn image(&self, vector: &Poly, control: &Control) -> Result<Poly> {
        let scalars = self.ring().scalars();
        let mut sum = Poly::zero(vector.variables());
        for (m, weight) in weights(self) {
            control.check()?;
            sum = sum.add(&weight.mul(&divided_derivative(vector, &m, scalars), scalars), scalars);
        }
        Ok(sum)
    }

    /// Fails unless this operator acts on `ring^rank`.
    pub(crate) fn check_space(&self, ring: &Ring, rank: usize) -> Result<()> {
        if self.ring() != ring {
            return Err(Error::Input("an operator belongs to another ring".into()));
        }
        match self.terms().find(|term| term.position() >= rank) {
            Some(term) => Err(Error::Input(format!(
                "an operator has a term at position {}, counted from 0, but the rank is {rank}",
                term.position()
            ))),
            None => Ok(()),
        }
    }
}

impl<'a> OperatorTerm<'a> {
    /// The entry of the vector that this term differentiates, counted from 0.
    pub fn position(&self) -> usize {
        self.monomial[0] as usize
    }

    /// The order of differentiation by each variable.
    pub fn derivative(&self) -> &'a [u32] {
        &self.monomial[1..]
    }

    /// The factor in front of the derivative.
    pub fn coefficient(&self) -> Polynomial {
        self.ring.wrap(self.coefficient.clone())
    }

    /// The position, then the derivative.
    pub(crate) fn monomial(&self) -> &'a [u32] {
        self.monomial
    }

    pub(crate) fn poly(&self) -> &'a Poly {
        self.coefficient
    }
}

/// The vector with these entries, which must belong to `ring`.
pub(crate) fn vector_of(entries: &[Polynomial], ring: &Ring) -> Result<Poly> {
    if entries.iter().any(|f| f.ring() != ring) {
        return Err(Error::Input("the polynomial belongs to another ring".into()));
    }
    Ok(Poly::vector(ring.size(), entries.iter().map(Polynomial::poly)))
}

/// The weights of an operator on Taylor coefficients.
pub(crate) fn weights(operator: &Operator) -> Functional<Poly> {
    let ring = operator.ring();
    let weight = |m: &[u32], f: &Poly| match ring.characteristic() {
        0 => f.scale(&factorial(m), ring.scalars()),
        _ => f.clone(),
    };
    operator.terms().map(|t| (t.monomial().into(), weight(t.monomial(), t.poly()))).collect()
}
