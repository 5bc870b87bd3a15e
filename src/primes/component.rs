//! What agrees with the given submodule at a prime, as far as the smaller primes leave room.
//!
//! The localization at the prime always does, but can be long. The kernel of the prime's operators
//! is mostly far shorter, and so is a sum with small powers of its generators, as Kawazoe and Noro
//! observed. An embedded prime mostly needs no more than its operators themselves. All but the
//! first rest on one `fibre`; if that misled, the prime comes up again and is localized.

use super::by_operators::{Cleared, LEAD};
use super::fibre::Fibre;
use super::length::length_on_a_fibre;
use super::local::dual::Surroundings;
use super::prime::independent_sets;
use super::{Presentation, Prime, by_operators, is_reduced_at};
use crate::groebner::{Algebra, Basis, provable};
use crate::poly::{Poly, monomial};
use crate::{Error, Result};
use std::time::Duration;

/// Beyond these exponents of a linear prime and of any other, the sum is longer than the localization.
const HIGHEST_LINEAR: u32 = 5;
const HIGHEST: u32 = 3;

/// A submodule with a basis this short is quick to localize.
const SHORT_BASIS: usize = 30;

/// So little work needs no rival, whose thread would cost more than it saves.
const SHORT_WORK: u64 = 30_000;

/// In a smaller characteristic, a fibre too often shows a wrong length.
const MANY_POINTS: u32 = 1000;

/// Operators that are wanted anyway have this long before the other ways join in.
const LONG_LEAD: Duration = Duration::from_secs(1);

/// If they are all that is needed, those only guard against a length that a fibre overstated, which
/// hardly happens modulo a large prime.
const LONGEST_LEAD: Duration = Duration::from_secs(10);

/// The associated primes of `submodule` are `prime`, and perhaps some inside it.
#[derive(Clone)]
pub(crate) struct Component {
    pub prime: Basis,
    pub submodule: Basis,
}

/// What removes an embedded prime from the quotient of a larger submodule by the given one.
pub(crate) enum Constraint {
    Component(Basis),
    /// Its operators, in all variables. Their kernel is a submodule only within the larger one.
    Conditions(Cleared),
}

impl From<Basis> for Constraint {
    fn from(component: Basis) -> Self {
        Self::Component(component)
    }
}

/// What a component must tell the submodule from, near its prime.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    /// Vectors whose span modulo the submodule has finite length there. A minimal prime needs none.
    pub witnesses: Option<&'a [Poly]>,
    /// That length, if it is known.
    pub length: Option<usize>,
    /// Associated primes, among them all of at least its dimension.
    pub known: &'a [&'a Basis],
}

/// A component that most likely meets the span of the target in the submodule, near `prime`.
pub(super) fn find(module: &Presentation, prime: &Basis, target: Target) -> Result<Basis> {
    let by_kernel = |algebra: Algebra| {
        let kernel = with_surroundings(module, prime, target, algebra, by_operators::component)?;
        Ok(kernel.flatten())
    };
    race(module, prime, target, module.ways.kernels.then_some(by_kernel), LONG_LEAD)
}

/// `find` for an embedded prime, whose operators will do instead.
pub(super) fn constraint(
    module: &Presentation,
    prime: &Basis,
    target: Target,
) -> Result<Constraint> {
    if !module.ways.conditions {
        return find(module, prime, target).map(Constraint::Component);
    }
    let by_operators = |algebra: Algebra| {
        Ok(with_surroundings(module, prime, target, algebra, by_operators::constraint)?.flatten())
    };
    let is_trusted = target.length.is_some() || module.ring.characteristic() == 0;
    race(
        module,
        prime,
        target,
        Some(by_operators),
        if is_trusted { LONGEST_LEAD } else { LONG_LEAD },
    )
}

/// The result of a way by operators, which may decline, or else a component from bases. The first
/// has this `lead` if the operators are wanted anyway.
fn race<T: From<Basis> + Send>(
    module: &Presentation,
    prime: &Basis,
    target: Target,
    by_operators: Option<impl Fn(Algebra) -> Result<Option<T>> + Sync>,
    lead: Duration,
) -> Result<T> {
    let (algebra, ways) = (module.generic_algebra(), module.ways);
    let is_quick = module.generic_basis()?.elements().len() <= SHORT_BASIS * module.rank;
    let has_fibres = algebra.scalars().large_prime().is_none() && !prime.elements().is_empty();
    let localizes = !has_fibres || (is_quick && ways.localization);
    let by_bases = |algebra: Algebra| {
        let sum = (ways.powers && !localizes).then(|| by_powers(module, prime, target, algebra));
        let sum = sum.transpose()?.flatten();
        sum.map_or_else(|| localization(module, prime, target.known, algebra), Ok).map(T::from)
    };
    let is_point = prime.dimension() == Some(algebra.parameters().len());
    let Some(by_operators) = by_operators.filter(|_| has_fibres && !is_point) else {
        return by_bases(algebra);
    };
    if localizes {
        return match by_bases(algebra.with_control(&algebra.control().metered(SHORT_WORK))) {
            Err(Error::Limit(_)) => algebra.race(by_bases, &by_operators),
            found => found,
        };
    }
    let operators_first = |algebra: Algebra| {
        algebra.control().hold_the_rival(if module.duals.are_wanted() { lead } else { LEAD });
        let found = by_operators(algebra)?;
        algebra.control().hold_the_rival(Duration::MAX);
        found.map_or_else(|| by_bases(algebra), Ok)
    };
    algebra.race(operators_first, |algebra| by_bases(algebra).map(Some))
}

/// Does `work` at the prime, unless its operators or their number are out of reach.
fn with_surroundings<T>(
    module: &Presentation,
    basis: &Basis,
    target: Target,
    algebra: Algebra,
    work: fn(&Presentation, &Prime, Surroundings, Algebra) -> Result<T>,
) -> Result<Option<T>> {
    let prime = Prime::new(module.ring, basis.clone(), &module.free_parameters);
    let (free, characteristic) = (prime.transcendence_basis(), algebra.scalars().characteristic());
    if characteristic != 0
        && (characteristic < MANY_POINTS
            || !is_reduced_at(algebra, basis.elements(), basis, &free)?)
    {
        return Ok(None);
    }
    let Some(witnesses) = target.witnesses else {
        let surroundings = Surroundings::whole(module.rank, target.length);
        return work(module, &prime, surroundings, algebra).map(Some);
    };
    let on_a_fibre = || length_on_a_fibre(module, basis, target.known, witnesses, algebra);
    let Some(length) = target.length.map_or_else(on_a_fibre, |known| Ok(Some(known)))? else {
        return Ok(None);
    };
    let outer = [&module.generators[..], witnesses].concat();
    work(module, &prime, Surroundings::Saturation(&outer, length), algebra).map(Some)
}

/// The result is `None` if high powers would be needed.
fn by_powers(
    module: &Presentation,
    prime: &Basis,
    target: Target,
    algebra: Algebra,
) -> Result<Option<Basis>> {
    let (independent, rank) = (independent_sets(prime).swap_remove(0), module.rank);
    let is_linear = prime.leads().all(|m| monomial::degree(m) == 1);
    let highest = if is_linear { HIGHEST_LINEAR } else { HIGHEST };
    let whole = Basis::whole(algebra.variables(), rank);
    let witnesses = target.witnesses.unwrap_or(whole.elements());
    let exponents = algebra.over(&[]).guess(|engine| {
        Fibre::new(engine, module, prime, witnesses, &independent).exponents(highest)
    })?;
    let Some(exponents) = exponents else { return Ok(None) };
    let powers = prime.elements().iter().zip(&exponents).map(|(f, &e)| f.pow(e, algebra.scalars()));
    let powers = Poly::at_each_position(&powers.collect::<Vec<_>>(), rank);
    let sum = algebra.basis(&[powers, module.generators.clone()].concat())?;
    algebra.contract(&sum, rank, &independent).map(Some)
}

/// The vectors that lie in the submodule after localizing at `prime`. All associated primes of
/// at least its dimension are `known`.
pub(super) fn localization(
    module: &Presentation,
    prime: &Basis,
    known: &[&Basis],
    algebra: Algebra,
) -> Result<Basis> {
    let separators = separators(algebra, prime, known)?;
    let isolated = match &separators[..] {
        [] => module.generic_basis()?.clone(),
        [first, others @ ..] => {
            algebra.saturate_by_each(&module.saturation(first, algebra)?, module.rank, others)?
        }
    };
    algebra.contract(&isolated, module.rank, &independent_sets(prime)[0])
}

/// Few small polynomials outside `prime`, such that each other prime that is not a subset of it
/// contains one of them.
pub(super) fn separators(algebra: Algebra, prime: &Basis, others: &[&Basis]) -> Result<Vec<Poly>> {
    provable!(algebra.probe(|engine| {
        let image = engine.image(prime);
        let mut chosen: Vec<Poly> = Vec::new();
        'others: for other in others.iter().filter(|other| **other != prime) {
            let other_image = engine.image(other);
            for f in &chosen {
                if engine.contains(&other_image, &[engine.poly(f)])? {
                    continue 'others;
                }
            }
            let forms = engine.normal_forms(&image, other_image.elements())?;
            let outside = other.elements().iter().zip(forms).filter(|(_, form)| !form.is_zero());
            chosen.extend(outside.map(|(f, _)| f).min_by_key(|f| (f.degree(), f.len())).cloned());
        }
        chosen.sort_by(|f, g| (f.degree(), f.len(), f).cmp(&(g.degree(), g.len(), g)));
        Ok(chosen)
    }))
}
