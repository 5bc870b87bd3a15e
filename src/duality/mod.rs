//! Computing with Noetherian operators.
//!
//! A [`Representation`] is a submodule given by primes and operators. `generators` leads back from
//! it to generators and to a primary decomposition, and `arithmetic` computes on it directly.
//! `space` is the linear algebra on functionals that they share.

mod arithmetic;
mod generators;
mod operator;
mod part;
mod representation;
mod space;

pub use arithmetic::{Witness, change_coordinates};
pub use generators::{PrimaryComponent, primary_decomposition};
pub use representation::{Representation, Unclosed, verify};
