//! The record of a run of F4, and its replay at another prime.

use super::matrix::{Columns, Matrix};
use crate::arith::PrimeField;
use crate::groebner::Basis;
use crate::linalg::sparse::Row;
use crate::poly::{Order, Poly};
use crate::{Control, Result};

#[derive(Default)]
pub(in crate::groebner) struct Trace {
    /// Each input, for its monomials, and the order in which its terms were stored.
    inputs: Vec<(Poly<u32>, Vec<u32>)>,
    /// Each matrix that gave new elements, and their columns.
    steps: Vec<(Matrix, Vec<Vec<u32>>)>,
    /// The matrix that reduces the tails of the basis, and the columns of the reduced tails.
    last: (Matrix, Vec<Vec<u32>>),
    /// The basis with, for a coefficient, 0 at the lead and else 1 more than the place in the tail.
    output: Option<Basis<u32>>,
}

fn supports(rows: &[Row]) -> Vec<Vec<u32>> {
    rows.iter().map(|row| row.columns.clone()).collect()
}

/// The values of `row` at `columns`, unless it has others.
fn spread(row: Row, columns: &[u32]) -> Option<Vec<u32>> {
    if row.columns == columns {
        return Some(row.values);
    }
    let mut entries = row.columns.iter().zip(row.values).peekable();
    let values = columns.iter().map(|c| entries.next_if(|e| e.0 == c).map_or(0, |e| e.1)).collect();
    entries.next().is_none().then_some(values)
}

impl Trace {
    pub(super) fn record_input(&mut self, f: &Poly<u32>, places: Vec<u32>) {
        self.inputs.push((f.clone(), places));
    }

    pub(super) fn record_step(&mut self, matrix: Matrix, rows: &[Row]) {
        self.steps.push((matrix, supports(rows)));
    }

    pub(super) fn record_output(
        &mut self,
        matrix: Matrix,
        tails: &[Row],
        monomials: &Columns,
        basis: &Basis<u32>,
    ) {
        let numbered = |(tail, lead): (&Row, &[u32])| {
            let places = (2..tail.columns.len() as u32 + 2).collect();
            let f =
                monomials.poly(Some(lead), &Row { columns: tail.columns.clone(), values: places });
            f.filter_map(|_, place| Some(place - 1))
        };
        self.output =
            Some(basis.with_elements(tails.iter().zip(basis.leads()).map(numbered).collect()));
        self.last = (matrix, supports(tails));
    }

    /// The basis of `inputs`, unless this prime departs from the record.
    pub fn replay<'a>(
        &self,
        order: &Order,
        inputs: impl Iterator<Item = &'a Poly<u32>> + Clone,
        field: PrimeField,
        control: &Control,
    ) -> Result<Option<Basis<u32>>> {
        let same = inputs.clone().count() == self.inputs.len()
            && inputs.clone().zip(&self.inputs).all(|(f, (g, _))| f.same_monomials(g));
        let Some(output) = self.output.as_ref().filter(|output| same && output.order() == order)
        else {
            return Ok(None);
        };
        let stored = |(f, (_, places)): (&Poly<u32>, &(_, Vec<u32>))| {
            places.iter().map(|&i| f.coefficients()[i as usize]).collect()
        };
        let mut coefficients: Vec<Vec<u32>> = inputs.zip(&self.inputs).map(stored).collect();
        for (matrix, supports) in &self.steps {
            let (rows, _) = matrix.echelon(&coefficients, field, control)?;
            if rows.len() != supports.len() {
                return Ok(None);
            }
            for (row, columns) in rows.into_iter().zip(supports) {
                match spread(row, columns) {
                    Some(values) if values[0] == 1 => coefficients.push(values),
                    _ => return Ok(None),
                }
            }
        }
        let tails = self.last.0.remainders(&coefficients, field, control)?;
        let element = |((tail, columns), f): ((Row, &Vec<u32>), &Poly<u32>)| {
            let values = spread(tail, columns)?;
            let value = |place: u32| place.checked_sub(1).map_or(1, |i| values[i as usize]);
            Some(f.filter_map(|_, &place| Some(value(place)).filter(|&c| c != 0)))
        };
        let elements = tails.into_iter().zip(&self.last.1).zip(output.elements()).map(element);
        Ok(elements.collect::<Option<_>>().map(|elements| output.with_elements(elements)))
    }
}
