//! Computing on representations (Nabeshima and Tajima, section 7; Härkönen, section 4).
//!
//! Where the primes of the result are among those given and none is embedded, an operation is
//! linear algebra on the `spans` of the operators. Anywhere else it passes through generators.
//! `membership` applies the operators.

mod membership;
mod spans;

pub use membership::Witness;

use super::Representation;
use super::part::Part;
use super::representation::{has_containment, sort_by_prime};
use crate::groebner::{Algebra, Basis};
use crate::{Component, Control, Decomposition, Error, Prime, Result, Submodule};
use spans::Operation;

/// The parts of two representations at one prime, with independent variables that suit both.
type Pair<'a> = (&'a Prime, &'a Part, &'a Part);

impl Representation {
    /// Whether both describe the same submodule.
    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        self.with_other(other, control, |algebra, pairs| {
            let Some(pairs) = pairs else {
                return Ok(self.basis(algebra)? == other.basis(algebra)?);
            };
            for (prime, a, b) in &pairs {
                let both = Operation::Join(a, b).at(prime, algebra)?.operators().len();
                if both != a.closure(algebra)?.len() || both != b.closure(algebra)?.len() {
                    return Ok(false);
                }
            }
            Ok(pairs.len() == self.parts.len() && pairs.len() == other.parts.len())
        })
    }

    /// The sum: at points, the operators that both have (Lemma 6).
    pub fn sum(&self, other: &Self, control: &Control) -> Result<Decomposition> {
        let are_points = self.parts.iter().chain(&other.parts).all(|p| p.prime.dimension() == 0);
        self.with_other(other, control, |algebra, pairs| match pairs {
            Some(pairs) if are_points => {
                self.assemble(pairs.iter().map(|(p, a, b)| Operation::Meet(a, b).at(p, algebra)))
            }
            _ => {
                let (a, b) = (self.basis(algebra)?, other.basis(algebra)?);
                self.decompose(self.over_the_field(algebra).sum(&a, b.elements())?, control)
            }
        })
    }

    /// The intersection: at each prime, the operators that either has (Lemma 7).
    pub fn intersection(&self, other: &Self, control: &Control) -> Result<Decomposition> {
        self.with_other(other, control, |algebra, pairs| {
            let embeds = has_containment(&self.parts, &other.parts, algebra)?
                || has_containment(&other.parts, &self.parts, algebra)?;
            let Some(pairs) = pairs.filter(|_| !embeds) else {
                let bases = [&self.basis(algebra)?, &other.basis(algebra)?];
                let both = self.over_the_field(algebra).intersect(&bases, self.rank())?;
                return self.decompose(both, control);
            };
            let is_alone = |part: &&Part| {
                pairs.iter().all(|p| p.0.generic_basis() != part.prime.generic_basis())
            };
            let alone = self.parts.iter().chain(&other.parts).filter(is_alone);
            let shared = pairs.iter().map(|(prime, a, b)| Operation::Join(a, b).at(prime, algebra));
            self.assemble(shared.chain(alone.map(|part| part.closed_component(algebra))))
        })
    }

    /// The vectors that `ideal` multiplies into the submodule: each operator composed with the
    /// multiplication by each generator (Lemma 8).
    pub fn quotient(&self, ideal: &Submodule, control: &Control) -> Result<Decomposition> {
        if ideal.ring() != self.ring() || ideal.rank() != 1 {
            return Err(Error::Input("the divisor must be an ideal of the same ring".into()));
        }
        control.run(|| {
            let (algebra, rank) = (Algebra::of(self.ring(), control), self.rank());
            if self.is_plain(algebra)? {
                let compose = |p: &Part| Operation::Compose(p, ideal.polys()).at(&p.prime, algebra);
                return self.assemble(self.parts.iter().map(compose));
            }
            let (basis, algebra) = (self.basis(algebra)?, self.over_the_field(algebra));
            let divisors = ideal.polys().iter().filter(|f| !f.is_zero());
            let quotients: Vec<Basis> =
                divisors.map(|f| algebra.quotient(&basis, rank, f)).collect::<Result<_>>()?;
            self.decompose(algebra.intersect(&quotients.iter().collect::<Vec<_>>(), rank)?, control)
        })
    }

    /// Runs `work` with the primes that both have, if their operators can be compared as they are.
    fn with_other<T: Send>(
        &self,
        other: &Self,
        control: &Control,
        work: impl FnOnce(Algebra, Option<Vec<Pair>>) -> Result<T> + Send,
    ) -> Result<T> {
        if self.ring() != other.ring() || self.rank() != other.rank() {
            return Err(Error::Input("the two submodules differ in their ring or rank".into()));
        }
        control.run(|| {
            let algebra = Algebra::of(self.ring(), control);
            if !self.is_plain(algebra)? || !other.is_plain(algebra)? {
                return work(algebra, None);
            }
            let pairs = self.parts.iter().filter_map(|a| {
                let b = other
                    .parts
                    .iter()
                    .find(|b| b.prime.generic_basis() == a.prime.generic_basis())?;
                let moving = [a.moving(), b.moving()].concat();
                let suits =
                    |prime: &&Prime| prime.independent().iter().all(|i| !moving.contains(i));
                Some([&a.prime, &b.prime].into_iter().find(suits).map(|prime| (prime, a, b)))
            });
            work(algebra, pairs.collect())
        })
    }

    fn assemble(
        &self,
        components: impl Iterator<Item = Result<Component>>,
    ) -> Result<Decomposition> {
        let mut components: Vec<_> = components.collect::<Result<_>>()?;
        components.retain(|component| !component.operators().is_empty());
        sort_by_prime(&mut components, Component::prime);
        Ok(Decomposition::new(self.ring(), self.rank(), components))
    }
}
