//! Dense vectors modulo a prime.
#![allow(unsafe_code)]

use super::vectorized;
use crate::arith::PrimeField;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// The sum of some words modulo 2^64, and the sum of their high halves.
type Sum = [u64; 2];

pub(super) fn residue([whole, high]: Sum, field: PrimeField) -> u32 {
    field.reduce((u64::from(field.reduce(high)) << 32) + whole.wrapping_sub(high << 32))
}

/// The sum of the products of two vectors. The longer is cut to the length of the shorter.
pub(crate) fn inner_product(a: &[u32], b: &[u32], field: PrimeField) -> u32 {
    let length = a.len().min(b.len());
    let (a, b) = (&a[..length], &b[..length]);
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") {
        // SAFETY: the processor has the feature.
        return residue(unsafe { avx512(a, b) }, field);
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: as above.
        return residue(unsafe { avx2(a, b) }, field);
    }
    residue(portable(a, b), field)
}

#[inline(always)]
fn portable(a: &[u32], b: &[u32]) -> Sum {
    let words = a.iter().zip(b).map(|(&x, &y)| u64::from(x) * u64::from(y));
    words.fold([0, 0], |[whole, high], word| [whole.wrapping_add(word), high + (word >> 32)])
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2(a: &[u32], b: &[u32]) -> Sum {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let (mut whole, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        // SAFETY: sixteen entries have the size of two vectors.
        let [a, b] = [*a, *b].map(|v| unsafe { std::mem::transmute::<[u32; 16], [__m256i; 2]>(v) });
        let both = |k: usize| {
            let odd =
                _mm256_mul_epu32(_mm256_srli_epi64::<32>(a[k]), _mm256_srli_epi64::<32>(b[k]));
            _mm256_add_epi64(_mm256_mul_epu32(a[k], b[k]), odd)
        };
        let words = _mm256_add_epi64(both(0), both(1));
        whole = _mm256_add_epi64(whole, words);
        high = _mm256_add_epi64(high, _mm256_srli_epi64::<32>(words));
    }
    // SAFETY: both types are eight words.
    let [whole, high] =
        unsafe { std::mem::transmute::<[__m256i; 2], [[u64; 4]; 2]>([whole, high]) };
    let words = whole.into_iter().zip(high);
    words.fold(portable(a_rest, b_rest), |[whole, high], (w, h)| [whole.wrapping_add(w), high + h])
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn avx512(a: &[u32], b: &[u32]) -> Sum {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<32>(), b.as_chunks::<32>());
    let (mut whole, mut high) = (_mm512_setzero_si512(), _mm512_setzero_si512());
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        // SAFETY: 32 entries have the size of two vectors.
        let [a, b] = [*a, *b].map(|v| unsafe { std::mem::transmute::<[u32; 32], [__m512i; 2]>(v) });
        let both = |k: usize| {
            let odd =
                _mm512_mul_epu32(_mm512_srli_epi64::<32>(a[k]), _mm512_srli_epi64::<32>(b[k]));
            _mm512_add_epi64(_mm512_mul_epu32(a[k], b[k]), odd)
        };
        let words = _mm512_add_epi64(both(0), both(1));
        whole = _mm512_add_epi64(whole, words);
        high = _mm512_add_epi64(high, _mm512_srli_epi64::<32>(words));
    }
    let [low_rest, high_rest] = portable(a_rest, b_rest);
    let [whole, high] = [whole, high].map(|sums| _mm512_reduce_add_epi64(sums) as u64);
    [whole.wrapping_add(low_rest), high + high_rest]
}

vectorized! {
    /// Adds `factor * terms` to `sums`. Shoup's quotient of the factor keeps every step in 32 bits.
    pub(super) fn add_multiple(sums: &mut [u32], factor: u32, terms: &[u32], field: PrimeField) {
        let prime = field.modulus();
        let quotient = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
        let lowered = |x: u32| x.min(x.wrapping_sub(prime));
        for (sum, &term) in sums.iter_mut().zip(terms) {
            let multiple = ((u64::from(term) * u64::from(quotient)) >> 32) as u32;
            let product = term.wrapping_mul(factor).wrapping_sub(multiple.wrapping_mul(prime));
            *sum = lowered(*sum + lowered(product));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Random};

    #[test]
    fn every_version_agrees_with_the_arithmetic_of_the_field() {
        let mut random = Random::new(1, 0);
        for (p, length) in [(2, 7), (3, 40), (32003, 0), (32003, 64), ((1 << 31) - 1, 1003)] {
            let field = PrimeField::new(p);
            let mut draw = || [p - 1, field.reduce(random.word())][random.below(2) as usize];
            let [a, b] = [(); 2].map(|()| Vec::from_iter((0..length).map(|_| draw())));
            let expected =
                a.iter().zip(&b).fold(0, |sum, (x, y)| field.add(&sum, &field.mul(x, y)));
            assert_eq!(inner_product(&a, &[&b[..], &[1; 40]].concat(), field), expected);
            assert_eq!(residue(portable(&a, &b), field), expected);
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                // SAFETY: the processor has the feature.
                assert_eq!(residue(unsafe { avx2(&a, &b) }, field), expected);
            }
            for factor in [0, p - 1, draw(), draw()] {
                let mut sums = a.clone();
                add_multiple(&mut sums, factor, &b, field);
                let expected = a.iter().zip(&b).map(|(x, y)| field.add(x, &field.mul(&factor, y)));
                assert_eq!(sums, expected.collect::<Vec<_>>());
            }
        }
    }
}
