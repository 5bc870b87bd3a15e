//! The search for the next column of eight dense rows that is not zero modulo the prime.
#![allow(unsafe_code)]

use super::kernel::Lanes;
#[cfg(target_arch = "x86_64")]
use super::wide;
use crate::arith::PrimeField;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// 2^32 modulo the prime; then that and 1, each times 2^32 over the prime, for Shoup's product.
#[cfg(target_arch = "x86_64")]
pub(super) fn constants(field: PrimeField) -> [u32; 3] {
    let (wrap, p) = (field.reduce(1 << 32), u64::from(field.modulus()));
    [wrap, ((u64::from(wrap) << 32) / p) as u32, ((1 << 32) / p) as u32]
}

/// The first such column and its residues. It and those before it are left zero.
pub(super) fn portable(dense: &mut [Lanes], field: PrimeField) -> Option<(usize, Lanes)> {
    let is_zero = |lanes: &Lanes| lanes.0.iter().fold(0, |any, x| any | x) == 0;
    let residues = |lanes| Lanes(std::mem::take::<Lanes>(lanes).0.map(|x| field.reduce(x).into()));
    let columns = dense.iter_mut().enumerate().filter(|(_, lanes)| !is_zero(lanes));
    columns.map(|(column, lanes)| (column, residues(lanes))).find(|(_, lanes)| !is_zero(lanes))
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn avx2(dense: &mut [Lanes], prime: u32, constants: [u32; 3]) -> Option<(usize, Lanes)> {
    let spread = |c: u32| _mm256_set1_epi64x(c.into());
    let (p, wrap) = (spread(prime), spread(constants[0]));
    let (scaled_wrap, scaled_one) = (spread(constants[1]), spread(constants[2]));
    let is_zero =
        |[a, b]: [__m256i; 2]| _mm256_testz_si256(_mm256_or_si256(a, b), spread(u32::MAX)) != 0;
    let below_p = |x| _mm256_min_epu32(x, _mm256_sub_epi32(x, p));
    // `product` is `x` times a constant. Only the low half of each word means anything.
    let shoup = |product, x, scaled| {
        let quotient = _mm256_srli_epi64::<32>(_mm256_mul_epu32(x, scaled));
        below_p(_mm256_sub_epi32(product, _mm256_mul_epu32(quotient, p)))
    };
    let residue = |x| {
        let high = _mm256_srli_epi64::<32>(x);
        let high = shoup(_mm256_mul_epu32(high, wrap), high, scaled_wrap);
        _mm256_and_si256(below_p(_mm256_add_epi32(high, shoup(x, x, scaled_one))), spread(u32::MAX))
    };
    for (column, lanes) in dense.iter_mut().enumerate() {
        // SAFETY: `Lanes` has the size of two vectors.
        let [a, b] = unsafe { std::mem::transmute::<Lanes, [__m256i; 2]>(*lanes) };
        let any = _mm256_or_si256(a, b);
        if _mm256_testz_si256(any, any) == 0 {
            *lanes = Lanes::default();
            let residues = [residue(a), residue(b)];
            if !is_zero(residues) {
                // SAFETY: as above.
                return Some((column, unsafe {
                    std::mem::transmute::<[__m256i; 2], Lanes>(residues)
                }));
            }
        }
    }
    None
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq")]
#[inline]
pub(super) fn avx512(dense: &mut [Lanes], modulus: &wide::Modulus) -> Option<(usize, Lanes)> {
    for (column, lanes) in dense.iter_mut().enumerate() {
        // SAFETY: `Lanes` has the size of one vector.
        let words = unsafe { std::mem::transmute::<Lanes, __m512i>(*lanes) };
        if _mm512_test_epi64_mask(words, words) != 0 {
            *lanes = Lanes::default();
            let residues = modulus.residues(words);
            if _mm512_test_epi64_mask(residues, residues) != 0 {
                // SAFETY: as above.
                return Some((column, unsafe { std::mem::transmute::<__m512i, Lanes>(residues) }));
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn multiples_of_the_prime_are_passed_over() {
        let mut random = Random::new(1, 0);
        for p in [2_u64, 3, 32003, (1 << 30) + 3, (1 << 31) - 1] {
            let field = PrimeField::new(p as u32);
            for _ in 0..200 {
                let mut draw =
                    |bound| [0, bound - 1, random.below(bound)][random.below(3) as usize];
                let mut dense = vec![Lanes::default(), Lanes([(); 8].map(|()| p * draw(p)))];
                dense.push(Lanes([(); 8].map(|()| draw(p * p))));
                let residues = Lanes(dense[2].0.map(|x| x % p));
                let expected = Some((2, residues)).filter(|_| residues != Lanes::default());
                assert_eq!(portable(&mut dense.clone(), field), expected);
                let mut cleared = dense.clone();
                portable(&mut cleared, field);
                assert_eq!(cleared, [Lanes::default(); 3]);
                // SAFETY: the processor's features are checked first.
                #[cfg(target_arch = "x86_64")]
                unsafe {
                    if is_x86_feature_detected!("avx2") {
                        let mut dense = dense.clone();
                        assert_eq!(avx2(&mut dense, p as u32, constants(field)), expected);
                        assert_eq!(dense, cleared);
                    }
                    if wide::is_available() {
                        assert_eq!(avx512(&mut dense, &wide::Modulus::new(field)), expected);
                        assert_eq!(dense, cleared);
                    }
                }
            }
        }
    }
}
