//! The safe wrapper around FLINT.
//!
//! FLINT aborts the process on misuse, so each function here checks what FLINT would not survive
//! and panics instead. `integer` and `rational` own one FLINT value each; `mpoly` factors,
//! multiplies and takes gcds.
#![allow(unsafe_code)]

mod ball;
mod gmp;
mod hensel;
mod integer;
pub(crate) mod lattice;
pub(crate) mod mpoly;
mod rational;
mod roots;
mod sys;
pub(crate) mod univariate;

pub(crate) use ball::Ball;
pub(crate) use gmp::choose_loops;
pub(crate) use integer::Integer;
pub(crate) use rational::Rational;
pub(crate) use roots::IntegerPolynomial;

pub(crate) fn is_prime(n: u64) -> bool {
    // SAFETY: defined for every word.
    unsafe { sys::ulong_extras::n_is_prime(n) != 0 }
}

/// Frees what FLINT has cached for this thread. Live numbers stay valid.
pub(crate) fn release_thread_caches() {
    // SAFETY: FLINT allows this at any time outside one of its own calls.
    unsafe { sys::flint::flint_cleanup() }
}
