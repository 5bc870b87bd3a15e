//! Row echelon forms.

use super::sparse::{Blocks, Reducible, Row, RowView, Rows};
use crate::arith::PrimeField;
use crate::threads::{self, locked};
use crate::{Control, Result};
use std::sync::{Mutex, OnceLock};

/// The threads share the work on more entries than this.
const SHARED_ENTRIES: usize = 20_000;

/// A row echelon form that grows.
pub(crate) struct Echelon<F: Reducible = PrimeField> {
    field: F,
    blocks: Blocks<F>,
    /// For each column, the monic row that starts there, or an empty one.
    pivots: Vec<Row<F::Element>>,
    entries: usize,
}

/// For each column, the pivot that some thread has just found.
type Fresh<E> = Vec<OnceLock<Box<Row<E>>>>;

impl<F: Reducible> Echelon<F> {
    pub fn new(width: usize, field: F) -> Self {
        Self {
            field,
            blocks: Blocks::new(field),
            pivots: vec![Row::with_capacity(0); width],
            entries: 0,
        }
    }

    /// Room for new pivots, if it pays to share the work on so many rows among the threads. Exact
    /// fields never do, since their work on the meter must not depend on the threads.
    fn shared(&self, rows: usize, new_entries: usize) -> Option<Fresh<F::Element>> {
        let is_long = rows > 2 * F::ROWS && self.entries + new_entries > SHARED_ENTRIES;
        (F::ROWS > 1 && is_long && threads::are_many())
            .then(|| self.pivots.iter().map(|_| OnceLock::new()).collect())
    }

    fn latest<'a>(
        &'a self,
        fresh: &'a Fresh<F::Element>,
        column: usize,
    ) -> RowView<'a, F::Element> {
        fresh[column].get().map_or(&self.pivots[column], |row| row).view()
    }

    fn keep(&mut self, row: Row<F::Element>) {
        if let Some(&lead) = row.columns.first() {
            self.entries += row.columns.len();
            self.pivots[lead as usize] = row;
        }
    }

    fn keep_all(&mut self, fresh: Fresh<F::Element>) {
        fresh.into_iter().filter_map(OnceLock::into_inner).for_each(|row| self.keep(*row));
    }

    /// Adds rows. Says for each at which column it gave a new pivot, if it did.
    pub fn extend(
        &mut self,
        rows: &[RowView<F::Element>],
        control: &Control,
    ) -> Result<Vec<Option<u32>>> {
        let entries = rows.iter().map(|row| row.columns.len()).sum();
        let Some(fresh) = self.shared(rows.len(), entries) else {
            return self.insert(rows, control);
        };
        let pivot = |column| self.latest(&fresh, column);
        // A block holds its turn from the time it is taken. It is reduced by the pivots that there are,
        // and by the others once the block before it is done. The result does not depend on which.
        let turns: Vec<_> = rows.chunks(F::ROWS).map(|_| Mutex::new(Ok(Vec::new()))).collect();
        let queue = Mutex::new(rows.chunks(F::ROWS).enumerate());
        let next =
            || locked(&queue).next().map(|(index, rows)| (index, rows, locked(&turns[index])));
        let work = |index: usize, rows, block: &mut F::Block| {
            control.check()?;
            let rows = self.field.remainders(block, rows, pivot, control)?;
            index.checked_sub(1).into_iter().for_each(|before| drop(locked(&turns[before])));
            let views: Vec<_> = rows.iter().map(Row::view).collect();
            let publish = |row: Row<F::Element>| {
                let lead = *row.columns.first()?;
                fresh[lead as usize].set(Box::new(row)).ok().map(|()| lead)
            };
            Ok(self
                .field
                .triangulate(block, &views, pivot, control)?
                .into_iter()
                .map(publish)
                .collect())
        };
        threads::on_each_thread(&|| {
            for (index, rows, mut turn) in std::iter::from_fn(next) {
                *turn = self.blocks.lend(self.pivots.len(), |block| work(index, rows, block));
            }
        });
        let leads: Result<Vec<Vec<_>>> = turns.iter().map(|turn| locked(turn).clone()).collect();
        self.keep_all(fresh);
        Ok(leads?.concat())
    }

    /// `extend` on this thread alone, which may therefore hold a lock.
    pub(super) fn insert(
        &mut self,
        rows: &[RowView<F::Element>],
        control: &Control,
    ) -> Result<Vec<Option<u32>>> {
        let mut leads = Vec::with_capacity(rows.len());
        for rows in rows.chunks(F::ROWS) {
            control.check()?;
            let pivot = |column: usize| self.pivots[column].view();
            for row in self.blocks.lend(self.pivots.len(), |block| {
                self.field.triangulate(block, rows, pivot, control)
            })? {
                row.charge(&self.field, control)?;
                leads.push(row.columns.first().copied());
                self.keep(row);
            }
        }
        Ok(leads)
    }

    /// The row that starts at `column`.
    pub fn pivot(&self, column: u32) -> &Row<F::Element> {
        &self.pivots[column as usize]
    }

    /// Takes out the row that starts at `column`.
    pub fn remove(&mut self, column: u32) -> Row<F::Element> {
        std::mem::replace(&mut self.pivots[column as usize], Row::with_capacity(0))
    }

    /// The rows that start at `leads`, with their tails reduced.
    fn reduced<'a>(
        &'a self,
        leads: &[usize],
        pivot: impl Fn(usize) -> RowView<'a, F::Element>,
        control: &Control,
    ) -> Result<Rows<F>> {
        control.check()?;
        let tails: Vec<_> =
            leads.iter().filter_map(|&lead| self.pivots[lead].view().tail()).collect();
        let mut rows = self.blocks.lend(self.pivots.len(), |block| {
            self.field.remainders(block, &tails, pivot, control)
        })?;
        for (&lead, row) in leads.iter().zip(&mut rows) {
            row.columns.reserve_exact(1);
            row.columns.insert(0, lead as u32);
            row.values.reserve_exact(1);
            row.values.insert(0, self.field.one());
        }
        Ok(rows)
    }

    /// The reduced row echelon form, by ascending first column.
    pub fn into_reduced(mut self, control: &Control) -> Result<Rows<F>> {
        let leads: Vec<usize> =
            (0..self.pivots.len()).filter(|&c| !self.pivots[c].columns.is_empty()).collect();
        // From the right, so that each block meets pivots that are already reduced, and short.
        let blocks = leads.rchunks(F::ROWS).filter(|_| leads.len() > 1);
        if let Some(fresh) = self.shared(leads.len(), 0) {
            let publish =
                |row: Row<F::Element>| _ = fresh[row.columns[0] as usize].set(Box::new(row));
            let outcomes = threads::map_singly(blocks, |leads| {
                let rows = self.reduced(leads, |column| self.latest(&fresh, column), control);
                rows.map(|rows| rows.into_iter().for_each(publish))
            });
            outcomes.into_iter().collect::<Result<()>>()?;
            self.keep_all(fresh);
        } else {
            for leads in blocks {
                let rows = self.reduced(leads, |column| self.pivots[column].view(), control)?;
                rows.into_iter().for_each(|row| self.keep(row));
            }
        }
        self.pivots.retain(|row| !row.columns.is_empty());
        Ok(self.pivots)
    }
}

#[test]
fn threads_find_the_reduced_form_from_which_the_rows_were_built() {
    use crate::arith::Random;
    let (width, rank, mut random) = (400, 90, Random::new(8, 0));
    for field in [2, 32003].map(PrimeField::new) {
        let mut row = |lead: u32| {
            let mut row = Row { columns: vec![lead], values: vec![1] };
            let free = (lead + 1..width).filter(|column| column % 2 == 1 || *column >= 2 * rank);
            let entries = free.map(|column| (column, field.reduce(random.word())));
            entries
                .filter(|entry| entry.1 != 0)
                .for_each(|(column, value)| row.push(column, value));
            row
        };
        let expected: Vec<_> = (0..rank).map(|i| row(2 * i)).collect();
        // Each even row brings in the next one of those, and each odd row nothing.
        let mixed = |index: usize| {
            let mut factors: Vec<_> = (0..index / 2).map(|_| field.reduce(random.word())).collect();
            factors.push(1);
            Row::dense(field.combination(&expected, &factors, width as usize))
        };
        let rows: Vec<_> = (0..2 * rank as usize).map(mixed).collect();
        let views: Vec<_> = rows.iter().map(Row::view).collect();
        let leads: Vec<_> = (0..2 * rank).map(|i| (i % 2 == 0).then_some(i)).collect();
        for count in [1, 2, 5] {
            let (mut echelon, control) = (Echelon::new(width as usize, field), Control::new());
            let work = || (echelon.extend(&views, &control), echelon.into_reduced(&control));
            assert_eq!(threads::run(count, work), Ok((Ok(leads.clone()), Ok(expected.clone()))));
        }
    }
}
