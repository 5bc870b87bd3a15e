//! Computing with Noetherian operators, and other ways to find them.
//!
//! A [`Representation`] is a submodule given by primes and operators. `generators` leads back from
//! it to generators and to a primary decomposition, and `arithmetic` computes on it directly.
//! `methods` holds the published algorithms, `numerical` those in floating point, and `local` what
//! can be said at one point. `space` is the linear algebra on functionals that they share.

mod arithmetic;
mod generators;
mod local;
mod methods;
mod numerical;
mod operator;
mod part;
mod representation;
mod space;

pub use arithmetic::Witness;
pub use generators::{PrimaryComponent, primary_decomposition};
pub use local::{DualOptions, LocalStructure, exact_dual, join, local_structure, numerical_dual};
pub use methods::{Method, Trial, compare, decompose_by};
pub use numerical::{Gap, NumericalDual, NumericalOperator, Point, Recovery, Tolerance};
pub use numerical::{numerical_operators, operators_from_points, sample};
pub use representation::{Representation, Unclosed, verify};
