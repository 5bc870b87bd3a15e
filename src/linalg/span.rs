//! Incremental Gaussian elimination on sparse vectors over any field.

use crate::arith::Field;
use crate::{Control, Result};
use std::collections::BTreeMap;

/// Nonzero entries by ascending index.
pub(crate) type SparseVector<E> = Vec<(usize, E)>;

/// `a + factor * b`, for a nonzero factor.
pub(crate) fn add_multiple<F: Field>(
    mut a: SparseVector<F::Element>,
    factor: &F::Element,
    b: &[(usize, F::Element)],
    field: &F,
) -> SparseVector<F::Element> {
    if a.len() == b.len() && a.iter().zip(b).all(|(x, y)| x.0 == y.0) {
        a.iter_mut().zip(b).for_each(|(x, y)| field.add_product(&mut x.1, factor, &y.1));
        a.retain(|(_, entry)| !field.is_zero(entry));
        return a;
    }
    let mut sum = Vec::with_capacity(a.len().max(b.len()));
    let mut a = a.into_iter().peekable();
    for (index, value) in b {
        sum.extend(std::iter::from_fn(|| a.next_if(|(i, _)| i < index)));
        match a.next_if(|(i, _)| i == index) {
            None => sum.push((*index, field.mul(factor, value))),
            Some((_, mut entry)) => {
                field.add_product(&mut entry, factor, value);
                if !field.is_zero(&entry) {
                    sum.push((*index, entry));
                }
            }
        }
    }
    sum.extend(a);
    sum
}

/// A subspace in row echelon form. A row's pivot is its first entry, and is 1.
pub(crate) struct Span<'a, F: Field> {
    field: &'a F,
    rows: BTreeMap<usize, SparseVector<F::Element>>,
}

impl<'a, F: Field> Span<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self { field, rows: BTreeMap::new() }
    }

    /// The remainder of `vector`, which is zero at every pivot.
    pub fn reduce(&self, mut vector: SparseVector<F::Element>) -> SparseVector<F::Element> {
        let mut at = 0;
        while let Some((index, value)) = vector.get(at) {
            match self.rows.get(index) {
                Some(row) => {
                    let factor = self.field.neg(value);
                    vector = add_multiple(vector, &factor, row, self.field);
                }
                None => at += 1,
            }
        }
        vector
    }

    /// Roughly the work of reducing `vector`, for a meter.
    pub fn cost_of(&self, vector: &[(usize, F::Element)]) -> u64 {
        let products = |index| self.rows.get(index).map_or(1, Vec::len) as u64;
        vector.iter().map(|(index, c)| products(index) * (1 + self.field.weight(c))).sum()
    }

    /// Adds a vector. Returns its pivot, unless it was in the span already.
    pub fn insert(&mut self, vector: SparseVector<F::Element>) -> Option<usize> {
        let rest = self.reduce(vector);
        let (pivot, lead) = rest.first()?;
        self.rows
            .insert(*pivot, add_multiple(Vec::new(), &self.field.inv(lead), &rest, self.field));
        Some(*pivot)
    }

    /// The reduced row echelon form, by ascending pivot.
    pub fn into_reduced(mut self, control: &Control) -> Result<Vec<SparseVector<F::Element>>> {
        for pivot in self.rows.keys().copied().rev().collect::<Vec<_>>() {
            control.check()?;
            let row = self.rows.remove(&pivot).unwrap_or_default();
            let row = self.reduce(row);
            self.rows.insert(pivot, row);
        }
        Ok(self.rows.into_values().collect())
    }
}
