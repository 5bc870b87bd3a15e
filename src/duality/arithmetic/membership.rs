//! Membership by operators, and one set of operators for several primes.

use crate::duality::representation::has_containment;
use crate::duality::{Representation, generators};
use crate::groebner::Algebra;
use crate::operators::operator::vector_of;
use crate::poly::Poly;
use crate::{Control, Error, Operator, Polynomial, Prime, Result, Submodule};

/// The proof that a vector is outside a submodule: an operator that sends it out of its prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    prime: Prime,
    operator: Operator,
    value: Polynomial,
}

impl Witness {
    /// The prime of the operator.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The first operator that fails.
    pub fn operator(&self) -> &Operator {
        &self.operator
    }

    /// The remainder of its value modulo the prime, which is not zero.
    pub fn value(&self) -> &Polynomial {
        &self.value
    }
}

impl Representation {
    /// Why `vector` is not in the submodule, or `None` if it is. The arithmetic is exact.
    pub fn witness(&self, vector: &[Polynomial], control: &Control) -> Result<Option<Witness>> {
        let (ring, rank) = (self.ring(), self.rank());
        if vector.len() != rank {
            let length = vector.len();
            return Err(Error::Input(format!(
                "the vector has length {length}, and the rank is {rank}"
            )));
        }
        let vector = vector_of(vector, ring)?;
        control.run(|| {
            for part in &self.parts {
                for operator in &part.operators {
                    let image = operator.image(&vector, control)?;
                    if !part.prime.has_element(&image, control)? {
                        let value = part.prime.remainder(&image);
                        let (prime, operator) = (part.prime.clone(), operator.clone());
                        return Ok(Some(Witness { prime, operator, value: ring.wrap(value) }));
                    }
                }
            }
            Ok(None)
        })
    }

    /// The intersection of the primes, and operators that send exactly the submodule into it
    /// (Härkönen, Proposition 4.4). No prime may be embedded.
    pub fn unmixed(&self, control: &Control) -> Result<(Submodule, Vec<Operator>)> {
        control.run(|| {
            let (ring, algebra) =
                (self.ring(), self.over_the_field(Algebra::of(self.ring(), control)));
            if has_containment(&self.parts, &self.parts, algebra)? {
                return Err(Error::Input(
                    "one set of operators exists only where no prime is embedded".into(),
                ));
            }
            let primes: Vec<_> = self.parts.iter().map(|part| part.prime.generic_basis()).collect();
            let mut operators = Vec::new();
            for part in &self.parts {
                // A polynomial in every other prime, and not in this one.
                let mut factor = Poly::one(ring.size());
                let own = part.prime.generic_basis();
                for other in primes.iter().filter(|&&other| other != own) {
                    let inside = algebra.contains_each(own, other.elements())?;
                    let outside = other.elements().iter().zip(inside).find(|(_, inside)| !inside);
                    let (f, _) = outside.ok_or_else(|| Error::Internal("nested primes".into()))?;
                    factor = factor.mul(f, ring.scalars());
                }
                operators.extend(part.operators.iter().map(|operator| {
                    let times = |f: &Poly| f.mul(&factor, ring.scalars());
                    let terms = operator.terms().map(|t| (t.monomial().into(), times(t.poly())));
                    Operator::collected(ring, terms.collect())
                }));
            }
            Ok((
                generators::submodule(&algebra.intersect(&primes, 1)?, ring, 1, algebra)?,
                operators,
            ))
        })
    }
}
