//! Sparse row reduction, a block of rows at a time.

use super::Powers;
use crate::arith::{Field, PrimeField};
use crate::threads::locked;
use crate::{Control, Result, memory, threads};
use std::sync::Mutex;

/// After so many entries of a row, the processor fetches ahead by itself.
const PREFETCHED: usize = 128;

/// A row, by ascending column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row<E = u32> {
    pub columns: Vec<u32>,
    pub values: Vec<E>,
}

pub(crate) type Rows<F> = Vec<Row<<F as Field>::Element>>;

pub(crate) type SomeRows<E = u32> = Vec<Option<Row<E>>>;

#[derive(Debug)]
pub(crate) struct RowView<'a, E = u32> {
    pub columns: &'a [u32],
    pub values: &'a [E],
}

impl<E> Clone for RowView<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for RowView<'_, E> {}

impl<E> RowView<'_, E> {
    /// Asks for the first entries to be brought into the cache.
    #[inline]
    pub(super) fn prefetch(self) {
        for place in (0..self.columns.len().min(PREFETCHED)).step_by(16) {
            memory::prefetch(self.columns.as_ptr().wrapping_add(place));
            memory::prefetch(self.values.as_ptr().wrapping_add(place));
        }
    }

    /// All entries but the first, if there is one.
    pub(super) fn tail(self) -> Option<Self> {
        Some(Self { columns: self.columns.get(1..)?, values: &self.values[1..] })
    }
}

impl<E: Clone> Row<E> {
    pub(super) fn with_capacity(entries: usize) -> Self {
        Self { columns: Vec::with_capacity(entries), values: Vec::with_capacity(entries) }
    }

    /// A row that lists its zeros too.
    pub fn dense(values: Vec<E>) -> Self {
        Self { columns: (0..values.len() as u32).collect(), values }
    }

    /// The nonzero entries of a dense vector, followed by a 1 in the column `tag`.
    pub fn tagged(vector: &[E], tag: u32, field: &impl Field<Element = E>) -> Self {
        let entries = (0..).zip(vector.iter().cloned()).filter(|(_, value)| !field.is_zero(value));
        let (columns, values) = entries.chain([(tag, field.one())]).unzip();
        Self { columns, values }
    }

    pub fn view(&self) -> RowView<'_, E> {
        RowView { columns: &self.columns, values: &self.values }
    }

    /// Puts the long numbers in this row on the meter.
    pub(super) fn charge(&self, field: &impl Field<Element = E>, control: &Control) -> Result<()> {
        control.spend(self.values.iter().map(|value| field.weight(value)).sum())
    }

    pub fn push(&mut self, column: u32, value: E) {
        self.columns.push(column);
        self.values.push(value);
    }
}

pub(crate) fn entries<E>(rows: &[Row<E>]) -> usize {
    rows.iter().map(|row| row.values.len()).sum()
}

/// A field with a way to reduce a few rows together.
///
/// `pivot` gives, for each column, the monic row that starts there or an empty one.
pub(crate) trait Reducible: Field + Copy + Send {
    /// Dense rows to work in, which are zero between calls.
    type Block: Send;
    /// The most rows that one call takes.
    const ROWS: usize;

    fn block(self, width: usize) -> Self::Block;

    /// Gives a block another width.
    fn refit(self, block: &mut Self::Block, width: usize) {
        *block = self.block(width);
    }

    /// The sum of the multiples of `rows` by `factors`, as a dense vector of this width.
    fn combination(
        self,
        rows: &[Row<Self::Element>],
        factors: &[Self::Element],
        width: usize,
    ) -> Vec<Self::Element> {
        let mut sums = vec![self.zero(); width];
        for (row, factor) in rows.iter().zip(factors).filter(|(_, c)| !self.is_zero(c)) {
            let entries = row.columns.iter().zip(&row.values);
            entries
                .for_each(|(&column, c)| self.add_product(&mut sums[column as usize], factor, c));
        }
        sums
    }

    /// Whether `combination` is quicker with rows that list their zeros too.
    const PREFERS_DENSE: bool = false;

    /// The remainder of each row that the pivots and the earlier rows fail to span, if there is a
    /// way to tell which is quicker than reducing all. Such a way is no proof.
    fn needed_remainders(
        _: &Blocks<Self>,
        _pivots: &[RowView<Self::Element>],
        _rows: &[RowView<Self::Element>],
        _: &Control,
    ) -> Result<Option<SomeRows<Self::Element>>> {
        Ok(None)
    }

    /// What `krylov::powers` finds, if the field has that way.
    fn powers(
        self,
        _images: &[Row<Self::Element>],
        _targets: &[Row<Self::Element>],
        _: &Control,
    ) -> Result<Option<Powers<Self::Element>>> {
        Ok(None)
    }

    /// What `krylov::cokernels` finds, if the field has that way.
    fn cokernels(
        self,
        _images: &[Row<Self::Element>],
        _factors: &[Vec<Self::Element>],
        _: &Control,
    ) -> Result<Option<Vec<Rows<Self>>>> {
        Ok(None)
    }

    /// The rows, reduced by the pivots.
    fn remainders<'a>(
        self,
        block: &mut Self::Block,
        rows: &[RowView<Self::Element>],
        pivot: impl Fn(usize) -> RowView<'a, Self::Element>,
        control: &Control,
    ) -> Result<Vec<Row<Self::Element>>>
    where
        Self::Element: 'a;

    /// The remainders, each also reduced by those before it, and monic unless it is empty.
    fn triangulate<'a>(
        self,
        block: &mut Self::Block,
        rows: &[RowView<Self::Element>],
        pivot: impl Fn(usize) -> RowView<'a, Self::Element>,
        control: &Control,
    ) -> Result<Vec<Row<Self::Element>>>
    where
        Self::Element: 'a;
}

/// Below this many entries, a second thread costs more than it saves.
const PARALLEL_ENTRIES: usize = 10_000;

/// Blocks that are kept from call to call, and from matrix to matrix. Fresh pages for a wide one
/// cost about as much as a sweep, and each thread needs its own.
pub(crate) struct Blocks<F: Reducible = PrimeField> {
    pub field: F,
    /// Each with its width.
    spare: Mutex<Vec<(F::Block, usize)>>,
}

impl<F: Reducible> Blocks<F> {
    pub fn new(field: F) -> Self {
        Self { field, spare: Mutex::default() }
    }

    /// A block is lost if `work` fails, since it may not be zero then.
    pub(super) fn lend<T>(
        &self,
        width: usize,
        work: impl FnOnce(&mut F::Block) -> Result<T>,
    ) -> Result<T> {
        let kept = locked(&self.spare).pop();
        let (mut block, former) = kept.unwrap_or_else(|| (self.field.block(width), width));
        if former != width {
            self.field.refit(&mut block, width);
        }
        work(&mut block).inspect(|_| locked(&self.spare).push((block, width)))
    }

    /// The remainders of `rows`. `pivots` has, for each column, a monic row that starts there or an
    /// empty one.
    pub fn reduce(
        &self,
        pivots: &[RowView<F::Element>],
        rows: &[RowView<F::Element>],
        control: &Control,
    ) -> Result<Rows<F>> {
        let (field, pivot) = (self.field, |column: usize| pivots[column]);
        let run = |rows: &[RowView<F::Element>]| {
            // Once one thread has used up a trial, the others stop too.
            control.check().and_then(|()| control.spend_on_products(0))?;
            let rows =
                self.lend(pivots.len(), |block| field.remainders(block, rows, pivot, control))?;
            rows.iter().try_for_each(|row| row.charge(&field, control))?;
            Ok(rows)
        };
        if rows.len() <= F::ROWS
            || !threads::are_many()
            || !has_more_entries(pivots.iter().chain(rows), PARALLEL_ENTRIES)
        {
            let mut all = Vec::with_capacity(rows.len());
            for rows in rows.chunks(F::ROWS) {
                all.extend(run(rows)?);
            }
            return Ok(all);
        }
        // The last rows mostly take longest, so they start first.
        let parts = threads::map_singly(rows.chunks(F::ROWS).rev(), run);
        Ok(parts.into_iter().rev().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

pub(super) fn has_more_entries<'a, E: 'a>(
    mut rows: impl Iterator<Item = &'a RowView<'a, E>>,
    count: usize,
) -> bool {
    rows.try_fold(count, |left, row| left.checked_sub(row.columns.len())).is_none()
}
