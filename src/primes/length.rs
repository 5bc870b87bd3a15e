//! Multiplicities, read off degrees.

use super::component::separators;
use super::fibre::Fibre;
use super::prime::independent_sets;
use super::{Presentation, Prime};
use crate::Result;
use crate::groebner::{Algebra, Basis};
use crate::poly::Poly;
use crate::threads::locked;
use std::sync::{Mutex, MutexGuard};

/// The minimal primes whose multiplicities have come to light.
#[derive(Default)]
pub(crate) struct Lengths(Mutex<Vec<(Basis, usize)>>);

fn dimension_and_degree(module: &Basis, rank: usize) -> (usize, u128) {
    module.hilbert_series(rank).dimension_and_degree().unwrap_or_default()
}

impl Lengths {
    fn known(&self) -> MutexGuard<'_, Vec<(Basis, usize)>> {
        locked(&self.0)
    }

    pub fn get(&self, prime: &Basis) -> Option<usize> {
        self.known().iter().find(|(other, _)| other == prime).map(|(_, length)| *length)
    }

    /// Notes the length of `primary`, the component at `prime`.
    pub(super) fn measure(&self, prime: &Basis, primary: &Basis, rank: usize) {
        let length = dimension_and_degree(primary, rank).1 / dimension_and_degree(prime, 1).1;
        length.try_into().into_iter().for_each(|length| self.note(prime, length));
    }

    pub(super) fn note(&self, prime: &Basis, length: usize) {
        self.known().push((prime.clone(), length));
    }

    /// Notes what the degree of the module shows of its largest minimal `primes`.
    pub(super) fn deduce(&self, module: &Presentation, primes: &[Basis]) {
        let Some(basis) = module.generic_basis.get() else { return };
        let (dimension, degree) = dimension_and_degree(basis, module.rank);
        let is_largest = |prime: &&Basis| prime.dimension() == Some(dimension);
        let largest: Vec<_> = primes.iter().filter(is_largest).cloned().collect();
        if let Some(length) = common_length(&largest, degree) {
            self.known().extend(largest.into_iter().map(|prime| (prime, length)));
        }
    }
}

/// The degree of a module is the sum of those of its largest `primes`, each times its length.
/// That settles a single prime, and any number that are all simple.
pub(crate) fn common_length(primes: &[Basis], degree: u128) -> Option<usize> {
    let simple: u128 = primes.iter().map(|prime| dimension_and_degree(prime, 1).1).sum();
    degree.checked_div(simple).filter(|_| primes.len() == 1 || simple == degree)?.try_into().ok()
}

/// A guess at the length of the span of `witnesses` at `prime`. `others` has all primes of that span
/// which have the same dimension.
pub(super) fn length_on_a_fibre(
    module: &Presentation,
    prime: &Basis,
    others: &[&Basis],
    witnesses: &[Poly],
    algebra: Algebra,
) -> Result<Option<usize>> {
    let peers = others.iter().filter(|other| other.dimension() == prime.dimension());
    let separators = separators(algebra, prime, &peers.copied().collect::<Vec<_>>())?;
    let free = independent_sets(prime).swap_remove(0);
    algebra
        .over(&[])
        .guess(|engine| Fibre::new(engine, module, prime, witnesses, &free).length(&separators))
}

impl Presentation<'_> {
    /// The multiplicity of an embedded prime on one fibre, if a probable step is welcome. Near it,
    /// `witnesses` span the saturation modulo the submodule. `others` are as for `length_on_a_fibre`.
    pub fn probable_length<'b>(
        &self,
        prime: &Basis,
        others: impl Iterator<Item = &'b Basis>,
        witnesses: &[Poly],
    ) -> Result<Option<usize>> {
        let algebra = self.generic_algebra();
        if !algebra.may_use_primes() || !algebra.control().may_guess() {
            return Ok(None);
        }
        length_on_a_fibre(self, prime, &others.collect::<Vec<_>>(), witnesses, algebra)
    }

    /// Finds the multiplicity of one of `primes`, which are all the associated ones and minimal.
    pub fn measure(&self, prime: &Prime, primes: &[Prime]) -> Result<Option<usize>> {
        let (algebra, prime) = (self.generic_algebra(), prime.generic_basis());
        let others: Vec<_> = primes.iter().map(Prime::generic_basis).collect();
        let separators = separators(algebra, prime, &others)?;
        let primary = algebra.saturate_by_each(self.generic_basis()?, self.rank, &separators)?;
        self.lengths.measure(prime, &primary, self.rank);
        Ok(self.lengths.get(prime))
    }
}
