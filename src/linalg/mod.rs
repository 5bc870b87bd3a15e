//! Row reduction.
//!
//! `sparse` reduces the large matrices of F4, by way of `modular` with its inner loop in `kernel`,
//! or of `exact`. Before that, `sift` may drop the rows that would reduce to zero, by products in `dot`.
//! `echelon` then reduces the remainders by one another.
//! `span` is incremental elimination over any exact field, `integral` checks a span without fractions,
//! and `krylov` finds minimal polynomials. `distinct_degrees` sorts their factors, in a `residue_ring`.

mod dense;
mod distinct_degrees;
pub(crate) mod dot;
pub(crate) mod echelon;
mod exact;
pub(crate) mod integral;
mod kernel;
mod krylov;
mod modular;
#[cfg(target_arch = "aarch64")]
mod neon;
mod product;
mod recurrence;
mod residue_ring;
mod scan;
mod sift;
mod span;
pub(crate) mod sparse;
mod vectorized;
#[cfg(target_arch = "x86_64")]
mod wide;

pub(crate) use dense::inner_product;
pub(crate) use distinct_degrees::{factors_of_degree, products_by_degree, roots};
pub(crate) use krylov::Powers;
pub(crate) use recurrence::SharedRecurrence;
pub(crate) use residue_ring::{ResidueRing, Windows};
pub(crate) use span::{Span, SparseVector, add_multiple};
pub(crate) use vectorized::vectorized;
