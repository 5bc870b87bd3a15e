//! The submodule near a prime, at random values of the independent variables and modulo a prime.
//!
//! What it shows is a guess, which the search for embedded primes corrects if it was wrong.

use super::Presentation;
use crate::Result;
use crate::arith::Random;
use crate::groebner::{Basis, Engine, staircase};
use crate::poly::{Order, Poly};

/// The submodule, a prime and the witnesses, at random values of the independent variables.
pub(super) struct Fibre<'a, 'e> {
    engine: &'a mut Engine<'e>,
    rank: usize,
    point: Vec<(usize, u32)>,
    generators: Vec<Poly<u32>>,
    prime: Vec<Poly<u32>>,
    witnesses: Vec<Poly<u32>>,
}

impl<'a, 'e> Fibre<'a, 'e> {
    pub fn new(
        engine: &'a mut Engine<'e>,
        module: &Presentation,
        prime: &Basis,
        witnesses: &[Poly],
        independent: &[usize],
    ) -> Self {
        let (field, mut random) = (engine.field(), Random::new(0, 0));
        let point: Vec<_> = independent.iter().map(|&i| (i, field.reduce(random.word()))).collect();
        let on_fibre =
            |polys| engine.polys(polys).iter().map(|f| f.specialize(&point, &field)).collect();
        Self {
            generators: on_fibre(&module.generators),
            prime: on_fibre(prime.elements()),
            witnesses: on_fibre(witnesses),
            rank: module.rank,
            point,
            engine,
        }
    }

    fn zero(&self) -> Basis<u32> {
        Basis::from_reduced(Order::grevlex(self.prime[0].variables()), Vec::new())
    }

    /// The dimension over the prime field of the witnesses' span modulo `base`.
    fn span_over(&mut self, base: &Basis<u32>) -> Result<u128> {
        let larger = self.engine.sum(base, &self.witnesses)?;
        let span = base.hilbert_series(self.rank).minus(&larger.hilbert_series(self.rank));
        Ok(span.dimension_and_degree().map_or(0, |(_, length)| length))
    }

    /// The length of the witnesses' span at the prime. Each other prime of that span contains one of
    /// the `separators`, so their powers leave only the part at this one.
    pub fn length(mut self, separators: &[Poly]) -> Result<Option<usize>> {
        let (field, zero) = (self.engine.field(), self.zero());
        let (points, base) =
            (self.engine.sum(&zero, &self.prime)?, self.engine.sum(&zero, &self.generators)?);
        let absent: Vec<_> = self.point.iter().map(|&(i, _)| i).collect();
        let Some(degree @ 1..) = staircase::count_over(points.leads(), zero.variables(), &absent)
        else {
            return Ok(None);
        };
        let separators = self.engine.polys(separators);
        let separators: Vec<_> =
            separators.iter().map(|f| f.specialize(&self.point, &field)).collect();
        let mut former = u128::MAX;
        loop {
            for f in separators.iter().chain(&separators) {
                let products: Vec<_> = self.witnesses.iter().map(|g| g.times(f, &field)).collect();
                self.witnesses = self.engine.normal_forms(&base, &products)?;
            }
            let span = self.span_over(&base)?;
            if span <= degree || span >= former || separators.is_empty() {
                return Ok(usize::try_from(span / degree).ok().filter(|&length| length > 0));
            }
            former = span;
        }
    }

    /// The basis of `base` and some powers of the prime's generators, and the length of the
    /// witnesses' span modulo that.
    fn with_powers(
        &mut self,
        base: &Basis<u32>,
        powers: impl Iterator<Item = (usize, u32)>,
    ) -> Result<(Basis<u32>, u128)> {
        let (field, mut new) = (self.engine.field(), self.generators.clone());
        for (index, exponent) in powers {
            let f = &self.prime[index];
            let power = (1..exponent).fold(f.clone(), |power, _| power.times(f, &field));
            new.extend(Poly::at_each_position([&power], self.rank));
        }
        let sum = self.engine.sum(base, &new)?;
        let length = self.span_over(&sum)?;
        Ok((sum, length))
    }

    /// Raises all exponents until the length stays the same, then lowers each while it still does.
    pub fn exponents(mut self, highest: u32) -> Result<Option<Vec<u32>>> {
        let (zero, count) = (self.zero(), self.prime.len());
        let all = |exponent| (0..count).map(move |index| (index, exponent));
        let (mut exponent, (mut sum, mut length)) = (1, self.with_powers(&zero, all(1))?);
        loop {
            let (smaller, longer) = self.with_powers(&zero, all(exponent + 1))?;
            if longer == length && length > 0 {
                break;
            }
            if exponent == highest {
                return Ok(None);
            }
            (exponent, sum, length) = (exponent + 1, smaller, longer);
        }
        self.generators.clear();
        self.witnesses = self.engine.normal_forms(&sum, &self.witnesses)?;
        self.witnesses.retain(|g| !g.is_zero());
        let mut exponents = vec![exponent; count];
        for (index, chosen) in exponents.iter_mut().enumerate() {
            for lower in 1..exponent {
                let (larger, visible) = self.with_powers(&sum, [(index, lower)].into_iter())?;
                if visible == length {
                    (*chosen, sum) = (lower, larger);
                    break;
                }
            }
        }
        Ok(Some(exponents))
    }
}
