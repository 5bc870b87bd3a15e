//! Hilbert series of monomial submodules, by pivoting (Bigatti 1997).

use crate::poly::monomial::{self, Monomial};
use smallvec::SmallVec;

/// The series `numerator / (1 - t)^variables`.
///
/// Arithmetic wraps at 2^128, so intermediate overflow does no harm to a result that fits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HilbertSeries {
    numerator: Vec<i128>,
    variables: usize,
}

impl HilbertSeries {
    /// The series of the free module of this rank modulo `monomials`.
    pub fn of_quotient<'a>(
        monomials: impl Iterator<Item = &'a [u32]>,
        variables: usize,
        rank: usize,
    ) -> Self {
        let mut positions = vec![Vec::new(); rank];
        monomials.for_each(|m| positions[m[0] as usize].push((monomial::degree(m), m)));
        let mut numerator = Vec::new();
        for mut generators in positions {
            generators.sort_unstable_by_key(|&(degree, _)| degree);
            let mut ideal = Ideal { width: variables + 1, ..Ideal::default() };
            generators.into_iter().for_each(|(_, m)| ideal.push(m, ideal.masks.len()));
            ideal.add_numerator(0, &mut numerator);
        }
        Self { numerator, variables }
    }

    /// For `self` of `F/M` and `other` of `F/N` with `M` inside `N`, the series of `N/M`.
    pub fn minus(mut self, other: &Self) -> Self {
        add_shifted(&mut self.numerator, &other.numerator, 0, -1);
        self
    }

    /// The series after division by a linear form that is no zero divisor.
    pub fn cut(mut self) -> Self {
        let numerator = self.numerator.clone();
        add_shifted(&mut self.numerator, &numerator, 1, -1);
        self
    }

    /// The series after a variable is added to the ring.
    pub fn with_free_variable(self) -> Self {
        Self { variables: self.variables + 1, ..self }
    }

    /// The least degree in which the module is not zero.
    pub fn lowest_degree(&self) -> Option<u64> {
        self.numerator.iter().position(|&c| c != 0).map(|degree| degree as u64)
    }

    /// The dimension and the numerator over `(1 - t)^dimension`, or `None` for the zero module.
    pub fn reduced(&self) -> Option<(usize, Vec<i128>)> {
        let length = self.numerator.iter().rposition(|&c| c != 0)? + 1;
        let mut numerator = self.numerator[..length].to_vec();
        let mut dimension = self.variables;
        while dimension > 0 && value_at_one(&numerator) == 0 {
            for i in 1..numerator.len() {
                numerator[i] = numerator[i].wrapping_add(numerator[i - 1]);
            }
            numerator.pop();
            dimension -= 1;
        }
        Some((dimension, numerator))
    }

    /// The dimension and the degree, or `None` for the zero module.
    pub fn dimension_and_degree(&self) -> Option<(usize, u128)> {
        self.reduced().map(|(dimension, numerator)| (dimension, value_at_one(&numerator) as u128))
    }
}

fn value_at_one(numerator: &[i128]) -> i128 {
    numerator.iter().fold(0, |sum, &c| sum.wrapping_add(c))
}

fn add_shifted(sum: &mut Vec<i128>, part: &[i128], shift: usize, sign: i128) {
    sum.resize(sum.len().max(shift + part.len()), 0);
    sum[shift..].iter_mut().zip(part).for_each(|(s, c)| *s = s.wrapping_add(c.wrapping_mul(sign)));
}

/// The minimal generators of a monomial ideal, one after another, and their masks.
#[derive(Default)]
struct Ideal {
    exponents: Vec<u32>,
    masks: Vec<u64>,
    width: usize,
}

impl Ideal {
    fn generators(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.width)
    }

    /// Adds `m`, unless one of the first `count` generators divides it. It divides none.
    fn push(&mut self, m: &[u32], count: usize) {
        let mask = monomial::mask(m);
        let mut earlier = self.masks[..count].iter().enumerate();
        let generator = |i: usize| &self.exponents[i * self.width..][..self.width];
        if !earlier.any(|(i, other)| other & !mask == 0 && monomial::divides(generator(i), m)) {
            self.exponents.extend_from_slice(m);
            self.masks.push(mask);
        }
    }

    fn retain(&mut self, mut stays: impl FnMut(&[u32]) -> bool) {
        let (mut kept, width) = (0, self.width);
        for index in 0..self.masks.len() {
            if stays(&self.exponents[index * width..][..width]) {
                self.exponents.copy_within(index * width..(index + 1) * width, kept * width);
                self.masks[kept] = self.masks[index];
                kept += 1;
            }
        }
        self.exponents.truncate(kept * width);
        self.masks.truncate(kept);
    }

    /// Its quotient by a power of one variable. Only a generator that loses the variable can come
    /// to divide another.
    fn quotient(&self, place: usize, exponent: u32) -> Self {
        let (exponents, masks) =
            (Vec::with_capacity(self.exponents.len()), Vec::with_capacity(self.masks.len()));
        let mut quotient = Self { exponents, masks, width: self.width };
        let lowered = |m: &[u32]| {
            let mut m = Monomial::from_slice(m);
            m[place] = m[place].saturating_sub(exponent);
            m
        };
        let loses = |m: &&[u32]| (1..=exponent).contains(&m[place]);
        let mut losers: Vec<_> = self.generators().filter(loses).collect();
        if exponent > 1 {
            losers.sort_by_cached_key(|m| monomial::degree(m) - u64::from(m[place]));
        }
        for m in losers {
            quotient.push(&lowered(m), if exponent > 1 { quotient.masks.len() } else { 0 });
        }
        let count = quotient.masks.len();
        self.generators().filter(|m| !loses(m)).for_each(|m| quotient.push(&lowered(m), count));
        quotient
    }

    /// Adds `t^shift` times the numerator.
    fn add_numerator(mut self, shift: usize, sum: &mut Vec<i128>) {
        let mut counts = Monomial::from_elem(0, self.width);
        for m in self.generators() {
            counts.iter_mut().zip(m).for_each(|(count, &e)| *count += u32::from(e > 0));
        }
        counts[0] = 0;
        // A generator that shares no variable with the others gives a factor 1 - t^degree.
        let mut degrees = SmallVec::<[usize; 16]>::new();
        self.retain(|m| {
            let shares = m.iter().zip(&counts).fold(false, |any, (&e, &n)| any | (e > 0) & (n > 1));
            degrees.extend((!shares).then(|| monomial::degree(m) as usize));
            shares
        });
        let mut own = Vec::new();
        let (part, offset) = if degrees.is_empty() { (&mut *sum, shift) } else { (&mut own, 0) };
        match (1..self.width).max_by_key(|&i| counts[i]).filter(|_| !self.masks.is_empty()) {
            None => add_shifted(part, &[1], offset, 1),
            Some(place) => {
                let is_mixed = |m: &&[u32]| m[place] > 0 && monomial::degree(m) > m[place].into();
                let mut exponents: Monomial =
                    self.generators().filter(is_mixed).map(|m| m[place]).collect();
                let middle = exponents.len() / 2;
                let exponent = *exponents.select_nth_unstable(middle).1;
                self.quotient(place, exponent).add_numerator(offset + exponent as usize, part);
                let mut pivot = monomial::unit_vector(self.width - 1, self.exponents[0] as usize);
                pivot[place] = exponent;
                self.retain(|m| m[place] < exponent);
                self.push(&pivot, 0);
                self.add_numerator(offset, part);
            }
        }
        own.resize(own.len() + degrees.iter().sum::<usize>(), 0);
        for degree in degrees {
            for i in (degree..own.len()).rev() {
                own[i] = own[i].wrapping_sub(own[i - degree]);
            }
        }
        add_shifted(sum, &own, shift, 1);
    }
}
