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
use crate::poly::Poly;
use crate::primes::local::dual::Functional;
use crate::primes::local::kernel;
use crate::{Result, Ring, Submodule, threads};

/// The basis of a prime, and functionals of ascending order.
type Conditions<'a> = (&'a Basis, &'a [Functional<Poly>]);

/// The vectors of `outer` that the closures of `parts` send into their primes. Both bases are over the
/// field of the parameters.
pub(super) fn cut(outer: &Basis, parts: &[Part], rank: usize, algebra: Algebra) -> Result<Basis> {
    let is_finite = |part: &Part| part.prime.transcendence_basis().is_empty();
    let close = |part| {
        Part::closure(part, algebra.over(&[])).map(|closure| (part.prime.generic_basis(), closure))
    };
    let closed: Vec<Conditions> = threads::try_map(parts, close)?;
    match closed[..] {
        [] => Ok(outer.clone()),
        [(prime, [_])] if rank == 1 && outer.is_whole(rank) => Ok(prime.clone()),
        _ if outer.is_whole(rank) && parts.iter().all(is_finite) && !algebra.must_be_exact() => {
            finite::kernel(&closed, rank, algebra)
        }
        _ => by_orders(outer, &closed, algebra),
    }
}

/// What `cut` gives in the free module, if the operators of `parts` are those of a decomposition in
/// the default form. Otherwise the result means nothing.
pub(super) fn cut_unclosed(parts: &[Part], rank: usize, algebra: Algebra) -> Result<Basis> {
    let mut weights: Vec<_> = parts.iter().map(Part::weights).collect();
    weights.iter_mut().for_each(|functionals| functionals.retain(|terms| !terms.is_empty()));
    let given =
        parts.iter().zip(&weights).map(|(part, all)| (part.prime.generic_basis(), &all[..]));
    by_orders(&Basis::whole(algebra.variables(), rank), &given.collect::<Vec<_>>(), algebra)
}

fn by_orders(outer: &Basis, parts: &[Conditions], algebra: Algebra) -> Result<Basis> {
    provable!(algebra.lift(|engine| {
        parts.iter().try_fold(engine.image(outer), |module, (prime, functionals)| {
            kernel::of_closure(module, prime, functionals, engine)
        })
    }))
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
        let relations = algebra.over(&[]).basis(ring.relation_polys())?;
        let is_zero = |f| relations.normal_form(&f, ring.scalars()).is_zero();
        generators.retain(|g| !(0..rank).all(|position| is_zero(g.entry(position))));
    }
    Ok(Submodule::from_polys(ring, rank, generators))
}
