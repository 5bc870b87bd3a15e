//! Symbolic preprocessing for any order, with the monomials in a hash table.

use super::super::columns::Columns;
use super::super::matrix::{Matrix, Multiple};
use super::super::store::Store;
use super::Request;
use super::layout::Layout;
use crate::poly::Table;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Result, threads};

/// Reducers are found for at most this many monomials at a time.
const WAVE: usize = 16_384;

/// With fewer monomials than this, or than reducers, it does not pay to rank those.
const RANKED: usize = 100;

/// Products are looked up about this many at a time, or two for each monomial. The threads share a batch that is full.
const BATCH: usize = 60_000;

const NONE: u32 = u32::MAX;

/// The stored polynomial, if any, whose multiple starts at one monomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reducer {
    factor_key: u64,
    source: u32,
    id: u32,
}

struct Builder<'a> {
    store: &'a Store<'a>,
    /// Until `finish`, columns are numbered as in this table.
    table: Table,
    layout: Layout<'a, Monomial>,
}

pub(super) fn build(
    request: Request,
    store: &Store,
    former: Matrix,
    control: &Control,
) -> Result<(Matrix, Columns)> {
    let variables = store.order.variables();
    let (mut table, mut layout) = (Table::new(variables), Layout::new(store, former));
    for (lead, sources) in request.groups {
        let factor = |source| monomial::quotient(lead, store.lead(source));
        let (pivot, id) = (layout.multiple(sources[0], factor(sources[0]), 0), table.insert(lead));
        assert_eq!(id as usize, layout.matrix.pivots.len());
        layout.matrix.pivots.push(pivot);
        sources[1..].iter().for_each(|&source| layout.add_row(source, factor(source), 0));
    }
    request
        .rows
        .iter()
        .for_each(|&row| layout.add_row(row, monomial::one(variables), request.skip));
    Builder { store, table, layout }.finish(control)
}

impl Builder<'_> {
    /// Gives every entry its column. Monomials enter the table in one order, whatever the threads.
    fn run_tasks(&mut self, control: &Control) -> Result<()> {
        let (source, table) = (&self.store.table, &mut self.table);
        let tasks = self.layout.take_tasks(control)?;
        let count = tasks.len();
        let (mut batch, mut size) = (Vec::with_capacity(count.min(256)), 0);
        for (index, (task, columns)) in tasks.enumerate() {
            size += columns.len();
            batch.push((task, columns));
            if size < BATCH.max(2 * table.len()) && index + 1 < count {
                continue;
            }
            let is_shared = 4 * std::mem::take(&mut size) > BATCH && threads::are_many();
            if is_shared {
                threads::for_each(&mut batch, true, |(task, columns)| {
                    table.find_products(&task.factor, source, task.terms, columns);
                });
            }
            for (task, columns) in batch.drain(..) {
                if !is_shared {
                    table.find_products(&task.factor, source, task.terms, columns);
                }
                table.insert_missing(&task.factor, source, task.terms, columns);
            }
            if index >= 64 {
                control.check()?;
            }
        }
        drop(batch);
        self.layout.matrix.pivots.resize(self.table.len(), Multiple::default());
        Ok(())
    }

    /// Adds a reducer for every monomial that has one, and sorts the columns.
    fn finish(mut self, control: &Control) -> Result<(Matrix, Columns)> {
        let (mut done, mut wave, mut ranking) = (self.table.len(), Vec::new(), None);
        self.run_tasks(control)?;
        while done < self.table.len() {
            let ids = done..self.table.len().min(done + WAVE);
            done = ids.end;
            wave.extend(ids.map(|id| Reducer { factor_key: 0, source: NONE, id: id as u32 }));
            if ranking.is_none() && done > RANKED.max(self.store.active().len()) {
                ranking = Some(self.store.ranking());
            }
            let is_long = wave.len() * self.store.active().len() > BATCH;
            threads::for_each(&mut wave, is_long, |reducer| {
                let m = self.table.monomial(reducer.id);
                assert!(monomial::degree(m) < 1 << 30, "a degree passed 2^30");
                let Some(source) = self.store.reducer(m, ranking.as_ref()) else { return };
                reducer.source = source as u32;
                if is_long {
                    let [key, lead_key] = [m, self.store.lead(source)].map(|m| self.table.key(m));
                    reducer.factor_key = key.wrapping_sub(lead_key);
                }
            });
            wave.retain(|reducer| reducer.source != NONE);
            if is_long {
                // Multiples by one factor meet the same part of the table, which then stays in the cache.
                threads::sort(&mut wave);
            }
            for Reducer { source, id, .. } in wave.drain(..) {
                let factor =
                    monomial::quotient(self.table.monomial(id), self.store.lead(source as usize));
                self.layout.matrix.pivots[id as usize] =
                    self.layout.multiple(source as usize, factor, 0);
            }
            self.run_tasks(control)?;
            if done >= 256 {
                control.check()?;
            }
        }
        let (mut matrix, order) = (self.layout.into_matrix(), self.store.order);
        let ids = order.descending(self.table.monomials());
        let mut places = vec![0; ids.len()];
        ids.iter().zip(0..).for_each(|(&id, place)| places[id as usize] = place);
        matrix.renumber(|ids| {
            ids.iter_mut().for_each(|id| *id = places.get(*id as usize).copied().unwrap_or(0));
        });
        matrix.pivots = ids.iter().map(|&id| matrix.pivots[id as usize]).collect();
        Ok((matrix, Columns::new(self.table.into_monomials(), ids, order)))
    }
}
