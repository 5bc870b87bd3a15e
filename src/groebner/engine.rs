//! Operations on submodules over one field.

use super::exact::ALLOWANCE;
use super::f4::{self, Course, Trace};
use super::{Basis, HilbertSeries};
use crate::arith::{Field, PrimeField};
use crate::linalg::sparse::Reducible;
use crate::poly::{Order, Poly, monomial};
use crate::{Control, Error, Result};
use std::cell::Cell;
use std::ops::Range;

/// For this many polynomials it pays to look whether any term reduces, before building a matrix.
const FEW: usize = 8;

/// Long numbers lie anywhere in memory, so they are fetched this many terms before their turn.
const AHEAD: usize = 12;

/// What happens to the traces of the Groebner bases that an engine computes.
pub(super) enum Tape<'a> {
    Off,
    Record(Vec<Trace>, Course),
    Replay(std::slice::Iter<'a, Trace>),
}

/// Computes modulo one prime, or exactly. Bases are for grevlex unless an order is named.
pub(crate) struct Engine<'a, F: Field = PrimeField> {
    field: F,
    control: &'a Control,
    pub(super) tape: Tape<'a>,
    /// Set when the prime divides a coefficient of the input; the run then counts for nothing.
    unlucky: Cell<bool>,
    /// Takes the parameters of an exact polynomial into the field, unless the field is unlucky.
    import: Option<Import<'a, F>>,
}

type Import<'a, F> = Box<dyn Fn(&Poly) -> Option<Poly<<F as Field>::Element>> + 'a>;

impl<'a, F: Reducible> Engine<'a, F> {
    pub(super) fn new(field: F, tape: Tape<'a>, control: &'a Control) -> Self {
        Self { field, control, tape, unlucky: Cell::new(false), import: None }
    }

    pub(super) fn importing(self, import: impl Fn(&Poly) -> Option<Poly<F::Element>> + 'a) -> Self {
        Self { import: Some(Box::new(import)), ..self }
    }

    pub fn field(&self) -> F {
        self.field
    }

    pub fn control(&self) -> &'a Control {
        self.control
    }

    /// Then the shape of the result is held against that of two full runs.
    pub(super) fn is_replaying(&self) -> bool {
        matches!(self.tape, Tape::Replay(_))
    }

    pub(super) fn is_unlucky(&self) -> bool {
        self.unlucky.get()
    }

    fn check(&self) -> Result<()> {
        self.control.spend_on_products(0)?;
        if self.is_unlucky() {
            Err(Error::Internal("an unlucky prime was used".into()))
        } else {
            Ok(())
        }
    }

    /// The image of an exact polynomial.
    pub fn poly(&self, f: &Poly) -> Poly<F::Element> {
        if let Some(import) = &self.import {
            return import(f).unwrap_or_else(|| self.spoil(f));
        }
        let mut ahead =
            f.coefficients().iter().skip(2 * AHEAD).zip(f.coefficients().iter().skip(AHEAD));
        f.filter_map(|_, c| {
            if let Some((far, near)) = ahead.next() {
                far.numerator().prefetch(near.numerator());
            }
            let residue = self.field.unit(c);
            if let Some(weight @ 1..) = residue.as_ref().map(|c| self.field.weight(c)) {
                // Numbers as long as the input's would need many primes, so exact work may go further.
                self.control.allow(ALLOWANCE + 300 * weight);
            }
            self.unlucky.set(self.unlucky.get() || residue.is_none());
            residue.or_else(|| Some(self.field.one()))
        })
    }

    /// Marks the run as unlucky, and gives a stand-in for `f`.
    fn spoil(&self, f: &Poly) -> Poly<F::Element> {
        self.unlucky.set(true);
        f.filter_map(|_, _| Some(self.field.one()))
    }

    pub fn polys(&self, polys: &[Poly]) -> Vec<Poly<F::Element>> {
        polys.iter().map(|f| self.poly(f)).collect()
    }

    /// The image of an exact basis.
    pub fn image(&self, basis: &Basis) -> Basis<F::Element> {
        let monic = |(f, lead): (&Poly, &[u32])| {
            let image = self.poly(f);
            let coefficient = image.terms().find(|(m, _)| *m == lead).map(|(_, c)| c.clone());
            match coefficient {
                None => self.spoil(f),
                Some(c) if c == self.field.one() => image,
                // The trial is lost, and `check` will say so.
                Some(c)
                    if self
                        .control
                        .spend_on_products(self.cost_of_division(&image, &c))
                        .is_err() =>
                {
                    image
                }
                Some(c) => image.scale(&self.field.inv(&c), &self.field),
            }
        };
        basis.with_elements(basis.elements().iter().zip(basis.leads()).map(monic).collect())
    }

    fn cost_of_division(&self, f: &Poly<F::Element>, divisor: &F::Element) -> u64 {
        f.len() as u64 * self.field.weight(divisor) / 2
    }

    /// The basis of `known` and `new` together. `known` is a reduced basis for `order`.
    pub fn groebner(
        &mut self,
        order: &Order,
        known: &[Poly<F::Element>],
        new: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        self.groebner_with_series(order, known, new, None)
    }

    /// `groebner` for homogeneous input, if the rank and Hilbert series of the quotient are given.
    pub(super) fn groebner_with_series(
        &mut self,
        order: &Order,
        known: &[Poly<F::Element>],
        new: &[Poly<F::Element>],
        series: Option<(usize, HilbertSeries)>,
    ) -> Result<Basis<F::Element>> {
        self.check()?;
        if let Tape::Replay(traces) = &mut self.tape
            && let Some(trace) = traces.next()
            && let Some(basis) =
                trace.replay(order, known.iter().chain(new), self.field, self.control)?
        {
            return Ok(basis);
        }
        let course =
            if let Tape::Record(_, course) = self.tape { course } else { Course::Unrecorded };
        let (basis, trace) =
            f4::groebner(order, known, new, series, self.field, course, self.control)?;
        if let Tape::Record(traces, _) = &mut self.tape {
            traces.push(trace);
        }
        Ok(basis)
    }

    /// The basis of the sum of a submodule and further generators, in the order of `basis`.
    pub fn sum(
        &mut self,
        basis: &Basis<F::Element>,
        new: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        self.groebner(basis.order(), basis.elements(), new)
    }

    pub fn normal_forms(
        &self,
        basis: &Basis<F::Element>,
        polys: &[Poly<F::Element>],
    ) -> Result<Vec<Poly<F::Element>>> {
        self.check()?;
        let is_standard = |m| !basis.leads().any(|lead| monomial::divides(lead, m));
        if polys.len() <= FEW && polys.iter().flat_map(Poly::monomials).all(is_standard) {
            return Ok(polys.to_vec());
        }
        f4::normal_forms(basis, polys, self.field, self.control)
    }

    pub fn contains(&self, basis: &Basis<F::Element>, polys: &[Poly<F::Element>]) -> Result<bool> {
        let graded = basis.order().is_grevlex();
        let standard = |f: &Poly<F::Element>| {
            !f.is_zero() && !basis.leads().any(|m| monomial::divides(m, f.monomial(0)))
        };
        if graded && polys.iter().any(standard) {
            return Ok(false);
        }
        Ok(self.normal_forms(basis, polys)?.iter().all(Poly::is_zero))
    }

    /// The vectors `v` for which `(0, v)` is generated by `known` in the first `rank` positions
    /// and by `new`.
    pub fn eliminate_positions(
        &mut self,
        known: &Basis<F::Element>,
        rank: usize,
        new: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        let all = self.groebner(
            &known.order().clone().eliminating_positions(rank),
            known.elements(),
            new,
        )?;
        Ok(entries(&all, rank..usize::MAX, known.order()))
    }

    /// The sum of `module` and `vector`, and the ideal that multiplies `vector` into `module`.
    pub fn sum_and_annihilator(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        vector: &Poly<F::Element>,
    ) -> Result<[Basis<F::Element>; 2]> {
        let tag = Poly::term(&monomial::unit_vector(module.variables(), rank), self.field.one());
        let order = module.order().clone().eliminating_positions(rank);
        let all = self.groebner(&order, module.elements(), &[vector.joined(&tag)])?;
        Ok([0..rank, rank..rank + 1].map(|positions| entries(&all, positions, module.order())))
    }

    /// The coefficients `c` for which `sum c[i] * vectors[i]` lies in `module`.
    pub fn syzygies(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        vectors: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        let unit =
            |i| Poly::term(&monomial::unit_vector(module.variables(), rank + i), self.field.one());
        let tagged: Vec<_> = vectors.iter().enumerate().map(|(i, v)| v.joined(&unit(i))).collect();
        self.eliminate_positions(module, rank, &tagged)
    }

    /// The ideal of the polynomials that multiply each of `vectors` into `module`.
    pub fn annihilator(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        vectors: &[Poly<F::Element>],
    ) -> Result<Basis<F::Element>> {
        let one = Poly::term(&monomial::one(module.variables()), self.field.one());
        let mut ideal = Basis::from_reduced(module.order().clone(), vec![one]);
        let mut vectors = self.normal_forms(module, vectors)?;
        vectors.retain(|v| !v.is_zero());
        vectors.sort_by_key(|v| (v.degree(), v.len()));
        if let [vector] = &vectors[..] {
            return self.syzygies(module, rank, std::slice::from_ref(vector));
        }
        // Most vectors ask nothing new of the ideal, so they are tested in batches that double.
        let (mut rest, mut batch) = (&vectors[..], 1);
        while !rest.is_empty() {
            let (tested, generators) = (&rest[..batch.min(rest.len())], ideal.elements());
            let products =
                tested.iter().flat_map(|v| generators.iter().map(|f| f.times(v, &self.field)));
            let products = self.normal_forms(module, &products.collect::<Vec<_>>())?;
            let Some(index) =
                products.iter().position(|p| !p.is_zero()).map(|i| i / generators.len())
            else {
                (rest, batch) = (&rest[tested.len()..], (2 * batch).min(64));
                continue;
            };
            let own = products[index * generators.len()..].iter().zip(generators);
            let tagged: Vec<_> = own.map(|(p, f)| p.joined(&f.at_position(rank))).collect();
            ideal = self.eliminate_positions(module, rank, &tagged)?;
            (rest, batch) = (&rest[index + 1..], 1);
        }
        Ok(ideal)
    }

    /// The vectors that `f` multiplies into `module`.
    pub fn quotient(
        &mut self,
        module: &Basis<F::Element>,
        rank: usize,
        f: &Poly<F::Element>,
    ) -> Result<Basis<F::Element>> {
        self.syzygies(module, rank, &(0..rank).map(|i| f.at_position(i)).collect::<Vec<_>>())
    }

    /// The part of a submodule that is free of `variables`.
    pub fn eliminate(
        &mut self,
        module: &Basis<F::Element>,
        variables: &[usize],
    ) -> Result<Basis<F::Element>> {
        let kept = (0..module.variables()).filter(|i| !variables.contains(i)).collect();
        let all = self.reorder(module, &Order::blocks(vec![variables.to_vec(), kept]))?;
        let free = all.elements().iter().filter(|g| !variables.iter().any(|&i| g.involves(i)));
        Ok(Basis::from_reduced(Order::grevlex(module.variables()), free.cloned().collect()))
    }
}

/// The entries at `positions` of the elements that lead there.
pub(super) fn entries<E: Clone>(
    basis: &Basis<E>,
    positions: Range<usize>,
    order: &Order,
) -> Basis<E> {
    let leads_there = |(_, lead): &(_, &[u32])| positions.contains(&(lead[0] as usize));
    let elements = basis.elements().iter().zip(basis.leads()).filter(leads_there);
    Basis::from_reduced(
        order.clone(),
        elements.map(|(f, _)| f.entries(positions.clone())).collect(),
    )
}
