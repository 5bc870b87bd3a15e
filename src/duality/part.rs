//! One prime with its operators, and their closure under differentiation.

use crate::groebner::{Algebra, Basis};
use crate::linalg::{Span, SparseVector};
use crate::operators::component::to_operator;
use crate::operators::operator;
use crate::poly::{Poly, monomial};
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use crate::primes::local::{functionals, space};
use crate::primes::{DEEP, is_reduced_at};
use crate::{Component, Control, Error, Operator, Prime, Result, Ring};
use std::sync::OnceLock;

/// How many sets of independent variables are tried for operators that come without one.
const CANDIDATE_SETS: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub prime: Prime,
    /// The operators as they were given.
    pub operators: Vec<Operator>,
    /// Their closure, which can be far larger, and whether they span it.
    closure: OnceLock<(Vec<Functional<Poly>>, bool)>,
    /// Whether the prime's independent variables are separating and never differentiated by. Only
    /// then does the primary submodule determine the closure.
    pub is_transversal: bool,
}

impl Part {
    pub fn new(prime: Prime, operators: Vec<Operator>, algebra: Algebra) -> Result<Self> {
        let chosen = transversal_choice(&prime, &differentiated(&operators), algebra)?;
        let (is_transversal, prime) = (chosen.is_some(), chosen.unwrap_or(prime));
        Ok(Self { prime, operators, closure: OnceLock::new(), is_transversal })
    }

    /// The operators as functionals.
    pub fn weights(&self) -> Vec<Functional<Poly>> {
        self.operators.iter().map(operator::weights).collect()
    }

    /// The reduced basis of the closure, by ascending leading derivative. Denominators are
    /// cleared, so the leading weights are 1 only if the residue field is algebraic.
    pub fn closure(&self, algebra: Algebra) -> Result<&[Functional<Poly>]> {
        Ok(&self.closed(algebra)?.0)
    }

    /// Whether the operators span their closure.
    pub fn is_closed(&self, algebra: Algebra) -> Result<bool> {
        Ok(self.closed(algebra)?.1)
    }

    /// Whether the closure has been found already.
    pub fn has_closure(&self) -> bool {
        self.closure.get().is_some()
    }

    /// The work is done outside the lock, as its thread may take up other tasks meanwhile.
    fn closed(&self, algebra: Algebra) -> Result<&(Vec<Functional<Poly>>, bool)> {
        if let Some(known) = self.closure.get() {
            return Ok(known);
        }
        let (given, prime) = (self.weights(), &self.prime);
        let found = match &given[..] {
            [only]
                if only.len() == 1 && monomial::degree(&only[0].0) == 0 && only[0].1.is_one() =>
            {
                (given, true)
            }
            _ => at_generic_point(prime, algebra, Closure(&given, prime, algebra))?,
        };
        Ok(self.closure.get_or_init(|| found))
    }

    /// Whether all coefficients lie in the prime, so that the operators ask for nothing.
    pub fn is_idle(&self, control: &Control) -> Result<bool> {
        for term in self.operators.iter().flat_map(Operator::terms) {
            if !self.prime.has_element(term.poly(), control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The variables that some operator differentiates by.
    pub fn moving(&self) -> Vec<usize> {
        differentiated(&self.operators)
    }

    /// The prime with the reduced basis of the closure.
    pub fn closed_component(&self, algebra: Algebra) -> Result<Component> {
        let work = Printed(self.closure(algebra)?, self.prime.ring(), algebra.control());
        Ok(Component::new(self.prime.clone(), at_generic_point(&self.prime, algebra, work)?))
    }

    /// Whether the operators cut out of the submodule `outer` what their closure does.
    pub fn is_closed_on(&self, outer: &Basis, algebra: Algebra) -> Result<bool> {
        at_generic_point(&self.prime, algebra, ClosedOn(self, outer, algebra))
    }
}

/// The highest order in a reduced basis.
pub(super) fn order<E>(basis: &[Functional<E>]) -> u64 {
    basis.last().map_or(0, |functional| monomial::degree(&functional[0].0))
}

/// Whether the closure involves so many derivatives that it is better avoided.
pub(super) fn is_deep(operators: &[Operator], control: &Control) -> Result<bool> {
    let terms = operators.iter().flat_map(Operator::terms);
    Ok(space::Columns::below(terms.map(|term| term.monomial()), control)?.len() > DEEP)
}

fn differentiated(operators: &[Operator]) -> Vec<usize> {
    let terms = operators.iter().flat_map(Operator::terms);
    let variables: std::collections::BTreeSet<_> =
        terms.flat_map(|term| monomial::support(term.monomial())).collect();
    variables.into_iter().collect()
}

/// The prime with separating independent variables that avoid `moving`, if some are found.
fn transversal_choice(prime: &Prime, moving: &[usize], algebra: Algebra) -> Result<Option<Prime>> {
    let separates = |prime: &Prime| -> Result<bool> {
        let (basis, free) = (prime.generic_basis(), prime.transcendence_basis());
        Ok(algebra.scalars().characteristic() == 0
            || is_reduced_at(prime.algebra(algebra.control()), basis.elements(), basis, &free)?)
    };
    if prime.independent().iter().all(|i| !moving.contains(i)) && separates(prime)? {
        return Ok(Some(prime.clone()));
    }
    let mut sets = vec![Vec::new()];
    for variable in (0..prime.ring().variables().len()).rev().filter(|i| !moving.contains(i)) {
        let short = sets.iter().filter(|set| set.len() < prime.dimension());
        let longer: Vec<_> = short.map(|set| [&set[..], &[variable]].concat()).collect();
        sets.extend(longer);
        sets.sort_by_key(|set| std::cmp::Reverse(set.len()));
        sets.truncate(CANDIDATE_SETS);
    }
    for set in sets.iter().filter(|set| set.len() == prime.dimension()) {
        match prime.with_independent(set, algebra) {
            Ok(chosen) if separates(&chosen)? => return Ok(Some(chosen)),
            Ok(_) | Err(Error::Input(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

/// Functionals in all the ring's variables, as operators.
pub(super) fn to_operators<F: Fractions>(
    functionals: Vec<Functional<F::Element>>,
    ring: &Ring,
    point: &GenericPoint<F>,
) -> Vec<Operator> {
    let all: Vec<_> = (0..ring.variables().len()).collect();
    functionals.into_iter().map(|functional| to_operator(functional, ring, point, &all)).collect()
}

struct Closure<'a>(&'a [Functional<Poly>], &'a Prime, Algebra<'a>);

impl AtPoint for Closure<'_> {
    type Output = (Vec<Functional<Poly>>, bool);

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Self::Output> {
        let (Self(given, prime, algebra), control) = (&self, self.2.control());
        let closure = functionals::closure(given, prime, point, *algebra)?;
        let is_closed = closure.len() <= given.len()
            && space::reduced(&space::evaluated(given, point, control)?, &point.field, control)?
                .len()
                == closure.len();
        Ok((closure, is_closed))
    }
}

struct Printed<'a>(&'a [Functional<Poly>], &'a Ring, &'a Control);

impl AtPoint for Printed<'_> {
    type Output = Vec<Operator>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<Operator>> {
        Ok(to_operators(space::evaluated(self.0, point, self.2)?, self.1, point))
    }
}

struct ClosedOn<'a>(&'a Part, &'a Basis, Algebra<'a>);

impl AtPoint for ClosedOn<'_> {
    type Output = bool;

    /// The closure sends the outer submodule onto a space of vectors of values, which the values
    /// on its generators span under multiplication by the local coordinates. The given operators
    /// cut out the same submodule exactly when they tell all those vectors apart.
    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<bool> {
        let (Self(part, outer, algebra), field) = (self, &point.field);
        let control = algebra.control();
        let closure = space::evaluated(part.closure(algebra)?, point, control)?;
        let closure = space::reduced(&closure, field, control)?;
        let shifts = shift_matrices(&closure);
        let place = (&part.moving()[..], part.prime.ring().variables().len());
        let (mut image, mut vectors) = (Span::new(field), Vec::new());
        for generator in outer.elements() {
            let series = space::expansion(generator, point, place, order(&closure), control)?;
            let values =
                closure.iter().map(|functional| space::pairing(functional, &series, field));
            let values = space::collected(values.enumerate(), field);
            vectors.extend(image.insert(values.clone()).map(|_| values));
        }
        let times = |matrix: &[SparseVector<F::Element>], vector: &[(usize, F::Element)]| {
            let products = vector.iter().flat_map(|(s, value)| {
                matrix[*s].iter().map(move |(r, c)| (*r, field.mul(c, value)))
            });
            space::collected(products, field)
        };
        space::spin(
            &mut image,
            vectors,
            (shifts.len(), |v: &[_], j| times(&shifts[j], v)),
            control,
        )?;

        let (given, leads) = (part.weights(), lead_numbers(&closure));
        let mut coordinates = vec![Vec::new(); closure.len()];
        for (index, functional) in space::evaluated(&given, point, control)?.iter().enumerate() {
            for (m, c) in functional {
                leads.get(&**m).into_iter().for_each(|&s| coordinates[s].push((index, c.clone())));
            }
        }
        let mut seen = Span::new(field);
        for vector in image.into_reduced(control)? {
            control.step()?;
            if seen.insert(times(&coordinates, &vector)).is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn lead_numbers<E>(basis: &[Functional<E>]) -> rustc_hash::FxHashMap<&[u32], usize> {
    basis.iter().map(|functional| &*functional[0].0).zip(0..).collect()
}

/// The commutators of a closed, reduced and monic basis with each variable. Entry `(r, c)` of
/// column `s` says that the commutator of functional `r` contains `c` times functional `s`.
pub(super) fn shift_matrices<E: Clone>(basis: &[Functional<E>]) -> Vec<Vec<SparseVector<E>>> {
    let leads = lead_numbers(basis);
    let variables = basis.first().map_or(0, |functional| functional[0].0.len() - 1);
    let mut matrices = vec![vec![Vec::new(); basis.len()]; variables];
    for (r, functional) in basis.iter().enumerate() {
        for (m, c) in functional {
            for (j, matrix) in matrices.iter_mut().enumerate() {
                if let Some(&s) = space::lowered(m, j).and_then(|lower| leads.get(&*lower)) {
                    matrix[s].push((r, c.clone()));
                }
            }
        }
    }
    matrices
}
