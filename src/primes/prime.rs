//! A prime ideal, with a choice of independent variables.

use crate::groebner::{Algebra, Basis, staircase};
use crate::poly::{Poly, monomial};
use crate::{Error, Polynomial, Result, Ring};

/// An ideal that is known to be prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime {
    ring: Ring,
    /// The reduced grevlex basis of the contraction to the ring in which parameters are variables.
    basis: Basis,
    independent: Vec<usize>,
    /// A transcendence basis of the field of coefficients.
    free_parameters: Vec<usize>,
}

/// How many sets of independent variables are compared.
const CANDIDATE_SETS: usize = 24;

/// The largest independent sets that the leading monomials of an ideal show, each containing
/// `forced`. Those over which the ideal promises the least degree come first.
pub(super) fn independent_sets(basis: &Basis, forced: &[usize]) -> Vec<Vec<usize>> {
    let leads: Vec<_> = basis.leads().map(|m| monomial::without(m, forced)).collect();
    let leads = leads.iter().map(|m| &**m);
    let mut sets = staircase::independent_sets(leads.clone(), basis.variables(), CANDIDATE_SETS);
    sets.sort_by_cached_key(|set| staircase::count_over(leads.clone(), basis.variables(), set));
    sets
}

impl Prime {
    /// `basis` is known to be prime, and to contain no polynomial in `free_parameters` alone.
    pub(super) fn new(
        ring: &Ring,
        basis: Basis,
        free_parameters: &[usize],
        algebra: Algebra,
    ) -> Result<Self> {
        let (initial, _) = algebra.initial_over(&basis, free_parameters)?;
        let mut independent = independent_sets(&initial, free_parameters).swap_remove(0);
        independent.retain(|i| !free_parameters.contains(i));
        Ok(Self {
            ring: ring.clone(),
            basis,
            independent,
            free_parameters: free_parameters.to_vec(),
        })
    }

    /// The same prime with the caller's choice of independent variables, which is checked.
    pub(crate) fn with_independent(&self, variables: &[usize], algebra: Algebra) -> Result<Self> {
        let names = self.ring.variables();
        if let Some(index) = variables.iter().find(|&&i| i >= names.len()) {
            return Err(Error::Input(format!(
                "independent variable {index} does not exist; the ring has {} variables",
                names.len()
            )));
        }
        let mut independent = variables.to_vec();
        independent.sort_unstable();
        independent.dedup();
        let chosen = Self { independent, ..self.clone() };
        let free = chosen.transcendence_basis();
        let (initial, _) = algebra.initial_over(&self.basis, &free)?;
        if matches!(staircase::count_over(initial.leads(), self.ring.size(), &free), Some(1..)) {
            return Ok(chosen);
        }
        let list = |set: &[usize]| set.iter().map(|&i| &*names[i]).collect::<Vec<_>>().join(", ");
        Err(Error::Input(format!(
            "{{{}}} is not a maximal set of independent variables for a prime of dimension {}; {{{}}} is one",
            list(&chosen.independent),
            self.dimension(),
            list(&self.independent)
        )))
    }

    /// Whether `other` is a subset of this prime.
    pub(crate) fn contains(&self, other: &Self, algebra: Algebra) -> Result<bool> {
        if other.dimension() <= self.dimension() {
            return Ok(other.basis == self.basis);
        }
        algebra.contains(&self.basis, other.basis.elements())
    }

    /// The canonical order of a list of primes: by descending dimension, then the simplest first.
    pub(crate) fn sort(primes: &mut [Self]) {
        let size = |f: &Poly| (f.degree(), f.len());
        primes.sort_by(|a, b| {
            let (f, g) = (a.basis.elements(), b.basis.elements());
            let by_size = || f.iter().map(size).cmp(g.iter().map(size));
            b.dimension().cmp(&a.dimension()).then_with(by_size).then_with(|| g.cmp(f))
        });
    }

    /// The ring that this is an ideal of.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Generators with coprime integer coefficients. Without parameters they are the reduced
    /// grevlex basis. The zero ideal has none.
    pub fn generators(&self) -> Vec<Polynomial> {
        let has_variable = |f: &&Poly| (0..self.ring.variables().len()).any(|i| f.involves(i));
        self.basis
            .elements()
            .iter()
            .filter(has_variable)
            .map(|f| self.ring.wrap(f.clone()))
            .collect()
    }

    /// The Krull dimension of the quotient ring.
    pub fn dimension(&self) -> usize {
        self.independent.len()
    }

    /// The indices of a maximal set of variables that are independent modulo this prime, ascending.
    pub fn independent(&self) -> &[usize] {
        &self.independent
    }

    /// The reduced grevlex basis in all the ring's names, relations among parameters included.
    pub(crate) fn basis(&self) -> &Basis {
        &self.basis
    }

    /// A transcendence basis of the residue field: independent variables, then free parameters.
    pub(crate) fn transcendence_basis(&self) -> Vec<usize> {
        [&self.independent[..], &self.free_parameters].concat()
    }
}
