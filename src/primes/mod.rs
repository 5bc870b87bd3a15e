//! Minimal and associated primes.
//!
//! A `presentation` holds the submodule. `minimal` finds the minimal primes of an ideal, and
//! `associated` peels a module one layer of them at a time; `monomial` needs neither. The
//! `component`s of a layer come from `local` work `by_operators`, or from saturations.
//! Each new `prime` goes to the `findings` at once. All of this is over the field of the parameters.

mod associated;
mod by_operators;
mod component;
mod embedded;
mod fibre;
mod findings;
mod length;
pub(crate) mod local;
mod minimal;
mod monomial;
mod partial;
mod presentation;
mod prime;
mod smooth;
#[cfg(test)]
mod tests;
mod ways;

pub(crate) use by_operators::DEEP;
pub(crate) use component::Constraint;
pub(crate) use embedded::Level;
use findings::Findings;
pub(crate) use length::common_length;
pub(crate) use monomial::Pairs;
pub use partial::{Partial, associated_primes_so_far, minimal_primes_so_far};
pub(crate) use presentation::{Presentation, free_parameters};
pub use prime::Prime;
pub(crate) use smooth::is_reduced_at;
pub(crate) use ways::Ways;

use crate::{Control, Result, Submodule};

/// The associated primes of `R^k / module`, embedded ones too, by descending dimension.
pub fn associated_primes(module: &Submodule, control: &Control) -> Result<Vec<Prime>> {
    control.run(|| Presentation::new(module, control)?.generic_associated_primes(None))
}

/// The associated primes that contain no other, by descending dimension.
pub fn minimal_primes(module: &Submodule, control: &Control) -> Result<Vec<Prime>> {
    control.run(|| Presentation::new(module, control)?.minimal_primes(None))
}
