//! Factors of a long polynomial in one variable over the integers, by van Hoeij's method (2002).
//!
//! The sums of powers of the roots are additive in the factors modulo a prime, and small for a true
//! factor, so lattice reduction finds which belong together. FLINT clears their denominators with the
//! leading coefficient, and must work at that precision. But the roots of a minimal polynomial often
//! become integral after a far smaller factor. A few hundred bits are then enough.

use super::Poly;
use crate::arith::flint::lattice::short_part;
use crate::arith::flint::{IntegerPolynomial, univariate::Dense};
use crate::arith::{Field, Integer, PrimeField, Random, Scalars};
use crate::linalg::{factors_of_degree, products_by_degree};
use crate::{Control, Result, threads};
use std::ops::RangeInclusive;

/// FLINT is as quick for other degrees, or for shorter coefficients.
const DEGREES: RangeInclusive<u64> = 48..=4000;
const FEWEST_BITS: u64 = 200;

/// The primes are tried in pairs, until one has at most so many factors for each that was tried.
const FACTORS_PER_PRIME: usize = 12;
const MOST_PRIMES: u64 = 6;

/// With more factors the lattice is what costs, and not the precision.
const MOST_FACTORS: usize = 80;

/// How many powers of the roots are summed, in one attempt after another.
const POWERS: [usize; 3] = [6, 16, 40];

/// A column of the lattice gains so many bits between two reductions.
const BITS_AT_ONCE: u64 = 20;

/// What every prime has at least.
const PRIME_BITS: u64 = 30;

struct Knapsack<'a> {
    f: IntegerPolynomial,
    /// They ascend.
    coefficients: &'a [Integer],
    /// It makes the roots integral.
    denominator: Integer,
    field: PrimeField,
    /// The irreducible factors modulo the prime.
    pieces: Vec<Dense>,
    control: &'a Control,
}

impl Poly {
    /// The irreducible factors of a primitive polynomial in one variable over the rationals. The
    /// result is `None` if it is not of the kind that this method is for, or not squarefree.
    pub fn factors_by_traces(
        &self,
        scalars: &Scalars,
        control: &Control,
    ) -> Result<Option<Vec<Self>>> {
        let bits = self.coefficients().iter().map(|c| c.numerator().bits()).max().unwrap_or(0);
        let is_dense = 3 * self.len() as u64 > 2 * self.degree();
        if !DEGREES.contains(&self.degree()) || bits < FEWEST_BITS || !is_dense {
            return Ok(None);
        }
        let coefficients: Vec<_> =
            self.dense(scalars).iter().map(|c| c.numerator().clone()).collect();
        let Some(knapsack) = Knapsack::new(&coefficients, bits / 8, control)? else {
            return Ok(None);
        };
        let poly = |coefficients: Vec<Integer>| {
            Self::from_dense(coefficients.into_iter().map(Into::into).collect(), scalars)
                .primitive(scalars)
        };
        let Some(groups) = knapsack.groups(bits)? else { return Ok(None) };
        Ok(knapsack.factors(&groups, bits)?.map(|factors| factors.into_iter().map(poly).collect()))
    }
}

/// A number of at most so many `bits` whose products with the roots are algebraic integers.
fn denominator(coefficients: &[Integer], bits: u64) -> Option<Integer> {
    let (lead, lower) = coefficients.split_last()?;
    let mut found = Integer::from(1);
    // The part of the leading coefficient that the current power of `found` leaves.
    let mut rest = lead.clone();
    for (exponent, c) in (1..).zip(lower.iter().rev()) {
        rest = rest.divided_exactly(&rest.gcd(&found));
        while !c.is_multiple_of(&rest) {
            let missing = rest.divided_exactly(&rest.gcd(c));
            let step = Some(missing.gcd(&found)).filter(|step| !step.is_one()).unwrap_or(missing);
            found.multiply_by(&step);
            if found.bits() > bits {
                return None;
            }
            rest = rest.divided_exactly(&rest.gcd(&step.pow(exponent)));
        }
    }
    Some(found)
}

/// The sums of the first so many powers of the roots of a monic `f`, by Newton's identities.
fn power_sums(f: &IntegerPolynomial, count: usize, modulus: &Integer) -> Vec<Integer> {
    let lower: Vec<_> = f.coefficients().into_iter().rev().skip(1).take(count).collect();
    let mut sums: Vec<Integer> = Vec::new();
    for power in 1..=count {
        let mut sum = lower.get(power - 1).map_or(0.into(), |c| c * &(-(power as i64)).into());
        lower.iter().zip(sums.iter().rev()).for_each(|(c, s)| sum.subtract_product(c, s));
        sums.push(sum.symmetric_residue(modulus));
    }
    sums
}

/// The sets of the first so many columns on which each row is constant.
fn equal_columns(rows: &[Vec<Integer>], count: usize) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for i in 0..count {
        match groups.iter_mut().find(|group| rows.iter().all(|row| row[group[0]] == row[i])) {
            Some(group) => group.push(i),
            None => groups.push(vec![i]),
        }
    }
    groups
}

impl<'a> Knapsack<'a> {
    /// The result is `None` if the denominator has more `bits`, or the primes show a repeated factor,
    /// or too many.
    fn new(coefficients: &'a [Integer], bits: u64, control: &'a Control) -> Result<Option<Self>> {
        let Some(denominator) = denominator(coefficients, bits) else { return Ok(None) };
        let at_prime = |number| {
            let field = Random::new(0, number).prime_field();
            let scale = field.of_integer(&coefficients[coefficients.len() - 1]);
            if scale == 0 {
                return Ok(None);
            }
            let scale = field.inv(&scale);
            let monic = coefficients.iter().map(|c| field.mul(&field.of_integer(c), &scale));
            let products = products_by_degree(&Dense::new(monic, field.modulus()), field, control)?;
            Ok(products.map(|products| (field, products)))
        };
        let count = |(_, products): &(_, Vec<(usize, Dense)>)| {
            products.iter().map(|(degree, f)| f.degree() / degree).sum::<usize>()
        };
        let mut best = None;
        for first in (0..MOST_PRIMES).step_by(2) {
            let pair: Vec<Result<_>> = threads::map([first, first + 1], true, at_prime);
            let pair = pair.into_iter().collect::<Result<Vec<_>>>()?;
            best = pair.into_iter().chain([best]).flatten().min_by_key(count);
            match best.as_ref().map_or(0, count) {
                fewest if fewest > MOST_FACTORS => return Ok(None),
                fewest if fewest <= FACTORS_PER_PRIME * (first as usize + 2) => break,
                _ => {}
            }
        }
        let Some((field, products)) = best else { return Ok(None) };
        let split = |(degree, f)| factors_of_degree(f, degree, field, control);
        let pieces = threads::map(products, true, split).into_iter().collect::<Result<Vec<_>>>()?;
        let pieces = pieces.into_iter().flatten().collect();
        let f = IntegerPolynomial::new((0..).zip(coefficients));
        Ok(Some(Self { f, coefficients, denominator, field, pieces, control }))
    }

    fn product<'p>(&self, pieces: impl Iterator<Item = &'p Dense>) -> Dense {
        pieces.fold(Dense::new([1], self.field.modulus()), |product, f| product.times(f))
    }

    /// A power of the prime with more than so many bits, and its exponent.
    fn modulus(&self, bits: u64) -> (Integer, u32) {
        let exponent = (bits / PRIME_BITS + 2) as u32;
        (Integer::from(i64::from(self.field.modulus())).pow(exponent), exponent)
    }

    /// The monic factors of `f`, modulo a power of the prime, that lie over two or more `parts`.
    fn lifted(
        &self,
        f: &IntegerPolynomial,
        parts: &[Dense],
        exponent: u32,
    ) -> Result<Vec<IntegerPolynomial>> {
        self.control.check()?;
        let degree = |parts: &[Dense]| parts.iter().map(Dense::degree).sum::<usize>();
        let imbalance = |&at: &usize| degree(&parts[..at]).abs_diff(degree(&parts[at..]));
        let middle = (1..parts.len()).min_by_key(imbalance).expect("two parts");
        let halves = [&parts[..middle], &parts[middle..]];
        let factors = f.lifted(&halves.map(|half| self.product(half.iter())), exponent);
        let descend = |(f, half): (_, &[Dense])| match half {
            [_] => Ok(vec![f]),
            _ => self.lifted(&f, half, exponent),
        };
        let found = threads::map(factors.into_iter().zip(halves), parts.len() > 2, descend);
        Ok(found.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The bits of the integral multiple of any root, by Fujiwara's bound.
    fn root_bits(&self) -> u64 {
        let (lead, lower) = self.coefficients.split_last().expect("a degree");
        let bits = |(index, c): (u64, &Integer)| {
            (c.bits() + 1).saturating_sub(lead.bits()).div_ceil(index)
        };
        self.denominator.bits() + 1 + (1..).zip(lower.iter().rev()).map(bits).max().unwrap_or(0)
    }

    /// The lattice with one more column, which has so many `bits` of each piece's numerator over the
    /// `modulus`, and without vectors that are too long for a true factor.
    ///
    /// The bits come a few at a time, so that all entries stay short (van Hoeij and Novocin 2010).
    fn with_column(
        &self,
        mut rows: Vec<Vec<Integer>>,
        numerators: &[&Integer],
        modulus: &Integer,
        bits: u64,
    ) -> Result<Vec<Vec<Integer>>> {
        let (unit, last) = (Integer::from(self.pieces.len() as i64), rows[0].len());
        let bound = &(&unit * &unit) * &(last as i64 + 2).into();
        rows.iter_mut().for_each(|row| row.push(0.into()));
        rows.insert(0, [vec![0.into(); last], vec![1.into()]].concat());
        let mut rests: Vec<_> = numerators.iter().map(|&n| n.clone()).collect();
        for done in (0..bits).step_by(BITS_AT_ONCE as usize) {
            self.control.check()?;
            let step = Integer::from(1 << BITS_AT_ONCE.min(bits - done));
            let next_digit = |rest: &mut Integer| {
                let mut scaled = &*rest * &step;
                *rest = scaled.symmetric_residue(modulus);
                scaled.subtract_product(rest, &1.into());
                scaled.divided_exactly(modulus)
            };
            let digits: Vec<_> = rests.iter_mut().map(next_digit).collect();
            for row in &mut rows {
                let mut total = &(&row[last] * &step) * &unit;
                row.iter().zip(&digits).for_each(|(a, b)| total.subtract_product(a, b));
                row[last] = total.divided_exactly(&unit);
            }
            rows = short_part(&rows, None);
        }
        Ok(short_part(&rows, Some(&bound)))
    }

    /// Sets of pieces, of which each true factor is a union, and most likely one alone. The search
    /// ends where its precision would pass so many `bits` by far.
    fn groups(&self, bits: u64) -> Result<Option<Vec<Vec<usize>>>> {
        let count = self.pieces.len();
        if count == 1 {
            return Ok(Some(vec![vec![0]]));
        }
        // A new column has this many bits. In it, rounding adds at most `unit` to a true factor.
        let (gain, unit) = (3 * count.max(20) as u64 / 2, Integer::from(count as i64));
        let entry = |i: usize, j: usize| if i == j { unit.clone() } else { 0.into() };
        let mut rows: Vec<Vec<_>> =
            (0..count).map(|i| (0..count).map(|j| entry(i, j)).collect()).collect();
        let degree_bits = u64::from(self.coefficients.len().ilog2()) + 1;
        let root_bits = self.root_bits();
        let sum_bits = |power: usize| degree_bits + power as u64 * root_bits;
        for powers in POWERS.into_iter().filter(|&n| sum_bits(n) < 2 * (bits + FEWEST_BITS)) {
            let (modulus, exponent) = self.modulus(sum_bits(powers) + gain);
            let integral_sums = |f: &IntegerPolynomial| {
                let scaled =
                    |(e, sum)| (&self.denominator.pow(e) * &sum).symmetric_residue(&modulus);
                Vec::from_iter((1..).zip(power_sums(f, powers, &modulus)).map(scaled))
            };
            let lifted = self.lifted(&self.f, &self.pieces, exponent)?;
            let sums: Vec<_> = lifted.iter().map(integral_sums).collect();
            let has_small_sums = |group: &Vec<usize>| {
                (0..powers).all(|j| {
                    let mut total = Integer::from(0);
                    group.iter().for_each(|&i| total.add_multiple(&sums[i][j], 1));
                    total.symmetric_residue(&modulus).bits() <= sum_bits(j + 1)
                })
            };
            for j in rows[0].len() - count..powers {
                let fractions: Vec<_> = sums.iter().map(|sums| &sums[j]).collect();
                rows = self.with_column(rows, &fractions, &modulus, gain)?;
                let groups = equal_columns(&rows, count);
                if rows.is_empty() {
                    return Ok(None);
                } else if groups.iter().all(has_small_sums) {
                    return Ok(Some(groups));
                }
            }
        }
        Ok(None)
    }

    /// The coefficients of a true factor for each of `groups`, if there are such. That of the
    /// highest degree comes by division. Those of the polynomial have so many `bits`.
    fn factors(&self, groups: &[Vec<usize>], bits: u64) -> Result<Option<Vec<Vec<Integer>>>> {
        let part = |group: &Vec<usize>| self.product(group.iter().map(|&i| &self.pieces[i]));
        let mut parts: Vec<_> = groups.iter().map(part).collect();
        parts.sort_by_key(Dense::degree);
        let [.., second, _] = &parts[..] else { return Ok(Some(vec![self.coefficients.to_vec()])) };
        let degree = self.coefficients.len() - 1;
        // The leading coefficient of such a factor divides this.
        let scale = |degree: usize| {
            self.denominator.pow(degree as u32).gcd(&self.coefficients[self.coefficients.len() - 1])
        };
        // A factor mostly has its share of the bits. If it has far more, the groups are likely wrong.
        let share = bits * second.degree() as u64 / degree as u64;
        for factor_bits in [share, 2 * share + FEWEST_BITS] {
            let (modulus, exponent) = self.modulus(scale(second.degree()).bits() + factor_bits);
            let primitive = |f: &IntegerPolynomial| {
                let monic = f.coefficients();
                let scale = scale(monic.len() - 1);
                let multiple: Vec<_> =
                    monic.iter().map(|c| (c * &scale).symmetric_residue(&modulus)).collect();
                let content = multiple.iter().fold(Integer::from(0), |gcd, c| gcd.gcd(c));
                Vec::from_iter(multiple.iter().map(|c| c.divided_exactly(&content)))
            };
            let lifted = self.lifted(&self.f, &parts, exponent)?;
            let mut factors: Vec<_> = lifted[..parts.len() - 1].iter().map(primitive).collect();
            let polys = factors.iter().map(|f| IntegerPolynomial::new((0..).zip(f)));
            let product = polys.reduce(|product, f| product.times(&f));
            if let Some(last) = product.and_then(|product| self.f.quotient(&product)) {
                factors.push(last.coefficients());
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Rational;
    use crate::arith::flint::mpoly::Splitting;
    use crate::testing::{polys, ring};

    /// By Eisenstein's criterion it is irreducible. Its roots have this `denominator`.
    fn irreducible(degree: u32, denominator: i64, random: &mut Random) -> Poly {
        let mut f = Poly::zero(1);
        for e in (0..=degree).rev() {
            let c = if e == degree { 1 } else { 101 * (1 + random.below(100) as i64) };
            f.push(&[0, e], Rational::from(&Integer::from(denominator).pow(e) * &c.into()));
        }
        f
    }

    #[test]
    fn the_factors_are_those_that_were_multiplied() {
        let (scalars, control, mut random) = (Scalars::new(0), Control::new(), Random::new(1, 0));
        let lists: [&[u32]; 6] =
            [&[64], &[1, 63], &[30, 30], &[1, 1, 2, 6, 50], &[5; 12], &[20, 21, 22, 23]];
        for degrees in lists {
            let mut draw = |&degree: &u32| {
                let denominator = [60, 81, 1000][random.below(3) as usize];
                irreducible(degree, denominator, &mut random).primitive(&scalars)
            };
            let mut factors: Vec<_> = degrees.iter().map(&mut draw).collect();
            let f = factors.iter().fold(Poly::one(1), |f, g| f.mul(g, &scalars));
            let mut found = f.factors_by_traces(&scalars, &control).unwrap().unwrap();
            [&mut found, &mut factors].into_iter().for_each(|list| list.sort());
            assert_eq!(found, factors);
            let repeated = f.mul(&factors[0], &scalars);
            assert_eq!(repeated.factors_by_traces(&scalars, &control), Ok(None));
        }
    }

    /// Sums of square roots split into quadratics at every prime, and in a composition many sets of
    /// pieces have the first sums of a true factor.
    #[test]
    fn symmetric_roots_mislead_nothing() {
        let (ring, control) = (ring("x", "", 0), Control::new());
        let sums = "(y^8 - 40*y^6 + 352*y^4 - 960*y^2 + 576)";
        let shifted = |k: i32| sums.replace('y', &format!("(210*x + {k})"));
        let composed = |inner: &str| sums.replace('y', &format!("({inner})"));
        let texts = [
            Vec::from_iter((0..7).map(shifted)).join("*"),
            composed("(90*x + 1)^7 + 3"),
            composed("(90*x + 1)^8 + 3") + "*" + &composed("(90*x + 1)^2 - 11"),
            "(1000*x + 1)^60 - 1".into(),
        ];
        let mut answered = 0;
        for text in texts {
            let f = polys(&ring, &text).remove(0).primitive(ring.scalars());
            let expected = f.split_in_flint(Splitting::Irreducible, ring.scalars()).unwrap();
            let mut expected: Vec<_> = expected.into_iter().map(|(f, _)| f).collect();
            if let Some(mut found) = f.factors_by_traces(ring.scalars(), &control).unwrap() {
                [&mut found, &mut expected].into_iter().for_each(|list| list.sort());
                assert_eq!(found, expected);
                answered += 1;
            }
        }
        assert!(answered >= 2, "{answered}");
    }

    #[test]
    fn a_denominator_makes_the_roots_integral() {
        let of = |coefficients: &[i64]| {
            let coefficients: Vec<_> = coefficients.iter().map(|&c| c.into()).collect();
            denominator(&coefficients, 8).and_then(|found| found.small())
        };
        assert_eq!(of(&[1, 1, 1]), Some(1));
        assert_eq!(of(&[1, 6, 36, 216]), Some(6));
        assert_eq!(of(&[1, 2, 4, 16]), Some(4));
        assert_eq!(of(&[1, 1, 1009]), None);
    }
}
