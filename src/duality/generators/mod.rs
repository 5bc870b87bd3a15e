//! From operators back to generators (Ait El Manssour, Härkönen and Sturmfels 2021, Theorem 6.6).
//!
//! The submodule is the kernel of its closed operators. It is found modulo primes and lifted:
//! by linear algebra if the quotient is `finite`, and otherwise by syzygies, one
//! order at a time. `primary` takes the kernel for each prime by itself, or else a sum with
//! `powers`.

mod finite;
mod powers;
mod primary;

pub use primary::{PrimaryComponent, primary_decomposition};

use super::part::Part;
use crate::groebner::{Algebra, Basis, provable};
use crate::primes::local::kernel;
use crate::{Result, Ring, Submodule};

/// The vectors of `outer` that the closures of `parts` send into their primes.
pub(super) fn cut(outer: &Basis, parts: &[Part], rank: usize, algebra: Algebra) -> Result<Basis> {
    let is_finite = |part: &Part| part.prime.transcendence_basis().is_empty();
    match parts {
        [] => Ok(outer.clone()),
        [only] if outer.is_whole(rank) && only.is_prime(rank) => Ok(only.prime.basis().clone()),
        _ if outer.is_whole(rank) && parts.iter().all(is_finite) && !algebra.must_be_exact() => {
            finite::kernel(parts, rank, algebra)
        }
        _ => provable!(algebra.lift(|engine| {
            let start = engine.image(outer);
            parts.iter().try_fold(start, |module, part| {
                kernel::of_closure(module, part.prime.basis(), &part.closure, engine)
            })
        })),
    }
}

/// The submodule with this basis, without the elements that the ring's relations make zero.
pub(super) fn submodule(
    basis: &Basis,
    ring: &Ring,
    rank: usize,
    algebra: Algebra,
) -> Result<Submodule> {
    let mut generators = basis.elements().to_vec();
    if !ring.relation_polys().is_empty() {
        let relations = algebra.basis(ring.relation_polys())?;
        let is_zero = |f| relations.normal_form(&f, ring.scalars()).is_zero();
        generators.retain(|g| !(0..rank).all(|position| is_zero(g.entry(position))));
    }
    Ok(Submodule::from_polys(ring, rank, generators))
}
