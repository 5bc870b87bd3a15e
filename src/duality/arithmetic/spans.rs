//! Linear algebra on the closed operators of one prime.

use crate::duality::part::{Part, order, to_operators};
use crate::groebner::Algebra;
use crate::poly::{Poly, monomial};
use crate::primes::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use crate::primes::local::space::{self, Columns};
use crate::{Component, Operator, Prime, Result, Ring};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) enum Operation<'a> {
    /// The sum of two spans.
    Join(&'a Part, &'a Part),
    /// The intersection of two spans.
    Meet(&'a Part, &'a Part),
    /// The operators that first multiply by one of these polynomials.
    Compose(&'a Part, &'a [Poly]),
}

impl Operation<'_> {
    /// The prime with the reduced basis of the result.
    pub fn at(self, prime: &Prime, algebra: Algebra) -> Result<Component> {
        let work = Work(self, prime.ring(), algebra);
        Ok(Component::new(prime.clone(), at_generic_point(prime, algebra, work)?))
    }
}

struct Work<'a>(Operation<'a>, &'a Ring, Algebra<'a>);

impl AtPoint for Work<'_> {
    type Output = Vec<Operator>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<Operator>> {
        let (Self(operation, ring, algebra), field) = (self, &point.field);
        let control = algebra.control();
        let closure = |part: &Part| space::evaluated(part.closure(algebra)?, point, control);
        let spanning = match operation {
            Operation::Join(a, b) => [closure(a)?, closure(b)?].concat(),
            Operation::Meet(a, b) => {
                let (a, b) = (closure(a)?, closure(b)?);
                let columns = Columns::of(a.iter().chain(&b), control)?;
                let span = columns.span(&b, field, control)?;
                let rests = a.iter().map(|functional| span.reduce(columns.row(functional)));
                let inside = space::relations(rests.collect(), columns.len(), field, control)?;
                inside.iter().map(|weights| space::combination(weights, &a, field)).collect()
            }
            Operation::Compose(part, factors) => {
                let (closure, mut composed) = (closure(part)?, Vec::new());
                let place = (&part.moving()[..], ring.variables().len());
                for factor in factors {
                    let series = space::expansion(factor, point, place, order(&closure), control)?;
                    for functional in &closure {
                        control.step()?;
                        let mut terms = Vec::new();
                        for (m, c) in functional {
                            let divides = |by: &[u32]| by.iter().zip(&**m).all(|(a, b)| a <= b);
                            for (by, d) in series.iter().filter(|(by, _)| divides(by)) {
                                terms.push((
                                    Arc::from(&*monomial::quotient(m, by)),
                                    field.mul(c, d),
                                ));
                            }
                        }
                        composed.push(space::collected(terms, field));
                    }
                }
                composed
            }
        };
        Ok(to_operators(space::reduced(&spanning, field, control)?, ring, point))
    }
}
