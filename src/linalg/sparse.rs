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
    fn charge(&self, field: &impl Field<Element = E>, control: &Control) -> Result<()> {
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
        self,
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

/// Below this many entries in the pivots, a second thread costs more than it saves.
const PARALLEL_ENTRIES: usize = 10_000;

/// An echelon form with this many entries shares its work, so many blocks at a time.
const SHARED_ENTRIES: usize = 60_000;
const SHARED_BLOCKS: usize = 8;

/// The remainders of `rows`. `pivots` has, for each column, a monic row that starts there or an
/// empty one.
pub(crate) fn reduce<F: Reducible>(
    pivots: &[RowView<F::Element>],
    rows: &[RowView<F::Element>],
    field: F,
    control: &Control,
) -> Result<Vec<Row<F::Element>>> {
    let entries = pivots.iter().map(|row| row.columns.len());
    let is_large = rows.len() > F::ROWS && entries.sum::<usize>() > PARALLEL_ENTRIES;
    reduce_by(&Blocks::new(pivots.len(), field), |column| pivots[column], rows, is_large, control)
}

/// Blocks of one width, which are kept from call to call.
pub(super) struct Blocks<F: Reducible> {
    field: F,
    width: usize,
    spare: Mutex<Vec<F::Block>>,
}

impl<F: Reducible> Blocks<F> {
    pub fn new(width: usize, field: F) -> Self {
        Self { field, width, spare: Mutex::default() }
    }

    /// A block is lost if `work` fails, since it may not be zero then.
    fn lend<T>(&self, work: impl FnOnce(&mut F::Block) -> Result<T>) -> Result<T> {
        let spare = || locked(&self.spare);
        let kept = spare().pop();
        let mut block = kept.unwrap_or_else(|| self.field.block(self.width));
        work(&mut block).inspect(|_| spare().push(block))
    }
}

/// `reduce`, for a function that gives the pivots.
pub(super) fn reduce_by<'a, F: Reducible<Element: 'a>>(
    blocks: &Blocks<F>,
    pivot: impl Fn(usize) -> RowView<'a, F::Element> + Sync,
    rows: &[RowView<F::Element>],
    is_large: bool,
    control: &Control,
) -> Result<Rows<F>> {
    let field = blocks.field;
    let run = |rows: &[RowView<F::Element>]| {
        // Once one thread has used up a trial, the others stop too.
        control.check().and_then(|()| control.spend_on_products(0))?;
        let rows = blocks.lend(|block| field.remainders(block, rows, &pivot, control))?;
        rows.iter().try_for_each(|row| row.charge(&field, control))?;
        Ok(rows)
    };
    if !is_large || !threads::are_many() {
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

/// A row echelon form that grows.
pub(crate) struct Echelon<F: Reducible = PrimeField> {
    field: F,
    blocks: Blocks<F>,
    /// For each column, the monic row that starts there, or an empty one.
    pivots: Vec<Row<F::Element>>,
    entries: usize,
}

impl<F: Reducible> Echelon<F> {
    pub fn new(width: usize, field: F) -> Self {
        Self {
            field,
            blocks: Blocks::new(width, field),
            pivots: vec![Row::with_capacity(0); width],
            entries: 0,
        }
    }

    /// The remainders of `rows`, if it pays to share that among the threads. Exact fields never do,
    /// since their work on the meter must not depend on the threads.
    fn shared_remainders(
        &self,
        rows: &[RowView<F::Element>],
        control: &Control,
    ) -> Result<Option<Rows<F>>> {
        let pays = F::ROWS > 1 && rows.len() > F::ROWS && self.entries > SHARED_ENTRIES;
        let pivots = &self.pivots;
        (pays && rayon::current_num_threads() > 1)
            .then(|| reduce_by(&self.blocks, |column| pivots[column].view(), rows, pays, control))
            .transpose()
    }

    /// Adds rows. Says for each at which column it gave a new pivot, if it did.
    pub fn extend(
        &mut self,
        rows: &[RowView<F::Element>],
        control: &Control,
    ) -> Result<Vec<Option<u32>>> {
        let mut leads = Vec::with_capacity(rows.len());
        for rows in rows.chunks(SHARED_BLOCKS.min(2 * rayon::current_num_threads()) * F::ROWS) {
            match self.shared_remainders(rows, control)? {
                Some(rows) => self.insert(
                    &rows.iter().map(Row::view).collect::<Vec<_>>(),
                    &mut leads,
                    control,
                )?,
                None => self.insert(rows, &mut leads, control)?,
            }
        }
        Ok(leads)
    }

    /// `extend` on this thread alone, which may therefore hold a lock.
    pub(super) fn insert(
        &mut self,
        rows: &[RowView<F::Element>],
        leads: &mut Vec<Option<u32>>,
        control: &Control,
    ) -> Result<()> {
        for rows in rows.chunks(F::ROWS) {
            control.check()?;
            let pivot = |column: usize| self.pivots[column].view();
            for row in
                self.blocks.lend(|block| self.field.triangulate(block, rows, pivot, control))?
            {
                row.charge(&self.field, control)?;
                leads.push(row.columns.first().copied());
                if let Some(&lead) = row.columns.first() {
                    self.entries += row.columns.len();
                    self.pivots[lead as usize] = row;
                }
            }
        }
        Ok(())
    }

    /// The row that starts at `column`.
    pub fn pivot(&self, column: u32) -> &Row<F::Element> {
        &self.pivots[column as usize]
    }

    /// Takes out the row that starts at `column`.
    pub fn remove(&mut self, column: u32) -> Row<F::Element> {
        std::mem::replace(&mut self.pivots[column as usize], Row::with_capacity(0))
    }

    /// The reduced row echelon form, by ascending first column.
    pub fn into_reduced(mut self, control: &Control) -> Result<Vec<Row<F::Element>>> {
        let leads: Vec<usize> =
            (0..self.pivots.len()).filter(|&c| !self.pivots[c].columns.is_empty()).collect();
        // From the right, so that each block meets pivots that are already reduced, and short.
        let is_shared = F::ROWS > 1 && self.entries > SHARED_ENTRIES;
        let blocks = if is_shared { rayon::current_num_threads().min(SHARED_BLOCKS) } else { 1 };
        for leads in leads.rchunks(blocks * F::ROWS).filter(|_| leads.len() > 1) {
            control.check()?;
            let tails: Vec<_> =
                leads.iter().filter_map(|&lead| self.pivots[lead].view().tail()).collect();
            let tails = match self.shared_remainders(&tails, control)? {
                Some(tails) => tails,
                None => {
                    let pivot = |column: usize| self.pivots[column].view();
                    self.blocks
                        .lend(|block| self.field.remainders(block, &tails, pivot, control))?
                }
            };
            for (&lead, mut row) in leads.iter().zip(tails) {
                row.columns.insert(0, lead as u32);
                row.values.insert(0, self.field.one());
                self.pivots[lead] = row;
            }
        }
        self.pivots.retain(|row| !row.columns.is_empty());
        Ok(self.pivots)
    }
}
