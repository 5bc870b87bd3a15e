//! A primary submodule as a point of a punctual Hilbert or Quot scheme
//! (Ait El Manssour, Härkönen and Sturmfels 2021, Theorem 6.6, from (a) to (b)).

use crate::duality::Representation;
use crate::duality::part::Part;
use crate::groebner::Algebra;
use crate::linalg::Span;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use crate::primes::local::space;
use crate::{Control, Error, Result, Ring, Submodule};

impl Representation {
    /// For a primary submodule, the one at the origin over its residue field that has the same
    /// operators.
    ///
    /// The new ring has a variable `hx` for each variable `x` that is not independent. Its
    /// parameters are all the old names, and its relations the prime.
    pub fn punctual(&self, control: &Control) -> Result<Submodule> {
        control.run(|| {
            let algebra = Algebra::of(self.ring(), control);
            let components = self.decomposition(control)?.into_components();
            let count = components.len();
            let Ok([component]) = <[_; 1]>::try_from(components) else {
                return Err(Error::Input(format!(
                    "the submodule is not primary: it has {count} primes"
                )));
            };
            let (prime, operators) = component.into_parts();
            let part = Part::new(prime, operators, algebra)?;
            part.prime.contract(algebra)?;
            let ring = residue_ring(&part)?;
            let work = Annihilator {
                part: &part,
                closure: part.closure(algebra)?,
                rank: self.rank(),
                control,
            };
            Ok(Submodule::from_polys(
                &ring,
                self.rank(),
                at_generic_point(&part.prime, algebra, work)?,
            ))
        })
    }
}

fn residue_ring(part: &Part) -> Result<Ring> {
    let (old, moving) = (part.prime.ring(), part.prime.moving_variables());
    let mut variables: Vec<_> = moving.iter().map(|&i| format!("h{}", old.names()[i])).collect();
    while variables.iter().any(|name| old.names().contains(name)) {
        variables.iter_mut().for_each(|name| name.insert(0, 'h'));
    }
    let ring = Ring::over(*old.scalars(), &variables, old.names())?;
    let relations = part.prime.basis().elements().iter();
    ring.with_relations(
        &relations.map(|f| ring.wrap(times(&monomial::one(moving.len()), f))).collect::<Vec<_>>(),
    )
}

/// A monomial in the new variables times a polynomial in the old names.
fn times(m: &[u32], f: &Poly) -> Poly {
    f.map_monomials(m.len() - 1 + f.variables(), |old, image| {
        image[..m.len()].copy_from_slice(m);
        image[m.len()..].copy_from_slice(&old[1..]);
        true
    })
}

struct Annihilator<'a> {
    part: &'a Part,
    closure: &'a [Functional<Poly>],
    rank: usize,
    control: &'a Control,
}

impl AtPoint for Annihilator<'_> {
    type Output = Vec<Poly>;

    /// The reduced grevlex basis: the first relations among the operators' values on monomials.
    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<Poly>> {
        let (prime, field) = (&self.part.prime, &point.field);
        let (moving, n) = (prime.moving_variables(), prime.ring().variables().len());
        let closure = space::evaluated(self.closure, point, self.control)?;
        let (mut span, mut tried) = (Span::new(field), Vec::<Monomial>::new());
        let (mut leads, mut basis) = (Vec::<Monomial>::new(), Vec::new());
        let mut level = space::units(moving.len(), self.rank);
        while !level.is_empty() {
            level.retain(|m| !leads.iter().any(|lead| monomial::divides(lead, m)));
            level.sort_by(|a, b| monomial::grevlex(a, b));
            for m in &level {
                self.control.step()?;
                let series = [(space::spread(m, &moving, n), field.one())].into_iter().collect();
                let values =
                    closure.iter().map(|functional| space::pairing(functional, &series, field));
                let tag = (closure.len() + tried.len(), field.one());
                let rest = span.reduce(space::collected(values.enumerate().chain([tag]), field));
                tried.push(m.clone());
                if rest[0].0 < closure.len() {
                    span.insert(rest);
                    continue;
                }
                let (tags, weights): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
                let terms = tags.iter().zip(point.clear_denominators(&weights));
                let sum = terms
                    .map(|(tag, f)| times(&tried[tag - closure.len()], &f))
                    .reduce(|a, b| a.joined(&b));
                basis.extend(sum.map(|f| f.primitive(&point.scalars)));
                leads.push(m.clone());
            }
            level = space::raised(&level, &(0..moving.len()).collect::<Vec<_>>());
        }
        Ok(basis)
    }
}
