//! A component as the kernel of the prime's operators and their derivatives.
//!
//! That needs no saturation, and at an embedded prime it is far larger than a sum with powers. The
//! operators are kept, since they are mostly wanted next.

use super::local::dual::{Functional, Surroundings};
use super::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use super::local::space::{self, Columns};
use super::local::{functionals, kernel};
use super::{Presentation, Prime};
use crate::Result;
use crate::groebner::{Algebra, Basis, provable};
use crate::poly::Poly;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A closure that involves more derivatives is too large to be of use.
pub(crate) const DEEP: usize = 1000;

/// This way has so long before its rival joins in, and as long again once the operators are found.
pub(super) const LEAD: Duration = Duration::from_millis(60);

/// Functionals in the moving variables, without denominators.
type Cleared = Vec<Functional<Poly>>;

/// What the search for embedded primes has found at each prime, with its independent variables.
#[derive(Default)]
pub(crate) struct Duals {
    known: Mutex<Vec<Dual>>,
    are_wanted: AtomicBool,
}

struct Dual {
    prime: Prime,
    functionals: Cleared,
    kernel: Option<Basis>,
}

impl Duals {
    /// Says that the operators of every prime will be asked for.
    pub fn announce(&self) {
        self.are_wanted.store(true, Relaxed);
    }

    pub(super) fn are_wanted(&self) -> bool {
        self.are_wanted.load(Relaxed)
    }

    fn known(&self) -> MutexGuard<'_, Vec<Dual>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A guess at the length that was too low leaves too few functionals.
    fn find<T>(
        &self,
        prime: &Prime,
        length: usize,
        read: impl Fn(&Dual) -> Option<T>,
    ) -> Option<T> {
        let is_whole = |dual: &&Dual| dual.prime == *prime && dual.functionals.len() == length;
        self.known().iter().find(is_whole).and_then(read)
    }

    /// The reduced basis of the functionals, if all that `length` asks for were found.
    pub fn functionals(&self, prime: &Prime, length: usize) -> Option<Cleared> {
        self.find(prime, length, |dual| Some(dual.functionals.clone()))
    }

    /// The kernel of their closure.
    pub fn kernel(&self, prime: &Prime, length: usize) -> Option<Basis> {
        self.find(prime, length, |dual| dual.kernel.clone())
    }
}

/// The component, unless it is too deep. The prime's independent variables are separating.
pub(super) fn component(
    module: &Presentation,
    prime: &Prime,
    surroundings: Surroundings,
    algebra: Algebra,
) -> Result<Option<Basis>> {
    let work = Closure { module, prime, surroundings, algebra: algebra.over(&[]) };
    let Some(closure) = at_generic_point(prime, work.algebra, work)? else { return Ok(None) };
    let whole = Basis::whole(algebra.variables(), module.rank);
    let kernel = provable!(algebra.lift(|engine| {
        kernel::of_closure(engine.image(&whole), prime.generic_basis(), &closure, engine)
    }))?;
    for dual in module.duals.known().iter_mut().filter(|dual| dual.prime == *prime) {
        dual.kernel = Some(kernel.clone());
    }
    Ok(Some(kernel))
}

struct Closure<'a> {
    module: &'a Presentation<'a>,
    prime: &'a Prime,
    surroundings: Surroundings<'a>,
    algebra: Algebra<'a>,
}

impl AtPoint for Closure<'_> {
    type Output = Option<Cleared>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Self::Output> {
        let Self { module, prime, surroundings, algebra } = self;
        let (moving, control) = (prime.moving_variables(), algebra.control());
        let found = functionals::of_prime(module, prime, surroundings, point, algebra)?;
        let mut closure: Cleared =
            found.into_iter().map(|functional| point.cleared(functional)).collect();
        module.duals.known().push(Dual {
            prime: prime.clone(),
            functionals: closure.clone(),
            kernel: None,
        });
        control.hold_the_rival(LEAD);
        if Columns::of(&closure, control)?.len() > DEEP {
            return Ok(None);
        }
        if matches!(surroundings, Surroundings::Saturation(..)) {
            closure = functionals::closure(&closure, prime, point, algebra)?;
        }
        let spread = |(m, weight): (std::sync::Arc<[u32]>, Poly)| {
            ((*space::spread(&m, &moving, algebra.variables())).into(), weight)
        };
        let global = |functional: Functional<Poly>| functional.into_iter().map(spread).collect();
        Ok(Some(closure.into_iter().map(global).collect()))
    }
}
