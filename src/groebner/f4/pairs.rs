//! The critical pairs, with the criteria of Gebauer and Möller.

use super::store::{self, Store};
use crate::poly::monomial::{self, Monomial, degree, divides};
use crate::{Control, Result, threads};
use std::ops::Range;

/// New elements are taken in so many at a time.
const ELEMENTS_AT_ONCE: usize = 256;

/// The threads share an update that compares more leading monomials.
const SHARED_COMPARISONS: usize = 30_000;

struct Pair {
    sources: [usize; 2],
    lcm: Monomial,
    mask: u64,
    priority: u64,
}

pub(super) struct Pairs {
    /// Graded orders take pairs by the degree of the lcm, the others by sugar.
    graded: bool,
    pairs: Vec<Pair>,
    /// Input that has not entered the basis yet, with its priority.
    generators: Vec<(u64, usize)>,
}

/// The work for one matrix.
pub(super) struct Batch {
    /// Each lcm with the elements whose multiples meet there.
    pub groups: Vec<(Monomial, Vec<usize>)>,
    pub generators: Vec<usize>,
    pub sugar: u64,
}

impl Pairs {
    pub fn new(graded: bool) -> Self {
        Self { graded, pairs: Vec::new(), generators: Vec::new() }
    }

    pub fn add_generator(&mut self, index: usize, store: &Store) {
        self.generators.push((store.element(index).sugar, index));
    }

    /// Removes all work of the least priority.
    pub fn select(&mut self, store: &Store) -> Option<Batch> {
        let priorities = self.pairs.iter().map(|pair| pair.priority);
        let sugar = priorities.chain(self.generators.iter().map(|g| g.0)).min()?;
        let generators = self.generators.extract_if(.., |g| g.0 == sugar).map(|g| g.1).collect();
        let due: Vec<_> = self.pairs.extract_if(.., |pair| pair.priority == sugar).collect();
        let mut chosen: Vec<_> = due.iter().collect();
        if due.len() < store::LONG {
            chosen.sort_unstable_by(|a, b| store.order.compare(&a.lcm, &b.lcm));
        } else {
            let lcms = due.iter().map(|pair| &*pair.lcm).collect::<Vec<_>>().concat();
            let places = store.order.descending(lcms.chunks_exact(due[0].lcm.len()));
            chosen = places.iter().rev().map(|&place| &due[place as usize]).collect();
        }
        let group = |pairs: &[&Pair]| {
            let mut sources: Vec<_> = pairs.iter().flat_map(|pair| pair.sources).collect();
            sources.sort_unstable_by_key(|&index| (store.element(index).monomials().len(), index));
            sources.dedup();
            (pairs[0].lcm.clone(), sources)
        };
        let groups = chosen.chunk_by(|a, b| a.lcm == b.lcm).map(group).collect();
        Some(Batch { groups, generators, sugar })
    }

    /// Takes new elements into the basis, as if one after another.
    pub fn update(
        &mut self,
        new: Range<usize>,
        store: &mut Store,
        control: &Control,
    ) -> Result<()> {
        for start in new.clone().step_by(ELEMENTS_AT_ONCE) {
            let first = store.active().len();
            (start..new.end.min(start + ELEMENTS_AT_ONCE)).for_each(|index| store.activate(index));
            let (active, count) = (store.active(), store.active().len() - first);
            let is_long = count * active.len() > SHARED_COMPARISONS;
            // For each active element, the place of the new one that retires it.
            let ends = threads::map(0..active.len(), is_long, |place| {
                let later = first.max(place + 1);
                store
                    .divisor_from(later, store.lead(active[place]), store.active_masks()[place])
                    .unwrap_or(usize::MAX)
            });
            let is_long_list = count * self.pairs.len() > 8 * SHARED_COMPARISONS;
            let verdicts =
                threads::map(&self.pairs, is_long_list, |pair| pair.survives(first, store));
            let mut verdicts = verdicts.into_iter();
            self.pairs.retain(|_| verdicts.next() == Some(true));
            let fresh = threads::map(first..active.len(), is_long, |place| {
                let mut pairs = self.minimal_pairs(place, &ends, store);
                pairs.retain(|pair| pair.survives(place + 1, store));
                pairs
            });
            self.pairs.extend(fresh.into_iter().flatten());
            store.retain_active(|place| ends[place] == usize::MAX);
            control.check()?;
        }
        Ok(())
    }

    /// The pairs of the active element at `place` with those before it that are not retired by then.
    fn minimal_pairs(&self, place: usize, ends: &[usize], store: &Store) -> Vec<Pair> {
        let (active, masks) = (store.active(), store.active_masks());
        let (new, absent) = (active[place], !masks[place]);
        let lead = store.lead(new);
        let support = monomial::support_mask(lead);
        // Each lcm is held as its quotient by `lead`, whose mask tells more.
        let (mut quotients, mut candidates) = (Vec::new(), Vec::new());
        // The bits of the variables that are quotients themselves, and so rule out their multiples.
        let mut variables = 0;
        for is_close in [true, false] {
            for (earlier, mask) in masks[..place].iter().enumerate() {
                let excess = mask & absent;
                if (excess & excess.wrapping_sub(1) == 0) != is_close || excess & variables != 0 {
                    continue;
                }
                let (other, start) = (active[earlier], quotients.len());
                if store.position(other) != lead[0] || ends[earlier] < place {
                    continue;
                }
                let other_lead = store.lead(other);
                // Such a pair reduces to zero, and rules out no other as no active lead divides another.
                let is_coprime = || {
                    let is_scalar = store.element(new).is_scalar && store.element(other).is_scalar;
                    let common =
                        || other_lead[1..].iter().zip(&lead[1..]).any(|(a, b)| *a.min(b) > 0);
                    is_scalar && (mask & support == 0 || !common())
                };
                if is_coprime() {
                    continue;
                }
                quotients.extend(other_lead.iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)));
                let extra = degree(&quotients[start..]);
                if extra == 1 && lead.len() <= 65 {
                    variables |= monomial::support_mask(&quotients[start..]);
                }
                candidates.push((extra, other, start));
            }
        }
        candidates.sort_unstable();
        let (mut kept, mut pairs) = (Vec::<(u64, &[u32])>::new(), Vec::new());
        for (extra, other, start) in candidates {
            let quotient = &quotients[start..][..lead.len()];
            let mask = monomial::mask(quotient);
            if kept.iter().any(|&(smaller, m)| smaller & !mask == 0 && divides(m, quotient)) {
                continue;
            }
            kept.push((mask, quotient));
            let lcm = monomial::product(lead, quotient);
            let excess = |index: usize| store.element(index).sugar - degree(store.lead(index));
            let excess = if self.graded { 0 } else { excess(new).max(excess(other)) };
            let (mask, priority) = (monomial::mask(&lcm), degree(lead) + extra + excess);
            pairs.push(Pair { sources: [other, new], lcm, mask, priority });
        }
        pairs
    }
}

impl Pair {
    /// Whether no active element from the place `start` on makes it redundant.
    fn survives(&self, mut start: usize, store: &Store) -> bool {
        while let Some(place) = store.divisor_from(start, &self.lcm, self.mask) {
            let same_lcm = |index: usize| {
                let parts = store.lead(index).iter().zip(store.lead(store.active()[place]));
                parts.zip(&self.lcm).all(|((a, b), lcm)| a.max(b) == lcm)
            };
            if !self.sources.into_iter().any(same_lcm) {
                return false;
            }
            start = place + 1;
        }
        true
    }
}
