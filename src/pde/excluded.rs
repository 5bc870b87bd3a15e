//! A closed set of special values of the parameters, gathered piece by piece.

use super::constants::{Constants, Number, Q, parameter_part};
use super::scribe::Scribe;
use super::{Expression, System};
use crate::groebner::{Algebra, Basis};
use crate::poly::Poly;
use crate::{Control, Error, Prime, Result, Ring, Submodule, minimal_primes};

/// A union of zero sets of polynomials that stand for constants, and in which no root occurs.
pub(super) struct Excluded<'a> {
    system: &'a System,
    pub algebra: Algebra<'a>,
    /// The relations among the parameters, which hold at every value.
    pub relations: Vec<Poly>,
    pieces: Vec<Vec<Poly>>,
}

impl<'a> Excluded<'a> {
    /// Starts with the values at which the equations themselves are undefined.
    pub fn new(system: &'a System, control: &'a Control) -> Self {
        let (ring, n) = (system.ring(), system.coordinates().len());
        Self {
            system,
            algebra: Algebra::new(ring.parameters().len() + 1, *Q, control),
            relations: ring.relation_polys().iter().map(|f| parameter_part(f, n)).collect(),
            pieces: system.divisors.iter().map(|f| vec![f.clone()]).collect(),
        }
    }

    /// Adds the common zeros of `equations`.
    pub fn add(&mut self, equations: Vec<Poly>) {
        let is_empty = equations.iter().any(|f| f.is_constant() && !f.is_zero());
        if !is_empty && !self.pieces.contains(&equations) {
            self.pieces.push(equations);
        }
    }

    pub fn add_denominators(&mut self, values: &[Number], field: &Constants) {
        for value in values.iter().filter(|a| matches!(a, Number::Other(_))) {
            self.add(vec![field.parts(value).1]);
        }
    }

    /// Adds the values at which `equations` hold for some root.
    pub fn add_projection(&mut self, equations: &[Poly]) -> Result<()> {
        let basis = self.algebra.basis(&[equations, &self.relations].concat())?;
        let root = self.algebra.variables() - 1;
        self.add(self.algebra.eliminate(&basis, &[root])?.into_elements());
        Ok(())
    }

    /// Whether the zeros of `ideal` plainly lie in one of the pieces.
    pub fn covers(&self, ideal: &Basis) -> bool {
        self.pieces.iter().any(|piece| piece.iter().all(|f| ideal.normal_form(f, Q).is_zero()))
    }

    /// The irreducible components of the zeros of `equations`.
    pub fn components(&self, equations: &[Poly]) -> Result<Vec<Prime>> {
        let names: Vec<_> = (0..self.algebra.variables()).map(|i| format!("p{i}")).collect();
        let generators = [equations, &self.relations].concat();
        minimal_primes(
            &Submodule::from_polys(&Ring::new(&names, &[], 0)?, 1, generators),
            self.algebra.control(),
        )
    }

    /// The equations of each irreducible component of the union.
    pub fn finish(self) -> Result<Vec<Vec<Expression>>> {
        if self.pieces.is_empty() {
            return Ok(Vec::new());
        }
        let mut primes = Vec::new();
        for piece in &self.pieces {
            primes.extend(self.components(piece)?);
        }
        Prime::sort(&mut primes);
        let mut kept: Vec<Prime> = Vec::new();
        for prime in primes {
            let vanishes = |f: &Poly| prime.basis().normal_form(f, Q).is_zero();
            if !kept.iter().any(|larger| larger.basis().elements().iter().all(vanishes)) {
                kept.push(prime);
            }
        }
        let (relations, scribe) = (self.algebra.basis(&self.relations)?, Scribe::new(self.system));
        let written = |prime: &Prime| {
            let equations = prime.basis().elements().iter().rev();
            let equations = equations.filter(|f| !relations.normal_form(f, Q).is_zero());
            Some(equations.map(|f| scribe.constant(f)).collect::<Vec<_>>())
                .filter(|equations| !equations.is_empty())
                .ok_or_else(|| {
                    Error::Internal("a formula fails for general values of the parameters".into())
                })
        };
        kept.iter().map(written).collect()
    }
}
