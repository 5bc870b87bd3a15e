//! Polynomials modulo a prime from their values, at a cost that follows their terms and not their
//! degrees (Ben-Or and Tiwari 1988).
//!
//! Along a geometric progression of points, each term is a geometric sequence. So the values obey a
//! recurrence with one root for each term. Scaling some variables scales each term by a power, whose
//! exponent spells those of the variables.

use super::{Sampler, Values, unlucky};
use crate::Result;
use crate::arith::flint::univariate::Dense;
use crate::arith::{Field, PrimeField};
use crate::linalg::{SharedRecurrence, inner_product, roots};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use rustc_hash::FxHashMap;

/// As many variables are scaled at once as a table of so many powers tells apart.
const TABLE: u64 = 1 << 13;

/// The values of each polynomial at `start`, at that times `ratio`, and so on.
struct Progression<'a> {
    values: Values<'a>,
    point: Vec<u32>,
    ratio: &'a [u32],
    sequences: Vec<Vec<u32>>,
}

impl<'a> Progression<'a> {
    fn new(values: Values<'a>, start: &[u32], ratio: &'a [u32]) -> Self {
        Self { values, point: start.to_vec(), ratio, sequences: Vec::new() }
    }

    fn advance(&mut self, field: PrimeField) -> Result<()> {
        let values = (self.values)(&self.point)?;
        self.sequences.resize(values.len(), Vec::new());
        self.sequences.iter_mut().zip(values).for_each(|(sequence, value)| sequence.push(value));
        self.point.iter_mut().zip(self.ratio).for_each(|(x, r)| *x = field.mul(x, r));
        Ok(())
    }

    /// The first so many values, and at least one.
    fn first(mut self, count: usize, field: PrimeField) -> Result<Vec<Vec<u32>>> {
        (0..count.max(1)).try_for_each(|_| self.advance(field))?;
        Ok(self.sequences)
    }

    /// The polynomial of each sequence's recurrence.
    fn recurrences(&mut self, field: PrimeField) -> Result<Vec<Vec<u32>>> {
        let mut found: Vec<SharedRecurrence> = Vec::new();
        loop {
            self.advance(field)?;
            found.resize_with(self.sequences.len(), || SharedRecurrence::new(1, field));
            for (recurrence, sequence) in found.iter_mut().zip(&self.sequences) {
                if recurrence.settled(1).is_none() {
                    recurrence.push(sequence.last().copied().into_iter());
                }
            }
            if found.iter().all(|recurrence| recurrence.settled(1).is_some()) {
                return Ok(found.iter().flat_map(|r| r.settled(1)).map(<[_]>::to_vec).collect());
            }
        }
    }
}

impl Sampler<'_> {
    /// The polynomials with these `values`. No exponent reaches `bound`. It is quicker if their
    /// monomials are `known`.
    pub fn polys(
        &mut self,
        values: Values,
        bound: usize,
        known: Option<&[Poly<u32>]>,
    ) -> Result<Vec<Poly<u32>>> {
        let (field, [start, ratio, check]) = (self.field, [(); 3].map(|()| self.point()));
        let mut progression = Progression::new(values, &start, &ratio);
        let (supports, sequences) = match known {
            Some(known) => {
                let terms = known.iter().map(Poly::len).max().unwrap_or(0);
                (known.to_vec(), progression.first(terms, field)?)
            }
            None => (self.supports(&mut progression, &start, bound)?, progression.sequences),
        };
        let solve = |(support, sequence): (&Poly<u32>, &Vec<u32>)| {
            self.control.check()?;
            let at =
                |point| Vec::from_iter(support.monomials().map(|m| field.power_product(m, point)));
            let mut terms = weights(&at(&ratio), sequence, field)?.into_iter().zip(at(&start));
            let mut coefficient = || terms.next().map(|(term, value)| field.div(&term, &value));
            Ok(support.filter_map(|_, _| coefficient().filter(|&c| c != 0)))
        };
        let polys: Vec<_> = supports.iter().zip(&sequences).map(solve).collect::<Result<_>>()?;
        let agrees = polys.iter().map(|f| f.value_at(&check, field)).eq(values(&check)?);
        if agrees { Ok(polys) } else { unlucky() }
    }

    /// For each sequence, the sum of its monomials.
    fn supports(
        &mut self,
        progression: &mut Progression,
        start: &[u32],
        bound: usize,
    ) -> Result<Vec<Poly<u32>>> {
        let (field, base) = (self.field, self.number());
        let (roots, explorers) = self.roots(&progression.recurrences(field)?)?;
        let terms = roots.iter().map(Vec::len).max().unwrap_or(0);
        let radix = bound.max(2) as u32;
        let at_once = (TABLE.ilog(radix.into()) as usize).clamp(1, self.variables);
        let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &base)));
        let logarithms: FxHashMap<u32, u32> = powers.zip(0..radix.pow(at_once as u32)).collect();
        let mut monomials: FxHashMap<u32, Monomial> = FxHashMap::default();
        for first in (0..self.variables).step_by(at_once) {
            let places = (first..self.variables).zip((0..at_once as u32).map(|e| radix.pow(e)));
            let mut scaled = start.to_vec();
            places
                .clone()
                .for_each(|(i, e)| scaled[i] = field.mul(&start[i], &field.pow(&base, e)));
            let others = Progression::new(progression.values, &scaled, progression.ratio)
                .first(terms, field)?;
            for &index in &explorers {
                self.control.check()?;
                let before = weights(&roots[index], &progression.sequences[index], field)?;
                let after = weights(&roots[index], &others[index], field)?;
                for ((&root, before), after) in roots[index].iter().zip(before).zip(after) {
                    let Some(code) = logarithms.get(&field.div(&after, &before)) else {
                        return unlucky();
                    };
                    let m = monomials.entry(root).or_insert_with(|| monomial::one(self.variables));
                    places.clone().for_each(|(i, place)| m[i + 1] = code / place % radix);
                }
            }
        }
        let sum = |roots: &Vec<u32>| {
            let mut sum = Poly::with_capacity(self.variables, roots.len());
            roots.iter().for_each(|root| sum.push(&monomials[root], 1));
            sum.sorted()
        };
        Ok(roots.iter().map(sum).collect())
    }

    /// The roots of each polynomial, and the numbers of some that have them all between them.
    /// Most have no root but those of longer ones, which is quick to test.
    fn roots(&self, polynomials: &[Vec<u32>]) -> Result<(Vec<Vec<u32>>, Vec<usize>)> {
        let field = self.field;
        let mut order: Vec<_> = (0..polynomials.len()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(polynomials[index].len()));
        let (mut found, mut explorers) = (vec![Vec::new(); polynomials.len()], Vec::new());
        let mut known: Vec<u32> = Vec::new();
        for index in order {
            self.control.check()?;
            let f = &polynomials[index];
            let mut own: Vec<_> =
                known.iter().copied().filter(|&x| horner(f, x, field) == 0).collect();
            if own.len() + 1 < f.len() {
                let all =
                    roots(&Dense::new(f.iter().copied(), field.modulus()), field, self.control)?;
                if all.len() + 1 < f.len() {
                    return unlucky();
                }
                known.extend(all.iter().filter(|root| !own.contains(root)));
                explorers.push(index);
                own = all;
            }
            found[index] = own;
        }
        Ok((found, explorers))
    }
}

/// The value at `x` of the polynomial with these ascending coefficients.
fn horner(coefficients: &[u32], x: u32, field: PrimeField) -> u32 {
    let step = |sum: u32, &c: &u32| field.reduce(u64::from(sum) * u64::from(x) + u64::from(c));
    coefficients.iter().rev().fold(0, step)
}

/// The first values of the geometric sequences with these `ratios` whose sum is `sequence`.
fn weights(ratios: &[u32], sequence: &[u32], field: PrimeField) -> Result<Vec<u32>> {
    let mut product = vec![1];
    for ratio in ratios {
        product.insert(0, 0);
        for i in 1..product.len() {
            product[i - 1] = field.sub(&product[i - 1], &field.mul(ratio, &product[i]));
        }
    }
    // The generating function of the sequence is a sum of partial fractions over that product.
    let above = |i: usize| inner_product(&product[i..], sequence, field);
    let numerator: Vec<_> = (1..product.len()).map(above).collect();
    let slope = |(i, c): (u32, &u32)| field.mul(&i, c);
    let derivative: Vec<_> = (0..).zip(&product).skip(1).map(slope).collect();
    let residue = |&ratio: &u32| match horner(&derivative, ratio, field) {
        0 => unlucky(),
        slope => Ok(field.div(&horner(&numerator, ratio, field), &slope)),
    };
    ratios.iter().map(residue).collect()
}
