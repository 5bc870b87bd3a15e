//! Products of one sparse row with sixteen dense columns, modulo a prime.
//!
//! The sums stay in registers. Four products fit in a word, and the words are added in halves, so
//! nothing is reduced until the row ends.
#![allow(unsafe_code)]

use super::dense::residue;
use super::sparse::RowView;
#[cfg(target_arch = "x86_64")]
use super::wide;
use crate::arith::PrimeField;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

pub(crate) const WIDTH: usize = 16;

/// One entry of each of the sixteen columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Slice(pub [u32; WIDTH]);

/// For each column, the sum of some words modulo 2^64, and the sum of their high halves.
pub(crate) type Sums = [[u64; WIDTH]; 2];

pub(super) fn dot(row: RowView, dense: &[Slice], field: PrimeField) -> Slice {
    #[cfg(target_arch = "x86_64")]
    if wide::is_available() {
        // SAFETY: the processor has the features.
        return unsafe { reduced_avx512(row, dense, field) };
    }
    reduced(sums(row, dense), field)
}

/// The exact products, of entries below 2^31.
pub(crate) fn sums(row: RowView, dense: &[Slice]) -> Sums {
    #[cfg(target_arch = "x86_64")]
    if wide::is_available() {
        // SAFETY: the processor has the features, and both types are 32 words.
        let sums = unsafe { std::mem::transmute::<[[__m512i; 2]; 2], Sums>(avx512(row, dense)) };
        return sums.map(|sums| std::array::from_fn(|i| sums[i % 2 * 8 + i / 2]));
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has the feature.
        return unsafe { avx2(row, dense) };
    }
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("neon") {
        // SAFETY: the processor has the feature.
        return unsafe { super::neon::dot(row, dense) };
    }
    portable(row, dense)
}

fn reduced([whole, high]: Sums, field: PrimeField) -> Slice {
    Slice(std::array::from_fn(|i| residue([whole[i], high[i]], field)))
}

fn portable(row: RowView, dense: &[Slice]) -> Sums {
    let [mut whole, mut high] = Sums::default();
    for (columns, values) in row.columns.chunks(4).zip(row.values.chunks(4)) {
        let mut words = [0; WIDTH];
        for (&column, &value) in columns.iter().zip(values) {
            for (word, entry) in words.iter_mut().zip(dense[column as usize].0) {
                *word += u64::from(entry) * u64::from(value);
            }
        }
        for i in 0..WIDTH {
            whole[i] = whole[i].wrapping_add(words[i]);
            high[i] += words[i] >> 32;
        }
    }
    [whole, high]
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2(row: RowView, dense: &[Slice]) -> Sums {
    // The even and the odd columns of the first eight, then those of the others.
    let zero = [_mm256_setzero_si256(); 4];
    let (mut whole, mut high) = (zero, zero);
    let mut add = |columns: &[u32], values: &[u32]| {
        let mut words = zero;
        for (&column, &value) in columns.iter().zip(values) {
            // SAFETY: `Slice` has the size of two vectors.
            let [a, b] =
                unsafe { std::mem::transmute::<Slice, [__m256i; 2]>(dense[column as usize]) };
            let parts = [a, _mm256_srli_epi64::<32>(a), b, _mm256_srli_epi64::<32>(b)];
            let value = _mm256_set1_epi32(value as i32);
            for i in 0..4 {
                words[i] = _mm256_add_epi64(words[i], _mm256_mul_epu32(parts[i], value));
            }
        }
        for i in 0..4 {
            whole[i] = _mm256_add_epi64(whole[i], words[i]);
            high[i] = _mm256_add_epi64(high[i], _mm256_srli_epi64::<32>(words[i]));
        }
    };
    let (columns, last_columns) = row.columns.as_chunks::<4>();
    let (values, last_values) = row.values.as_chunks::<4>();
    for (columns, values) in columns.iter().zip(values) {
        add(columns, values);
    }
    add(last_columns, last_values);
    // SAFETY: both types are 32 words.
    let sums = unsafe { std::mem::transmute::<[[__m256i; 4]; 2], Sums>([whole, high]) };
    sums.map(|sums| std::array::from_fn(|i| sums[i / 8 * 8 + i % 2 * 4 + i % 8 / 2]))
}

/// The sums of the even columns come before those of the odd ones.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq")]
#[inline]
fn avx512(row: RowView, dense: &[Slice]) -> [[__m512i; 2]; 2] {
    let zero = [_mm512_setzero_si512(); 2];
    let (mut whole, mut high) = (zero, zero);
    let mut add = |columns: &[u32], values: &[u32]| {
        let mut words = zero;
        for (&column, &value) in columns.iter().zip(values) {
            // SAFETY: `Slice` has the size of one vector.
            let entries = unsafe { std::mem::transmute::<Slice, __m512i>(dense[column as usize]) };
            let parts = [entries, _mm512_srli_epi64::<32>(entries)];
            let value = _mm512_set1_epi32(value as i32);
            for i in 0..2 {
                words[i] = _mm512_add_epi64(words[i], _mm512_mul_epu32(parts[i], value));
            }
        }
        for i in 0..2 {
            whole[i] = _mm512_add_epi64(whole[i], words[i]);
            high[i] = _mm512_add_epi64(high[i], _mm512_srli_epi64::<32>(words[i]));
        }
    };
    let (columns, last_columns) = row.columns.as_chunks::<4>();
    let (values, last_values) = row.values.as_chunks::<4>();
    for (columns, values) in columns.iter().zip(values) {
        add(columns, values);
    }
    add(last_columns, last_values);
    [whole, high]
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq")]
fn reduced_avx512(row: RowView, dense: &[Slice], field: PrimeField) -> Slice {
    let ([whole, high], modulus) = (avx512(row, dense), wide::Modulus::new(field));
    let residues = |i: usize| {
        let low = _mm512_sub_epi64(whole[i], _mm512_slli_epi64::<32>(high[i]));
        modulus.residues(_mm512_add_epi64(_mm512_slli_epi64::<32>(modulus.residues(high[i])), low))
    };
    let both = _mm512_or_si512(residues(0), _mm512_slli_epi64::<32>(residues(1)));
    // SAFETY: `Slice` has the size of one vector.
    unsafe { std::mem::transmute::<__m512i, Slice>(both) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Random};

    #[test]
    fn every_version_agrees_with_the_arithmetic_of_the_field() {
        let mut random = Random::new(1, 0);
        for (p, length) in [(2, 7), (32003, 0), (32003, 64), ((1 << 31) - 1, 1003)] {
            let field = PrimeField::new(p);
            let mut draw = || [p - 1, field.reduce(random.word())][random.below(2) as usize];
            let dense: Vec<_> =
                (0..2 * length).map(|_| Slice([(); WIDTH].map(|()| draw()))).collect();
            let columns: Vec<u32> = (0..length).map(|i| 2 * i + 1).collect();
            let values: Vec<u32> = columns.iter().map(|_| draw()).collect();
            let expected = Slice(std::array::from_fn(|i| {
                let products = columns.iter().zip(&values);
                products
                    .fold(0, |sum, (&c, v)| field.add(&sum, &field.mul(&dense[c as usize].0[i], v)))
            }));
            let row = RowView { columns: &columns, values: &values };
            assert_eq!(dot(row, &dense, field), expected);
            assert_eq!(reduced(portable(row, &dense), field), expected);
            assert_eq!(sums(row, &dense), portable(row, &dense));
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                // SAFETY: the processor has the feature.
                assert_eq!(unsafe { avx2(row, &dense) }, portable(row, &dense));
            }
        }
    }
}
