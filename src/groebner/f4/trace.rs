//! The record of a run of F4, and its replay at another prime.

use super::matrix::{Columns, Matrix};
use super::store::arranged;
use crate::arith::Field;

use crate::groebner::Basis;
use crate::linalg::sparse::{Reducible, Row};
use crate::poly::{Order, Poly};
use crate::{Control, Result};

#[derive(Default)]
pub(in crate::groebner) struct Trace {
    /// Each input, for its monomials, and the order in which its terms were stored.
    inputs: Vec<(Poly<()>, Vec<u32>)>,
    /// Each matrix that gave new elements, and their columns.
    steps: Vec<(Matrix, Vec<Vec<u32>>)>,
    /// The matrix that reduces the tails of the basis, and the columns of the reduced tails.
    last: (Matrix, Vec<Vec<u32>>),
    /// The basis with, for a coefficient, 0 at the lead and else 1 more than the place in the tail.
    output: Option<Basis<u32>>,
}

fn supports<E>(rows: &[Row<E>]) -> Vec<Vec<u32>> {
    rows.iter().map(|row| row.columns.clone()).collect()
}

/// The values of `row` at `columns`, unless it has others.
fn spread<F: Field>(row: Row<F::Element>, columns: &[u32], field: &F) -> Option<Vec<F::Element>> {
    if row.columns == columns {
        return Some(row.values);
    }
    let mut entries = row.columns.iter().zip(row.values).peekable();
    let values = columns
        .iter()
        .map(|c| entries.next_if(|e| e.0 == c).map_or_else(|| field.zero(), |e| e.1))
        .collect();
    entries.next().is_none().then_some(values)
}

impl Trace {
    pub(super) fn record_input<E: Clone>(&mut self, f: &Poly<E>, places: Vec<u32>) {
        self.inputs.push((f.filter_map(|_, _| Some(())), places));
    }

    pub(super) fn record_step<E>(&mut self, matrix: Matrix, rows: &[Row<E>]) {
        self.steps.push((matrix, supports(rows)));
    }

    pub(super) fn record_output<E: Clone>(
        &mut self,
        matrix: Matrix,
        tails: &[Row<E>],
        monomials: &Columns,
        basis: &Basis<E>,
    ) {
        let numbered = |(tail, lead): (&Row<E>, &[u32])| {
            let places = (1..=tail.columns.len() as u32).collect();
            monomials.poly(Some((lead, 0)), &Row { columns: tail.columns.clone(), values: places })
        };
        self.output =
            Some(basis.with_elements(tails.iter().zip(basis.leads()).map(numbered).collect()));
        self.last = (matrix, supports(tails));
    }

    /// The basis of `inputs`, unless this prime departs from the record.
    pub fn replay<'a, F: Reducible<Element: 'a>>(
        &self,
        order: &Order,
        inputs: impl Iterator<Item = &'a Poly<F::Element>> + Clone,
        field: F,
        control: &Control,
    ) -> Result<Option<Basis<F::Element>>> {
        let same = inputs.clone().count() == self.inputs.len()
            && inputs.clone().zip(&self.inputs).all(|(f, (g, _))| f.same_monomials(g));
        let Some(output) = self.output.as_ref().filter(|output| same && output.order() == order)
        else {
            return Ok(None);
        };
        let mut coefficients: Vec<_> =
            inputs.zip(&self.inputs).map(|(f, (_, places))| arranged(f, places)).collect();
        for (matrix, supports) in &self.steps {
            let (rows, _) = matrix.echelon(&coefficients, field, control)?;
            if rows.len() != supports.len() {
                return Ok(None);
            }
            for (row, columns) in rows.into_iter().zip(supports) {
                match spread(row, columns, &field) {
                    Some(values) if values[0] == field.one() => coefficients.push(values),
                    _ => return Ok(None),
                }
            }
        }
        let tails = self.last.0.remainders(&coefficients, field, control)?;
        let element = |((tail, columns), f): ((_, &Vec<u32>), &Poly<u32>)| {
            let values = spread(tail, columns, &field)?;
            let value = |place: u32| {
                place.checked_sub(1).map_or_else(|| field.one(), |i| values[i as usize].clone())
            };
            Some(f.filter_map(|_, &place| Some(value(place)).filter(|c| !field.is_zero(c))))
        };
        let elements = tails.into_iter().zip(&self.last.1).zip(output.elements()).map(element);
        Ok(elements.collect::<Option<_>>().map(|elements| output.with_elements(elements)))
    }
}
