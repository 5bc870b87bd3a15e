//! The way around primes: engines that run on the rationals themselves.
//!
//! Small work is quicker that way, and its result is proved. So every operation tries it on an
//! allowance of work first. A certified computation has no limit on that allowance.

use super::engine::Tape;
use super::{Algebra, Basis, Engine};
use crate::arith::Scalars;
use crate::control::Rigour;
use crate::poly::Poly;
use crate::{Control, Result};

/// The matrix entries that an exact attempt may use. Long numbers count as many.
pub(super) const ALLOWANCE: u64 = 10_000;

/// Calls `lift`, `lift_each`, `lift_polys` or `probe` on an `Algebra`, unless the same closure
/// gives the result in exact arithmetic first. The closure must suit every field.
macro_rules! provable {
    ($algebra:ident.$method:ident($work:expr)) => {
        if $algebra.parameters().is_empty() {
            match $algebra.try_exactly(|control| $algebra.exact_with(control).$method($work)) {
                Some(result) => result,
                None => $algebra.$method($work),
            }
        } else {
            $crate::groebner::Parametric($algebra.clone()).$method($work, $work)
        }
    };
}
pub(crate) use provable;

pub(crate) struct Exact<'a>(Algebra<'a>);

impl Algebra<'_> {
    /// The result of `work`, unless the field has a fast kernel or the allowance ran out.
    pub fn try_exactly<T>(&self, work: impl FnOnce(&Control) -> Result<T>) -> Option<Result<T>> {
        if self.must_be_exact() {
            return Some(work(self.control()));
        }
        if self.scalars().characteristic() != 0 {
            return None;
        }
        self.control().try_within(ALLOWANCE, work)
    }

    /// Whether a certified answer or a large characteristic rules out work modulo word-sized primes.
    pub fn must_be_exact(&self) -> bool {
        (self.control().certifies() && self.scalars().characteristic() == 0)
            || self.scalars().large_prime().is_some()
    }

    /// Whether steps that are only probable are possible and allowed.
    pub fn may_use_primes(&self) -> bool {
        !self.control().certifies() && self.scalars().characteristic() == 0
    }

    /// `Control::race`, for ways that compute in this ring.
    pub fn race<T: Send>(
        &self,
        favourite: impl FnOnce(Algebra) -> Result<T>,
        rival: impl FnOnce(Algebra) -> Result<Option<T>> + Send,
    ) -> Result<T> {
        let rigour =
            if self.may_use_primes() { Rigour::MayBeProbable } else { Rigour::AlwaysProved };
        self.control().race(
            rigour,
            |lane| favourite(self.with_control(lane)),
            |lane| rival(self.with_control(lane)),
        )
    }

    /// The same ring in exact arithmetic, steered by another control.
    pub fn exact_with<'c>(&self, control: &'c Control) -> Exact<'c> {
        Exact(Algebra::new(self.variables(), *self.scalars(), control))
    }
}

impl Exact<'_> {
    pub fn probe<T>(&self, work: impl Fn(&mut Engine<Scalars>) -> Result<T>) -> Result<T> {
        let result = work(&mut Engine::new(*self.0.scalars(), Tape::Off, self.0.control()));
        self.0.control().spend_on_products(0).and(result)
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
