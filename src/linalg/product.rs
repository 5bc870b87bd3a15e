//! A square matrix modulo a prime, laid out for many products with vectors.

use super::dense::inner_product;
use super::dot::{Slice, WIDTH, dot};
use super::sparse::{Row, RowView};
use crate::arith::{Field, PrimeField};
use std::cell::Cell;

/// Rows form a block if at least one entry in so many of it is not zero.
const SPARSENESS: usize = 8;

/// Up to sixteen rows, by columns.
struct Block {
    rows: Vec<usize>,
    /// The columns that any of them uses. The list is empty if it would have all, in order.
    columns: Vec<u32>,
    slices: Vec<Slice>,
}

pub(super) struct Multiplier<'a> {
    field: PrimeField,
    /// The rows whose only entry is a 1, each with its column.
    copies: Vec<(u32, u32)>,
    sparse: Vec<(usize, &'a Row)>,
    blocks: Vec<Block>,
    counting: Vec<u32>,
    /// Each product starts with the blocks that the last one left in the cache.
    goes_back: Cell<bool>,
}

impl Block {
    /// `places` is all zeros, before and after.
    fn new(indices: &[usize], rows: &[Row], places: &mut [u32]) -> Option<Self> {
        let (mut columns, mut slices, mut count) = (Vec::new(), Vec::new(), 0);
        for (lane, &index) in indices.iter().enumerate() {
            for (&column, &value) in rows[index].columns.iter().zip(&rows[index].values) {
                if places[column as usize] == 0 {
                    columns.push(column);
                    slices.push(Slice::default());
                    places[column as usize] = slices.len() as u32;
                }
                slices[places[column as usize] as usize - 1].0[lane] = value;
                count += 1;
            }
        }
        columns.iter().for_each(|&column| places[column as usize] = 0);
        let is_dense = count * SPARSENESS >= WIDTH * columns.len().max(1);
        if columns.iter().copied().eq(0..rows.len() as u32) {
            columns.clear();
        }
        is_dense.then(|| Self { rows: indices.to_vec(), columns, slices })
    }
}

impl<'a> Multiplier<'a> {
    pub fn new(rows: &'a [Row], field: PrimeField) -> Self {
        let (mut copies, mut others) = (Vec::new(), Vec::new());
        for (index, row) in rows.iter().enumerate() {
            match (&row.columns[..], &row.values[..]) {
                ([column], [1]) => copies.push((index as u32, *column)),
                _ => others.push(index),
            }
        }
        // Under a grading, rows with one lowest column mostly share the others too.
        others.sort_by_cached_key(|&index| rows[index].columns.iter().min());
        let (mut sparse, mut blocks, mut places) = (Vec::new(), Vec::new(), vec![0; rows.len()]);
        for indices in others.chunks(WIDTH) {
            match Block::new(indices, rows, &mut places) {
                Some(block) => blocks.push(block),
                None => sparse.extend(indices.iter().map(|&index| (index, &rows[index]))),
            }
        }
        let counting = (0..rows.len() as u32).collect();
        Self { field, copies, sparse, blocks, counting, goes_back: Cell::new(false) }
    }

    /// The product of each row with `vector`.
    pub fn times(&self, vector: &[u32]) -> Vec<u32> {
        let (mut image, mut gathered) = (vec![0; vector.len()], Vec::new());
        self.copies.iter().for_each(|&(row, column)| image[row as usize] = vector[column as usize]);
        self.sparse.iter().for_each(|&(index, row)| image[index] = value(row, vector, self.field));
        let (goes_back, count) = (self.goes_back.replace(!self.goes_back.get()), self.blocks.len());
        for index in (0..count).map(|index| if goes_back { count - 1 - index } else { index }) {
            let Block { rows, columns, slices } = &self.blocks[index];
            gathered.clear();
            gathered.extend(columns.iter().map(|&column| vector[column as usize]));
            let values = if columns.is_empty() { vector } else { &gathered };
            let sums = dot(
                RowView { columns: &self.counting[..values.len()], values },
                slices,
                self.field,
            );
            rows.iter().zip(sums.0).for_each(|(&index, value)| image[index] = value);
        }
        image
    }
}

/// The product of one row with `vector`. A row that lists all columns must list them in order.
pub(super) fn value(row: &Row, vector: &[u32], field: PrimeField) -> u32 {
    if row.values.len() == vector.len() {
        return inner_product(&row.values, vector, field);
    }
    let terms = row.columns.iter().zip(&row.values);
    let sum: u128 =
        terms.map(|(&i, &c)| u128::from(u64::from(vector[i as usize]) * u64::from(c))).sum();
    let high = field.reduce((sum >> 32) as u64);
    field.add(&field.reduce(u64::from(high) << 32), &field.reduce(sum as u32 as u64))
}

#[test]
fn rows_of_every_density_agree_with_the_arithmetic_of_the_field() {
    let (size, mut random) = (70, crate::arith::Random::new(9, 0));
    for field in [2, 32003, (1 << 31) - 1].map(PrimeField::new) {
        let vector: Vec<_> = (0..size).map(|_| field.reduce(random.word())).collect();
        let mut rows = vec![Row::default(), Row { columns: vec![5], values: vec![1] }];
        for step in 1..size - 1 {
            let columns: Vec<u32> = (0..size as u32).step_by(step).collect();
            let values = columns.iter().map(|_| field.reduce(random.word())).collect();
            rows.push(Row { columns, values });
        }
        let expected = |row: &Row| {
            let entries = row.columns.iter().zip(&row.values);
            entries.fold(0, |sum, (&i, c)| field.add(&sum, &field.mul(c, &vector[i as usize])))
        };
        let expected: Vec<_> = rows.iter().map(expected).collect();
        assert_eq!(Multiplier::new(&rows, field).times(&vector), expected);
    }
}
