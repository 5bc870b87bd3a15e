//! The record of a run of F4, and its replay at another prime.

use super::family::spread;
use super::matrix::Matrix;
use super::store::arranged;
use crate::groebner::Basis;
use crate::linalg::sparse::{Blocks, Reducible, Row};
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
    /// The entries of all matrices of the run, as its meter counts them.
    pub work: u64,
    /// Whether, in a graded order, a batch had a lower degree than one before it.
    pub has_falls: bool,
    highest: u64,
}

impl Trace {
    pub(super) fn record_input<E: Clone>(&mut self, f: &Poly<E>, places: Vec<u32>) {
        self.inputs.push((f.filter_map(|_, _| Some(())), places));
    }

    pub(super) fn note_batch(&mut self, degree: u64, is_graded: bool, entries: u64) {
        self.has_falls |= is_graded && degree < self.highest;
        (self.highest, self.work) = (self.highest.max(degree), self.work + entries);
    }

    /// A measure of the work of one replay.
    pub fn cost(&self) -> u64 {
        let cost = |(matrix, supports): &(Matrix, Vec<Vec<u32>>)| {
            let results = supports.iter().map(Vec::len).sum::<usize>() as u64;
            (matrix.entries() + results) * (1 + supports.len() as u64 / 8)
        };
        self.steps.iter().chain([&self.last]).map(cost).sum()
    }

    pub(super) fn record_step(&mut self, matrix: Matrix, supports: Vec<Vec<u32>>) {
        self.steps.push((matrix, supports));
    }

    pub(super) fn record_tails<E>(&mut self, matrix: Matrix, tails: &[Row<E>]) {
        self.last = (matrix, tails.iter().map(|tail| tail.columns.clone()).collect());
    }

    pub(super) fn record_output<E: Clone>(
        &mut self,
        basis: &Basis<E>,
        places: impl Iterator<Item = Vec<u32>>,
    ) {
        let numbered = basis.elements().iter().zip(places).map(|(f, at)| f.with_coefficients(at));
        self.output = Some(basis.with_elements(numbered.collect()));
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
        let blocks = Blocks::new(field);
        for (matrix, supports) in &self.steps {
            let remainders = matrix.remainders(&coefficients, &blocks, control)?;
            let (rows, _) = matrix.echelon(remainders, field, control)?;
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
        let tails = self.last.0.remainders(&coefficients, &blocks, control)?;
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
