//! The room that each multiple has in a matrix's list of columns.

use super::super::matrix::{Matrix, Multiple, SHARED_PASS};
use super::super::store::Store;
use crate::{Control, Result, threads};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Entries of the matrix that still lack their columns.
pub(super) struct Task<'a, K> {
    pub factor: K,
    /// The monomials that it multiplies, as the store numbers them.
    pub terms: &'a [u32],
    start: usize,
}

/// A `K` stands for a monomial factor.
pub(super) struct Layout<'a, K> {
    store: &'a Store<'a>,
    pub matrix: Matrix,
    tasks: Vec<Task<'a, K>>,
    /// For a family and a factor: where their columns end, and how many have a task.
    shared: FxHashMap<(usize, K), (usize, usize)>,
    /// How many of the matrix's columns are in use. The rest is left from a former matrix.
    used: usize,
    /// The entries that are not on the meter yet.
    entries: u64,
}

impl<'a, K: Clone + Eq + Hash> Layout<'a, K> {
    pub fn new(store: &'a Store, former: Matrix) -> Self {
        let (matrix, shared) = (former.cleared(), FxHashMap::default());
        Self { store, matrix, tasks: Vec::new(), shared, used: 0, entries: 0 }
    }

    /// Makes room for a multiple of an element without its first `skip` terms.
    pub fn multiple(&mut self, source: usize, factor: K, skip: usize) -> Multiple {
        let element = self.store.element(source);
        let terms = &element.monomials()[skip..];
        let mut room = |length: usize| {
            self.used += length;
            self.used
        };
        let (end, known) = match element.family() {
            None => (room(terms.len()), 0),
            Some((family, length)) => {
                let (end, known) = self
                    .shared
                    .entry((family, factor.clone()))
                    .or_insert_with(|| (room(length), 0));
                (*end, std::mem::replace(known, terms.len().max(*known)))
            }
        };
        let start = end - terms.len();
        if known < terms.len() {
            self.tasks.push(Task { factor, terms: &terms[..terms.len() - known], start });
        }
        self.entries += terms.len() as u64;
        Multiple::new(source, start..end)
    }

    /// Makes such a multiple a row to reduce.
    pub fn add_row(&mut self, source: usize, factor: K, skip: usize) {
        let row = self.multiple(source, factor, skip);
        self.matrix.rows.push(row);
    }

    /// Hands over the open tasks, each with the columns that it is to fill.
    pub fn take_tasks(
        &mut self,
        control: &Control,
    ) -> Result<impl ExactSizeIterator<Item = (Task<'a, K>, &mut [u32])>> {
        control.spend_on_structure(std::mem::take(&mut self.entries))?;
        let missing = self.used.saturating_sub(self.matrix.columns.len());
        threads::extend(&mut self.matrix.columns, missing, 0, missing > SHARED_PASS);
        self.tasks.sort_unstable_by_key(|task| task.start);
        let (mut rest, mut offset) = (&mut self.matrix.columns[..], 0);
        Ok(self.tasks.drain(..).map(move |task| {
            let columns;
            (columns, rest) =
                std::mem::take(&mut rest)[task.start - offset..].split_at_mut(task.terms.len());
            offset = task.start + task.terms.len();
            (task, columns)
        }))
    }

    pub fn into_matrix(mut self) -> Matrix {
        self.matrix.columns.truncate(self.used);
        self.matrix
    }
}
