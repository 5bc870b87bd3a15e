//! Residues of eight words at once, with AVX-512.

use crate::arith::PrimeField;
use std::arch::x86_64::*;

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq")
}

#[derive(Clone, Copy)]
pub(super) struct Modulus {
    prime: __m512i,
    reciprocal: __m512d,
}

impl Modulus {
    #[target_feature(enable = "avx512f,avx512dq")]
    #[inline]
    pub fn new(field: PrimeField) -> Self {
        let prime = _mm512_set1_epi64(field.modulus().into());
        Self { prime, reciprocal: _mm512_set1_pd(1.0 / f64::from(field.modulus())) }
    }

    /// The words are below 2^50 times the prime, so their quotients are off by at most 1.
    #[target_feature(enable = "avx512f,avx512dq")]
    #[inline]
    pub fn residues(self, words: __m512i) -> __m512i {
        let quotient =
            _mm512_cvttpd_epu64(_mm512_mul_pd(_mm512_cvtepu64_pd(words), self.reciprocal));
        let rest = _mm512_sub_epi64(words, _mm512_mullo_epi64(quotient, self.prime));
        let rest = _mm512_min_epu64(rest, _mm512_add_epi64(rest, self.prime));
        _mm512_min_epu64(rest, _mm512_sub_epi64(rest, self.prime))
    }
}
