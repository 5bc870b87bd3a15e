//! Reduced Groebner bases.

use super::{HilbertSeries, staircase};
use crate::arith::{Field, Rational, Scalars};
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Order, Poly};
use std::sync::{Arc, OnceLock};

/// A reduced Groebner basis, by ascending leading monomial.
///
/// Over a ring's scalars its elements are primitive; in an `Engine` they are monic.
#[derive(Clone, Debug)]
pub(crate) struct Basis<C = Rational> {
    order: Order,
    elements: Vec<Poly<C>>,
    leads: Arc<Leads>,
}

#[derive(Debug)]
struct Leads {
    monomials: Vec<Monomial>,
    dimension: OnceLock<Option<usize>>,
}

impl<C: PartialEq> PartialEq for Basis<C> {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order && self.elements == other.elements
    }
}

impl<C: Eq> Eq for Basis<C> {}

fn shared(monomials: impl Iterator<Item = Monomial>) -> Arc<Leads> {
    Arc::new(Leads { monomials: monomials.collect(), dimension: OnceLock::new() })
}

impl<C: Clone> Basis<C> {
    /// The caller vouches that `elements` is a reduced basis for `order`, and sorted.
    pub fn from_reduced(order: Order, mut elements: Vec<Poly<C>>) -> Self {
        elements.iter_mut().for_each(Poly::share);
        let lead = |f: &Poly<C>| {
            let searched = if order.is_grevlex() { 1 } else { f.len() };
            let greatest = f.monomials().take(searched).max_by(|a, b| order.compare(a, b));
            greatest.expect("a nonzero element").into()
        };
        Self { leads: shared(elements.iter().map(lead)), order, elements }
    }

    /// The same order and leading monomials with other coefficients.
    pub(super) fn with_elements<D: Clone>(&self, mut elements: Vec<Poly<D>>) -> Basis<D> {
        elements.iter_mut().for_each(Poly::share);
        Basis { order: self.order.clone(), elements, leads: self.leads.clone() }
    }

    pub fn order(&self) -> &Order {
        &self.order
    }

    pub fn variables(&self) -> usize {
        self.order.variables()
    }

    pub fn elements(&self) -> &[Poly<C>] {
        &self.elements
    }

    /// The number of terms in all elements.
    pub fn size(&self) -> usize {
        self.elements.iter().map(Poly::len).sum()
    }

    pub fn into_elements(self) -> Vec<Poly<C>> {
        self.elements
    }

    pub fn leads(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.leads.monomials.iter().map(|m| &**m)
    }

    /// The coefficient of the leading monomial of one element.
    pub fn leading_coefficient(&self, index: usize) -> &C {
        let term = self.elements[index].terms().find(|(m, _)| **m == *self.leads.monomials[index]);
        term.expect("the leading term").1
    }

    /// For an ideal, the vectors of that rank whose entries lie in it.
    pub fn at_each_position(&self, rank: usize) -> Self {
        let copies = self.elements.iter().flat_map(|f| (0..rank).rev().map(|i| f.at_position(i)));
        let at = |lead, i| monomial::product(lead, &monomial::unit_vector(self.variables(), i));
        let leads = self.leads().flat_map(|lead| (0..rank).rev().map(move |i| at(lead, i)));
        Self { order: self.order.clone(), elements: copies.collect(), leads: shared(leads) }
    }

    /// Whether this is the whole free module of that rank.
    pub fn is_whole(&self, rank: usize) -> bool {
        self.leads().filter(|m| monomial::degree(m) == 0).count() == rank
    }

    /// Whether the leading monomials allow that `other` is a subset.
    pub fn has_leads_of<D: Clone>(&self, other: &Basis<D>) -> bool {
        other.leads().all(|m| self.leads().any(|lead| monomial::divides(lead, m)))
    }

    /// The Hilbert series of the quotient of the free module by the leading monomials.
    pub fn hilbert_series(&self, rank: usize) -> HilbertSeries {
        HilbertSeries::of_quotient(self.leads(), self.variables(), rank)
    }

    /// The dimension of the quotient ring of an ideal, or `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        *self.leads.dimension.get_or_init(|| staircase::dimension(self.leads(), self.variables()))
    }

    /// The leading coefficients as polynomials in `independent`, if the order is `Order::over` them.
    /// Only elements whose leading monomial stays minimal over those variables count.
    pub fn leading_polynomials(&self, independent: &[usize]) -> Vec<Poly<C>> {
        let outer = |m: &[u32]| monomial::without(m, independent);
        let mut seen: Vec<Monomial> = Vec::new();
        let mut result = Vec::new();
        for (f, lead) in self.elements.iter().zip(self.leads().map(outer)) {
            if !seen.iter().any(|m| monomial::divides(m, &lead)) {
                result.push(f.map_monomials(self.variables(), |m, image| {
                    independent.iter().for_each(|&i| image[i + 1] = m[i + 1]);
                    outer(m) == lead
                }));
                seen.push(lead);
            }
        }
        result
    }
}

impl Basis {
    /// The whole free module, in grevlex order.
    pub fn whole(variables: usize, rank: usize) -> Self {
        let units = (0..rank).rev().map(|i| Poly::one(variables).at_position(i));
        Self::from_reduced(Order::grevlex(variables), units.collect())
    }

    /// The exact remainder of `f`. For many or large polynomials, lift `Engine::normal_forms`.
    pub fn normal_form(&self, f: &Poly, scalars: &Scalars) -> Poly {
        let mut rest = f.clone();
        loop {
            let reducible = rest.terms().filter_map(|(m, c)| {
                self.leads().position(|lead| monomial::divides(lead, m)).map(|index| (m, c, index))
            });
            let Some((m, c, index)) = reducible.max_by(|a, b| self.order.compare(a.0, b.0)) else {
                return rest;
            };
            let factor = scalars.neg(&scalars.div(c, self.leading_coefficient(index)));
            let multiple =
                self.elements[index].shifted(&monomial::quotient(m, &self.leads.monomials[index]));
            rest = rest.add(&multiple.scale(&factor, scalars), scalars);
        }
    }
}
