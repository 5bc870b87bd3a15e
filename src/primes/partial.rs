//! What a search has found when its time runs out.

use super::{Presentation, Prime};
use crate::threads::locked;
use crate::{Control, Error, Result, Submodule};
use std::sync::{Mutex, PoisonError};

/// The finished parts of an answer. Each is exactly what the whole answer has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partial<T> {
    parts: Vec<T>,
    is_complete: bool,
}

impl<T> Partial<T> {
    /// The parts, in the order of the whole answer.
    pub fn parts(&self) -> &[T] {
        &self.parts
    }

    /// The same as [`parts`](Self::parts), by value.
    pub fn into_parts(self) -> Vec<T> {
        self.parts
    }

    /// Whether the computation ended before its deadline, so that no part is missing.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub(crate) fn complete(parts: Vec<T>) -> Self {
        Self { parts, is_complete: true }
    }

    /// The result of `work`, or after a timeout what it has put aside, once for each prime.
    pub(crate) fn collect(
        prime: impl Fn(&T) -> &Prime,
        work: impl FnOnce(&(dyn Fn(T) + Sync)) -> Result<Vec<T>>,
    ) -> Result<Self>
    where
        T: Send,
    {
        let finished = Mutex::new(Vec::new());
        match work(&|part| locked(&finished).push(part)) {
            Err(Error::Timeout) => {
                let mut parts = finished.into_inner().unwrap_or_else(PoisonError::into_inner);
                parts.sort_by(|a, b| prime(a).compare(prime(b)));
                parts.dedup_by(|a, b| prime(a) == prime(b));
                Ok(Self { parts, is_complete: false })
            }
            all => all.map(Self::complete),
        }
    }
}

/// [`associated_primes`](crate::associated_primes), or those found when the deadline passes.
///
/// ```
/// use noetherian::text::{Limits, read_problem};
/// use noetherian::{Control, associated_primes_so_far};
///
/// let ideal = read_problem("x^2, x*y", &Limits::default())?;
/// let control = Control::new().with_timeout(std::time::Duration::from_secs(60));
/// let found = associated_primes_so_far(&ideal, &control)?;
/// assert!(found.is_complete() && found.parts().len() == 2);
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn associated_primes_so_far(module: &Submodule, control: &Control) -> Result<Partial<Prime>> {
    Partial::collect(
        |prime| prime,
        |keep| {
            let listener = |prime| {
                keep(prime);
                Ok(())
            };
            control.run(|| {
                Presentation::new(module, control)?.generic_associated_primes(Some(&listener))
            })
        },
    )
}

/// [`minimal_primes`](crate::minimal_primes), or those found when the deadline passes.
pub fn minimal_primes_so_far(module: &Submodule, control: &Control) -> Result<Partial<Prime>> {
    Partial::collect(
        |prime| prime,
        |keep| {
            let listener = |prime| {
                keep(prime);
                Ok(())
            };
            control.run(|| Presentation::new(module, control)?.minimal_primes(Some(&listener)))
        },
    )
}
