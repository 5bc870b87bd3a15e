//! A submodule in local coordinates at the generic point of a minimal prime.

use crate::operators::component::to_operator;
use crate::poly::monomial::{self, Monomial};
use crate::primes::Presentation;
use crate::primes::local::dual::{self, Functional, LocalDual, Surroundings};
use crate::primes::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use crate::primes::local::space::{self, Columns, Expansion};
use crate::primes::local::taylor::Taylor;
use crate::{Component, Control, Operator, Prime, Result, TermOrder};

/// Monomials here have one place for each variable that is not independent.
pub(crate) struct Neighbourhood<'a, F: Fractions> {
    pub point: &'a GenericPoint<F>,
    pub field: &'a F,
    pub control: &'a Control,
    /// The numbers of the local coordinates.
    pub variables: Vec<usize>,
    module: &'a Presentation<'a>,
    moving: &'a [usize],
    taylor: Taylor<'a, F>,
    /// The expansion of each generator, below the degree `known`.
    series: Vec<Expansion<F::Element>>,
    known: u64,
}

/// A way to find functionals that span the local dual.
pub(crate) trait Search {
    fn run<F: Fractions>(self, near: &mut Neighbourhood<F>) -> Result<Vec<Functional<F::Element>>>;
}

/// The prime with the reduced basis of what `search` finds.
pub(crate) fn search(
    module: &Presentation,
    prime: &Prime,
    order: Option<TermOrder>,
    search: impl Search,
) -> Result<Component> {
    let work = Work { module, moving: &prime.moving_variables(), order, search };
    Ok(Component::new(prime.clone(), at_generic_point(prime, module.algebra, work)?))
}

struct Work<'a, S> {
    module: &'a Presentation<'a>,
    moving: &'a [usize],
    order: Option<TermOrder>,
    search: S,
}

impl<S: Search> AtPoint for Work<'_, S> {
    type Output = Vec<Operator>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<Operator>> {
        let Self { module, moving, order, search } = self;
        let (field, control) = (&point.field, module.algebra.control());
        let found = search.run(&mut Neighbourhood {
            point,
            field,
            control,
            variables: (0..moving.len()).collect(),
            module,
            moving,
            taylor: Taylor::new(point, moving),
            series: vec![Expansion::default(); module.generators.len()],
            known: 0,
        })?;
        let basis = match order {
            Some(order) => dual::reorder(found, order, field, control)?,
            None => space::reduced(&found, field, control)?,
        };
        Ok(basis.into_iter().map(|found| to_operator(found, module.ring, point, moving)).collect())
    }
}

impl<F: Fractions> Neighbourhood<'_, F> {
    /// The unit vectors, in ascending order.
    pub fn units(&self) -> Vec<Monomial> {
        space::units(self.moving.len(), self.module.rank)
    }

    /// The functional that reads one Taylor coefficient.
    pub fn reading(&self, m: &[u32]) -> Functional<F::Element> {
        vec![(m.into(), self.field.one())]
    }

    /// The dimension of the local dual, from a standard basis.
    pub fn multiplicity(&self) -> Result<usize> {
        let (generators, free) = (&self.module.generators, Surroundings::Free(self.module.rank));
        Ok(LocalDual::new(generators, free, self.point, self.moving, self.control)?.multiplicity())
    }

    /// The expansions of the generators, at least up to this order.
    pub fn series(&mut self, order: u64) -> Result<&[Expansion<F::Element>]> {
        for (f, series) in self.module.generators.iter().zip(&mut self.series) {
            for degree in self.known..=order.min(f.degree()) {
                self.control.check()?;
                series.extend(self.taylor.part(f, degree as u32));
            }
        }
        self.known = self.known.max(order + 1);
        Ok(&self.series)
    }

    /// The combinations of `candidates` that vanish on the generators and whose commutators with
    /// the variables lie in the span of `known`. If that is in the dual, then so are they
    /// (Nabeshima and Tajima, Lemma 2).
    pub fn admissible(
        &mut self,
        candidates: &[Functional<F::Element>],
        known: &[Functional<F::Element>],
    ) -> Result<Vec<Functional<F::Element>>> {
        let (field, control, variables) = (self.field, self.control, self.moving.len());
        let columns = Columns::of(candidates.iter().chain(known), control)?;
        let span = columns.span(known, field, control)?;
        let order = candidates.iter().flatten().map(|(m, _)| monomial::degree(m)).max();
        let series = self.series(order.unwrap_or(0))?;
        let start = variables * columns.len();
        let conditions = |candidate: &Functional<F::Element>| {
            control.check()?;
            let (row, mut failures) = (columns.row(candidate), Vec::new());
            for j in 0..variables {
                let rest = span.reduce(columns.shift(&row, j));
                failures.extend(rest.into_iter().map(|(i, c)| (j * columns.len() + i, c)));
            }
            let values = series.iter().map(|f| space::pairing(candidate, f, field));
            failures.extend((start..).zip(values).filter(|(_, value)| !field.is_zero(value)));
            Ok(failures)
        };
        let vectors = candidates.iter().map(conditions).collect::<Result<_>>()?;
        let solutions = space::relations(vectors, start + series.len(), field, control)?;
        Ok(solutions.iter().map(|weights| space::combination(weights, candidates, field)).collect())
    }
}
