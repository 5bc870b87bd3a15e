//! Row reduction.
//!
//! `sparse` reduces the large matrices of F4, by way of `modular` with its inner loop in `kernel`,
//! or of `exact`.
//! `span` is incremental elimination over any exact field.

mod exact;
mod kernel;
mod modular;
mod span;
pub(crate) mod sparse;

pub(crate) use span::{Span, SparseVector, add_multiple};
