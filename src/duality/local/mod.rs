//! A submodule at one point, and two constructions of primary ideals.
//!
//! `duals` gives whole, truncated and eliminating dual spaces, and `structure` the initial module
//! of the local order with what follows from it. Each works exactly at a rational point and in
//! floating point at an approximate one. `punctual` moves a primary submodule to the origin over
//! its residue field, and `join` moves a primary ideal of the origin along a prime.

mod duals;
mod join;
mod punctual;
mod structure;

pub use duals::{DualOptions, exact_dual, numerical_dual};
pub use join::join;
pub use structure::{LocalStructure, local_structure};

use super::Point;
use crate::arith::Field;
use crate::poly::Poly;
use crate::{Result, Submodule};

/// The submodule in coordinates that have an exact point as their origin.
fn centred(module: &Submodule, point: &Point) -> Result<Submodule> {
    let (ring, coordinates) = (module.ring(), point.exactly_in(module.ring())?);
    let (n, scalars) = (ring.size(), ring.scalars());
    let image = |i| match coordinates.get(i) {
        Some(c) => {
            Poly::variable(n, i).add(&Poly::constant(n, scalars.scalar(c), scalars), scalars)
        }
        None => Poly::variable(n, i),
    };
    let images: Vec<_> = (0..n).map(image).collect();
    let moved = module.polys().iter().map(|f| f.substitute(&images, scalars));
    Ok(Submodule::from_polys(ring, module.rank(), moved.collect()))
}

/// The generators of the maximal ideal of the origin.
fn origin(module: &Submodule) -> Vec<Poly> {
    let ring = module.ring();
    (0..ring.variables().len()).map(|i| Poly::variable(ring.size(), i)).collect()
}
