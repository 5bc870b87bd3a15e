//! A standard basis in the local ring at a generic point, grown one degree at a time.
//!
//! The leading term of a series is the grevlex-greatest of its lowest degree. Each series keeps
//! the recipe that made it, so its next homogeneous part follows from earlier parts: nothing is
//! truncated, and nothing is computed twice.

use super::residue::{Fractions, GenericPoint};
use super::taylor::Taylor;
use crate::poly::monomial::{self, Monomial, degree, divides};
use crate::poly::{Poly, Table};
use crate::{Control, Error, Result};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

/// The terms of one degree, with monomials numbered as in the basis's table.
type Part<E> = (Vec<u32>, Vec<E>);

type Terms<'a, E> = Vec<(&'a [u32], &'a E)>;

enum Origin<'a> {
    Generator(&'a Poly),
    /// A monomial in the local coordinates.
    Power(Monomial),
    Pair,
}

/// `scale` times the sum of its origin and of multiples of basis elements.
struct Series<'a, E> {
    origin: Origin<'a>,
    /// Each is a coefficient, a monomial and a basis element.
    multiples: Vec<(E, Monomial, usize)>,
    scale: E,
}

/// A monic basis element.
struct Element<'a, E> {
    series: Option<Series<'a, E>>,
    lead: Monomial,
    mask: u64,
    /// The parts from the degree of the lead on. The first starts with the lead.
    parts: Vec<Part<E>>,
}

pub(crate) struct StandardBasis<'a, F: Fractions> {
    field: &'a F,
    taylor: Taylor<'a, F>,
    is_ideal: bool,
    /// Whether the generators are a standard basis already, so that no pair is needed.
    pub(super) is_complete: bool,
    control: Control,
    table: Table,
    elements: Vec<Element<'a, F::Element>>,
    /// The series that have reduced to zero in every degree so far.
    pending: Vec<Series<'a, F::Element>>,
    /// The lcms of leads that may need an S-polynomial, by degree.
    lcms: BTreeMap<u64, BTreeSet<Monomial>>,
    /// The degree that `advance` computes next.
    degree: u32,
    /// The part being reduced, by number of the monomial.
    scratch: Vec<Option<F::Element>>,
}

/// The monomials in `scratch`, the greatest on top.
type Queue = BinaryHeap<Reverse<(Vec<u32>, u32)>>;

impl<'a, F: Fractions> StandardBasis<'a, F> {
    pub fn new(
        generators: &'a [Poly],
        point: &'a GenericPoint<F>,
        moving: &'a [usize],
        control: &Control,
    ) -> Self {
        let field = &point.field;
        let series =
            |f| Series { origin: Origin::Generator(f), multiples: Vec::new(), scale: field.one() };
        let mut sorted: Vec<_> = generators.iter().collect();
        sorted.sort_by_key(|f| (f.degree(), f.len()));
        Self {
            field,
            taylor: Taylor::new(point, moving),
            is_ideal: generators.iter().all(|f| f.monomials().all(|m| m[0] == 0)),
            is_complete: false,
            control: control.clone(),
            table: Table::new(moving.len()),
            elements: Vec::new(),
            pending: sorted.into_iter().map(series).collect(),
            lcms: BTreeMap::new(),
            degree: 0,
            scratch: Vec::new(),
        }
    }

    /// Adds to the submodule, before the first degree, the powers just beyond `orders`.
    pub fn truncate(&mut self, orders: &[u32], rank: usize) {
        for (position, (k, order)) in
            (0..rank).flat_map(|i| std::iter::repeat(i).zip(orders.iter().enumerate()))
        {
            let mut power = monomial::unit_vector(orders.len(), position);
            power[k + 1] = order + 1;
            self.pending.insert(
                0,
                Series {
                    origin: Origin::Power(power),
                    multiples: Vec::new(),
                    scale: self.field.one(),
                },
            );
        }
        self.is_ideal &= rank == 1;
    }

    /// Completes the next degree, and returns the leading monomials that are new in it.
    pub fn advance(&mut self) -> Result<Vec<Monomial>> {
        let old = self.elements.len();
        for lcm in self.lcms.remove(&self.degree.into()).unwrap_or_default() {
            self.start_pairs(&lcm);
        }
        for index in 0..old {
            let mut series = self.elements[index].series.take().expect("a recipe");
            let part = self.next_part(&mut series)?;
            self.elements[index].parts.push(part);
            self.elements[index].series = Some(series);
        }
        for mut series in std::mem::take(&mut self.pending) {
            let (ids, values) = self.next_part(&mut series)?;
            let Some(lead) = values.first() else {
                self.pending.push(series);
                continue;
            };
            series.scale = self.field.inv(lead);
            if self.field.is_zero(&series.scale) {
                return Err(Error::Internal("a leading coefficient has no inverse".into()));
            }
            let values = values.iter().map(|c| self.field.mul(c, &series.scale)).collect();
            self.add_element(series, (ids, values));
        }
        self.degree += 1;
        Ok(self.elements[old..].iter().map(|element| element.lead.clone()).collect())
    }

    /// Whether no leading monomial divides `m`.
    pub fn is_standard(&self, m: &[u32]) -> bool {
        self.divisors(m).next().is_none()
    }

    /// Each element as its leading monomial and its other known terms.
    pub fn relations(&self) -> impl Iterator<Item = (&[u32], Terms<'_, F::Element>)> {
        self.elements.iter().map(|element| {
            let terms = element.parts.iter().flat_map(|(ids, values)| ids.iter().zip(values));
            (&*element.lead, terms.skip(1).map(|(&id, c)| (self.table.monomial(id), c)).collect())
        })
    }

    fn divisors<'s>(&'s self, m: &'s [u32]) -> impl Iterator<Item = usize> + 's {
        let absent = !monomial::mask(m);
        let divides =
            move |element: &Element<_>| element.mask & absent == 0 && divides(&element.lead, m);
        self.elements
            .iter()
            .enumerate()
            .filter(move |(_, element)| divides(element))
            .map(|(index, _)| index)
    }

    fn add_element(&mut self, series: Series<'a, F::Element>, part: Part<F::Element>) {
        let lead: Monomial = self.table.monomial(part.0[0]).into();
        let support: Vec<_> = monomial::support(&lead).collect();
        let needs_pair =
            |other: &[u32]| !self.is_ideal || support.iter().any(|&i| other[i + 1] > 0);
        let others = self.elements.iter().filter(|other| {
            !self.is_complete && other.lead[0] == lead[0] && needs_pair(&other.lead)
        });
        for lcm in
            monomial::minimal(others.map(|other| monomial::lcm(&other.lead, &lead)).collect())
        {
            self.lcms.entry(degree(&lcm)).or_default().insert(lcm);
        }
        self.elements.push(Element {
            series: Some(series),
            mask: monomial::mask(&lead),
            lead,
            parts: vec![part],
        });
    }

    /// Starts the fewest S-polynomials that, with those of lower degree and Buchberger's product
    /// criterion, connect all elements whose lead divides `lcm`.
    fn start_pairs(&mut self, lcm: &[u32]) {
        let mut apart: Vec<usize> = self.divisors(lcm).collect();
        let lead = |index: usize| &self.elements[index].lead;
        let linked = |a: usize, b: usize| {
            let coprime = || degree(lead(a)) + degree(lead(b)) == degree(lcm);
            *monomial::lcm(lead(a), lead(b)) != *lcm || (self.is_ideal && coprime())
        };
        let mut roots = Vec::new();
        while !apart.is_empty() {
            let mut reached = vec![apart.remove(0)];
            roots.push(reached[0]);
            while let Some(a) = reached.pop() {
                reached.extend(apart.extract_if(.., |b| linked(a, *b)));
            }
        }
        for &other in &roots[1..] {
            let one = self.field.one();
            let multiples = [(self.field.neg(&one), roots[0]), (one.clone(), other)];
            let multiples =
                multiples.map(|(c, index)| (c, monomial::quotient(lcm, lead(index)), index));
            self.pending.push(Series {
                origin: Origin::Pair,
                multiples: multiples.into(),
                scale: one,
            });
        }
    }

    /// The part of `series` in the current degree, reduced by the basis. The recipe records how.
    fn next_part(&mut self, series: &mut Series<'a, F::Element>) -> Result<Part<F::Element>> {
        self.control.step()?;
        let mut queue = Queue::new();
        let terms = match &series.origin {
            Origin::Generator(f) => self.taylor.part(f, self.degree),
            Origin::Power(m) if degree(m) == u64::from(self.degree) => {
                vec![(m.clone(), self.field.one())]
            }
            _ => Vec::new(),
        };
        for (m, c) in terms {
            let id = self.table.insert(&m);
            *slot(&mut self.scratch, &mut queue, &m, id, self.field) = c;
        }
        for (c, factor, source) in &series.multiples {
            self.add_multiple(c, factor, *source, 0, &mut queue)?;
        }
        let (mut ids, mut values) = (Vec::new(), Vec::new());
        while let Some(Reverse((_, id))) = queue.pop() {
            let Some(c) = self.scratch[id as usize].take().filter(|c| !self.field.is_zero(c))
            else {
                continue;
            };
            let m = self.table.monomial(id);
            let length = |&index: &usize| {
                self.elements[index].parts.iter().map(|part| part.0.len()).take(3).sum::<usize>()
            };
            match self.divisors(m).min_by_key(length) {
                Some(source) => {
                    let (c, factor) =
                        (self.field.neg(&c), monomial::quotient(m, &self.elements[source].lead));
                    self.add_multiple(&c, &factor, source, 1, &mut queue)?;
                    series.multiples.push((c, factor, source));
                }
                None => {
                    ids.push(id);
                    values.push(self.field.mul(&c, &series.scale));
                }
            }
        }
        Ok((ids, values))
    }

    /// Adds the current degree of `c * factor * source`, without its first `skip` terms.
    fn add_multiple(
        &mut self,
        c: &F::Element,
        factor: &[u32],
        source: usize,
        skip: usize,
        queue: &mut Queue,
    ) -> Result<()> {
        let element = &self.elements[source];
        let (ids, values) = &element.parts
            [(u64::from(self.degree) - degree(factor) - degree(&element.lead)) as usize];
        if ids.len() > skip {
            self.control.check()?;
            // One product in a residue field costs as much as several matrix entries.
            self.control.spend(8 * ids.len() as u64)?;
            let weight = self.field.weight(c);
            self.control.spend_on_products(
                values.iter().map(|value| weight + self.field.weight(value)).sum(),
            )?;
        }
        for (&id, value) in ids.iter().zip(values).skip(skip) {
            let m = monomial::product(self.table.monomial(id), factor);
            let id = self.table.insert(&m);
            self.field.add_product(slot(&mut self.scratch, queue, &m, id, self.field), c, value);
        }
        Ok(())
    }
}

/// The coefficient of a monomial in the part being reduced.
fn slot<'s, F: Fractions>(
    scratch: &'s mut Vec<Option<F::Element>>,
    queue: &mut Queue,
    m: &[u32],
    id: u32,
    field: &F,
) -> &'s mut F::Element {
    if scratch.len() <= id as usize {
        scratch.resize(id as usize + 1, None);
    }
    scratch[id as usize].get_or_insert_with(|| {
        queue.push(Reverse((m.iter().rev().copied().collect(), id)));
        field.zero()
    })
}
