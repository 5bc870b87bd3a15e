//! What the unit tests share.

use crate::poly::Poly;
use crate::text::{Limits, read_polynomial};
use crate::{Ring, Submodule};
use proptest::test_runner::{Config, RngSeed};

/// Property tests are seeded, so that a run can be repeated.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// The ring with these variables and parameters, each list separated by spaces.
pub(crate) fn ring(variables: &str, parameters: &str, characteristic: u32) -> Ring {
    let [variables, parameters] =
        [variables, parameters].map(|s| s.split_whitespace().collect::<Vec<_>>());
    Ring::new(&variables, &parameters, characteristic).unwrap()
}

/// Polynomials or vectors separated by commas; the entries of a vector are separated by `|`.
pub(crate) fn polys(ring: &Ring, text: &str) -> Vec<Poly> {
    let entry = |f| read_polynomial(f, ring, &Limits::default()).unwrap().poly().clone();
    let vector = |v| Poly::vector(ring.size(), &str::split(v, '|').map(entry).collect::<Vec<_>>());
    text.split(',').filter(|v| !v.is_empty()).map(vector).collect()
}

pub(crate) fn module(ring: &Ring, text: &str) -> Submodule {
    let rank = text.split(',').next().unwrap().split('|').count();
    Submodule::from_polys(ring, rank, polys(ring, text))
}
