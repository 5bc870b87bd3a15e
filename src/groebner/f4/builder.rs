//! Symbolic preprocessing: from some multiples of stored polynomials to a matrix with all reducers.

use super::columns::Columns;
use super::matrix::{Matrix, Multiple};
use super::store::Store;
use crate::poly::Table;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Result, threads};
use rustc_hash::FxHashMap;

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

/// Entries of the matrix that still lack their columns.
struct Task<'a> {
    factor: Monomial,
    /// The monomials that it multiplies, as the store numbers them.
    terms: &'a [u32],
    start: usize,
}

pub(super) struct Builder<'a> {
    store: &'a Store<'a>,
    /// Until `finish`, columns are numbered as in this table.
    table: Table,
    matrix: Matrix,
    tasks: Vec<Task<'a>>,
    /// For a family and a factor: where their columns end, and how many have a task.
    shared: FxHashMap<(usize, Monomial), (usize, usize)>,
    /// How many of the matrix's columns are in use. The rest is left from a former matrix.
    used: usize,
    /// The entries that are not on the meter yet.
    entries: u64,
}

impl<'a> Builder<'a> {
    /// It takes over the memory of `former`.
    pub fn new(store: &'a Store, former: Matrix) -> Self {
        Self {
            store,
            table: Table::new(store.order.variables()),
            matrix: former.cleared(),
            tasks: Vec::new(),
            shared: FxHashMap::default(),
            used: 0,
            entries: 0,
        }
    }

    fn multiple(&mut self, source: usize, factor: Monomial, skip: usize) -> Multiple {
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

    /// Adds a stored polynomial, without its first `skip` terms, as a row to reduce.
    pub fn add_row(&mut self, source: usize, skip: usize) {
        let row = self.multiple(source, monomial::one(self.store.order.variables()), skip);
        self.matrix.rows.push(row);
    }

    /// Adds the multiples that start at `lead`: the first as a reducer, the others to be reduced.
    pub fn add_multiples(&mut self, lead: &[u32], sources: &[usize]) {
        let id = self.table.insert(lead) as usize;
        self.matrix.pivots.resize(self.table.len(), Multiple::default());
        for &source in sources {
            let row = self.multiple(source, monomial::quotient(lead, self.store.lead(source)), 0);
            match self.matrix.pivots[id].is_empty() {
                true => self.matrix.pivots[id] = row,
                false => self.matrix.rows.push(row),
            }
        }
    }

    /// Gives every entry its column. Monomials enter the table in one order, whatever the threads.
    fn run_tasks(&mut self, control: &Control) -> Result<()> {
        control.spend_on_structure(std::mem::take(&mut self.entries))?;
        let missing = self.used.saturating_sub(self.matrix.columns.len());
        threads::extend(&mut self.matrix.columns, missing, 0, missing > 4 * BATCH);
        self.tasks.sort_unstable_by_key(|task| task.start);
        let (source, table) = (&self.store.table, &mut self.table);
        let (mut rest, mut offset) = (&mut self.matrix.columns[..], 0);
        let (mut batch, mut size) = (Vec::with_capacity(self.tasks.len().min(256)), 0);
        for (index, task) in self.tasks.iter().enumerate() {
            let columns;
            (columns, rest) = rest[task.start - offset..].split_at_mut(task.terms.len());
            (offset, size) = (task.start + task.terms.len(), size + task.terms.len());
            batch.push((task, columns));
            if size < BATCH.max(2 * table.len()) && index + 1 < self.tasks.len() {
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
        self.tasks.clear();
        self.matrix.pivots.resize(self.table.len(), Multiple::default());
        Ok(())
    }

    /// Adds a reducer for every monomial that has one, and sorts the columns.
    pub fn finish(mut self, control: &Control) -> Result<(Matrix, Columns)> {
        let (mut done, mut wave, mut ranking) = (0, Vec::new(), None);
        self.run_tasks(control)?;
        while done < self.table.len() {
            let ids = done..self.table.len().min(done + WAVE);
            done = ids.end;
            let open = ids.filter(|&id| self.matrix.pivots[id].is_empty());
            wave.extend(open.map(|id| Reducer { factor_key: 0, source: NONE, id: id as u32 }));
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
                self.matrix.pivots[id as usize] = self.multiple(source as usize, factor, 0);
            }
            self.run_tasks(control)?;
            if done >= 256 {
                control.check()?;
            }
        }
        self.matrix.columns.truncate(self.used);
        let columns = Columns::new(self.table, self.store.order);
        self.matrix.sort_columns(&columns);
        Ok((self.matrix, columns))
    }
}
