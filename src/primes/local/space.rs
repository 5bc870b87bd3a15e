//! Finite-dimensional spaces of functionals on Taylor coefficients.

use super::dual::Functional;
use super::residue::{Fractions, GenericPoint, Powers};
use super::taylor::Taylor;
use crate::arith::{Field, Integer, Rational};
use crate::linalg::{Span, SparseVector};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::sync::Arc;

/// More derivatives than this would take gigabytes.
const MOST_DERIVATIVES: usize = 4_000_000;

/// The order on derivatives: by degree, then lexicographic from the last variable, then position.
pub(crate) fn compare(a: &[u32], b: &[u32]) -> Ordering {
    monomial::degree(a).cmp(&monomial::degree(b)).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `m` divided by one variable, if it has it.
pub(crate) fn lowered(m: &[u32], variable: usize) -> Option<Monomial> {
    let exponent = m[variable + 1].checked_sub(1)?;
    let mut lower: Monomial = m.into();
    lower[variable + 1] = exponent;
    Some(lower)
}

/// The integral of a derivative by one variable, unless it involves a later one.
pub(crate) fn integral(m: &[u32], variable: usize) -> Option<Monomial> {
    m[variable + 2..].iter().all(|&e| e == 0).then(|| monomial::times_variable(m, variable))
}

/// The multiples of these monomials by each of some variables, each once, in ascending order.
pub(crate) fn raised(monomials: &[Monomial], variables: &[usize]) -> Vec<Monomial> {
    let steps =
        monomials.iter().flat_map(|m| variables.iter().map(|&j| monomial::times_variable(m, j)));
    let mut multiples: Vec<_> = steps.collect();
    multiples.sort_unstable_by(|a, b| compare(a, b));
    multiples.dedup();
    multiples
}

/// The unit vectors of a free module, in ascending order.
pub(crate) fn units(variables: usize, rank: usize) -> Vec<Monomial> {
    (0..rank).map(|position| monomial::unit_vector(variables, position)).collect()
}

/// A monomial in the `moving` variables, as one in all `variables`.
pub(crate) fn spread(local: &[u32], moving: &[usize], variables: usize) -> Monomial {
    let mut m = monomial::unit_vector(variables, local[0] as usize);
    moving.iter().zip(&local[1..]).for_each(|(i, e)| m[i + 1] = *e);
    m
}

/// The product of the factorials of the exponents.
pub(crate) fn factorial(m: &[u32]) -> Rational {
    let factors = m[1..].iter().filter(|&&e| e > 1).map(|&e| Integer::factorial(e));
    factors.fold(Integer::from(1), |a, b| &a * &b).into()
}

/// Monomials that are closed under division, numbered from the greatest. So the pivot of a row is
/// the leading derivative of its functional.
pub(crate) struct Columns {
    monomials: Vec<Arc<[u32]>>,
    numbers: FxHashMap<Arc<[u32]>, usize>,
    /// For each monomial and variable, the number of the quotient.
    lower: Vec<Box<[Option<u32>]>>,
}

impl Columns {
    /// All divisors of these monomials.
    pub fn below<'a>(tops: impl Iterator<Item = &'a [u32]>, control: &Control) -> Result<Self> {
        let mut seen: FxHashSet<Arc<[u32]>> = FxHashSet::default();
        let mut waiting: Vec<Monomial> = Vec::new();
        for top in tops {
            if !seen.contains(top) {
                waiting.push(top.into());
            }
            while let Some(m) = waiting.pop() {
                if seen.insert((&*m).into()) {
                    control.check()?;
                    waiting.extend((0..m.len() - 1).filter_map(|j| lowered(&m, j)));
                }
                if seen.len() > MOST_DERIVATIVES {
                    return Err(Error::Limit(format!(
                        "the operators lead to more than {MOST_DERIVATIVES} distinct derivatives"
                    )));
                }
            }
        }
        let mut monomials: Vec<_> = seen.into_iter().collect();
        monomials.sort_unstable_by(|a, b| compare(b, a));
        let numbers: FxHashMap<_, _> = monomials.iter().cloned().zip(0..).collect();
        let lower = |m: &Arc<[u32]>| {
            (0..m.len() - 1).map(|j| lowered(m, j).map(|m| numbers[&*m] as u32)).collect()
        };
        Ok(Self { lower: monomials.iter().map(lower).collect(), monomials, numbers })
    }

    /// All divisors of the derivatives of these functionals.
    pub fn of<'a, E: 'a>(
        functionals: impl IntoIterator<Item = &'a Functional<E>>,
        control: &Control,
    ) -> Result<Self> {
        Self::below(functionals.into_iter().flatten().map(|(m, _)| &**m), control)
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn variables(&self) -> usize {
        self.lower.first().map_or(0, |lower| lower.len())
    }

    /// The number of a monomial divided by a variable.
    pub fn lower(&self, column: usize, variable: usize) -> Option<usize> {
        self.lower[column][variable].map(|lower| lower as usize)
    }

    pub fn row<E: Clone>(&self, functional: &Functional<E>) -> SparseVector<E> {
        let mut row: Vec<_> =
            functional.iter().map(|(m, c)| (self.numbers[m], c.clone())).collect();
        row.sort_by_key(|entry| entry.0);
        row
    }

    /// The commutator with a variable, which lowers each derivative by that variable.
    pub fn shift<E: Clone>(&self, row: &[(usize, E)], variable: usize) -> SparseVector<E> {
        row.iter().filter_map(|(i, c)| Some((self.lower(*i, variable)?, c.clone()))).collect()
    }

    pub fn span<'a, 'f, F: Field>(
        &self,
        functionals: impl IntoIterator<Item = &'f Functional<F::Element>>,
        field: &'a F,
        control: &Control,
    ) -> Result<Span<'a, F>>
    where
        F::Element: 'f,
    {
        let mut span = Span::new(field);
        for functional in functionals {
            control.check()?;
            span.insert(self.row(functional));
        }
        Ok(span)
    }

    /// The reduced basis, by ascending leading derivative.
    pub fn basis<F: Field>(
        &self,
        span: Span<F>,
        control: &Control,
    ) -> Result<Vec<Functional<F::Element>>> {
        let named = |row: SparseVector<_>| {
            row.into_iter().map(|(i, c)| (self.monomials[i].clone(), c)).collect()
        };
        Ok(span.into_reduced(control)?.into_iter().rev().map(named).collect())
    }
}

/// The reduced basis of the span, by ascending leading derivative.
pub(crate) fn reduced<F: Field>(
    functionals: &[Functional<F::Element>],
    field: &F,
    control: &Control,
) -> Result<Vec<Functional<F::Element>>> {
    let columns = Columns::of(functionals, control)?;
    columns.basis(columns.span(functionals, field, control)?, control)
}

/// Grows `span` until the linear `maps` keep it. `waiting` are the vectors that span it so far.
/// Says whether it was stable already.
pub(crate) fn spin<F: Field>(
    span: &mut Span<F>,
    mut waiting: Vec<SparseVector<F::Element>>,
    (count, maps): (usize, impl Fn(&[(usize, F::Element)], usize) -> SparseVector<F::Element>),
    control: &Control,
) -> Result<bool> {
    let mut was_stable = true;
    while let Some(vector) = waiting.pop() {
        for image in (0..count).map(|index| maps(&vector, index)) {
            control.step()?;
            let rest = span.reduce(image.clone());
            control.spend_on_products(span.cost_of(&image) + span.cost_of(&rest))?;
            if span.insert(rest).is_some() {
                was_stable = false;
                waiting.push(image);
            }
        }
    }
    Ok(was_stable)
}

/// The reduced basis of the closure under differentiation, and whether it is the span already.
pub(crate) fn closure<F: Field>(
    functionals: &[Functional<F::Element>],
    field: &F,
    control: &Control,
) -> Result<(Vec<Functional<F::Element>>, bool)> {
    let columns = Columns::of(functionals, control)?;
    let mut span = columns.span(functionals, field, control)?;
    let rows = functionals.iter().rev().map(|functional| columns.row(functional)).collect();
    let shifts = (columns.variables(), |row: &[_], j| columns.shift(row, j));
    let was_closed = spin(&mut span, rows, shifts, control)?;
    Ok((columns.basis(span, control)?, was_closed))
}

/// A basis of the linear relations among `vectors`, whose indices are below `width`.
pub(crate) fn relations<F: Field>(
    vectors: Vec<SparseVector<F::Element>>,
    width: usize,
    field: &F,
    control: &Control,
) -> Result<Vec<SparseVector<F::Element>>> {
    let (mut span, mut found) = (Span::new(field), Vec::new());
    for (index, mut vector) in vectors.into_iter().enumerate() {
        control.step()?;
        vector.push((width + index, field.one()));
        let rest = span.reduce(vector);
        if rest[0].0 >= width {
            found.push(rest.into_iter().map(|(tag, c)| (tag - width, c)).collect());
        } else {
            span.insert(rest);
        }
    }
    Ok(found)
}

/// The sum of terms with equal keys, without zeros, by ascending key.
pub(crate) fn collected<K: Ord, F: Field>(
    terms: impl IntoIterator<Item = (K, F::Element)>,
    field: &F,
) -> Vec<(K, F::Element)> {
    let mut terms: Vec<_> = terms.into_iter().collect();
    terms.sort_by(|a, b| a.0.cmp(&b.0));
    terms.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 = field.add(&kept.1, &next.1);
        }
        same
    });
    terms.retain(|(_, c)| !field.is_zero(c));
    terms
}

/// A linear combination of functionals.
pub(crate) fn combination<F: Field>(
    weights: &[(usize, F::Element)],
    functionals: &[Functional<F::Element>],
    field: &F,
) -> Functional<F::Element> {
    let scaled = weights
        .iter()
        .flat_map(|(i, w)| functionals[*i].iter().map(move |(m, c)| (m.clone(), field.mul(w, c))));
    collected(scaled, field)
}

/// Functionals with polynomial weights, at a point.
pub(crate) fn evaluated<F: Fractions>(
    functionals: &[Functional<Poly>],
    point: &GenericPoint<F>,
    control: &Control,
) -> Result<Vec<Functional<F::Element>>> {
    let mut powers = Powers::<F>::default();
    let at_point = |functional: &Functional<Poly>| {
        control.check()?;
        let values = functional.iter().map(|(m, f)| (m.clone(), point.evaluate(f, &mut powers)));
        Ok(values.filter(|(_, c)| !point.field.is_zero(c)).collect())
    };
    functionals.iter().map(at_point).collect()
}

/// Taylor coefficients, by monomial.
pub(crate) type Expansion<E> = FxHashMap<Monomial, E>;

/// The Taylor coefficients of `f` in the `moving` variables up to `order`. Monomials have a place
/// for each of `variables` variables.
pub(crate) fn expansion<F: Fractions>(
    f: &Poly,
    point: &GenericPoint<F>,
    (moving, variables): (&[usize], usize),
    order: u64,
    control: &Control,
) -> Result<Expansion<F::Element>> {
    let (mut taylor, mut terms) = (Taylor::new(point, moving), Expansion::default());
    for degree in 0..=order.min(f.degree()) {
        control.check()?;
        for (local, c) in taylor.part(f, degree as u32) {
            terms.insert(spread(&local, moving, variables), c);
        }
    }
    Ok(terms)
}

/// The value of a functional on a series.
pub(crate) fn pairing<F: Field>(
    functional: &Functional<F::Element>,
    series: &Expansion<F::Element>,
    field: &F,
) -> F::Element {
    let mut sum = field.zero();
    for (m, c) in functional {
        if let Some(d) = series.get(&**m) {
            field.add_product(&mut sum, c, d);
        }
    }
    sum
}
