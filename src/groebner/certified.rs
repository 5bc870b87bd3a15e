//! Proof by checking: a basis is lifted from primes, and then verified (Arnold 2003).
//!
//! A homogeneous submodule is, in each degree, at least as large as its image modulo a prime. So a
//! Groebner basis around it that has the leading monomials of that image generates no more than it.
//! Other generators are homogenized first, since points can be lost at infinity.

use super::engine::Tape;
use super::exact::ALLOWANCE;
use super::f4::is_basis_around;
use super::{Algebra, Basis, Engine, staircase};
use crate::poly::{Order, Poly, monomial};
use crate::{Error, Result};

impl Algebra<'_> {
    /// Whether a proof is wanted over the rationals themselves, where checking can give one.
    pub fn proves_by_checking(&self) -> bool {
        self.control().certifies()
            && self.scalars().characteristic() == 0
            && self.parameters().is_empty()
    }

    /// Whether `candidate` is proved to be a Groebner basis, of a submodule that holds `members`.
    pub fn is_basis_around(&self, candidate: &Basis, members: &[Poly]) -> Result<bool> {
        let members: Vec<_> = members.iter().map(|f| f.clone().primitive(self.scalars())).collect();
        is_basis_around(candidate, &members, self.control())
    }

    /// The homogenized generators can have a far larger basis, so exact arithmetic races with this.
    pub(super) fn certified_basis(&self, generators: &[Poly]) -> Result<Basis> {
        let exactly = |algebra: Algebra| {
            let order = Order::grevlex(algebra.variables());
            algebra
                .exact_with(algebra.control())
                .lift(|engine| engine.groebner(&order, &[], &engine.polys(generators)))
        };
        match exactly(self.with_control(&self.control().on_trial(ALLOWANCE))) {
            Err(Error::Limit(_)) => {}
            result => return result,
        }
        self.race(
            |algebra| algebra.checked_basis(generators)?.map_or_else(|| exactly(algebra), Ok),
            |algebra| exactly(algebra).map(Some),
        )
    }

    /// A proved bound on the number of zeros of `generators`, with their multiplicities. It most
    /// likely is that number.
    ///
    /// Any members of the ideal give one by their leading monomials. So exact arithmetic need only
    /// repeat the rows that mattered modulo a prime.
    pub fn bound_on_zeros(&self, generators: &[Poly]) -> Result<Option<u128>> {
        let order = Order::grevlex(self.variables());
        let by_replay = |algebra: Algebra| {
            let (_, traces) =
                algebra.with_control(&algebra.control().for_guesses()).traced(&|engine| {
                    Ok(vec![engine.groebner(&order, &[], &engine.polys(generators))?])
                })?;
            let tape = Tape::Replay(traces.iter());
            Engine::new(*self.scalars(), tape, algebra.control()).groebner(&order, &[], generators)
        };
        let members = self.race(by_replay, |algebra| algebra.checked_basis(generators))?;
        Ok(staircase::count_over(members.leads(), self.variables(), &[]))
    }

    /// The result is `None` if the primes were unlucky.
    pub(super) fn checked_basis(&self, generators: &[Poly]) -> Result<Option<Basis>> {
        let (n, guessing) = (self.variables(), self.control().for_guesses());
        let homogeneous: Vec<_> = generators.iter().map(Poly::homogenized).collect();
        let larger = Algebra::new(n + 1, *self.scalars(), &guessing).basis(&homogeneous)?;
        let affine = |f: &Poly| f.with_variables(n);
        let order = Order::grevlex(n);
        if larger.leads().all(|lead| lead[n + 1] == 0) {
            // Setting the new variable to 1 then changes nothing, but lets all degrees share their work.
            let basis = Basis::from_reduced(order, larger.elements().iter().map(affine).collect());
            return Ok(self.is_basis_around(&basis, generators)?.then_some(basis));
        }
        if !self.is_basis_around(&larger, &homogeneous)? {
            return Ok(None);
        }
        let leads = monomial::minimal(larger.leads().map(|lead| lead[..=n].into()).collect());
        let element = |lead: &monomial::Monomial| {
            larger.leads().position(|m| m[..=n] == **lead).map(|i| affine(&larger.elements()[i]))
        };
        let minimal = Basis::from_reduced(order, leads.iter().filter_map(element).collect());
        self.exact_with(self.control())
            .lift(|engine| engine.sum(&engine.image(&minimal), &[]))
            .map(Some)
    }
}
