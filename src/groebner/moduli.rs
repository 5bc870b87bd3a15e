//! From residues modulo several primes to integers and fractions.

use crate::arith::{Field, Integer, PrimeField, Rational};
use crate::linalg::dot::{self, Slice, WIDTH};
use crate::linalg::sparse::RowView;
use std::iter::repeat;
use std::ops::Range;
use std::sync::OnceLock;

/// Each coefficient must leave this many bits of the modulus unused, which is more than a whole
/// prime. A wrong one does so with a probability of about 2 to the minus this.
pub(super) const SPARE_BITS: u64 = 39;

/// The length of a digit in the products of `dot`.
const DIGIT_BITS: usize = 31;

/// With fewer primes, one number at a time is as quick.
const MANY_PRIMES: usize = 6;

/// What the Chinese remainder theorem needs for one list of primes.
pub(super) struct Moduli {
    fields: Vec<PrimeField>,
    pub product: Integer,
    /// For each prime, the product of the others, and the inverse of that modulo the prime.
    cofactors: Vec<(Integer, u32)>,
    /// For each place, from the lowest, the digits that those products have there.
    digits: OnceLock<Vec<Vec<u32>>>,
}

impl Moduli {
    pub fn new(fields: Vec<PrimeField>) -> Self {
        let prime = |field: &PrimeField| Integer::from(i64::from(field.modulus()));
        let product =
            fields.iter().fold(Integer::from(1), |product, field| &product * &prime(field));
        let cofactor = |field: &PrimeField| {
            let others = product.divided_exactly(&prime(field));
            let inverse = field.inv(&others.residue(field.modulus()));
            (others, inverse)
        };
        let cofactors = fields.iter().map(cofactor).collect();
        Self { cofactors, fields, product, digits: OnceLock::new() }
    }

    /// With these, `combine` multiplies its result by `factor`.
    pub fn weights(&self, factor: &Integer) -> Vec<u32> {
        let weight = |(field, (_, inverse)): (&PrimeField, &(Integer, u32))| {
            field.mul(&factor.residue(field.modulus()), inverse)
        };
        self.fields.iter().zip(&self.cofactors).map(weight).collect()
    }

    /// The integer of least size that has the residues of one term.
    pub fn combine(&self, images: &[impl AsRef<[u32]>], term: usize, weights: &[u32]) -> Integer {
        let (mut sum, mut quotient) = (Integer::default(), 0.0);
        for (i, field) in self.fields.iter().enumerate() {
            let digit = field.mul(&images[i].as_ref()[term], &weights[i]);
            sum.add_multiple(&self.cofactors[i].0, digit);
            quotient += f64::from(digit) / f64::from(field.modulus());
        }
        sum.subtract_product(&self.product, &(quotient.round() as i64).into());
        sum
    }

    /// `combine` for at most `WIDTH` terms, as a product of matrices.
    pub fn combine_each(
        &self,
        images: &[impl AsRef<[u32]>],
        terms: Range<usize>,
        weights: &[u32],
    ) -> Vec<Integer> {
        if self.fields.len() < MANY_PRIMES || terms.len() < WIDTH / 4 {
            return terms.map(|term| self.combine(images, term, weights)).collect();
        }
        let (mut factors, mut quotients) = (vec![Slice::default(); images.len()], [0.0; WIDTH]);
        for (i, field) in self.fields.iter().enumerate() {
            let reciprocal = 1.0 / f64::from(field.modulus());
            for (lane, residue) in images[i].as_ref()[terms.clone()].iter().enumerate() {
                factors[i].0[lane] = field.mul(residue, &weights[i]);
                quotients[lane] += f64::from(factors[i].0[lane]) * reciprocal;
            }
        }
        let (digits, columns) = (self.digits(), Vec::from_iter(0..images.len() as u32));
        let length = digits.len() * DIGIT_BITS / 64 + 2;
        let (mut words, mut carries) = (vec![0; WIDTH * length], [0_u128; WIDTH]);
        for (place, values) in digits.iter().enumerate() {
            let [whole, high] = dot::sums(RowView { columns: &columns, values }, &factors);
            let (word, shift) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
            for (lane, carry) in carries.iter_mut().enumerate() {
                *carry += u128::from(high[lane]) << 32;
                *carry += u128::from(whole[lane].wrapping_sub(high[lane] << 32));
                let digit = (*carry & ((1 << DIGIT_BITS) - 1)) << shift;
                words[lane * length + word] |= digit as u64;
                words[lane * length + word + 1] = (digit >> 64) as u64;
                *carry >>= DIGIT_BITS;
            }
        }
        let least =
            |(words, quotient): (_, f64)| self.less_multiple(words, quotient.round() as u64);
        words.chunks_mut(length).zip(quotients).take(terms.len()).map(least).collect()
    }

    /// The number with these `words`, less a multiple of the product. It takes no spare memory.
    fn less_multiple(&self, words: &mut [u64], factor: u64) -> Integer {
        let mut borrow = 0;
        self.product.with_words(|product| {
            for (word, &other) in words.iter_mut().zip(product.iter().chain(repeat(&0))) {
                let taken = u128::from(other) * u128::from(factor) + u128::from(borrow);
                let (rest, wraps) = word.overflowing_sub(taken as u64);
                (*word, borrow) = (rest, (taken >> 64) as u64 + u64::from(wraps));
            }
        });
        if borrow == 0 {
            return Integer::from_words(words);
        }
        let mut carry = true;
        words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
        Integer::from_words(words).negated()
    }

    /// They go on for as many places as a sum of multiples can have.
    fn digits(&self) -> &[Vec<u32>] {
        self.digits.get_or_init(|| {
            let places = self.product.bits() as usize / DIGIT_BITS + 2;
            let mut digits = vec![vec![0; self.fields.len()]; places];
            for (i, (cofactor, _)) in self.cofactors.iter().enumerate() {
                cofactor.with_words(|words| {
                    let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
                    for (place, row) in digits.iter_mut().enumerate() {
                        let (k, shift) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
                        row[i] = ((word(k + 1) << 64 | word(k)) >> shift) as u32
                            & ((1 << DIGIT_BITS) - 1);
                    }
                });
            }
            digits
        })
    }

    pub fn has_room_for(&self, bits: u64) -> bool {
        bits + SPARE_BITS <= self.product.bits()
    }

    /// The short fraction with this residue, if its denominator is no longer than its numerator
    /// may be, or far shorter.
    pub fn fraction(&self, residue: &Integer) -> Option<Rational> {
        if self.has_room_for(residue.bits()) {
            return Some(residue.clone().into());
        }
        let room = self.product.bits().saturating_sub(SPARE_BITS);
        let within =
            |below: u64| Rational::reconstruct(residue, &self.product, [room - below, below]);
        [room / 2, room / 8, room / 64].into_iter().filter(|&bits| bits > 0).find_map(within)
    }
}

#[test]
fn numbers_come_back_in_batches_as_they_do_alone() {
    let mut random = crate::arith::Random::new(7, 0);
    for count in [2, MANY_PRIMES, 37] {
        let moduli = Moduli::new((0..count).map(|_| random.prime_field()).collect());
        let mut number = |words: usize| {
            let words: Vec<_> = (0..words).map(|_| random.word()).collect();
            let size = Integer::from_words(&words);
            if random.below(2) == 0 { -&size } else { size }
        };
        let numbers: Vec<_> = (0..WIDTH + 3).map(|i| number(i % (count * 29 / 64 + 1))).collect();
        let residues = |field: &PrimeField| numbers.iter().map(|n| field.of_integer(n)).collect();
        let images: Vec<Vec<_>> = moduli.fields.iter().map(residues).collect();
        let weights = moduli.weights(&1.into());
        for terms in [0..WIDTH, WIDTH + 1..WIDTH + 3] {
            assert_eq!(moduli.combine(&images, terms.start, &weights), numbers[terms.start]);
            assert_eq!(moduli.combine_each(&images, terms.clone(), &weights), numbers[terms]);
        }
    }
}
