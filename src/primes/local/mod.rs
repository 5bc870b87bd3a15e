//! Work at the generic point of one prime.
//!
//! `residue` builds that point, `taylor` expands the generators there, `standard_basis` completes
//! them, and `dual` reads off the functionals that vanish on them. At an embedded prime a `survey`
//! comes first. Long work runs on a `recorder`, whose `program` is replayed; `functionals` chooses.
//! `space` is the linear algebra on many functionals, and `kernel` the way back from them.

pub(crate) mod dual;
pub(crate) mod functionals;
pub(crate) mod kernel;
mod program;
mod recorder;
pub(crate) mod residue;
pub(crate) mod space;
pub(crate) mod standard_basis;
pub(crate) mod survey;
pub(crate) mod taylor;
