//! Polynomials over the rationals from their images modulo several primes.
//!
//! The coefficients of a polynomial share most of their denominator, and so do neighbours in a
//! basis. So a denominator is found from a few coefficients, and the others are then integers.

use super::moduli::{Moduli, SPARE_BITS};
use crate::arith::flint::lattice::common_denominator;
use crate::arith::{Integer, PrimeField, Rational};
use crate::linalg::dot::WIDTH;
use crate::poly::{Monomials, Poly};
use crate::threads;
use std::time::Instant;

/// Below this many residues, the work stays on one thread.
const PARALLEL_RESIDUES: usize = 8_000;

/// A fraction alone needs the bits of its numerator and of its denominator. This many with one
/// denominator need a quarter more than their numerators, at the price of a lattice reduction.
const SAMPLES: usize = 4;

/// With fewer primes that saves nothing.
const LATTICE_PRIMES: usize = 8;

/// A polynomial, as one with integer coefficients and their denominator.
pub(super) struct Quotient {
    pub numerator: Poly,
    pub denominator: Integer,
}

impl Quotient {
    pub fn divided(self) -> Poly {
        match Rational::from(self.denominator) {
            denominator if denominator.is_one() => self.numerator,
            denominator => self.numerator.filter_map(|_, c| Some(c / &denominator)),
        }
    }
}

pub(super) struct Lifter {
    fields: Vec<PrimeField>,
    /// The polynomials that are still wanted, in their order.
    open: Vec<Entry>,
    found: Vec<Option<Quotient>>,
    /// The denominator that was found last.
    hint: Integer,
    /// Lattices get at most a quarter of the time. They change when the result comes, not what it is.
    next_lattice: Instant,
}

struct Entry {
    index: usize,
    support: Poly<()>,
    images: Images,
    /// The term at which the last attempt failed.
    hardest: usize,
}

/// For each prime, the coefficients. Many lie in one block, whose memory can serve the long numbers
/// of the next polynomial.
#[derive(Default)]
struct Images {
    blocks: Vec<Vec<u32>>,
    count: usize,
}

impl Images {
    fn push(&mut self, values: &[u32]) {
        match self.blocks.last_mut() {
            Some(block) if block.capacity() - block.len() >= values.len() => block.extend(values),
            _ => {
                let mut block = Vec::with_capacity(values.len() * (1 + self.count / 12));
                block.extend(values);
                self.blocks.push(block);
            }
        }
        self.count += 1;
    }

    /// Each has so many `terms`.
    fn each(&self, terms: usize) -> Vec<&[u32]> {
        match terms {
            0 => vec![&[]; self.count],
            _ => self.blocks.iter().flat_map(|block| block.chunks(terms)).collect(),
        }
    }
}

impl Lifter {
    pub fn new(polys: &[&Poly<u32>]) -> Self {
        let entry = |(index, f): (usize, &&Poly<u32>)| Entry {
            index,
            support: f.filter_map(|_, _| Some(())),
            images: Images::default(),
            hardest: f.len().saturating_sub(1),
        };
        Self {
            fields: Vec::new(),
            open: polys.iter().enumerate().map(entry).collect(),
            found: polys.iter().map(|_| None).collect(),
            hint: 1.into(),
            next_lattice: Instant::now(),
        }
    }

    pub fn absorb(&mut self, field: PrimeField, polys: &[&Poly<u32>]) {
        self.fields.push(field);
        self.open.iter_mut().for_each(|entry| entry.absorb(polys[entry.index]));
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// All polynomials, if the primes so far determine them. `foresee` is called as soon as that is likely.
    pub fn reconstruct(&mut self, foresee: &dyn Fn()) -> Option<Vec<Quotient>> {
        let moduli = Moduli::new(self.fields.clone());
        let mut denominators = Vec::new();
        // Later polynomials tend to be larger, so the first failure ends the attempt.
        for place in 0..self.open.len() {
            let Some(denominator) = self.denominator(place, &moduli) else { break };
            self.hint = denominator.clone();
            denominators.push(denominator);
        }
        if denominators.len() == self.open.len() {
            foresee();
        }
        let hopeful = &mut self.open[..denominators.len()];
        let terms: usize = hopeful.iter().map(|entry| entry.support.len()).sum();
        let is_long = terms * self.fields.len() > PARALLEL_RESIDUES;
        let attempt = |(entry, denominator): (&mut Entry, Integer)| {
            (entry.index, entry.quotient(denominator, &moduli))
        };
        let results = threads::map(hopeful.iter_mut().zip(denominators), is_long, attempt);
        results.into_iter().for_each(|(index, quotient)| self.found[index] = quotient);
        self.open.retain(|entry| self.found[entry.index].is_none());
        self.open.is_empty().then(|| self.found.drain(..).flatten().collect())
    }

    /// A multiple of the denominator of the hardest coefficient of one open polynomial.
    fn denominator(&mut self, place: usize, moduli: &Moduli) -> Option<Integer> {
        let entry = &self.open[place];
        if entry.support.is_zero() {
            return Some(1.into());
        }
        let plain = moduli.weights(&1.into());
        let images = entry.images.each(entry.support.len());
        let residue = |term| moduli.combine(&images, term, &plain);
        let hardest = residue(entry.hardest);
        let scaled = |known: &Integer| (&hardest * known).symmetric_residue(&moduli.product);
        let extended = |known: &Integer, scaled: &Integer| {
            Some(known * moduli.fraction(scaled)?.denominator())
        };
        let hinted = scaled(&self.hint);
        if !moduli.has_room_for(hardest.bits()) && moduli.has_room_for(hinted.bits()) {
            return Some(self.hint.clone());
        }
        let cheap = extended(&1.into(), &hardest).or_else(|| extended(&self.hint, &hinted));
        let (start, terms) = (Instant::now(), entry.support.len());
        if cheap.is_some()
            || self.fields.len() < LATTICE_PRIMES
            || terms <= SAMPLES
            || start < self.next_lattice
        {
            return cheap;
        }
        let samples = (1..=SAMPLES).map(|i| residue(i * (terms - 1) / SAMPLES));
        let found = common_denominator(&samples.collect::<Vec<_>>(), &moduli.product, SPARE_BITS);
        let found = found.and_then(|denominator| extended(&denominator, &scaled(&denominator)));
        if found.is_none() {
            self.next_lattice = start + 4 * start.elapsed();
        }
        found
    }
}

impl Entry {
    fn absorb(&mut self, image: &Poly<u32>) {
        if self.support.same_monomials(image) {
            return self.images.push(image.coefficients());
        }
        // Some coefficient vanishes at one of the primes.
        let is_known = |m: &[u32]| self.support.monomials().any(|other| other == m);
        let wider = self.support.joined(&image.filter_map(|m, _| (!is_known(m)).then_some(())));
        let spread = |monomials: Monomials, values: &[u32]| -> Vec<u32> {
            let mut terms = monomials.zip(values).peekable();
            let value = |m| terms.next_if(|(next, _)| *next == m).map_or(0, |(_, &c)| c);
            wider.monomials().map(value).collect()
        };
        for old in std::mem::take(&mut self.images).each(self.support.len()) {
            self.images.push(&spread(self.support.monomials(), old));
        }
        self.images.push(&spread(image.monomials(), image.coefficients()));
        self.support = wider;
    }

    /// The polynomial, if its denominator is `denominator` times what single coefficients show.
    fn quotient(&mut self, mut denominator: Integer, moduli: &Moduli) -> Option<Quotient> {
        let mut weights = moduli.weights(&denominator);
        let mut numerators: Vec<Integer> = Vec::with_capacity(self.support.len());
        let images = self.images.each(self.support.len());
        // The batches grow for as long as the denominator serves.
        let (mut batch, mut served) = (Vec::new(), 0);
        for term in (0..self.support.len()).rev() {
            if batch.is_empty() {
                let first = term.saturating_sub((4 * served).min(WIDTH - 1));
                batch = moduli.combine_each(&images, first..term + 1, &weights);
            }
            let scaled = batch.pop()?;
            served += 1;
            if moduli.has_room_for(scaled.bits()) {
                numerators.push(scaled);
                continue;
            }
            let Some(fraction) = moduli.fraction(&scaled) else {
                self.hardest = term;
                return None;
            };
            numerators.iter_mut().for_each(|c| c.multiply_by(fraction.denominator()));
            numerators.push(fraction.numerator().clone());
            denominator.multiply_by(fraction.denominator());
            (weights, batch, served) = (moduli.weights(&denominator), Vec::new(), 0);
        }
        let nonzero = |c: &Integer| !c.is_zero();
        let numerator =
            self.support.filter_map(|_, ()| Some(numerators.pop().filter(nonzero)?.into()));
        self.images = Images::default();
        Some(Quotient { numerator, denominator })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Random};

    /// How many primes of about 31 bits it takes to get `coefficients` back.
    fn primes_needed(coefficients: &[Rational], random: &mut Random) -> usize {
        let mut f = Poly::zero(1);
        coefficients.iter().zip((0..50).rev()).for_each(|(c, e)| f.push(&[0, e], c.clone()));
        let mut lifter = Lifter::new(&[&Poly::zero(1)]);
        loop {
            let field = random.prime_field();
            lifter.absorb(field, &[&f.filter_map(|_, c| field.unit(c))]);
            lifter.next_lattice = Instant::now();
            if let Some([found]) = lifter.reconstruct(&|| ()).as_deref() {
                let denominator = Rational::from(found.denominator.clone());
                assert_eq!(found.numerator.filter_map(|_, c| Some(c / &denominator)), f);
                return lifter.fields.len();
            }
        }
    }

    #[test]
    fn fractions_come_back_from_few_more_bits_than_their_numerators_have() {
        let mut random = Random::new(4, 0);
        let mut long = |words| {
            let word = |_| Rational::from((random.word() >> 2 | 1 << 61) as i64);
            (0..words).map(word).fold(Rational::zero(), |n, w| &(&n * &(1_i64 << 62).into()) + &w)
        };
        let denominator = long(20);
        let shared: Vec<_> = (0..12).map(|_| &long(20) / &denominator).collect();
        let apart: Vec<_> = (0..12).map(|_| &long(2) / &long(2)).collect();
        // These make a lattice with short vectors long before they are determined.
        let multiples: Vec<_> = (1..12_i64).map(|k| &shared[0] * &k.into()).collect();
        assert!(primes_needed(&shared, &mut random) < 60);
        assert!(primes_needed(&multiples, &mut random) > 80);
        primes_needed(&apart, &mut random);
    }
}
