//! The shortest linear recurrence that several sequences share (Feng and Tzeng 1991).
//!
//! One sequence shows a recurrence of order `d` after `2d` values. With `m` sequences in general
//! position, `d + d/m` values of each are enough.

use super::dense::{add_multiple, inner_product};
use crate::arith::{Field, PrimeField};

pub(crate) struct SharedRecurrence {
    field: PrimeField,
    sequences: Vec<Sequence>,
    /// The ascending coefficients of the monic polynomial that all values so far obey.
    polynomial: Vec<u32>,
    /// For how many steps in a row it has predicted every sequence.
    streak: usize,
}

#[derive(Clone, Default)]
struct Sequence {
    values: Vec<u32>,
    /// The polynomial before this sequence last raised the order, divided by its error there.
    former: Vec<u32>,
    /// The number of values then, less the order then.
    slack: usize,
}

impl SharedRecurrence {
    pub fn new(count: usize, field: PrimeField) -> Self {
        Self { field, sequences: vec![Sequence::default(); count], polynomial: vec![1], streak: 0 }
    }

    /// Takes the next value of each sequence.
    pub fn push(&mut self, values: impl Iterator<Item = u32>) {
        let Self { field, sequences, polynomial, streak } = self;
        *streak += 1;
        for (sequence, value) in sequences.iter_mut().zip(values) {
            sequence.values.push(value);
            let Some(start) = sequence.values.len().checked_sub(polynomial.len()) else { continue };
            let error = inner_product(polynomial, &sequence.values[start..], *field);
            if error == 0 {
                continue;
            }
            *streak = 0;
            let (slack, weight) = (start + 1, field.neg(&error));
            if slack <= sequence.slack {
                add_multiple(
                    &mut polynomial[sequence.slack - slack..],
                    weight,
                    &sequence.former,
                    *field,
                );
                continue;
            }
            let mut raised = [&vec![0; slack - sequence.slack][..], polynomial].concat();
            add_multiple(&mut raised, weight, &sequence.former, *field);
            (sequence.former, sequence.slack) = (vec![0; polynomial.len()], slack);
            add_multiple(&mut sequence.former, field.inv(&error), polynomial, *field);
            *polynomial = raised;
        }
    }

    /// The polynomial, if it has predicted so many steps.
    pub fn settled(&self, steps: usize) -> Option<&[u32]> {
        (self.streak >= steps).then_some(&self.polynomial)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn several_sequences_show_their_recurrence_early() {
        let (field, mut random) = (PrimeField::new((1 << 31) - 1), Random::new(5, 0));
        for (order, count) in [(1_usize, 1), (1, 6), (7, 1), (30, 4), (41, 6)] {
            let mut draw = || Vec::from_iter((0..order).map(|_| field.reduce(random.word())));
            let (lower, mut recurrence) = (draw(), SharedRecurrence::new(count, field));
            let mut sequences: Vec<_> = (0..count).map(|_| draw()).collect();
            let mut steps = 0;
            while recurrence.settled(2).is_none() {
                for values in &mut sequences {
                    values.push(field.neg(&inner_product(&lower, &values[steps..], field)));
                }
                recurrence.push(sequences.iter().map(|values| values[steps]));
                steps += 1;
            }
            assert_eq!(recurrence.settled(2), Some(&[lower, vec![1]].concat()[..]));
            assert_eq!(steps, order + order.div_ceil(count) + 2);
        }
    }
}
