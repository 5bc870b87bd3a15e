//! Minimal primes of an ideal.
//!
//! There are two general ways, and each stalls on inputs that the other finds easy. `by_bases`
//! splits Groebner bases, with `generic_fibre`, `finite` and `degrees` to decide what does not
//! factor. `cells` solves for variables, and computes bases last. They race, and give the same bases.
//! Where a proof is wanted, their probable answer may be `checked` instead. `primality` asks less.

mod by_bases;
mod cells;
mod checked;
mod constant;
mod degrees;
mod finite;
mod generic_fibre;
mod primality;

pub(super) use primality::is_prime;

use super::monomial::MonomialModule;
use super::{Findings, Ways};
use crate::groebner::{Algebra, Basis};
use crate::poly::Poly;
use crate::threads::locked;
use crate::{Result, threads};
use by_bases::Region;
use std::sync::Mutex;

/// The search for the minimal primes of one ideal.
struct Search<'a> {
    generators: &'a [Poly],
    /// No prime of a greater codimension is wanted. Some may still come, and need not be minimal.
    bound: usize,
    ways: Ways,
    findings: &'a Findings<'a>,
    /// Computes the basis of the generators.
    basis: &'a (dyn Fn(Algebra) -> Result<Basis> + Sync),
    /// What `basis_without_powers` returns. A way that needs it waits for one that is computing it.
    shared: Mutex<Option<Basis>>,
}

/// The minimal primes of the ideal of nonzero `generators`. `basis` computes its basis.
pub(super) fn minimal_primes(
    algebra: Algebra,
    generators: &[Poly],
    basis: &(dyn Fn(Algebra) -> Result<Basis> + Sync),
    ways: Ways,
    findings: &Findings,
) -> Result<Vec<Basis>> {
    // By Krull's principal ideal theorem, that leaves none out.
    let bound = generators.len();
    run(algebra, Search { generators, bound, ways, findings, basis, shared: Mutex::default() })
}

/// The minimal primes that have the dimension of a proper `ideal`.
pub(super) fn largest(algebra: Algebra, ideal: &Basis, ways: Ways) -> Result<Vec<Basis>> {
    largest_from(algebra, ideal.elements(), ideal, ways)
}

/// `largest`, where the ideal has these `generators` too.
fn largest_from(
    algebra: Algebra,
    generators: &[Poly],
    ideal: &Basis,
    ways: Ways,
) -> Result<Vec<Basis>> {
    let bound = algebra.variables() - ideal.dimension().unwrap_or(0);
    let (findings, basis) = (&Findings::ignored(), &|_: Algebra| Ok(ideal.clone()));
    let mut primes = run(
        algebra,
        Search { generators, bound, ways, findings, basis, shared: Mutex::default() },
    )?;
    primes.retain(|prime| prime.dimension() == ideal.dimension());
    Ok(primes)
}

fn run(algebra: Algebra, search: Search) -> Result<Vec<Basis>> {
    let Search { generators, ways, findings, .. } = search;
    if let Some(ideal) = MonomialModule::of(generators, 1, algebra).filter(|_| ways.monomials) {
        return findings.note_all(ideal.minimal_primes(algebra)?);
    }
    if algebra.proves_by_checking()
        && let Some(primes) = checked::primes(algebra, &search)?
    {
        return findings.note_all(primes);
    }
    let by_cells = |algebra: Algebra| cells::minimal_primes(algebra, &search);
    let by_bases =
        |algebra: Algebra| match (ways.contraction && !algebra.parameters().is_empty(), ways.bases)
        {
            (true, true) => {
                algebra.race(|a| search.by_bases(a), |a| search.by_contraction(a).map(Some))
            }
            (true, false) => search.by_contraction(algebra),
            (false, _) => search.by_bases(algebra),
        };
    match (ways.cells, ways.bases) {
        (true, true) => algebra.race(by_bases, by_cells),
        (true, false) => by_cells(algebra)?.map_or_else(|| by_bases(algebra), Ok),
        (false, _) => by_bases(algebra),
    }
}

impl Search<'_> {
    /// The basis of the generators without their repeated factors, which can be far smaller.
    fn basis_without_powers(&self, algebra: Algebra) -> Result<Basis> {
        let mut shared = locked(&self.shared);
        if let Some(basis) = &*shared {
            return Ok(basis.clone());
        }
        let basis = match without_powers(self.generators, algebra)? {
            Some(generators) => algebra.basis(&generators)?,
            None => (self.basis)(algebra)?,
        };
        Ok(shared.insert(basis).clone())
    }

    fn region(&self, algebra: Algebra) -> Region {
        let least_dimension = algebra.variables().saturating_sub(self.bound);
        Region { nonzero: Vec::new(), least_dimension }
    }

    fn by_bases(&self, algebra: Algebra) -> Result<Vec<Basis>> {
        let ideal = self.basis_without_powers(algebra)?;
        if ideal.dimension() == Some(0) {
            // What is left is linear algebra and factoring in one variable.
            algebra.control().back_the_favourite();
        }
        by_bases::minimal_primes(algebra, ideal, self.region(algebra), self.ways, self.findings)
    }

    /// With parameters as variables, all work is modulo primes. That wins where they are few and
    /// their degrees high.
    fn by_contraction(&self, algebra: Algebra) -> Result<Vec<Basis>> {
        let whole = algebra.over(&[]);
        let ideal = whole.contract(&whole.basis(self.generators)?, 1, algebra.parameters())?;
        let primes = by_bases::minimal_primes(
            whole,
            ideal,
            self.region(algebra),
            self.ways,
            &Findings::ignored(),
        )?;
        self.findings
            .note_all(threads::try_map(primes.iter(), |prime| algebra.basis(prime.elements()))?)
    }
}

/// `minimal_primes`, where the basis is at hand.
pub(super) fn of_basis(
    algebra: Algebra,
    ideal: &Basis,
    ways: Ways,
    findings: &Findings,
) -> Result<Vec<Basis>> {
    minimal_primes(algebra, ideal.elements(), &|_| Ok(ideal.clone()), ways, findings)
}

/// The generators without repeated factors, if they have any.
fn without_powers(generators: &[Poly], algebra: Algebra) -> Result<Option<Vec<Poly>>> {
    let squarefree = |f: &Poly| f.squarefree_part(algebra.scalars(), algebra.control());
    let parts: Vec<_> = threads::try_map(generators.iter(), squarefree)?;
    let is_lower = parts.iter().zip(generators).any(|(f, g)| algebra.degree(f) < algebra.degree(g));
    Ok(is_lower.then_some(parts))
}
