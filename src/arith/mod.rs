//! Numbers: FLINT's integers and rationals, prime fields, and the way back from residues.
//!
//! `flint` holds every call into FLINT. `field` is the interface that exact linear algebra is
//! written against, `scalars` the field of a ring, and `prime_field` the machine-word arithmetic of
//! the Groebner engine.

mod field;
pub(crate) mod flint;
mod prime_field;
mod random;
mod scalars;

pub(crate) use field::Field;
pub(crate) use flint::{Integer, Rational, choose_loops, is_prime, release_thread_caches};
pub(crate) use prime_field::PrimeField;
pub(crate) use random::Random;
pub(crate) use scalars::Scalars;
