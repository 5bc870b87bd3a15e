//! Groebner bases and the operations on submodules that they give.
//!
//! `f4` computes modulo one prime. An `Engine` builds quotients, saturations and the like from it,
//! still modulo that prime. An `Algebra` gives the same operations over the ring's own scalars:
//! `lift` runs a whole engine computation at many primes, so that only its result is lifted.
//! Small work takes the `exact` way instead, and so does a proof unless the lift can be `certified`.
//! Over a field of parameters, `parametric` takes the place of both, with `interpolation` as its rival.
//! `hilbert` and `staircase` read dimensions and degrees off leading monomials.

mod algebra;
mod basis;
mod certified;
mod change_order;
mod engine;
mod exact;
mod f4;
mod hilbert;
mod interpolation;
mod lift;
mod minimal_polynomial;
mod moduli;
mod parametric;
mod parts;
mod preimage;
mod remainders;
mod saturation;
pub(crate) mod staircase;
mod standard_pairs;
#[cfg(test)]
mod tests;
mod univariate;

pub(crate) use algebra::Algebra;
pub(crate) use basis::Basis;
pub(crate) use engine::Engine;
pub(crate) use exact::provable;
pub(crate) use hilbert::HilbertSeries;

pub(crate) use parametric::Parametric;
pub(crate) use standard_pairs::{Block, Wanted, standard_pairs};
pub(crate) use univariate::Univariate;
