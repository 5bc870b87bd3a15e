//! Associated primes and Noetherian operators of polynomial ideals and modules.
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod arith;
pub mod commands;
mod control;
pub mod duality;
mod error;
mod ffi;
mod groebner;
mod linalg;
mod memory;
pub mod normalization;
mod operators;
pub mod pde;
mod poly;
mod primes;
#[cfg(test)]
mod testing;
pub mod text;

pub use control::{Control, Progress};
pub use error::{Error, Result};
pub use groebner::groebner_basis;
pub use operators::{Component, Decomposition, Operator, OperatorTerm};
pub use operators::{OperatorOptions, arithmetic_multiplicity, decompose};
pub use poly::{Polynomial, Ring, Submodule, TermOrder};
pub use primes::{Prime, associated_primes, minimal_primes};
