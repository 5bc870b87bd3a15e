//! What the operators of a prime give the search: conditions, or a component as their kernel.
//!
//! Near an embedded prime, its few operators cut the submodule out of its saturation. A component
//! needs their derivatives too, but no saturation. The operators are kept, since they are mostly
//! wanted next.

use super::local::dual::{Functional, Surroundings};
use super::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use super::local::space::{self, Columns};
use super::local::{functionals, kernel};
use super::{Constraint, Presentation, Prime};
use crate::Result;
use crate::groebner::{Algebra, Basis, provable};
use crate::poly::{Poly, monomial};
use crate::threads::locked;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

/// A closure that involves more derivatives is too large to be of use.
pub(crate) const DEEP: usize = 1000;

/// Operators that raise degrees by more than this have values with a long common factor. Modulo a
/// prime that is not linear, the relations among those cost more than a component.
const STEEP: u64 = 4;

/// This way has so long before its rival joins in, and as long again once the operators are found.
pub(super) const LEAD: Duration = Duration::from_millis(60);

/// Functionals in the moving variables, without denominators.
pub(crate) type Cleared = Vec<Functional<Poly>>;

/// What the search for embedded primes has found at each prime, with its independent variables.
#[derive(Default)]
pub(crate) struct Duals {
    known: Mutex<Vec<Dual>>,
    are_wanted: AtomicBool,
}

struct Dual {
    prime: Prime,
    functionals: Arc<Cleared>,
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
        locked(&self.known)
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
    pub fn functionals(&self, prime: &Prime, length: usize) -> Option<Arc<Cleared>> {
        self.find(prime, length, |dual| Some(dual.functionals.clone()))
    }

    /// The kernel of their closure.
    pub fn kernel(&self, prime: &Prime, length: usize) -> Option<Basis> {
        self.find(prime, length, |dual| dual.kernel.clone())
    }
}

/// What removes an embedded prime: the functionals that tell `module` from its `surroundings`, in
/// all variables, or else the `component`.
pub(super) fn constraint(
    module: &Presentation,
    prime: &Prime,
    surroundings: Surroundings,
    algebra: Algebra,
) -> Result<Option<Constraint>> {
    let work = Operators { module, prime, surroundings, algebra: algebra.over(&[]) };
    let found = at_generic_point(prime, work.algebra, work)?;
    let is_steep =
        |(m, weight): &(Arc<[u32]>, Poly)| algebra.degree(weight) > monomial::degree(m) + STEEP;
    let is_linear = prime.generic_basis().leads().all(|m| monomial::degree(m) == 1);
    if is_linear || !found.iter().flatten().any(is_steep) {
        return Ok(Some(Constraint::Conditions(in_all_variables(&found, prime))));
    }
    Ok(component(module, prime, surroundings, algebra)?.map(Constraint::Component))
}

/// The component, unless it is too deep. The prime's independent variables are separating.
pub(super) fn component(
    module: &Presentation,
    prime: &Prime,
    surroundings: Surroundings,
    algebra: Algebra,
) -> Result<Option<Basis>> {
    let work = Operators { module, prime, surroundings, algebra: algebra.over(&[]) };
    let Some(closure) = at_generic_point(prime, work.algebra, Closure(work))? else {
        return Ok(None);
    };
    let closure = in_all_variables(&closure, prime);
    let whole = Basis::whole(algebra.variables(), module.rank);
    let kernel = provable!(algebra.lift(|engine| {
        kernel::of_closure(engine.image(&whole), prime.generic_basis(), &closure, engine)
    }))?;
    for dual in module.duals.known().iter_mut().filter(|dual| dual.prime == *prime) {
        dual.kernel = Some(kernel.clone());
    }
    Ok(Some(kernel))
}

fn in_all_variables(functionals: &Cleared, prime: &Prime) -> Cleared {
    let (moving, variables) = (prime.moving_variables(), prime.ring().size());
    let spread = |(m, weight): &(Arc<[u32]>, Poly)| {
        ((*space::spread(m, &moving, variables)).into(), weight.clone())
    };
    functionals.iter().map(|terms| terms.iter().map(spread).collect()).collect()
}

/// Finds the functionals of a prime, and keeps them.
#[derive(Clone, Copy)]
struct Operators<'a> {
    module: &'a Presentation<'a>,
    prime: &'a Prime,
    surroundings: Surroundings<'a>,
    algebra: Algebra<'a>,
}

impl AtPoint for Operators<'_> {
    type Output = Arc<Cleared>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Self::Output> {
        let Self { module, prime, surroundings, algebra } = self;
        if let Surroundings::Saturation(_, length) = surroundings
            && let Some(known) = module.duals.functionals(prime, length)
        {
            return Ok(known);
        }
        let found = functionals::of_prime(module, prime, surroundings, point, algebra)?;
        let found = Arc::new(Vec::from_iter(found.into_iter().map(|terms| point.cleared(terms))));
        let dual = Dual { prime: prime.clone(), functionals: found.clone(), kernel: None };
        module.duals.known().push(dual);
        Ok(found)
    }
}

struct Closure<'a>(Operators<'a>);

impl AtPoint for Closure<'_> {
    type Output = Option<Arc<Cleared>>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Self::Output> {
        let Operators { prime, surroundings, algebra, .. } = self.0;
        let found = self.0.run(point)?;
        algebra.control().hold_the_rival(LEAD);
        if Columns::of(&*found, algebra.control())?.len() > DEEP {
            return Ok(None);
        }
        match surroundings {
            Surroundings::Saturation(..) => functionals::closure(&found, prime, point, algebra)
                .map(|closure| Some(closure.into())),
            _ => Ok(Some(found)),
        }
    }
}
