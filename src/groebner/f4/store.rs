//! The monomials of the polynomials in one run of F4, in the run's order.

use super::columns::Columns;
use crate::linalg::vectorized;
use crate::poly::monomial::{self, divides};
use crate::poly::{Order, Poly, Table};
use std::sync::Arc;

/// More monomials are quicker to sort by weights than by comparisons.
pub(super) const LONG: usize = 40;

pub(super) struct Store<'a> {
    pub order: &'a Order,
    pub table: Table,
    elements: Vec<Element>,
    /// The elements in use as reducers, and the masks of their leading monomials.
    active: Vec<usize>,
    masks: Vec<u64>,
    /// The position of each element's leading monomial.
    positions: Vec<u32>,
}

pub(super) struct Element {
    /// Its monomials are those of this list from `start` on.
    list: Arc<[u32]>,
    start: usize,
    /// The first element of the matrix that gave it, if others from there share the list.
    family: Option<usize>,
    /// The degree that the element would have if the input were homogenized.
    pub sugar: u64,
    /// Whether all terms are at one position, which the product criterion needs.
    pub is_scalar: bool,
}

impl Element {
    pub fn monomials(&self) -> &[u32] {
        &self.list[self.start..]
    }

    /// A number for its family, and the length of their list.
    pub fn family(&self) -> Option<(usize, usize)> {
        self.family.map(|family| (family, self.list.len()))
    }
}

/// The active elements and their masks, the best reducers first.
pub(super) struct Ranking {
    indices: Vec<usize>,
    masks: Vec<u64>,
}

/// The way into the store for the rows of one matrix.
pub(super) struct Intake<'a> {
    /// The columns that they use, and the number of each in the store's table.
    used: (&'a [u32], Arc<[u32]>),
    /// At each of those columns: that number, its degree and its position.
    known: Vec<[u32; 3]>,
    first: usize,
    sugar: u64,
}

impl Intake<'_> {
    /// The element for a row that is nonzero at `columns`.
    pub fn element(&self, columns: &[u32], is_member: bool) -> Element {
        let terms = columns.iter().map(|&column| self.known[column as usize]);
        let [.., first_position] = self.known[columns[0] as usize];
        let (degree, is_scalar) =
            terms.clone().fold((0, true), |(most, all), [_, degree, position]| {
                (degree.max(most), all & (position == first_position))
            });
        let (list, start) = match is_member {
            true => (self.used.1.clone(), self.used.0.partition_point(|&c| c < columns[0])),
            false => (terms.map(|[id, ..]| id).collect(), 0),
        };
        let (family, sugar) = (is_member.then_some(self.first), self.sugar.max(degree.into()));
        Element { list, start, family, sugar, is_scalar }
    }
}

vectorized! {
    /// The first of `masks` that has no bit of `absent`.
    fn first_within(masks: &[u64], absent: u64) -> Option<usize> {
        let mut start = 0;
        for block in masks.as_chunks::<32>().0 {
            let mut any = false;
            for mask in block {
                any |= mask & absent == 0;
            }
            if any {
                break;
            }
            start += block.len();
        }
        masks[start..].iter().position(|m| m & absent == 0).map(|offset| start + offset)
    }
}

impl<'a> Store<'a> {
    pub fn new(order: &'a Order) -> Self {
        let table = Table::new(order.variables());
        Self {
            order,
            table,
            elements: Vec::new(),
            active: Vec::new(),
            masks: Vec::new(),
            positions: Vec::new(),
        }
    }

    /// Stores the monomials of `f`, and returns which of its terms went to each place.
    pub fn import<C: Clone>(&mut self, f: &Poly<C>) -> Vec<u32> {
        let mut places: Vec<u32> = (0..f.len() as u32).collect();
        let monomial = |&i: &u32| f.monomial(i as usize);
        if !self.order.is_grevlex() {
            match f.len() {
                0..LONG => places.sort_by(|a, b| self.order.compare(monomial(b), monomial(a))),
                _ => places = self.order.descending(f.monomials()),
            }
        }
        let list = places.iter().map(|i| self.table.insert(monomial(i))).collect();
        let is_scalar = f.monomials().all(|m| m[0] == f.monomial(0)[0]);
        let sugar = self.order.sugar(f.monomials());
        self.add(Element { list, start: 0, family: None, sugar, is_scalar });
        places
    }

    /// Stores the monomials of the `used` columns, for rows of at least this `sugar`.
    pub fn intake<'c>(&mut self, columns: &Columns, used: &'c [u32], sugar: u64) -> Intake<'c> {
        let mut known = vec![[0; 3]; columns.len()];
        let number = |&column: &u32| {
            let m = columns.at(column);
            let id = self.table.insert(m);
            known[column as usize] = [id, monomial::degree(m).min(1 << 30) as u32, m[0]];
            id
        };
        let used = (used, used.iter().map(number).collect());
        Intake { used, known, first: self.elements.len(), sugar }
    }

    pub fn add(&mut self, element: Element) {
        // Products of two stored monomials, and their degrees, then fit in 32 bits.
        assert!(element.sugar < 1 << 30, "a degree passed 2^30");
        self.positions
            .push(element.monomials().first().map_or(0, |&id| self.table.monomial(id)[0]));
        self.elements.push(element);
    }

    pub fn element(&self, index: usize) -> &Element {
        &self.elements[index]
    }

    pub fn lead(&self, index: usize) -> &[u32] {
        self.table.monomial(self.elements[index].monomials()[0])
    }

    pub fn position(&self, index: usize) -> u32 {
        self.positions[index]
    }

    pub fn active(&self) -> &[usize] {
        &self.active
    }

    pub fn active_masks(&self) -> &[u64] {
        &self.masks
    }

    /// Makes a monic element a reducer.
    pub fn activate(&mut self, index: usize) {
        self.masks.push(monomial::mask(self.lead(index)));
        self.active.push(index);
    }

    /// Keeps the reducers that `stays` chooses by their places.
    pub fn retain_active(&mut self, stays: impl Fn(usize) -> bool) {
        let mut places = 0..;
        self.active.retain(|_| places.next().is_some_and(&stays));
        places = 0..;
        self.masks.retain(|_| places.next().is_some_and(&stays));
    }

    /// The first place from `start` on of an active element whose leading monomial divides `m`,
    /// which has this mask.
    pub fn divisor_from(&self, start: usize, m: &[u32], mask: u64) -> Option<usize> {
        self.divisor_among(&self.active, &self.masks, start, m, mask)
    }

    #[inline]
    fn divisor_among(
        &self,
        indices: &[usize],
        masks: &[u64],
        mut start: usize,
        m: &[u32],
        mask: u64,
    ) -> Option<usize> {
        loop {
            let place = start + first_within(&masks[start..], !mask)?;
            let index = indices[place];
            if self.position(index) == m[0] && divides(self.lead(index), m) {
                return Some(place);
            }
            start = place + 1;
        }
    }

    /// Short reducers bring fewer new monomials into a matrix. Members of families stay in their
    /// order, since the same few should serve again and again.
    pub fn ranking(&self) -> Ranking {
        let length = |index: usize| match &self.elements[index] {
            Element { family: Some(_), .. } => usize::MAX,
            element => element.monomials().len(),
        };
        let ranked = self.active.iter().zip(&self.masks);
        let mut ranked: Vec<_> = ranked.map(|(&i, &mask)| (length(i), i, mask)).collect();
        ranked.sort_unstable();
        let (indices, masks) = ranked.into_iter().map(|(_, index, mask)| (index, mask)).unzip();
        Ranking { indices, masks }
    }

    /// An active element whose leading monomial divides `m`: the first in `ranking`, or the oldest.
    pub fn reducer(&self, m: &[u32], ranking: Option<&Ranking>) -> Option<usize> {
        let (indices, masks) =
            ranking.map_or((&self.active, &self.masks), |ranked| (&ranked.indices, &ranked.masks));
        self.divisor_among(indices, masks, 0, m, monomial::mask(m)).map(|place| indices[place])
    }

    pub fn has_unit(&self) -> bool {
        self.masks.contains(&0)
    }

    /// The active elements by ascending leading monomial. None of those divides another.
    pub fn minimal(&self) -> Vec<usize> {
        let mut indices = self.active.clone();
        indices.sort_by(|&a, &b| self.order.compare(self.lead(a), self.lead(b)));
        indices
    }
}

/// The coefficients of `f` in the order that `Store::import` gave.
pub(super) fn arranged<C: Clone>(f: &Poly<C>, places: &[u32]) -> Vec<C> {
    places.iter().map(|&i| f.coefficients()[i as usize].clone()).collect()
}
