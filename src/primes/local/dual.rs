//! The local dual space, read off a standard basis.
//!
//! Each standard monomial gives one functional: its coefficient in the normal form. These form the
//! reduced basis of the dual space. Like Nabeshima and Tajima's search, the work touches only
//! monomials that closedness under differentiation allows, and so follows the size of the answer.

use super::residue::{Fractions, GenericPoint};
use super::standard_basis::StandardBasis;
use super::survey::Survey;
use crate::linalg::{Span, SparseVector, add_multiple};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial, degree, divides};
use crate::{Control, Result, TermOrder};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The weights of a functional on Taylor coefficients, the leading one first.
pub(crate) type Functional<E> = Vec<(Arc<[u32]>, E)>;

/// What the functionals must tell the submodule from, near the prime.
#[derive(Clone, Copy)]
pub(crate) enum Surroundings<'a> {
    /// The free module of this rank: the prime is minimal.
    Free(usize),
    /// The same, where the length is known too, which saves a last degree that finds nothing.
    Measured(usize, usize),
    /// The saturation by the prime, over which the submodule has this length. At a point, these
    /// include its grevlex basis.
    Saturation(&'a [Poly], usize),
}

impl Surroundings<'_> {
    /// The free module of this rank, around a minimal prime.
    pub fn whole(rank: usize, length: Option<usize>) -> Self {
        length.map_or(Self::Free(rank), |length| Self::Measured(rank, length))
    }
}

pub(crate) struct LocalDual<'a, F: Fractions> {
    field: &'a F,
    control: Control,
    basis: StandardBasis<'a, F>,
    /// The monomials that lead elements of the surroundings, but none of the submodule.
    staircase: Vec<Monomial>,
}

/// Sorts by degree, and within a degree against grevlex: the local order, reversed.
pub(crate) fn key(m: &[u32]) -> (u64, Monomial) {
    (degree(m), m.iter().rev().copied().collect())
}

impl<'a, F: Fractions> LocalDual<'a, F> {
    /// The dual of the submodule with these generators, in the `moving` variables.
    pub fn new(
        generators: &'a [Poly],
        surroundings: Surroundings<'a>,
        point: &'a GenericPoint<F>,
        moving: &'a [usize],
        control: &Control,
    ) -> Result<Self> {
        let basis = StandardBasis::new(generators, point, moving, control);
        Self::from_basis(basis, surroundings, point, moving, control)
    }

    /// `new`, for a standard basis that has not advanced yet.
    pub(super) fn from_basis(
        mut basis: StandardBasis<'a, F>,
        surroundings: Surroundings<'a>,
        point: &'a GenericPoint<F>,
        moving: &'a [usize],
        control: &Control,
    ) -> Result<Self> {
        let units = |rank| (0..rank).map(|i| monomial::unit_vector(moving.len(), i)).collect();
        let (mut outer, mut candidates, length) = match surroundings {
            Surroundings::Free(rank) => (None, units(rank), usize::MAX),
            Surroundings::Measured(rank, length) => (None, units(rank), length),
            Surroundings::Saturation(generators, length) => {
                let mut outer = StandardBasis::new(generators, point, moving, control);
                outer.is_complete = basis.is_complete;
                (Some(outer), BTreeSet::new(), length)
            }
        };
        let mut staircase = Vec::new();
        while staircase.len() < length && (outer.is_some() || !candidates.is_empty()) {
            basis.advance()?;
            if let Some(outer) = &mut outer {
                candidates.extend(outer.advance()?);
            }
            let start = staircase.len();
            staircase.extend(candidates.into_iter().filter(|m| basis.is_standard(m)));
            let steps = |m| (0..moving.len()).map(move |i| monomial::times_variable(m, i));
            candidates = staircase[start..].iter().map(|m| &**m).flat_map(steps).collect();
        }
        staircase.sort_by_cached_key(|m| key(m));
        Ok(Self { field: &point.field, control: control.clone(), basis, staircase })
    }

    /// The functionals that `survey` foresaw, unless they do not exist.
    pub(super) fn surveyed(
        generators: &'a [Poly],
        rank: usize,
        survey: &Survey,
        point: &'a GenericPoint<F>,
        moving: &'a [usize],
        control: &Control,
    ) -> Result<Option<Self>> {
        let Survey { staircase, orders } = survey;
        let mut basis = StandardBasis::new(generators, point, moving, control);
        basis.truncate(orders, rank);
        for _ in 0..=staircase.last().map_or(0, |m| degree(m)) {
            basis.advance()?;
        }
        let exists = staircase.iter().all(|m| basis.is_standard(m));
        Ok(exists.then_some(Self {
            field: &point.field,
            control: control.clone(),
            basis,
            staircase: staircase.clone(),
        }))
    }

    pub fn multiplicity(&self) -> usize {
        self.staircase.len()
    }

    pub(super) fn staircase(&self) -> &[Monomial] {
        &self.staircase
    }

    /// One functional for each monomial of the staircase, by ascending leading monomial.
    pub fn functionals(&self) -> Result<Vec<Functional<F::Element>>> {
        self.combinations(self.staircase.len(), |index| (index, self.field.one()))
    }

    /// So many sums of the functionals. `share` says in which each occurs, and with what factor.
    ///
    /// A functional's value on a multiple of a lead follows from its values on the same multiple
    /// of the tail. So nonzero values are passed on, from the highest degree down.
    pub(super) fn combinations(
        &self,
        count: usize,
        share: impl Fn(usize) -> (usize, F::Element),
    ) -> Result<Vec<Functional<F::Element>>> {
        let mut relations: Vec<_> = self.basis.relations().collect();
        relations.sort_by_key(|(_, tail)| tail.len());
        let leads: Vec<_> =
            relations.iter().map(|(lead, _)| (monomial::mask(lead), *lead)).collect();
        let is_first_divisor = |index: usize, m: &[u32]| {
            let absent = !monomial::mask(m);
            !leads[..index].iter().any(|(mask, lead)| mask & absent == 0 && divides(lead, m))
        };
        let mut uses: BTreeMap<&[u32], Vec<_>> = BTreeMap::new();
        for (index, (_, tail)) in relations.iter().enumerate() {
            tail.iter()
                .for_each(|(m, c)| uses.entry(m).or_default().push((index, self.field.neg(c))));
        }
        let uses: Vec<_> = uses.into_iter().map(|(m, uses)| (monomial::mask(m), m, uses)).collect();
        let unit = |(index, m): (usize, &Monomial)| (key(m), vec![share(index)]);
        let mut values: BTreeMap<_, SparseVector<_>> =
            self.staircase.iter().enumerate().map(unit).collect();
        let mut functionals = vec![Vec::new(); count];
        while let Some(((_, reversed), value)) = values.pop_last() {
            if value.is_empty() {
                continue;
            }
            self.control.step()?;
            let m: Arc<[u32]> = reversed.iter().rev().copied().collect();
            let absent = !monomial::mask(&m);
            let mut multiple = m.to_vec();
            for (_, term, uses) in
                uses.iter().filter(|(mask, term, _)| mask & absent == 0 && divides(term, &m))
            {
                for (index, c) in uses {
                    let parts = m.iter().zip(*term).zip(leads[*index].1);
                    multiple
                        .iter_mut()
                        .zip(parts)
                        .for_each(|(e, ((m, term), lead))| *e = m - term + lead);
                    if is_first_divisor(*index, &multiple) {
                        self.control.spend_on_products(
                            value.iter().map(|(_, c)| 1 + self.field.weight(c)).sum(),
                        )?;
                        let sum = values.entry(key(&multiple)).or_default();
                        *sum = add_multiple(std::mem::take(sum), c, &value, self.field);
                    }
                }
            }
            value.into_iter().for_each(|(index, c)| functionals[index].push((m.clone(), c)));
        }
        Ok(functionals)
    }
}

/// The reduced basis of the same span for a named order, by ascending leading monomial.
pub(crate) fn reorder<F: Fractions>(
    functionals: Vec<Functional<F::Element>>,
    order: TermOrder,
    field: &F,
    control: &Control,
) -> Result<Vec<Functional<F::Element>>> {
    let descending =
        |a: &Arc<[u32]>, b: &Arc<[u32]>| order.compare(&b[1..], &a[1..]).then(b[0].cmp(&a[0]));
    let mut monomials: Vec<_> = functionals.iter().flatten().map(|(m, _)| m.clone()).collect();
    monomials.sort_by(descending);
    monomials.dedup();
    let mut span = Span::new(field);
    for functional in functionals {
        control.step()?;
        let column = |m| monomials.partition_point(|other| descending(other, &m).is_lt());
        let mut row: Vec<_> = functional.into_iter().map(|(m, c)| (column(m), c)).collect();
        row.sort_by_key(|entry| entry.0);
        span.insert(row);
    }
    let named = |row: SparseVector<_>| {
        row.into_iter().map(|(column, c)| (monomials[column].clone(), c)).collect()
    };
    Ok(span.into_reduced(control)?.into_iter().rev().map(named).collect())
}
