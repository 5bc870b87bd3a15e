//! Associated primes: the minimal ones, then cheap reasons for there to be no others, and only
//! then the search of `embedded`.

use super::component::{self, Component, Target};
use super::embedded::{self, Layers};
use super::prime::independent_sets;
use super::{Findings, Presentation, is_reduced_at, minimal};
use crate::groebner::{Algebra, Basis};
use crate::{Result, threads};

pub(super) struct Search<'a> {
    pub module: &'a Presentation<'a>,
    pub findings: &'a Findings<'a>,
}

impl Search<'_> {
    /// The minimal associated primes.
    pub fn minimal_primes(&self) -> Result<Vec<Basis>> {
        let Self { module, findings } = self;
        let algebra = module.generic_algebra();
        findings.enter("minimal primes");
        if module.rank == 1 {
            let basis = |algebra: Algebra| module.generic_basis_by(algebra).cloned();
            return minimal::minimal_primes(
                algebra,
                &module.generators,
                &basis,
                module.ways,
                findings,
            );
        }
        if let Some(monomials) = module.monomials() {
            return findings.note_all(monomials.minimal_primes(algebra)?);
        }
        let whole = Basis::whole(algebra.variables(), module.rank);
        let support =
            algebra.annihilator(module.generic_basis()?, module.rank, whole.elements())?;
        minimal::of_basis(algebra, &support, module.ways, findings)
    }

    pub fn associated_primes(&self) -> Result<Vec<Basis>> {
        let Self { module, findings } = self;
        let (algebra, rank) = (module.generic_algebra(), module.rank);
        if let Some(monomials) = module.monomials() {
            findings.enter("associated primes");
            return findings.note_all(monomials.associated_primes(algebra)?);
        }
        let primes = self.minimal_primes()?;
        findings.enter("embedded primes");
        let is_point = |prime: &Basis| prime.dimension() == Some(module.free_parameters.len());
        if primes.iter().all(is_point)
            || (module.ways.unmixedness && self.has_no_embedded_prime(&primes)?)
        {
            module.lengths.deduce(module, &primes);
            _ = module.layers.set(Layers::default());
            return Ok(primes);
        }
        module.generic_basis()?;
        module.lengths.deduce(module, &primes);
        let known: Vec<_> = primes.iter().collect();
        let components = threads::try_map(&primes, |prime| self.first_guess(prime, &known))?;
        let layers = embedded::layers(module, components, findings)?;
        for Component { prime, submodule } in &layers.isolated {
            module.lengths.measure(prime, submodule, rank);
        }
        let all: Vec<_> = layers.primes().chain(&layers.points).cloned().collect();
        _ = module.layers.set(if all.len() > primes.len() { layers } else { Layers::default() });
        Ok(all)
    }

    /// "No" only means that nothing shows it at a glance.
    fn has_no_embedded_prime(&self, primes: &[Basis]) -> Result<bool> {
        let module = self.module;
        // With the greatest codimension that the number of generators allows, the quotient is
        // Cohen-Macaulay (Buchsbaum and Rim 1964).
        let dimension = primes.iter().filter_map(Basis::dimension).max().unwrap_or(0);
        let codimension = module.algebra.variables() - dimension;
        if codimension > 0 && module.generators.len() + 1 == module.rank + codimension {
            return Ok(true);
        }
        // An ideal with squarefree leading monomials is radical.
        let is_radical =
            module.rank == 1 && module.generic_basis()?.leads().flatten().all(|&e| e <= 1);
        if is_radical {
            primes.iter().for_each(|prime| module.lengths.note(prime, 1));
        }
        Ok(is_radical)
    }

    /// A primary submodule that most likely is the component of one of the `minimal` primes.
    fn first_guess(&self, prime: &Basis, minimal: &[&Basis]) -> Result<Component> {
        let module = self.module;
        let (algebra, rank) = (module.generic_algebra(), module.rank);
        let independent = independent_sets(prime).swap_remove(0);
        let is_reduced = || match module.lengths.get(prime) {
            Some(length) => Ok(length == 1),
            None => is_reduced_at(algebra, &module.generators, prime, &independent),
        };
        if rank == 1 && is_reduced()? {
            return Ok(Component { prime: prime.clone(), submodule: prime.clone() });
        }
        let target = Target { witnesses: None, length: module.lengths.get(prime), known: minimal };
        Ok(Component { prime: prime.clone(), submodule: component::find(module, prime, target)? })
    }
}
