//! A submodule, with what has been computed about it.

use super::associated::Search;
use super::by_operators::Duals;
use super::embedded::Layers;
use super::length::Lengths;
use super::monomial::MonomialModule;
use super::{Findings, Prime, Ways, prime};
use crate::groebner::{Algebra, Basis};
use crate::poly::Poly;
use crate::threads::locked;
use crate::{Control, Error, Result, Ring, Submodule, threads};
use rustc_hash::FxHashMap;
use std::sync::{Mutex, OnceLock};

/// Is told of each prime as soon as it is certain. It ends the search with `Error::Cancelled`.
pub(crate) type Listener<'a> = &'a (dyn Fn(Prime) -> Result<()> + Sync);

/// Primes and operators are computed over the field of the free parameters. Other work, such as
/// finding the special values of parameters, needs those as variables, and the contraction.
pub(crate) struct Presentation<'a> {
    pub ring: &'a Ring,
    pub rank: usize,
    /// The ring in which parameters are variables.
    pub algebra: Algebra<'a>,
    /// The nonzero generators, with the relations among the parameters.
    pub generators: Vec<Poly>,
    /// A transcendence basis of the field of coefficients.
    pub free_parameters: Vec<usize>,
    pub lengths: Lengths,
    pub duals: Duals,
    pub ways: Ways,
    pub(super) generic_basis: OnceLock<Basis>,
    contraction: OnceLock<Basis>,
    saturations: Mutex<FxHashMap<Poly, Basis>>,
    /// Set by the search for embedded primes. It is empty if there are none.
    pub layers: OnceLock<Layers>,
}

impl<'a> Presentation<'a> {
    pub fn new(module: &'a Submodule, control: &'a Control) -> Result<Self> {
        let (ring, rank) = (module.ring(), module.rank());
        let algebra = Algebra::of(ring, control);
        Ok(Self {
            ring,
            rank,
            algebra,
            generators: module.polys_with_relations(),
            free_parameters: free_parameters(ring, algebra)?,
            lengths: Lengths::default(),
            duals: Duals::default(),
            ways: Ways::ALL,
            generic_basis: OnceLock::new(),
            contraction: OnceLock::new(),
            saturations: Mutex::default(),
            layers: OnceLock::new(),
        })
    }

    /// The ring over the field of the free parameters.
    pub fn generic_algebra(&self) -> Algebra<'_> {
        self.algebra.over(&self.free_parameters)
    }

    /// The grevlex basis over that field.
    pub fn generic_basis(&self) -> Result<&Basis> {
        self.generic_basis_by(self.generic_algebra())
    }

    pub(super) fn generic_basis_by(&self, algebra: Algebra) -> Result<&Basis> {
        if let Some(basis) = self.generic_basis.get() {
            return Ok(basis);
        }
        let basis = algebra.basis(&self.generators)?;
        Ok(self.generic_basis.get_or_init(|| basis))
    }

    /// The grevlex basis of all vectors without denominators that lie in the submodule.
    pub fn basis(&self) -> Result<&Basis> {
        if self.free_parameters.is_empty() {
            return self.generic_basis();
        }
        if let Some(basis) = self.contraction.get() {
            return Ok(basis);
        }
        let basis = self.contraction_by(self.algebra)?;
        Ok(self.contraction.get_or_init(|| basis))
    }

    fn contraction_by(&self, whole: Algebra) -> Result<Basis> {
        whole.contract(&whole.basis(&self.generators)?, self.rank, &self.free_parameters)
    }

    /// The basis over the field of what `work` makes of the submodule. That must commute with
    /// allowing denominators, since the same work with the parameters as variables races with it.
    pub fn derive(&self, work: impl Fn(Algebra, &Basis) -> Result<Basis> + Sync) -> Result<Basis> {
        let over_the_field = |algebra: Algebra| work(algebra, self.generic_basis_by(algebra)?);
        if self.free_parameters.is_empty() {
            return over_the_field(self.algebra);
        }
        self.generic_algebra().race(over_the_field, |algebra| {
            let whole = algebra.over(&[]);
            algebra.basis(work(whole, &self.contraction_by(whole)?)?.elements()).map(Some)
        })
    }

    /// The saturation by `f` over the field. The localizations at many primes start with the same.
    pub(super) fn saturation(&self, f: &Poly, algebra: Algebra) -> Result<Basis> {
        let known = || locked(&self.saturations);
        if let Some(basis) = known().get(f) {
            return Ok(basis.clone());
        }
        let basis =
            algebra.saturate_by_each(self.generic_basis()?, self.rank, std::slice::from_ref(f))?;
        known().insert(f.clone(), basis.clone());
        Ok(basis)
    }

    /// The primary component of a minimal prime, if the search for embedded ones has left it.
    pub fn isolated_component(&self, prime: &Prime) -> Option<&Basis> {
        let found = self.layers.get()?.isolated.iter().find(|c| c.prime == *prime.generic_basis());
        found.map(|component| &component.submodule)
    }

    /// The generators as monomials, if they are.
    pub fn monomials(&self) -> Option<MonomialModule> {
        MonomialModule::of(&self.generators, self.rank, self.generic_algebra())
            .filter(|_| self.ways.monomials)
    }

    /// The associated primes, each with its contraction.
    pub fn associated_primes(&self) -> Result<Vec<Prime>> {
        let primes = self.generic_associated_primes(None)?;
        threads::try_map(&primes, |prime| prime.contract(self.algebra).map(drop))?;
        Ok(primes)
    }

    pub fn generic_associated_primes(&self, listener: Option<Listener>) -> Result<Vec<Prime>> {
        self.search(listener, |search| search.associated_primes())
    }

    pub fn minimal_primes(&self, listener: Option<Listener>) -> Result<Vec<Prime>> {
        self.search(listener, |search| search.minimal_primes())
    }

    fn search(
        &self,
        listener: Option<Listener>,
        run: impl FnOnce(&Search) -> Result<Vec<Basis>>,
    ) -> Result<Vec<Prime>> {
        let wrap = |basis| Prime::new(self.ring, basis, &self.free_parameters);
        let tell =
            |basis: &Basis| listener.into_iter().try_for_each(|hear| hear(wrap(basis.clone())));
        let findings = Findings::new(self.algebra.control(), listener.map(|_| &tell as _));
        let primes = run(&Search { module: self, findings: &findings })?;
        let mut primes: Vec<_> = threads::try_map(primes, |basis| Ok(wrap(basis)))?;
        Prime::sort(&mut primes);
        Ok(primes)
    }

    /// This ideal as a `Prime`, if it is one.
    pub fn to_prime(&self) -> Result<Option<Prime>> {
        let (algebra, basis) = (self.generic_algebra(), self.generic_basis()?);
        let is_prime = self.rank == 1
            && super::minimal::is_prime(algebra, &self.generators, basis, self.ways)?;
        Ok(is_prime.then(|| Prime::new(self.ring, basis.clone(), &self.free_parameters)))
    }
}

/// Checks that the relations define a field, and returns a transcendence basis of it.
pub(crate) fn free_parameters(ring: &Ring, algebra: Algebra) -> Result<Vec<usize>> {
    if ring.relation_polys().is_empty() {
        return Ok(ring.parameter_indices().collect());
    }
    let relations = algebra.basis(ring.relation_polys())?;
    let primes = super::minimal::of_basis(algebra, &relations, Ways::ALL, &Findings::ignored())?;
    if primes != std::slice::from_ref(&relations) {
        return Err(Error::Input(
            "the relations among the parameters do not generate a prime ideal, so they define no field".into(),
        ));
    }
    let mut free = prime::independent_sets(&relations).swap_remove(0);
    free.retain(|i| ring.parameter_indices().contains(i));
    Ok(free)
}
