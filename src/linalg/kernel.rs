//! The inner loop of row reduction: subtract multiples of one sparse row from eight dense rows.
//!
//! The eight rows are interleaved, so each entry of the sparse row costs one aligned vector load
//! and store, with no gather. Entries stay below p^2 and are reduced modulo p only when read.
#![allow(unsafe_code)]

use super::vectorized;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

pub(super) const LANES: usize = 8;

/// One column of the eight dense rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Lanes(pub [u64; LANES]);

type Subtract = unsafe fn(&mut [Lanes], &[u32], &[u32], &Lanes, u64);

/// A version of the loop that this processor can run.
#[derive(Clone, Copy)]
pub(super) struct Kernel(Subtract);

impl Kernel {
    /// The portable version first, the fastest last.
    fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [
            is_x86_feature_detected!("avx2").then_some(Self(avx2)),
            is_x86_feature_detected!("avx512f").then_some(Self(avx512)),
        ];
        #[cfg(target_arch = "aarch64")]
        let vector = [Some(Self(super::neon::subtract))];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let vector = [None];
        std::iter::once(Self(portable)).chain(vector.into_iter().flatten())
    }

    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(portable))
    }

    /// `dense[column] -= value * factors` for each entry, modulo `square`, which is p^2.
    #[inline]
    pub fn subtract(
        self,
        dense: &mut [Lanes],
        columns: &[u32],
        values: &[u32],
        factors: &Lanes,
        square: u64,
    ) {
        // SAFETY: `available` has checked the processor's features; the loops check their bounds.
        unsafe { self.0(dense, columns, values, factors, square) }
    }
}

fn portable(dense: &mut [Lanes], columns: &[u32], values: &[u32], factors: &Lanes, square: u64) {
    for (&column, &value) in columns.iter().zip(values) {
        for (entry, factor) in dense[column as usize].0.iter_mut().zip(factors.0) {
            let difference = entry.wrapping_sub(factor * u64::from(value));
            *entry = difference.min(difference.wrapping_add(square));
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn avx2(
    dense: &mut [Lanes],
    columns: &[u32],
    values: &[u32],
    factors: &Lanes,
    square: u64,
) {
    // SAFETY: `Lanes` has the size of two vectors, and stricter alignment.
    let factors = unsafe { std::mem::transmute::<Lanes, [__m256i; 2]>(*factors) };
    let square = _mm256_set1_epi64x(square as i64);
    for (&column, &value) in columns.iter().zip(values) {
        let value = _mm256_set1_epi32(value as i32);
        // SAFETY: as above.
        let halves = unsafe { &mut *(&raw mut dense[column as usize]).cast::<[__m256i; 2]>() };
        for (half, factor) in halves.iter_mut().zip(factors) {
            let difference = _mm256_sub_epi64(*half, _mm256_mul_epu32(factor, value));
            let [kept, raised] =
                [difference, _mm256_add_epi64(difference, square)].map(|x| _mm256_castsi256_pd(x));
            *half = _mm256_castpd_si256(_mm256_blendv_pd(kept, raised, kept));
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn avx512(
    dense: &mut [Lanes],
    columns: &[u32],
    values: &[u32],
    factors: &Lanes,
    square: u64,
) {
    // SAFETY: `Lanes` has the size and alignment of one vector.
    let factors = unsafe { std::mem::transmute::<Lanes, __m512i>(*factors) };
    let square = _mm512_set1_epi64(square as i64);
    for (&column, &value) in columns.iter().zip(values) {
        // SAFETY: as above.
        let entry = unsafe { &mut *(&raw mut dense[column as usize]).cast::<__m512i>() };
        let product = _mm512_mul_epu32(factors, _mm512_set1_epi32(value as i32));
        let difference = _mm512_sub_epi64(*entry, product);
        *entry = _mm512_min_epu64(difference, _mm512_add_epi64(difference, square));
    }
}

vectorized! {
    /// Adds `factor * row` to `sums`, modulo `square`, which is p^2.
    pub(super) fn add_dense(sums: &mut [u64], row: &[u32], factor: u32, square: u64) {
        for (sum, &value) in sums.iter_mut().zip(row) {
            let excess = (*sum + u64::from(value) * u64::from(factor)).wrapping_sub(square);
            *sum = excess.wrapping_add(square & ((excess as i64) >> 63) as u64);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn every_kernel_agrees_with_the_fallback_and_with_wide_arithmetic() {
        let mut random = Random::new(1, 0);
        for p in [2_u64, 3, 32003, (1 << 31) - 1] {
            // The extremes are where a missing correction would show.
            let mut draw =
                |bound: u64| [0, bound - 1, random.below(bound)][random.below(3) as usize];
            let start: Vec<_> =
                (0..200).map(|_| Lanes([(); LANES].map(|()| draw(p * p)))).collect();
            let factors = Lanes([(); LANES].map(|()| draw(p)));
            let columns: Vec<u32> = (0..200).step_by(3).collect();
            let values: Vec<u32> = columns.iter().map(|_| draw(p) as u32).collect();
            let mut expected = start.clone();
            for (&column, &value) in columns.iter().zip(&values) {
                for (entry, factor) in expected[column as usize].0.iter_mut().zip(factors.0) {
                    let exact = i128::from(*entry) - i128::from(factor) * i128::from(value);
                    *entry = exact.rem_euclid((p * p).into()) as u64;
                }
            }
            for kernel in Kernel::available() {
                let mut dense = start.clone();
                kernel.subtract(&mut dense, &columns, &values, &factors, p * p);
                assert_eq!(dense, expected);
            }
        }
    }
}
