//! Finding the rows that reduce to zero, without reducing them.
//!
//! A vector in the kernel of the pivots gives a row and its remainder the same product. So the
//! products with random such vectors are random combinations of the remainders' columns. Once
//! further ones bring nothing new, they have the same dependencies among the rows. That takes as
//! many vectors as the rank, which in F4 is often a tenth of the number of rows.

use super::dot::{Slice, WIDTH, dot};
use super::echelon::Echelon;
use super::kernel::LANES;
use super::sparse::{Blocks, Row, RowView, SomeRows};
use crate::arith::{Field, PrimeField, Random};
use crate::threads::locked;
use crate::{Control, Result, threads};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A needed row is missed with a probability of about 2 to the minus this.
const CONFIDENCE: u32 = 40;

/// Rows are fetched this many steps before their turn.
const AHEAD: usize = 3;

/// About how many entries the reduction of one block of `rows` would touch. It follows the columns
/// of every eighth pivot, and of all while they are few.
pub(super) fn work_of_block(pivots: &[RowView], rows: &[RowView]) -> usize {
    let (mut is_met, mut work) = (vec![false; pivots.len()], 0);
    rows.iter().flat_map(|row| row.columns).for_each(|&column| is_met[column as usize] = true);
    for (column, pivot) in pivots.iter().enumerate() {
        if is_met[column] {
            work += pivot.columns.len() + 8;
            if work < 4 * pivots.len() || column % 8 == 0 {
                pivot.columns.iter().for_each(|&other| is_met[other as usize] = true);
            }
        }
    }
    work + work.min(pivots.len())
}

/// For each row its remainder, unless the pivots and the rows before it most likely span it.
/// The search gives up once it has touched `budget` entries, and then all rows are reduced.
///
/// One thread searches, and the others reduce the rows that it has found. Those that run out of
/// rows search ahead.
pub(super) fn needed_remainders(
    pivots: &[RowView],
    rows: &[RowView],
    blocks: &Blocks,
    budget: usize,
    control: &Control,
) -> Result<Option<SomeRows>> {
    let field = blocks.field;
    let entries: usize = pivots.iter().chain(rows).map(|row| row.columns.len() + WIDTH).sum();
    if 2 * entries > budget {
        return Ok(None);
    }
    control.leave_unproved("random combinations of the columns of a matrix")?;
    let search = Mutex::new(Search::new(rows.len(), field, budget));
    let (agenda, is_over) = (Mutex::new(Agenda::default()), AtomicBool::new(false));
    let results = Mutex::new(vec![None; rows.len()]);
    let work = || -> Result<()> {
        loop {
            control.check()?;
            let task = locked(&agenda).next(is_over.load(Relaxed));
            match task {
                None => return Ok(()),
                Some(Task::Pass(number)) => {
                    let random = control.random(u64::from(field.modulus()) << 32 | number);
                    let columns = blocks.lend(pivots.len(), |block| {
                        Ok(products(pivots, rows, block.slices(), field, random, &is_over))
                    })?;
                    let mut search = locked(&search);
                    let columns = columns.filter(|_| search.is_open());
                    let found = columns.map(|columns| search.take(&columns, entries, control));
                    let mut agenda = locked(&agenda);
                    agenda.rows.extend(found.transpose()?.into_iter().flatten());
                    agenda.running -= 1;
                    is_over.store(!search.is_open(), Relaxed);
                }
                Some(Task::Reduce(indices)) => {
                    let views: Vec<_> = indices.iter().map(|&index| rows[index]).collect();
                    let found = blocks.reduce(pivots, &views, control)?;
                    let mut results = locked(&results);
                    indices.iter().zip(found).for_each(|(&index, row)| results[index] = Some(row));
                }
            }
        }
    };
    let outcomes = threads::map_singly(0..threads::count(), |_| work());
    outcomes.into_iter().collect::<Result<()>>()?;
    Ok(Some(std::mem::take(&mut locked(&results))))
}

enum Task {
    Pass(u64),
    Reduce(Vec<usize>),
}

#[derive(Default)]
struct Agenda {
    /// Those that are needed, and wait to be reduced.
    rows: Vec<usize>,
    started: u64,
    running: usize,
}

impl Agenda {
    fn next(&mut self, is_over: bool) -> Option<Task> {
        if !is_over && (self.running == 0 || self.rows.len() < LANES) {
            (self.started, self.running) = (self.started + 1, self.running + 1);
            return Some(Task::Pass(self.started - 1));
        }
        // Neighbours share their pivots.
        self.rows.sort_unstable();
        let rows: Vec<_> = self.rows.drain(..LANES.min(self.rows.len())).collect();
        (!rows.is_empty()).then_some(Task::Reduce(rows))
    }
}

/// What the random combinations have shown so far.
struct Search {
    echelon: Echelon,
    is_needed: Vec<bool>,
    rank: usize,
    /// How many more must bring nothing new.
    doubts: u32,
    budget: Option<usize>,
}

impl Search {
    fn new(rows: usize, field: PrimeField, budget: usize) -> Self {
        let (echelon, doubts) =
            (Echelon::new(rows, field), CONFIDENCE.div_ceil(field.modulus().ilog2()));
        Self { echelon, is_needed: vec![false; rows], rank: 0, doubts, budget: Some(budget) }
    }

    fn is_open(&self) -> bool {
        self.doubts > 0 && self.rank < self.is_needed.len()
    }

    /// Takes in the result of a pass over so many `entries`, and returns the newly needed rows.
    fn take(
        &mut self,
        columns: &[Row; WIDTH],
        entries: usize,
        control: &Control,
    ) -> Result<Vec<usize>> {
        let count = self.is_needed.len();
        self.budget = self.budget.and_then(|left| left.checked_sub(entries + self.rank * count));
        let leads = self.echelon.insert(&columns.each_ref().map(Row::view), control)?;
        let mut found: Vec<_> = leads.into_iter().flatten().map(|row| row as usize).collect();
        self.doubts = self.doubts.saturating_sub((WIDTH - found.len()) as u32);
        if self.budget.is_none() && self.doubts > 0 {
            found = (0..count).filter(|&row| !self.is_needed[row]).collect();
        }
        found.iter().for_each(|&row| self.is_needed[row] = true);
        self.rank += found.len();
        Ok(found)
    }
}

/// The products of all rows with each of some random vectors in the kernel of the pivots, unless
/// the search `is_over` before they are done.
fn products(
    pivots: &[RowView],
    rows: &[RowView],
    kernel: &mut [Slice],
    field: PrimeField,
    mut random: Random,
    is_over: &AtomicBool,
) -> Option<[Row; WIDTH]> {
    for (column, pivot) in pivots.iter().enumerate().rev() {
        if column % 256 == 0 && is_over.load(Relaxed) {
            return None;
        }
        pivots[column.saturating_sub(AHEAD)].prefetch();
        kernel[column] = Slice(match pivot.tail() {
            Some(tail) => dot(tail, kernel, field).0.map(|sum| field.neg(&sum)),
            None => [(); WIDTH].map(|()| field.reduce(random.word())),
        });
    }
    let mut products = [(); WIDTH].map(|()| Row::with_capacity(rows.len()));
    for (&row, index) in rows.iter().zip(0..) {
        rows.get(index as usize + AHEAD).into_iter().for_each(|row| row.prefetch());
        let sums = products.iter_mut().zip(dot(row, kernel, field).0);
        sums.filter(|(_, sum)| *sum != 0).for_each(|(product, sum)| product.push(index, sum));
    }
    Some(products)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::sparse::Reducible;

    /// Which rows get a remainder. It is their own, on any number of threads and for any budget.
    fn needed_rows(
        pivots: &[RowView],
        rows: &[RowView],
        field: PrimeField,
        budget: usize,
        control: &Control,
    ) -> Result<Option<Vec<bool>>> {
        let blocks = Blocks::new(field);
        let run = |count, budget| {
            threads::run(count, || needed_remainders(pivots, rows, &blocks, budget, control))?
        };
        let Some(found) = run(1, budget)? else { return Ok(None) };
        let all = Blocks::new(field).reduce(pivots, rows, control)?;
        assert!(found.iter().zip(&all).all(|(found, row)| found.iter().all(|found| found == row)));
        assert_eq!(run(3, budget)?.as_ref(), Some(&found));
        let entries: usize = pivots.iter().chain(rows).map(|row| row.columns.len() + WIDTH).sum();
        if found.iter().flatten().count() > 2 * WIDTH {
            assert_eq!(run(3, 2 * entries)?, Some(all.into_iter().map(Some).collect()));
        }
        Ok(Some(found.iter().map(Option::is_some).collect()))
    }

    #[test]
    fn rows_that_are_built_from_pivots_and_earlier_rows_are_dropped() {
        let (width, mut random) = (300, Random::new(2, 0));
        for field in [2, 3, 32003, (1 << 31) - 1].map(PrimeField::new) {
            let monic = |lead: u32, random: &mut Random| {
                let mut row = Row { columns: vec![lead], values: vec![1] };
                (lead + 1..width).for_each(|column| row.push(column, field.reduce(random.word())));
                row
            };
            let (mut pivots, mut span) = (vec![Row::default(); width as usize], Vec::new());
            for lead in (0..width).filter(|lead| lead % 3 != 0) {
                pivots[lead as usize] = monic(lead, &mut random);
                span.push(pivots[lead as usize].clone());
            }
            let (mut rows, mut expected) = (Vec::new(), Vec::new());
            for index in 0..100 {
                let mut factors: Vec<_> =
                    span.iter().map(|_| field.reduce(random.word())).collect();
                expected.push(random.below(3) == 0);
                if expected[index] {
                    span.push(monic(3 * index as u32, &mut random));
                    factors.push(1);
                }
                let values = field.combination(&span, &factors, width as usize);
                rows.push(Row { columns: (0..width).collect(), values });
            }
            let [pivots, rows] =
                [&pivots, &rows].map(|m| m.iter().map(Row::view).collect::<Vec<_>>());
            let control = Control::new();
            assert_eq!(needed_rows(&pivots, &rows, field, 100, &control), Ok(None));
            assert!(control.is_proved());
            assert_eq!(
                needed_rows(&pivots, &rows, field, usize::MAX, &control),
                Ok(Some(expected))
            );
            assert!(!control.is_proved());
        }
    }
}
