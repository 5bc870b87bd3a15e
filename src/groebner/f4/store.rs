//! The monomials of the polynomials in one run of F4, in the run's order.

use crate::poly::monomial::{self, divides};
use crate::poly::{Order, Poly, Table};

pub(super) struct Store<'a> {
    pub order: &'a Order,
    pub table: Table,
    elements: Vec<Element>,

    /// The elements in use as reducers, each with the mask of its leading monomial.
    active: Vec<(u64, usize)>,
}

pub(super) struct Element {
    pub monomials: Vec<u32>,
    /// The degree that the element would have if the input were homogenized.
    pub sugar: u64,
    /// Whether all terms are at one position, which the product criterion needs.
    pub is_scalar: bool,
}

impl<'a> Store<'a> {
    pub fn new(order: &'a Order) -> Self {
        let table = Table::new(order.variables());
        Self { order, table, elements: Vec::new(), active: Vec::new() }
    }

    /// Stores the monomials of `f`, and returns which of its terms went to each place.
    pub fn import<C: Clone>(&mut self, f: &Poly<C>) -> Vec<u32> {
        let mut places: Vec<u32> = (0..f.len() as u32).collect();
        let monomial = |&i: &u32| f.monomial(i as usize);
        if !self.order.is_grevlex() {
            places.sort_by(|a, b| self.order.compare(monomial(b), monomial(a)));
        }
        self.push(places.iter().map(monomial), 0);
        places
    }

    pub fn push<'m>(&mut self, terms: impl Iterator<Item = &'m [u32]>, mut sugar: u64) -> usize {
        let mut position = None;
        let mut is_scalar = true;
        let mut monomials = Vec::with_capacity(terms.size_hint().0);
        for m in terms {
            is_scalar &= *position.get_or_insert(m[0]) == m[0];
            sugar = sugar.max(monomial::degree(m));
            monomials.push(self.table.insert(m));
        }
        // Products of two stored monomials, and their degrees, then fit in 32 bits.
        assert!(sugar < 1 << 30, "a degree passed 2^30");
        self.elements.push(Element { monomials, sugar, is_scalar });

        self.elements.len() - 1
    }

    pub fn element(&self, index: usize) -> &Element {
        &self.elements[index]
    }

    pub fn lead(&self, index: usize) -> &[u32] {
        self.table.monomial(self.elements[index].monomials[0])
    }

    pub fn active(&self) -> impl Iterator<Item = usize> + '_ {
        self.active.iter().map(|&(_, index)| index)
    }

    /// Makes a monic element a reducer.
    pub fn activate(&mut self, index: usize) {
        self.active.push((monomial::mask(self.lead(index)), index));
    }

    /// Retires the reducers whose leading monomial is a multiple of that of `index`.
    pub fn retire_multiples(&mut self, index: usize) {
        let mut active = std::mem::take(&mut self.active);
        let lead = self.lead(index);
        let mask = monomial::mask(lead);
        active.retain(|&(other_mask, other)| {
            mask & !other_mask != 0 || !divides(lead, self.lead(other))
        });
        self.active = active;
    }

    /// An active element whose leading monomial divides `m`.
    pub fn reducer(&self, m: &[u32]) -> Option<usize> {
        let absent = !monomial::mask(m);
        let found = self
            .active
            .iter()
            .find(|&&(mask, index)| mask & absent == 0 && divides(self.lead(index), m));
        found.map(|&(_, index)| index)
    }

    pub fn has_unit(&self) -> bool {
        self.active().any(|index| monomial::degree(self.lead(index)) == 0)
    }

    /// The active elements by ascending leading monomial. None of those divides another.
    pub fn minimal(&self) -> Vec<usize> {
        let mut indices: Vec<_> = self.active().collect();
        indices.sort_by(|&a, &b| self.order.compare(self.lead(a), self.lead(b)));
        indices
    }
}

/// The coefficients of `f` in the order that `Store::import` gave.
pub(super) fn arranged<C: Clone>(f: &Poly<C>, places: &[u32]) -> Vec<C> {
    places.iter().map(|&i| f.coefficients()[i as usize].clone()).collect()
}
