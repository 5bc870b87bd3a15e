//! Sparse row reduction modulo a prime, eight rows at a time.

use super::kernel::{Kernel, LANES, Lanes};
use crate::arith::{Field, PrimeField};
use crate::{Control, Result};
use rayon::prelude::*;

/// A row, by ascending column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RowView<'a> {
    pub columns: &'a [u32],
    pub values: &'a [u32],
}

impl Row {
    /// The nonzero entries of a dense vector, followed by a 1 in the column `tag`.
    pub fn tagged(vector: &[u32], tag: u32) -> Self {
        let entries = (0..).zip(vector.iter().copied()).filter(|&(_, value)| value != 0);
        let (columns, values) = entries.chain([(tag, 1)]).unzip();
        Self { columns, values }
    }

    pub fn view(&self) -> RowView<'_> {
        RowView { columns: &self.columns, values: &self.values }
    }

    fn push(&mut self, column: u32, value: u32) {
        self.columns.push(column);
        self.values.push(value);
    }
}

/// Below this many entries in the pivots, a second thread costs more than it saves.
const PARALLEL_ENTRIES: usize = 10_000;

/// Eight dense rows, which are zero between uses.
struct Block {
    dense: Vec<Lanes>,
    field: PrimeField,
    kernel: Kernel,
}

impl Block {
    fn new(width: usize, field: PrimeField) -> Self {
        Self { dense: vec![Lanes::default(); width], field, kernel: Kernel::fastest() }
    }

    fn subtract(&mut self, row: RowView, factors: &Lanes) {
        let square = u64::from(self.field.modulus()).pow(2);
        self.kernel.subtract(&mut self.dense, row.columns, row.values, factors, square);
    }

    /// Loads up to eight rows, and returns the first column in use.
    fn load(&mut self, rows: &[RowView]) -> usize {
        for (lane, row) in rows.iter().enumerate() {
            for (&column, &value) in row.columns.iter().zip(row.values) {
                self.dense[column as usize].0[lane] = value.into();
            }
        }
        let first = rows.iter().filter_map(|row| row.columns.first()).min();
        first.map_or(self.dense.len(), |&column| column as usize)
    }

    /// Clears every column that has a monic pivot, and hands over the nonzero ones that have none.
    fn sweep<'a>(
        &mut self,
        first: usize,
        pivot: impl Fn(usize) -> RowView<'a>,
        mut keep: impl FnMut(u32, Lanes),
    ) {
        for column in first..self.dense.len() {
            if self.dense[column].0.iter().fold(0, |any, x| any | x) == 0 {
                continue;
            }
            let entries = std::mem::take(&mut self.dense[column]);
            let factors = Lanes(entries.0.map(|x| self.field.reduce(x).into()));
            if factors.0.iter().fold(0, |any, x| any | x) == 0 {
                continue;
            }
            match pivot(column) {
                RowView { columns: [_, columns @ ..], values: [_, values @ ..] } => {
                    self.subtract(RowView { columns, values }, &factors);
                }
                _ => keep(column as u32, factors),
            }
        }
    }

    /// The remainders of the first `count` loaded rows.
    fn remainders<'a>(
        &mut self,
        first: usize,
        count: usize,
        pivot: impl Fn(usize) -> RowView<'a>,
    ) -> Vec<Row> {
        let mut result = vec![Row::default(); count];
        self.sweep(first, pivot, |column, entries| {
            for (row, value) in result.iter_mut().zip(entries.0).filter(|(_, value)| *value != 0) {
                row.push(column, value as u32);
            }
        });
        result
    }
}

/// The remainders of `rows`. `pivots` has, for each column, a monic row that starts there or an
/// empty one.
pub(crate) fn reduce(
    pivots: &[RowView],
    rows: &[RowView],
    field: PrimeField,
    control: &Control,
) -> Result<Vec<Row>> {
    let new_block = || Block::new(pivots.len(), field);
    let run = |block: &mut Block, rows: &[RowView]| {
        control.check()?;
        let first = block.load(rows);
        Ok(block.remainders(first, rows.len(), |column| pivots[column]))
    };
    let large = || pivots.iter().map(|row| row.columns.len()).sum::<usize>() > PARALLEL_ENTRIES;
    let blocks: Result<Vec<_>> = if rows.len() > LANES && large() {
        rows.par_chunks(LANES).map_init(new_block, run).collect()
    } else {
        let mut block = new_block();
        rows.chunks(LANES).map(|rows| run(&mut block, rows)).collect()
    };
    Ok(blocks?.into_iter().flatten().collect())
}

/// A row echelon form that grows.
pub(crate) struct Echelon {
    block: Block,
    /// For each column, the monic row that starts there, or an empty one.
    pivots: Vec<Row>,
}

impl Echelon {
    pub fn new(width: usize, field: PrimeField) -> Self {
        Self { block: Block::new(width, field), pivots: vec![Row::default(); width] }
    }

    /// Adds rows. Says for each at which column it gave a new pivot, if it did.
    pub fn extend(&mut self, rows: &[RowView], control: &Control) -> Result<Vec<Option<u32>>> {
        let mut leads = Vec::with_capacity(rows.len());
        for rows in rows.chunks(LANES) {
            control.check()?;
            let first = self.block.load(rows);
            let (mut columns, mut entries) = (Vec::new(), Vec::new());
            self.block.sweep(
                first,
                |column| self.pivots[column].view(),
                |column, values| {
                    columns.push(column);
                    entries.push(values);
                },
            );
            leads.extend(
                (0..rows.len()).map(|lane| self.pivot_on_lane(lane, &columns, &mut entries)),
            );
        }
        Ok(leads)
    }

    /// Makes a pivot of one lane, unless it is zero, and reduces the later lanes by it.
    fn pivot_on_lane(
        &mut self,
        lane: usize,
        columns: &[u32],
        entries: &mut [Lanes],
    ) -> Option<u32> {
        let field = self.block.field;
        let start = entries.iter().position(|e| field.reduce(e.0[lane]) != 0)?;
        let factors = Lanes(entries[start].0.map(|x| field.reduce(x).into()));
        let inverse = field.inv(&(factors.0[lane] as u32));
        let mut row = Row::default();
        for (index, entry) in entries.iter().enumerate().skip(start) {
            let value = field.reduce(entry.0[lane]);
            if value != 0 {
                row.push(index as u32, field.mul(&value, &inverse));
            }
        }
        let square = u64::from(field.modulus()).pow(2);
        self.block.kernel.subtract(entries, &row.columns, &row.values, &factors, square);
        row.columns.iter_mut().for_each(|index| *index = columns[*index as usize]);
        self.pivots[columns[start] as usize] = row;
        Some(columns[start])
    }

    /// The row that starts at `column`.
    pub fn pivot(&self, column: u32) -> &Row {
        &self.pivots[column as usize]
    }

    /// Takes out the row that starts at `column`.
    pub fn remove(&mut self, column: u32) -> Row {
        std::mem::take(&mut self.pivots[column as usize])
    }

    /// The reduced row echelon form, by ascending first column.
    pub fn into_reduced(mut self, control: &Control) -> Result<Vec<Row>> {
        let leads: Vec<usize> =
            (0..self.pivots.len()).filter(|&c| !self.pivots[c].columns.is_empty()).collect();
        // From the right, so that each block meets pivots that are already reduced, and short.
        for leads in leads.rchunks(LANES).filter(|_| leads.len() > 1) {
            control.check()?;
            let tail = |&lead: &usize| {
                let Row { columns, values } = &self.pivots[lead];
                RowView { columns: &columns[1..], values: &values[1..] }
            };
            let first = self.block.load(&leads.iter().map(tail).collect::<Vec<_>>());
            let tails =
                self.block.remainders(first, leads.len(), |column| self.pivots[column].view());
            for (&lead, mut row) in leads.iter().zip(tails) {
                row.columns.insert(0, lead as u32);
                row.values.insert(0, 1);
                self.pivots[lead] = row;
            }
        }
        self.pivots.retain(|row| !row.columns.is_empty());
        Ok(self.pivots)
    }
}
