//! The monomials up to some degree, numbered in ascending grevlex order without a list of them.
//!
//! Let `s[k]` be the degree of a monomial in its first `k` variables. Grevlex compares those from
//! the last, so the rank is the sum over `k` of the number of monomials in `k` variables whose
//! degree is below `s[k]`. A key has the `s[k]` as digits, and that of a product is the sum of two.

/// A key has so many fields of 16 bits. A table gives each field's share of the rank.
const FIELDS: usize = 4;

/// More monomials would push their marks out of the caches.
const MOST_MONOMIALS: usize = 1 << 27;

pub(super) struct Ranks {
    /// For each `k` from 1 and each degree, how many monomials in `k` variables have a lower one.
    below: Vec<Vec<u32>>,
    /// What each `s[k]` counts for in a key.
    weights: Vec<u64>,
    shares: [Vec<u32>; FIELDS],
}

impl Ranks {
    /// The result is `None` for more than the `most` monomials, or for keys that would not fit.
    pub fn new(variables: usize, degree: u64, most: usize) -> Option<Self> {
        let (radix, digits) = (degree + 1, variables.div_ceil(FIELDS));
        radix.checked_pow(digits as u32).filter(|&size| size <= 1 << 16 && variables > 0)?;
        let mut below = vec![Vec::from_iter(0..=radix as u32)];
        while below.len() < variables {
            let add = |sum: &mut u32, count: &u32| {
                *sum = sum.saturating_add(*count);
                Some(*sum)
            };
            below.push(below[below.len() - 1].iter().scan(0, add).collect());
        }
        if below[variables - 1][radix as usize] as usize > most.min(MOST_MONOMIALS) {
            return None;
        }
        let weight = |k: usize| radix.pow((k % digits) as u32) << (16 * (k / digits));
        let shares = std::array::from_fn(|field| {
            below.iter().skip(field * digits).take(digits).fold(vec![0], |lower, counts| {
                let counts = counts[..radix as usize].iter();
                counts.flat_map(|count| lower.iter().map(move |share| share + count)).collect()
            })
        });
        Some(Self { weights: (0..variables).map(weight).collect(), below, shares })
    }

    pub fn len(&self) -> usize {
        self.below.last().and_then(|counts| counts.last()).map_or(0, |&count| count as usize)
    }

    /// Above the degree, it means nothing.
    pub fn key(&self, m: &[u32]) -> u64 {
        let (mut sum, mut key) = (0, 0_u64);
        for (&exponent, weight) in m[1..].iter().zip(&self.weights) {
            sum += u64::from(exponent);
            key = key.wrapping_add(weight.wrapping_mul(sum));
        }
        key
    }

    /// The function from keys to ranks.
    #[inline]
    pub fn of_key(&self) -> impl Fn(u64) -> u32 {
        let shares = self.shares.each_ref().map(Vec::as_slice);
        move |key| (0..FIELDS).map(|i| shares[i][usize::from((key >> (16 * i)) as u16)]).sum()
    }

    /// Writes the exponents of the monomial that has this rank.
    pub fn spell(&self, mut rank: u32, m: &mut [u32]) {
        let mut sum = self.below[0].len() - 2;
        for (counts, exponent) in self.below.iter().zip(&mut m[1..]).rev() {
            while counts[sum] > rank {
                sum -= 1;
            }
            (rank, *exponent) = (rank - counts[sum], sum as u32);
        }
        (2..m.len()).rev().for_each(|k| m[k] -= m[k - 1]);
    }
}

#[test]
fn ranks_count_all_monomials_in_ascending_order() {
    use crate::poly::monomial::{degree, grevlex, one};
    let cases =
        [(1, 65_535, 65_536), (2, 0, 1), (3, 20, 1771), (5, 9, 2002), (13, 4, 2380), (40, 2, 861)];
    for (variables, highest, count) in cases {
        let ranks = Ranks::new(variables, highest, count).unwrap();
        assert!(ranks.len() == count && Ranks::new(variables, highest, count - 1).is_none());
        let (mut m, mut last) = (one(variables), None);
        for rank in (0..count as u32).step_by(1 + count / 3000) {
            ranks.spell(rank, &mut m);
            assert!(degree(&m) <= highest && ranks.of_key()(ranks.key(&m)) == rank);
            assert!(last.replace(m.clone()).is_none_or(|last| grevlex(&last, &m).is_lt()));
        }
    }
    for (variables, highest) in [(0, 3), (1, 65_536), (4, 60_000), (13, 16), (65, 1)] {
        assert!(Ranks::new(variables, highest, usize::MAX).is_none());
    }
}
