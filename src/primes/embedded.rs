//! Embedded primes, one dimension at a time.
//!
//! Let `N` be the intersection of the components of the primes found so far. The associated primes of `N/M` are
//! associated to `M`, the missing ones are among them, and its Hilbert series shows their greatest
//! dimension. Witnesses `g` in `N` give a chain of submodules from `M` up, with cyclic quotients, whose
//! primes of that dimension are the ones sought. Their operators or components cut `N` down, until
//! it is `M`.

use super::component::{self, Component, Constraint, Target};
use super::length::common_length;
use super::local::kernel;
use super::monomial::coordinate_prime;
use super::{Findings, Presentation, minimal};
use crate::groebner::{Basis, HilbertSeries, provable, staircase};
use crate::poly::{Poly, monomial};
use crate::{Result, threads};

/// What the search leaves for the operators.
#[derive(Default)]
pub(crate) struct Layers {
    /// The components of the minimal primes.
    pub isolated: Vec<Component>,
    /// The embedded primes but `points`.
    pub embedded: Vec<(Basis, Constraint)>,
    /// For each dimension of embedded primes, what surrounds the submodule there.
    pub levels: Vec<Level>,
    /// Nothing is embedded in a point, so the embedded points need not be removed.
    pub points: Vec<Basis>,
    /// What is left when all others are, and the series of its quotient by the submodule.
    pub outer: Option<(Basis, HilbertSeries)>,
}

impl Layers {
    /// All associated primes but `points`.
    pub fn primes(&self) -> impl Iterator<Item = &Basis> {
        let embedded = self.embedded.iter().map(|(prime, _)| prime);
        self.isolated.iter().map(|component| &component.prime).chain(embedded)
    }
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
    layers: Layers,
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
    let layers = Layers { isolated: minimal, ..Layers::default() };
    let mut search = Search { module, findings, layers, outer };
    let series = module.generic_basis()?.hilbert_series(rank);
    loop {
        let gap = series.clone().minus(&search.outer.hilbert_series(rank));
        let Some((dimension, degree)) = gap.dimension_and_degree() else {
            return Ok(search.layers);
        };
        let (primes, witnesses) = if dimension == module.free_parameters.len() {
            let points = search.points()?;
            if search.layers.primes().all(|prime| !points.contains(prime)) {
                return Ok(Layers { points, outer: Some((search.outer, gap)), ..search.layers });
            }
            (points, search.outer.elements().to_vec())
        } else {
            let (witnesses, annihilators) = search.chain(dimension, degree)?;
            (search.largest_primes(annihilators)?, witnesses)
        };
        let level = Level { dimension, outer: search.outer.clone(), witnesses };
        search.remove(primes, &level.witnesses, degree)?;
        search.layers.levels.push(level);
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
        let found: Vec<_> = threads::try_map(ideals.iter(), primes)?;
        let mut primes = found.concat();
        distinct(&mut primes);
        Ok(primes)
    }

    /// Few generators of `N` that span `N/M` at each of its primes of that dimension. Also, for each,
    /// the ideal that multiplies it into the span of `M` and those before it. Their degrees add up to
    /// that of `N/M`.
    fn chain(&self, dimension: usize, degree: u128) -> Result<(Vec<Poly>, Vec<Basis>)> {
        let (algebra, rank) = (self.module.generic_algebra(), self.module.rank);
        let inner = self.module.generic_basis()?;
        let mut candidates: Vec<_> = self.outer.elements().iter().zip(self.outer.leads()).collect();
        candidates.sort_by_key(|(g, lead)| (monomial::degree(lead), g.len()));
        let whole = Basis::whole(algebra.variables(), 1);
        let annihilators = provable!(algebra.lift_each(|engine| {
            let (mut span, mut annihilators, mut found) = (engine.image(inner), Vec::new(), 0);
            // The leading monomials leave a gap as large as the modules do, so some lead shows it.
            // One that shows none never will, as the span only grows.
            for &(g, lead) in &candidates {
                if gap_at(lead, &span) != Some(dimension) {
                    annihilators.push(engine.image(&whole));
                    continue;
                }
                let [sum, annihilator] =
                    engine.sum_and_annihilator(&span, rank, &engine.poly(g))?;
                let size = annihilator.hilbert_series(1).dimension_and_degree();
                found += size.filter(|size| size.0 == dimension).map_or(0, |size| size.1);
                annihilators.push(annihilator);
                span = sum;
                if found >= degree {
                    break;
                }
            }
            Ok(annihilators)
        }))?;
        let steps = candidates.into_iter().map(|(g, _)| g.clone()).zip(annihilators);
        Ok(steps.filter(|(_, annihilator)| annihilator.dimension() == Some(dimension)).unzip())
    }

    /// Makes `N` smaller, most likely so that `primes` are no longer in the support of `N/M`.
    /// `degree` is that of `N/M`, to which each of them adds its own times its length.
    fn remove(&mut self, primes: Vec<Basis>, witnesses: &[Poly], degree: u128) -> Result<()> {
        let (module, algebra) = (self.module, self.module.generic_algebra());
        let known: Vec<_> = self.layers.primes().chain(&primes).collect();
        let target = Target {
            witnesses: Some(witnesses),
            length: common_length(&primes, degree),
            known: &known,
        };
        let constraint = |prime: &Basis| match self.layers.primes().any(|older| older == prime) {
            true => component::localization(module, prime, &known, algebra).map(Constraint::from),
            false => component::constraint(module, prime, target),
        };
        let constraints: Vec<_> = threads::try_map(primes.iter(), constraint)?;
        self.outer = provable!(algebra.lift(|engine| {
            let mut pairs = primes.iter().zip(&constraints);
            pairs.try_fold(engine.image(&self.outer), |outer, (prime, constraint)| match constraint
            {
                Constraint::Component(component) => {
                    engine.intersect(&outer, &engine.image(component), module.rank)
                }
                Constraint::Conditions(operators) => {
                    kernel::of_closure(outer, prime, operators, engine)
                }
            })
        }))?;
        let Layers { isolated, embedded, .. } = &mut self.layers;
        for (prime, constraint) in primes.into_iter().zip(constraints) {
            match (isolated.iter_mut().find(|guess| guess.prime == prime), constraint) {
                (Some(guess), Constraint::Component(submodule)) => guess.submodule = submodule,
                (_, constraint) => {
                    embedded.retain(|(older, _)| *older != prime);
                    embedded.push((prime, constraint));
                }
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
