//! The monomials of one polynomial.
//!
//! The elements of a large basis have the same few monomials again and again. Each then holds only
//! their places in a list that all share, until it is changed.

use super::storage::Storage;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

/// The exponents of some monomials, one after another.
pub(crate) type MonomialList = Arc<Vec<u32>>;

#[derive(Clone, Debug)]
pub(super) struct Support {
    /// One more than the number of variables.
    pub width: usize,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    Spelled(Storage<u32>),
    Listed { list: MonomialList, places: Arc<Vec<u32>> },
}

#[derive(Clone)]
pub(crate) struct Monomials<'a> {
    exponents: &'a [u32],
    /// It is empty if the exponents come in the order of the terms.
    places: &'a [u32],
    width: usize,
    terms: Range<usize>,
}

impl Support {
    pub fn spelled(width: usize, exponents: Vec<u32>) -> Self {
        Self { width, form: Form::Spelled(exponents.into()) }
    }

    pub fn listed(width: usize, list: &MonomialList, places: Vec<u32>) -> Self {
        Self { width, form: Form::Listed { list: list.clone(), places: Arc::new(places) } }
    }

    /// The monomials of these `terms`.
    #[inline]
    pub fn of(&self, terms: Range<usize>) -> Monomials<'_> {
        let (exponents, places): (&[u32], &[u32]) = match &self.form {
            Form::Spelled(exponents) => (exponents, &[]),
            Form::Listed { list, places } => (list, places),
        };
        Monomials { exponents, places, width: self.width, terms }
    }

    fn all(&self) -> Monomials<'_> {
        self.of(0..match &self.form {
            Form::Spelled(exponents) => exponents.len() / self.width,
            Form::Listed { places, .. } => places.len(),
        })
    }

    /// The support of some terms, of which there are about `count`.
    pub fn picked(&self, terms: impl Iterator<Item = usize>, count: usize) -> Self {
        if let Form::Listed { list, places } = &self.form {
            return Self::listed(self.width, list, terms.map(|term| places[term]).collect());
        }
        let (mut exponents, all) = (Vec::with_capacity(count * self.width), self.of(0..0));
        terms.for_each(|term| exponents.extend_from_slice(all.at(term)));
        Self::spelled(self.width, exponents)
    }

    /// Makes later clones cheap.
    pub fn share(&mut self) {
        if let Form::Spelled(exponents) = &mut self.form {
            exponents.share();
        }
    }

    /// The exponents of each term in turn.
    #[inline]
    pub fn edit(&mut self) -> &mut Vec<u32> {
        if matches!(self.form, Form::Listed { .. }) {
            self.spell_out();
        }
        let Form::Spelled(exponents) = &mut self.form else { unreachable!("just spelled out") };
        exponents.edit()
    }

    #[cold]
    fn spell_out(&mut self) {
        let mut exponents = Vec::with_capacity(self.all().len() * self.width);
        self.all().for_each(|m| exponents.extend_from_slice(m));
        self.form = Form::Spelled(exponents.into());
    }
}

impl PartialEq for Support {
    fn eq(&self, other: &Self) -> bool {
        let is_short = |list: &[u32], places: &[u32]| list.len() <= 8 * self.width * places.len();
        self.width == other.width
            && match (&self.form, &other.form) {
                (Form::Spelled(a), Form::Spelled(b)) => a == b,
                (Form::Listed { list: a, places: p }, Form::Listed { list: b, places: q })
                    if p == q && (Arc::ptr_eq(a, b) || is_short(a, p) && a == b) =>
                {
                    true
                }
                _ => self.all().eq(other.all()),
            }
    }
}

impl Eq for Support {}

impl PartialOrd for Support {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Support {
    fn cmp(&self, other: &Self) -> Ordering {
        self.width.cmp(&other.width).then_with(|| match (&self.form, &other.form) {
            (Form::Spelled(a), Form::Spelled(b)) => a.cmp(b),
            _ => self.all().cmp(other.all()),
        })
    }
}

impl Hash for Support {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.all().for_each(|m| u32::hash_slice(m, state));
    }
}

impl<'a> Monomials<'a> {
    #[inline]
    pub(super) fn at(&self, term: usize) -> &'a [u32] {
        let place = if self.places.is_empty() { term } else { self.places[term] as usize };
        &self.exponents[place * self.width..][..self.width]
    }
}

impl<'a> Iterator for Monomials<'a> {
    type Item = &'a [u32];

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.terms.next().map(|term| self.at(term))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.terms.nth(skipped).map(|term| self.at(term))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.terms.size_hint()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl DoubleEndedIterator for Monomials<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.terms.next_back().map(|term| self.at(term))
    }
}

impl ExactSizeIterator for Monomials<'_> {}

#[test]
fn the_form_of_a_support_never_shows() {
    use std::hash::BuildHasher;
    let hash = |support: &Support| rustc_hash::FxBuildHasher.hash_one(support);
    let lists =
        [vec![0, 3, 0, 2, 0, 1], vec![0, 1, 0, 9, 0, 3], vec![0, 4, 0, 2, 0, 1]].map(Arc::new);
    let spelled = Support::spelled(2, vec![0, 3, 0, 1]);
    let same =
        [Support::listed(2, &lists[0], vec![0, 2]), Support::listed(2, &lists[1], vec![2, 0])];
    let greater = Support::listed(2, &lists[2], vec![0, 2]);
    assert_eq!(same[0], same[1]);
    for mut listed in same {
        assert_eq!((&listed, hash(&listed)), (&spelled, hash(&spelled)));
        assert!(listed != greater && listed < greater && listed.cmp(&spelled).is_eq());
        assert_eq!(listed.picked(1..2, 1), spelled.picked(1..2, 1));
        listed.edit().extend([0, 0]);
        assert_eq!(listed, Support::spelled(2, vec![0, 3, 0, 1, 0, 0]));
    }
    assert_eq!(*lists[0], [0, 3, 0, 2, 0, 1]);
}
