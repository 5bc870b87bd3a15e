//! Janet bases, cone decompositions and sparse Noether normalization, after Robertz,
//! *Noether normalization guided by monomial cone decompositions* (2009).
//!
//! [`janet_basis`], [`cone_decomposition`] and [`hilbert_series`] take ideals and submodules.
//! [`normalize`] gives a [`CoordinateChange`], which moves submodules and Noetherian operators.
//!
//! Inside, `cones` cuts sets of monomials into cones, and `janet` and `series` apply that to
//! leading monomials over the field that `ground` describes. `noether` chooses a `recipe` for a
//! change on a `model` of the ideal modulo a prime: `position` looks for a permutation, `robertz`
//! is the paper's algorithm, `subspace` builds sparser changes, `search` compares them by `size`
//! within a `budget`, and `small_field` is the last resort. `certificate` proves the result.

mod budget;
mod certificate;
mod change;
mod cones;
mod ground;
mod janet;
mod model;
mod noether;
mod options;
mod position;
mod recipe;
mod robertz;
mod search;
mod series;
mod size;
mod small_field;
mod subspace;
mod substitute;
mod transport;

pub use change::CoordinateChange;
pub use cones::Cone;
pub(crate) use janet::Staircase;
pub use janet::{JanetBasis, cone_decomposition, hilbert_series, janet_basis};
pub use noether::{Normalization, normalize};
pub use options::{NormalizationOptions, Strategy};
pub use series::HilbertSeries;
