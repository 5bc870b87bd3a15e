//! Embedded primes, one dimension at a time.
//!
//! Let `N` be the intersection of the components found so far. The associated primes of `N/M` are
//! associated to `M`, the missing ones are among them, and its Hilbert series shows their greatest
//! dimension. Witnesses `g` in `N` give a chain of submodules from `M` up, with cyclic quotients, whose
//! primes of that dimension are the ones sought. Those get components, which join `N`, until `N = M`.

use super::component::{self, Component, Target};
use super::length::common_length;
use super::monomial::coordinate_prime;
use super::{Findings, Presentation, minimal};
use crate::Result;
use crate::groebner::{Basis, HilbertSeries, provable, staircase};
use crate::poly::{Poly, monomial};
use rayon::prelude::*;

/// What the search leaves for the operators.
#[derive(Default)]
pub(crate) struct Layers {
    /// One for each associated prime but `points`, the minimal ones first.
    pub components: Vec<Component>,
    /// The number of the minimal primes.
    pub isolated: usize,
    /// For each dimension of embedded primes, what surrounds the submodule there.
    pub levels: Vec<Level>,
    /// Nothing is embedded in a point, so the embedded points need no components.
    pub points: Vec<Basis>,
    /// The intersection of the components, and the series of its quotient by the submodule.
    pub outer: Option<(Basis, HilbertSeries)>,
}

/// Near each associated prime of this dimension, `outer` is the saturation by it.
pub(crate) struct Level {
    pub dimension: usize,
    pub outer: Basis,
    /// There these generate it together with the submodule.
    pub witnesses: Vec<Poly>,
}

struct Search<'a> {
    module: &'a Presentation<'a>,
    findings: &'a Findings<'a>,
    components: Vec<Component>,
    outer: Basis,
}

/// `minimal` are the components of the minimal primes, or larger primary submodules.
pub(super) fn layers(
    module: &Presentation,
    minimal: Vec<Component>,
    findings: &Findings,
) -> Result<Layers> {
    let (algebra, rank) = (module.generic_algebra(), module.rank);
    // Many points have a long basis, which should meet as few others as possible.
    let mut parts: Vec<_> = minimal.iter().map(|c| &c.submodule).collect();
    let is_finite =
        |part: &Basis| rank == 1 && part.dimension() == Some(algebra.parameters().len());
    parts.sort_by_key(|part| is_finite(part).then(|| part.elements().len()));
    let outer = algebra.intersect(&parts, rank)?;
    let isolated = minimal.len();
    let mut search = Search { module, findings, components: minimal, outer };
    let (series, mut levels) = (module.generic_basis()?.hilbert_series(rank), Vec::new());
    loop {
        let gap = series.clone().minus(&search.outer.hilbert_series(rank));
        let Some((dimension, degree)) = gap.dimension_and_degree() else {
            let components = search.components;
            return Ok(Layers { components, isolated, levels, ..Layers::default() });
        };
        let (primes, witnesses) = if dimension == module.free_parameters.len() {
            let points = search.points()?;
            if search.components.iter().all(|c| !points.contains(&c.prime)) {
                let (components, outer) = (search.components, Some((search.outer, gap)));
                return Ok(Layers { components, isolated, levels, points, outer });
            }
            (points, search.outer.elements().to_vec())
        } else {
            let (witnesses, annihilators) = search.chain(dimension)?;
            (search.largest_primes(annihilators)?, witnesses)
        };
        let level = Level { dimension, outer: search.outer.clone(), witnesses };
        search.add_components(primes, &level.witnesses, degree)?;
        levels.push(level);
    }
}

impl Search<'_> {
    /// The support of `N/M`, which is finite.
    fn points(&self) -> Result<Vec<Basis>> {
        let (algebra, inner) = (self.module.generic_algebra(), self.module.generic_basis()?);
        if inner.elements().iter().all(|f| algebra.is_homogeneous(f)) {
            let variables = (0..algebra.variables()).filter(|i| !algebra.parameters().contains(i));
            return self
                .findings
                .note_all(vec![coordinate_prime(&variables.collect::<Vec<_>>(), algebra)]);
        }
        let support = algebra.annihilator(inner, self.module.rank, self.outer.elements())?;
        minimal::of_basis(algebra, &support, self.module.ways, self.findings)
    }

    /// The primes of the greatest dimension around each of some ideals, each once.
    fn largest_primes(&self, mut ideals: Vec<Basis>) -> Result<Vec<Basis>> {
        let distinct = |bases: &mut Vec<Basis>| {
            bases.sort_by(|a, b| a.elements().cmp(b.elements()));
            bases.dedup();
        };
        distinct(&mut ideals);
        let primes = |ideal: &Basis| {
            let primes = minimal::largest(self.module.generic_algebra(), ideal, self.module.ways)?;
            self.findings.note_all(primes)
        };
        let found: Vec<_> = ideals.par_iter().with_max_len(1).map(primes).collect::<Result<_>>()?;
        let mut primes = found.concat();
        distinct(&mut primes);
        Ok(primes)
    }

    /// Few generators of `N` that span `N/M` at each of its primes of that dimension. Also, for each,
    /// the ideal that multiplies it into the span of `M` and those before it.
    fn chain(&self, dimension: usize) -> Result<(Vec<Poly>, Vec<Basis>)> {
        let (algebra, rank) = (self.module.generic_algebra(), self.module.rank);
        let (inner, outer) = (self.module.generic_basis()?, self.outer.hilbert_series(rank));
        let mut candidates: Vec<_> = self.outer.elements().iter().zip(self.outer.leads()).collect();
        candidates.sort_by_key(|(g, lead)| (monomial::degree(lead), g.len()));
        let whole = Basis::whole(algebra.variables(), 1);
        let annihilators = provable!(algebra.lift_each(|engine| {
            let (mut span, mut annihilators) = (engine.image(inner), Vec::new());
            // The leading monomials leave a gap as large as the modules do, so some lead shows it.
            // One that shows none never will, as the span only grows.
            for &(g, lead) in &candidates {
                if gap_at(lead, &span) != Some(dimension) {
                    annihilators.push(engine.image(&whole));
                    continue;
                }
                let [sum, annihilator] =
                    engine.sum_and_annihilator(&span, rank, &engine.poly(g))?;
                annihilators.push(annihilator);
                span = sum;
                let gap = span.hilbert_series(rank).minus(&outer).dimension_and_degree();
                if gap.is_none_or(|(rest, _)| rest < dimension) {
                    break;
                }
            }
            Ok(annihilators)
        }))?;
        let steps = candidates.into_iter().map(|(g, _)| g.clone()).zip(annihilators);
        Ok(steps.filter(|(_, annihilator)| annihilator.dimension() == Some(dimension)).unzip())
    }

    /// `degree` is that of `N/M`, to which each of `primes` adds its own times its length.
    fn add_components(
        &mut self,
        primes: Vec<Basis>,
        witnesses: &[Poly],
        degree: u128,
    ) -> Result<()> {
        let (module, algebra) = (self.module, self.module.generic_algebra());
        let older = self.components.iter().map(|c| &c.prime);
        let known: Vec<_> = older.chain(&primes).collect();
        let target = Target {
            witnesses: Some(witnesses),
            length: common_length(&primes, degree),
            known: &known,
        };
        let component = |prime: &Basis| {
            if self.components.iter().all(|c| c.prime != *prime) {
                return component::find(module, prime, target);
            }
            let submodule = component::localization(module, prime, &known, algebra)?;
            Ok(Component { prime: prime.clone(), submodule })
        };
        let new: Vec<_> =
            primes.par_iter().with_max_len(1).map(component).collect::<Result<_>>()?;
        let parts: Vec<_> = new.iter().map(|c| &c.submodule).collect();
        self.outer = algebra.intersect(&[&[&self.outer], &parts[..]].concat(), module.rank)?;
        for part in new {
            match self.components.iter_mut().find(|c| c.prime == part.prime) {
                Some(guess) => *guess = part,
                None => self.components.push(part),
            }
        }
        Ok(())
    }
}

/// The dimension of the multiples of `m` that no leading monomial of `basis` divides.
fn gap_at<C: Clone>(m: &[u32], basis: &Basis<C>) -> Option<usize> {
    if basis.leads().any(|lead| monomial::divides(lead, m)) {
        return None;
    }
    let leads = basis.leads().filter(|lead| lead[0] == m[0]);
    let quotient: Vec<_> =
        leads.map(|lead| monomial::quotient(&monomial::lcm(lead, m), m)).collect();
    staircase::dimension(quotient.iter().map(|m| &**m), basis.variables())
}
