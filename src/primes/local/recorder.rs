//! A stand-in for the rational functions that writes down how each value arose.
//!
//! It computes at three random points, each modulo a prime of its own. What is zero there leaves no
//! step, and a value that was met before is not made again.

use super::program::{Program, Step};
use super::residue::{Fractions, Sample};
use crate::Control;
use crate::arith::{Field, Random, Rational};
use crate::poly::Poly;
use crate::threads::locked;
use rustc_hash::FxHashMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

const POINTS: usize = 3;

/// A longer record would take too much memory.
const MOST_STEPS: usize = 1 << 22;

type Values = [u32; POINTS];

/// Its values, and the step that gives it unless it is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Recorded {
    values: Values,
    pub step: u32,
}

#[derive(Default)]
struct Record {
    program: Program,
    steps: FxHashMap<Values, u32>,
}

pub(crate) struct Recorder {
    samples: [Sample; POINTS],
    variables: usize,
    record: Mutex<Record>,
    /// The points at which a divisor has vanished. Their values mean nothing any more, and the
    /// record is of no use. The work runs on to its end at the others.
    is_lost: [AtomicBool; POINTS],
}

impl Recorder {
    pub fn new(variables: usize, independent: &[usize], control: &Control) -> Self {
        let mut random = Self::random(control);
        let samples =
            [(); POINTS].map(|()| Sample::new(random.prime_field(), independent, &mut random));
        Self { samples, variables, record: Mutex::default(), is_lost: Default::default() }
    }

    pub fn random(control: &Control) -> Random {
        control.random(5 << 60)
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        locked(&self.record)
    }

    fn made(
        &self,
        value: impl Fn(&Sample, usize) -> u32,
        step: impl FnOnce(&mut Program) -> Step,
    ) -> Recorded {
        let values = std::array::from_fn(|i| value(&self.samples[i], i));
        if self.is_zero(&Recorded { values, step: 0 }) {
            return Recorded::default();
        }
        let Record { program, steps } = &mut *self.record();
        if steps.len() >= MOST_STEPS {
            return Recorded { values, step: 0 };
        }
        let step = *steps.entry(values).or_insert_with(|| {
            let step = step(program);
            program.push(step)
        });
        Recorded { values, step }
    }

    fn lose(&self, points: [bool; POINTS]) {
        let lost = self.is_lost.iter().zip(points).filter(|(_, is_lost)| *is_lost);
        lost.for_each(|(flag, _)| flag.store(true, Relaxed));
    }

    fn given(&self, values: [Option<u32>; POINTS], input: impl FnOnce() -> Poly) -> Recorded {
        self.lose(values.map(|value| value.is_none()));
        self.made(|_, i| values[i].unwrap_or(1), |program| program.input(input()))
    }

    /// The steps so far, unless the record is of no use.
    pub fn into_program(self) -> Option<Program> {
        let record = self.record.into_inner().unwrap_or_else(PoisonError::into_inner);
        let is_whole = record.steps.len() < MOST_STEPS;
        (is_whole && !self.is_lost.map(AtomicBool::into_inner).contains(&true))
            .then_some(record.program)
    }
}

impl Field for Recorder {
    type Element = Recorded;

    fn zero(&self) -> Recorded {
        Recorded::default()
    }

    fn is_zero(&self, a: &Recorded) -> bool {
        a.values
            .iter()
            .zip(&self.is_lost)
            .all(|(&value, is_lost)| value == 0 || is_lost.load(Relaxed))
    }

    fn scalar(&self, c: &Rational) -> Recorded {
        let constant = || Poly::one(self.variables).with_coefficients(vec![c.clone()]);
        self.given(self.samples.each_ref().map(|at| at.residue(c)), constant)
    }

    fn add(&self, a: &Recorded, b: &Recorded) -> Recorded {
        match (self.is_zero(a), self.is_zero(b)) {
            (true, _) => *b,
            (_, true) => *a,
            _ => {
                self.made(|at, i| at.add(&a.values[i], &b.values[i]), |_| Step::Sum(a.step, b.step))
            }
        }
    }

    fn neg(&self, a: &Recorded) -> Recorded {
        self.made(|at, i| at.neg(&a.values[i]), |_| Step::Negative(a.step))
    }

    fn mul(&self, a: &Recorded, b: &Recorded) -> Recorded {
        self.made(|at, i| at.mul(&a.values[i], &b.values[i]), |_| Step::Product(a.step, b.step))
    }

    fn inv(&self, a: &Recorded) -> Recorded {
        self.lose(a.values.map(|value| value == 0));
        self.made(|at, i| at.inv(&a.values[i].max(1)), |_| Step::Inverse(a.step))
    }
}

impl Fractions for Recorder {
    fn of(&self, f: Poly) -> Recorded {
        self.given(self.samples.each_ref().map(|at| at.value(&f)), || f)
    }

    fn parts(&self, _: &Recorded, _: usize) -> (Poly, Option<Poly>) {
        unreachable!("a recorded value is written out only once it is replayed")
    }
}
