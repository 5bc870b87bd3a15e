//! Differential operators, and the description of a submodule by primes and operators.

use crate::poly::Poly;
use crate::{Polynomial, Prime, Ring};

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

/// An associated prime with its Noetherian operators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    prime: Prime,
    operators: Vec<Operator>,
}

impl Component {
    pub(crate) fn new(prime: Prime, operators: Vec<Operator>) -> Self {
        Self { prime, operators }
    }

    pub(crate) fn into_parts(self) -> (Prime, Vec<Operator>) {
        (self.prime, self.operators)
    }

    /// The prime. No operator differentiates by one of its independent variables.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// As many operators as the prime's multiplicity, by ascending leading term.
    pub fn operators(&self) -> &[Operator] {
        &self.operators
    }
}

/// A differential primary decomposition: a vector lies in the submodule exactly when every
/// operator of every component sends it into that component's prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    ring: Ring,
    rank: usize,
    components: Vec<Component>,
}

impl Decomposition {
    pub(crate) fn new(ring: &Ring, rank: usize, components: Vec<Component>) -> Self {
        Self { ring: ring.clone(), rank, components }
    }

    pub(crate) fn into_components(self) -> Vec<Component> {
        self.components
    }

    /// The ring of the submodule.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module around the submodule.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// One component for each prime, by descending dimension.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// The arithmetic multiplicity: the number of all operators.
    pub fn multiplicity(&self) -> usize {
        self.components.iter().map(|c| c.operators.len()).sum()
    }
}
