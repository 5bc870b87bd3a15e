//! A prime ideal, with a choice of independent variables.

use crate::poly::Poly;
use crate::{Polynomial, Ring};

/// An ideal that is known to be prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime {
    pub(super) ring: Ring,
    /// The reduced grevlex basis of the contraction to the ring in which parameters are variables.
    pub(super) basis: Vec<Poly>,
    pub(super) independent: Vec<usize>,
    /// A transcendence basis of the field of coefficients.
    pub(super) free_parameters: Vec<usize>,
}

impl Prime {
    /// The ring that this is an ideal of.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Generators with coprime integer coefficients. Without parameters they are the reduced
    /// grevlex basis. The zero ideal has none.
    pub fn generators(&self) -> Vec<Polynomial> {
        let has_variable = |f: &&Poly| (0..self.ring.variables().len()).any(|i| f.involves(i));
        self.basis.iter().filter(has_variable).map(|f| self.ring.wrap(f.clone())).collect()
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
    pub(crate) fn basis(&self) -> &[Poly] {
        &self.basis
    }

    /// A transcendence basis of the residue field: independent variables, then free parameters.
    pub(crate) fn transcendence_basis(&self) -> Vec<usize> {
        [&self.independent[..], &self.free_parameters].concat()
    }
}
