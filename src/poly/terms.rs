//! The storage of a polynomial or a vector of polynomials, and what needs no arithmetic.

use super::monomial::{self, grevlex};
use super::storage::Storage;
use super::support::{MonomialList, Monomials, Support};
use crate::arith::Rational;

/// Fewer terms are as quick to copy as to share.
const SHARED_TERMS: usize = 8;

/// Nonzero terms in descending grevlex order. A polynomial has all its terms at position 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Poly<C = Rational> {
    monomials: Support,
    coefficients: Storage<C>,
}

impl<C: Clone> Poly<C> {
    pub fn zero(variables: usize) -> Self {
        Self::with_capacity(variables, 0)
    }

    /// Zero, with room for some terms.
    pub fn with_capacity(variables: usize, terms: usize) -> Self {
        let width = variables + 1;
        Self {
            monomials: Support::spelled(width, Vec::with_capacity(terms * width)),
            coefficients: Vec::with_capacity(terms).into(),
        }
    }

    /// One term, with a nonzero coefficient.
    pub fn term(monomial: &[u32], coefficient: C) -> Self {
        Self {
            monomials: Support::spelled(monomial.len(), monomial.to_vec()),
            coefficients: vec![coefficient].into(),
        }
    }

    /// The terms whose monomials are at these `places` of `list`. Unless those descend, `sorted`
    /// must follow.
    pub fn listed(
        variables: usize,
        list: &MonomialList,
        places: Vec<u32>,
        coefficients: Vec<C>,
    ) -> Self {
        assert_eq!(places.len(), coefficients.len());
        let monomials = Support::listed(variables + 1, list, places);
        Self { monomials, coefficients: coefficients.into() }
    }

    /// Appends a nonzero term. Unless it is the smallest so far, `sorted` must follow.
    #[inline]
    pub fn push(&mut self, monomial: &[u32], coefficient: C) {
        debug_assert_eq!(monomial.len(), self.width());
        self.monomials.edit().extend_from_slice(monomial);
        self.coefficients.edit().push(coefficient);
    }

    /// Lets clones share the terms, and images under `filter_map` the monomials.
    pub fn share(&mut self) {
        if self.len() >= SHARED_TERMS {
            self.monomials.share();
            self.coefficients.share();
        }
    }

    /// The same monomials with other coefficients, one for each.
    pub fn with_coefficients<D>(&self, coefficients: Vec<D>) -> Poly<D> {
        assert_eq!(coefficients.len(), self.len());
        Poly { monomials: self.monomials.clone(), coefficients: coefficients.into() }
    }

    /// `with_coefficients`, without a copy of the monomials.
    pub fn into_relabelled<D>(self, coefficients: Vec<D>) -> Poly<D> {
        assert_eq!(coefficients.len(), self.len());
        Poly { monomials: self.monomials, coefficients: coefficients.into() }
    }

    /// Restores the order of the terms. Equal monomials end up side by side.
    pub fn sorted(self) -> Self {
        if self.monomials().is_sorted_by(|a, b| grevlex(a, b).is_ge()) {
            return self;
        }
        let numbered = self.monomials().enumerate();
        let mut terms: Vec<_> = numbered.map(|(term, m)| (monomial::degree(m), m, term)).collect();
        terms.sort_unstable_by(|a, b| {
            b.0.cmp(&a.0).then_with(|| a.1.iter().rev().cmp(b.1.iter().rev()))
        });
        let terms = terms.iter().map(|&(.., term)| term);
        let coefficients =
            Vec::from_iter(terms.clone().map(|term| self.coefficients[term].clone()));
        Self {
            monomials: self.monomials.picked(terms, self.len()),
            coefficients: coefficients.into(),
        }
    }

    /// The number of variables of the ring.
    pub fn variables(&self) -> usize {
        self.width() - 1
    }

    fn width(&self) -> usize {
        self.monomials.width
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &[u32] {
        self.monomials().at(index)
    }

    #[inline]
    pub fn monomials(&self) -> Monomials<'_> {
        self.monomials.of(0..self.len())
    }

    pub fn same_monomials<D>(&self, other: &Poly<D>) -> bool {
        self.monomials == other.monomials
    }

    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &C)> + Clone {
        self.monomials().zip(self.coefficients())
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = (&[u32], &mut C)> {
        self.monomials.of(0..self.len()).zip(self.coefficients.edit())
    }

    /// The total degree, and 0 for zero.
    pub fn degree(&self) -> u64 {
        self.monomials().next().map_or(0, monomial::degree)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|m| m[variable + 1]).max().unwrap_or(0)
    }

    pub fn involves(&self, variable: usize) -> bool {
        self.monomials().any(|m| m[variable + 1] > 0)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.monomials().next_back().map_or(0, monomial::degree) == self.degree()
    }

    /// Maps the coefficients, and drops the terms that go to `None`.
    pub fn filter_map<D: Clone>(&self, mut map: impl FnMut(&[u32], &C) -> Option<D>) -> Poly<D> {
        let (mut terms, mut kept) = (self.terms(), Vec::with_capacity(self.len()));
        kept.extend(terms.by_ref().map_while(|(m, c)| map(m, c)));
        if kept.len() == self.len() {
            return self.with_coefficients(kept);
        }
        let first = kept.len();
        let later = (first + 1..).zip(terms).filter_map(|(term, (m, c))| {
            kept.push(map(m, c)?);
            Some(term)
        });
        let monomials = self.monomials.picked((0..first).chain(later), self.len() - 1);
        Poly { monomials, coefficients: kept.into() }
    }

    /// Moves to a ring of `variables` variables. `map` fills in the image of each monomial, which
    /// starts as zeros, or returns false to drop the term. Images are distinct.
    pub fn map_monomials(
        &self,
        variables: usize,
        mut map: impl FnMut(&[u32], &mut [u32]) -> bool,
    ) -> Self {
        let mut result = Self::with_capacity(variables, self.len());
        let mut image = monomial::one(variables);
        for (m, c) in self.terms() {
            image.fill(0);
            if map(m, &mut image) {
                result.push(&image, c.clone());
            }
        }
        result.sorted()
    }

    /// The homogeneous polynomial in one more variable.
    pub fn homogenized(&self) -> Self {
        self.map_monomials(self.width(), |m, image| {
            image[..m.len()].copy_from_slice(m);
            image[m.len()] = (self.degree() - monomial::degree(m)) as u32;
            true
        })
    }

    /// Adds variables at the end, or sets last variables to 1 where that merges no terms.
    pub fn with_variables(&self, variables: usize) -> Self {
        let common = self.width().min(variables + 1);
        self.map_monomials(variables, |m, image| {
            image[..common].copy_from_slice(&m[..common]);
            true
        })
    }

    /// The product with a monomial; its position is added to that of each term.
    pub fn shifted(&self, by: &[u32]) -> Self {
        self.clone().into_shifted(by)
    }

    pub(super) fn into_shifted(mut self, by: &[u32]) -> Self {
        let width = self.width();
        for m in self.monomials.edit().chunks_exact_mut(width) {
            m.iter_mut().zip(by).for_each(|(e, &b)| *e = monomial::add_exponents(*e, b));
        }
        self
    }

    /// Moves every term `offset` positions on.
    pub fn at_position(&self, offset: usize) -> Self {
        self.shifted(&monomial::unit_vector(self.variables(), offset))
    }

    /// The multiples of each of `polys` by each unit vector of `R^rank`.
    pub fn at_each_position<'a>(polys: impl IntoIterator<Item = &'a Self>, rank: usize) -> Vec<Self>
    where
        C: 'a,
    {
        polys.into_iter().flat_map(|f| (0..rank).map(|i| f.at_position(i))).collect()
    }

    /// The entries at `positions`, as a vector that starts at position 0.
    pub fn entries(&self, positions: std::ops::Range<usize>) -> Self {
        if positions.start == 0 && self.monomials().all(|m| positions.contains(&(m[0] as usize))) {
            return self.clone();
        }
        self.map_monomials(self.variables(), |m, image| {
            image.copy_from_slice(m);
            image[0] = m[0].wrapping_sub(positions.start as u32);
            positions.contains(&(m[0] as usize))
        })
    }

    /// The polynomial at one position.
    pub fn entry(&self, position: usize) -> Self {
        self.entries(position..position + 1)
    }

    /// The vector with these polynomials as entries.
    pub fn vector<'a>(variables: usize, entries: impl IntoIterator<Item = &'a Self>) -> Self
    where
        C: 'a,
    {
        let mut result = Self::zero(variables);
        for (position, entry) in entries.into_iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            result.append(&entry.at_position(position));
        }
        result.sorted()
    }

    /// The columns of the matrix whose rows are these vectors of that rank.
    pub fn columns(variables: usize, rows: &[Self], rank: usize) -> Vec<Self> {
        let entries = |position| rows.iter().map(|row| row.entry(position)).collect::<Vec<_>>();
        (0..rank).map(|position| Self::vector(variables, &entries(position))).collect()
    }

    /// The sum of two vectors that have no monomial in common.
    pub fn joined(&self, other: &Self) -> Self {
        let mut result = self.clone();
        result.append(other);
        result.sorted()
    }

    fn append(&mut self, other: &Self) {
        let exponents = self.monomials.edit();
        other.monomials().for_each(|m| exponents.extend_from_slice(m));
        self.coefficients.edit().extend_from_slice(&other.coefficients);
    }
}
