//! The way around primes: a certified computation runs its engines on the rationals themselves.

use super::engine::Tape;
use super::{Algebra, Basis, Engine};
use crate::Result;
use crate::arith::Scalars;
use crate::poly::Poly;

/// Calls `lift`, `lift_each`, `lift_polys` or `probe` on an `Algebra`, or, when the answer is to be
/// certified, runs the same closure once in exact arithmetic. The closure must suit both fields.
macro_rules! provable {
    ($algebra:ident.$method:ident($work:expr)) => {
        match $algebra.exact() {
            Some(exact) => exact.$method($work),
            None => $algebra.$method($work),
        }
    };
}
pub(crate) use provable;

pub(crate) struct Exact<'a>(Algebra<'a>);

impl<'a> Algebra<'a> {
    /// The exact counterpart of this algebra, if a certified answer needs one.
    pub fn exact(&self) -> Option<Exact<'a>> {
        (self.control().certifies() && self.scalars().characteristic() == 0).then_some(Exact(*self))
    }
}

impl Exact<'_> {
    pub fn probe<T>(&self, work: impl Fn(&mut Engine<Scalars>) -> Result<T>) -> Result<T> {
        work(&mut Engine::new(*self.0.scalars(), Tape::Off, self.0.control()))
    }

    pub fn lift(&self, work: impl Fn(&mut Engine<Scalars>) -> Result<Basis>) -> Result<Basis> {
        self.probe(work).map(|basis| self.primitive(&basis))
    }

    pub fn lift_each(
        &self,
        work: impl Fn(&mut Engine<Scalars>) -> Result<Vec<Basis>>,
    ) -> Result<Vec<Basis>> {
        Ok(self.probe(work)?.iter().map(|basis| self.primitive(basis)).collect())
    }

    pub fn lift_polys(
        &self,
        work: impl Fn(&mut Engine<Scalars>) -> Result<Vec<Poly>>,
    ) -> Result<Vec<Poly>> {
        self.probe(work)
    }

    fn primitive(&self, basis: &Basis) -> Basis {
        basis.with_elements(
            basis.elements().iter().map(|f| f.clone().primitive(self.0.scalars())).collect(),
        )
    }
}
