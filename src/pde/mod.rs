//! Linear PDE with constant coefficients: general, polynomial and socle solutions.
//!
//! ```
//! use noetherian::{Control, pde};
//! let system: pde::System = "u_tt = c^2*u_xx".parse()?;
//! let general = pde::solve(&system, &pde::SolveOptions::new(), &Control::new())?;
//! assert_eq!(general.solution().expressions()[0].to_string(), "F1(x - c*t) + F2(x + c*t)");
//! assert_eq!(general.solution().excluded()[0][0].to_string(), "c");
//! # Ok::<(), noetherian::Error>(())
//! ```

// `general` reads each associated prime as a `closed_form` if it has affine-linear `spaces`, and as
// an `integral` otherwise, with `tidy` multipliers. `specialization` finds the parameters that are
// `excluded`, and `socle` the multipliers that generate. `polynomial` and `inhomogeneous` solve an
// `ansatz`. All compute over the `constants`, and a `scribe` turns results into an `expression`.

mod ansatz;
mod closed_form;
pub(crate) mod constants;
mod content;
mod excluded;
mod expression;
mod general;
mod inhomogeneous;
mod integral;
mod minors;
mod polynomial;
pub(crate) mod scribe;
mod socle;
mod solution;
mod spaces;
mod specialization;
mod structure;
pub(crate) mod system;
mod tidy;
pub(crate) mod waves;

pub use expression::{Elementary, Expression};
pub use general::{GeneralSolution, SolveOptions, socle_solutions, solve};
pub use inhomogeneous::{Compatibility, compatibility};
pub use polynomial::{PolynomialOptions, PolynomialSolutions, polynomial_solutions};
pub use solution::{Free, FreeKind, Solution};
pub use structure::{Structure, structure};
pub use system::System;
