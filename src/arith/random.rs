//! A seeded generator (SplitMix64) whose stream is the same in every build.

use super::{PrimeField, is_prime};

#[derive(Clone, Debug)]
pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64, purpose: u64) -> Self {
        Self(Self(seed).word() ^ Self(!purpose).word())
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.word() % bound
    }

    /// A number in `-bound..=bound`.
    pub fn within(&mut self, bound: i64) -> i64 {
        self.below(2 * bound as u64 + 1) as i64 - bound
    }

    /// The field of a prime between 2^30 and 2^31.
    pub fn prime_field(&mut self) -> PrimeField {
        let mut candidate = ((1 << 31) - 1 - self.below(1 << 29)) | 1;
        while !is_prime(candidate) {
            candidate -= 2;
        }
        PrimeField::new(candidate as u32)
    }
}
