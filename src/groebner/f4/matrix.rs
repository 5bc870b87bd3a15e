//! The matrices of F4.

use crate::linalg::echelon::Echelon;
use crate::linalg::sparse::{self, Blocks, Reducible, Row, RowView, Rows};
use crate::{Control, Result, threads};
use std::ops::Range;

/// The threads share a simple pass over more entries than this.
pub(super) const SHARED_PASS: usize = 100_000;

type Views<'a, E> = Vec<RowView<'a, E>>;

/// A monomial multiple of a stored polynomial, or of its last terms. By default it is empty.
#[derive(Clone, Copy, Default)]
pub(super) struct Multiple {
    source: u32,
    length: u32,
    /// Where its columns start in the matrix's list.
    start: usize,
}

/// The pattern of a matrix. Its entries are the coefficients of stored polynomials.
#[derive(Default)]
pub(super) struct Matrix {
    /// The columns of all multiples. Those of a family overlap.
    pub columns: Vec<u32>,
    /// For each column, the reducer that starts there.
    pub pivots: Vec<Multiple>,
    pub rows: Vec<Multiple>,
}

impl Multiple {
    pub fn new(source: usize, columns: Range<usize>) -> Self {
        Self { source: source as u32, length: columns.len() as u32, start: columns.start }
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    fn range(&self) -> Range<usize> {
        self.start..self.start + self.length as usize
    }
}

impl Matrix {
    /// An empty matrix in the same memory. Its list of columns is there to be overwritten.
    pub fn cleared(mut self) -> Self {
        self.pivots.clear();
        self.rows.clear();
        self
    }

    pub fn entries(&self) -> u64 {
        self.pivots.iter().chain(&self.rows).map(|row| u64::from(row.length)).sum()
    }

    /// Lets `change` rewrite the list of columns, piece by piece. Where the list of a family is longer
    /// than all its multiples, it holds any numbers.
    pub fn renumber(&mut self, change: impl Fn(&mut [u32]) + Sync) {
        let is_long = self.columns.len() > SHARED_PASS;
        threads::map(self.columns.chunks_mut(4096), is_long, change);
    }

    /// Those without a pivot.
    pub fn free_columns(&self) -> Vec<u32> {
        (0..self.pivots.len() as u32).filter(|&c| self.pivots[c as usize].is_empty()).collect()
    }

    /// The rows, reduced by the pivots.
    pub fn remainders<F: Reducible>(
        &self,
        coefficients: &[Vec<F::Element>],
        blocks: &Blocks<F>,
        control: &Control,
    ) -> Result<Rows<F>> {
        let (pivots, rows) = self.views(coefficients);
        blocks.reduce(&pivots, &rows, control)
    }

    /// The reducer at each column, and the rows.
    pub fn views<'a, E: Sync>(
        &'a self,
        coefficients: &'a [Vec<E>],
    ) -> (Views<'a, E>, Views<'a, E>) {
        let view = |row: &Multiple| {
            let values = coefficients.get(row.source as usize).map_or(&[][..], Vec::as_slice);
            let values = &values[values.len() - row.length as usize..];
            RowView { columns: &self.columns[row.range()], values }
        };
        let views = |rows: &[Multiple]| {
            threads::tabulate(rows.len(), rows.len() > SHARED_PASS / 8, &|i| view(&rows[i]))
        };
        (views(&self.pivots), views(&self.rows))
    }

    /// `remainders`, after dropping the rows that most likely add nothing, if the control and the
    /// field allow it.
    pub fn sifted_remainders<F: Reducible>(
        &mut self,
        coefficients: &[Vec<F::Element>],
        blocks: &Blocks<F>,
        control: &Control,
    ) -> Result<Rows<F>> {
        let (pivots, rows) = self.views(coefficients);
        let Some(found) = F::needed_remainders(blocks, &pivots, &rows, control)? else {
            return blocks.reduce(&pivots, &rows, control);
        };
        self.keep_rows(&Vec::from_iter(found.iter().map(Option::is_some)));
        Ok(found.into_iter().flatten().collect())
    }

    fn keep_rows(&mut self, chosen: &[bool]) {
        let mut chosen = chosen.iter();
        self.rows.retain(|_| chosen.next() == Some(&true));
    }

    /// The reduced echelon form of the `remainders`, and for each whether it was needed.
    pub fn echelon<F: Reducible>(
        &self,
        mut remainders: Rows<F>,
        field: F,
        control: &Control,
    ) -> Result<(Rows<F>, Vec<bool>)> {
        let mut useful: Vec<bool> = remainders.iter().map(|row| !row.columns.is_empty()).collect();
        remainders.retain(|row| !row.columns.is_empty());
        if remainders.is_empty() {
            return Ok((remainders, useful));
        }
        let is_long = sparse::entries(&remainders) > SHARED_PASS;
        let free = self.free_columns();
        let mut places = vec![0; self.pivots.len()];
        free.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
        threads::for_each(&mut remainders, is_long, |row| renumber(&mut row.columns, &places));
        let mut echelon = Echelon::new(free.len(), field);
        let leads =
            echelon.extend(&remainders.iter().map(Row::view).collect::<Vec<_>>(), control)?;
        useful
            .iter_mut()
            .filter(|used| **used)
            .zip(leads)
            .for_each(|(used, lead)| *used = lead.is_some());
        let mut rows =
            threads::meanwhile(is_long, || drop(remainders), || echelon.into_reduced(control))?;
        threads::for_each(&mut rows, is_long, |row| renumber(&mut row.columns, &free));
        Ok((rows, useful))
    }

    /// The chosen rows, and the reducers that they can reach.
    pub fn restricted(&self, chosen: &[bool]) -> Self {
        let (pivots, rows) = (self.pivots.clone(), self.rows.clone());
        let mut kept = Self { columns: Vec::new(), pivots, rows };
        kept.keep_rows(chosen);
        kept.rows.iter_mut().filter(|row| row.is_empty()).for_each(|row| row.start = 0);
        let mut reached = vec![false; self.pivots.len()];
        let reach = |row: &Multiple, reached: &mut [bool]| {
            self.columns[row.range()].iter().for_each(|&c| reached[c as usize] = true);
        };
        kept.rows.iter().for_each(|row| reach(row, &mut reached));
        for (column, pivot) in kept.pivots.iter_mut().enumerate() {
            match reached[column] {
                true => reach(pivot, &mut reached),
                false => *pivot = Multiple::default(),
            }
        }
        let multiples = kept.pivots.iter_mut().chain(&mut kept.rows);
        let mut multiples: Vec<_> = multiples.filter(|row| !row.is_empty()).collect();
        multiples.sort_unstable_by_key(|row| row.start);
        // Those that overlap have one end, and the longest comes first.
        let mut end = 0;
        for row in multiples {
            if row.range().end != end {
                end = row.range().end;
                kept.columns.extend_from_slice(&self.columns[row.range()]);
            }
            row.start = kept.columns.len() - row.length as usize;
        }
        kept.columns.shrink_to_fit();
        kept
    }
}

pub(super) fn renumber(columns: &mut [u32], numbers: &[u32]) {
    columns.iter_mut().for_each(|column| *column = numbers[*column as usize]);
}
