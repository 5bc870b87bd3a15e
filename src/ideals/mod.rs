//! What is asked of an ideal or a submodule beside its primes.
//!
//! ```
//! use noetherian::text::{Limits, read_problem};
//! use noetherian::{Control, ideals};
//!
//! let (ideal, control) = (read_problem("x^2, x*y", &Limits::default())?, Control::new());
//! assert!(!ideals::is_primary(&ideal, &control)?);
//! let radical = ideals::radical(&ideal, &control)?;
//! assert_eq!(radical.generators()[0][0].to_string(), "x");
//! assert!(ideals::is_prime(&radical, &control)?);
//! # Ok::<(), noetherian::Error>(())
//! ```
//!
//! Each file answers one question: `basis`, `radical`, `primality`, `equidimensional`, `elimination` and
//! `absolute`, which finds the `extension` that a component is defined over from smooth `points`.
//! Generators in an answer are a Groebner basis for grevlex, reduced if the field has no relations.

mod absolute;
pub(crate) mod basis;
mod elimination;
mod equidimensional;
mod extension;
mod plain;
mod points;
mod primality;
mod radical;
#[cfg(test)]
mod tests;

pub use absolute::{AbsolutePrime, absolute_prime};
pub use elimination::{eliminate, saturate};
pub use equidimensional::{EquidimensionalPart, equidimensional_hull, equidimensional_parts};
pub(crate) use extension::unused_name;
pub use plain::plainly_prime;
pub use primality::{is_primary, is_prime};
pub use radical::radical;

use crate::groebner::Basis;
use crate::poly::{Order, monomial};
use crate::primes::Presentation;
use crate::{Result, Submodule};

/// The submodule of this `rank` that has this `basis` over the free parameters, by a
/// Groebner basis over the whole field. `basis` holds the ring's relations.
fn over_the_field(basis: &Basis, module: &Presentation, rank: usize) -> Result<Submodule> {
    let (ring, parameters) = (module.ring, Vec::from_iter(module.ring.parameter_indices()));
    if ring.relation_polys().is_empty() {
        return Ok(Submodule::from_polys(ring, rank, basis.elements().to_vec()));
    }
    let basis = module.generic_algebra().reorder(basis, &Order::over(ring.size(), &parameters))?;
    let relations = module.algebra.basis(ring.relation_polys())?;
    let (mut leads, mut generators) = (Vec::<monomial::Monomial>::new(), Vec::new());
    for (f, lead) in basis.elements().iter().zip(basis.leads()) {
        let lead = monomial::without(lead, &parameters);
        let is_zero = relations.normal_form(&f.entry(lead[0] as usize), ring.scalars()).is_zero();
        if !is_zero && !leads.iter().any(|earlier| monomial::divides(earlier, &lead)) {
            leads.push(lead);
            generators.push(f.clone());
        }
    }
    Ok(Submodule::from_polys(ring, rank, generators))
}
