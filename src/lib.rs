//! Associated primes and Noetherian operators of polynomial ideals and modules.
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod arith;
pub mod commands;
mod control;
mod error;
mod ffi;
mod operators;
mod poly;
mod primes;
pub mod text;

pub use control::{Control, Progress};
pub use error::{Error, Result};
pub use operators::{Component, Decomposition, Operator, OperatorTerm};
pub use poly::{Polynomial, Ring, Submodule, TermOrder};
pub use primes::Prime;
