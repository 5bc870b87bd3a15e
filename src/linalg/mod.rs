//! Row reduction.
//!
//! `sparse` reduces the large matrices of F4 modulo a prime, with the inner loop in `kernel`.
//! `span` is incremental elimination over any exact field.

mod kernel;
mod span;
pub(crate) mod sparse;

pub(crate) use span::{Span, SparseVector, add_multiple};
