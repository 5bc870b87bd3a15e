//! A square matrix modulo a prime, laid out for many products with vectors.

use super::dense::inner_product;
use super::dot::{Slice, WIDTH, dot};
use super::sparse::{Row, RowView};
use crate::arith::{Field, PrimeField};

/// A row is stored with its zeros if at least one entry in so many is not zero.
const SPARSENESS: usize = 12;

pub(super) struct Multiplier<'a> {
    field: PrimeField,
    /// The rows whose only entry is a 1, each with its column.
    copies: Vec<(u32, u32)>,
    sparse: Vec<(usize, &'a Row)>,
    /// The other rows, sixteen at a time, by columns.
    blocks: Vec<(Vec<usize>, Vec<Slice>)>,
    all_columns: Vec<u32>,
}

impl<'a> Multiplier<'a> {
    pub fn new(rows: &'a [Row], field: PrimeField) -> Self {
        let (mut copies, mut sparse, mut dense) = (Vec::new(), Vec::new(), Vec::new());
        for (index, row) in rows.iter().enumerate() {
            match (&row.columns[..], &row.values[..]) {
                ([column], [1]) => copies.push((index as u32, *column)),
                (columns, _) if columns.len() * SPARSENESS < rows.len() => {
                    sparse.push((index, row))
                }
                _ => dense.push(index),
            }
        }
        let block = |indices: &[usize]| {
            let mut slices = vec![Slice::default(); rows.len()];
            for (lane, &index) in indices.iter().enumerate() {
                let entries = rows[index].columns.iter().zip(&rows[index].values);
                entries.for_each(|(&column, &value)| slices[column as usize].0[lane] = value);
            }
            (indices.to_vec(), slices)
        };
        let blocks = dense.chunks(WIDTH).map(block).collect();
        Self { field, copies, sparse, blocks, all_columns: (0..rows.len() as u32).collect() }
    }

    /// The product of each row with `vector`.
    pub fn times(&self, vector: &[u32]) -> Vec<u32> {
        let mut image = vec![0; vector.len()];
        self.copies.iter().for_each(|&(row, column)| image[row as usize] = vector[column as usize]);
        self.sparse.iter().for_each(|&(index, row)| image[index] = value(row, vector, self.field));
        let vector = RowView { columns: &self.all_columns, values: vector };
        for (indices, slices) in &self.blocks {
            let values = indices.iter().zip(dot(vector, slices, self.field).0);
            values.for_each(|(&index, value)| image[index] = value);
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
