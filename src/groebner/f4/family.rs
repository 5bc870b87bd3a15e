//! The rows that one matrix gives mostly end in the same monomials.
//!
//! Filled up with zeros, each is then an end of one list. Their multiples by one monomial share
//! their columns, which are looked up and stored only once.

use crate::arith::Field;
use crate::linalg::sparse::Row;

/// Fewer rows, or shorter ones, gain nothing.
const FEWEST_ROWS: usize = 4;
const SHORTEST: usize = 24;

/// A row may get one zero for so many entries.
const ENTRIES_PER_ZERO: usize = 4;

/// The columns that `rows` use.
pub(super) fn columns<E>(rows: &[Row<E>], width: usize) -> Vec<u32> {
    let mut is_used = vec![false; width];
    rows.iter().for_each(|row| row.columns.iter().for_each(|&c| is_used[c as usize] = true));
    (0..width as u32).filter(|&column| is_used[column as usize]).collect()
}

/// For each row, whether it is close to an end of their `columns`.
pub(super) fn members<E>(rows: &[Row<E>], columns: &[u32]) -> Option<Vec<bool>> {
    let is_member = |row: &Row<E>| {
        let zeros = || end_for(row, columns).len() - row.columns.len();
        row.columns.len() >= SHORTEST && zeros() * ENTRIES_PER_ZERO <= row.columns.len()
    };
    rows.iter().filter(|row| is_member(row)).nth(FEWEST_ROWS - 1)?;
    Some(rows.iter().map(is_member).collect())
}

/// The end of `columns` that starts where `row` does.
pub(super) fn end_for<'a, E>(row: &Row<E>, columns: &'a [u32]) -> &'a [u32] {
    &columns[columns.partition_point(|&column| column < row.columns[0])..]
}

/// The values of `row` at `columns`, unless it has others.
pub(super) fn spread<F: Field>(
    row: Row<F::Element>,
    columns: &[u32],
    field: &F,
) -> Option<Vec<F::Element>> {
    if row.columns == columns {
        return Some(row.values);
    }
    let (mut values, mut place) = (vec![field.zero(); columns.len()], 0);
    for (column, value) in row.columns.iter().zip(row.values) {
        place += columns[place..].iter().position(|other| other == column)?;
        values[place] = value;
        place += 1;
    }
    Some(values)
}
