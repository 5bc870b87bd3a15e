//! Minimal and associated primes.

mod prime;

pub use prime::Prime;
