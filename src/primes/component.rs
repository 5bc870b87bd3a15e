//! A submodule that agrees with the given one at a prime, as far as the smaller primes leave room.
//!
//! The localization at the prime always does, but can be long. The kernel of the prime's operators
//! is mostly far shorter, and so is a sum with small powers of its generators, as Kawazoe and Noro
//! observed. Both rest on one `fibre`; if that misled, the prime comes up again and is localized.

use super::by_operators::LEAD;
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

/// The associated primes of `submodule` are `prime`, and perhaps some inside it.
#[derive(Clone)]
pub(crate) struct Component {
    pub prime: Basis,
    pub submodule: Basis,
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
pub(super) fn find(module: &Presentation, prime: &Basis, target: Target) -> Result<Component> {
    let (algebra, ways) = (module.generic_algebra(), module.ways);
    let is_quick = module.generic_basis()?.elements().len() <= SHORT_BASIS * module.rank;
    let has_fibres = algebra.scalars().large_prime().is_none() && !prime.elements().is_empty();
    let localizes = !has_fibres || (is_quick && ways.localization);
    let by_bases = |algebra: Algebra| {
        let sum = (ways.powers && !localizes).then(|| by_powers(module, prime, target, algebra));
        let sum = sum.transpose()?.flatten();
        sum.map_or_else(|| localization(module, prime, target.known, algebra), Ok)
    };
    let kernel_first = |algebra: Algebra| {
        algebra.control().hold_the_rival(if module.duals.are_wanted() { LONG_LEAD } else { LEAD });
        let kernel = by_kernel(module, prime, target, algebra)?;
        algebra.control().hold_the_rival(Duration::MAX);
        kernel.map_or_else(|| by_bases(algebra), Ok)
    };
    let submodule =
        if !ways.kernels || !has_fibres || prime.dimension() == Some(algebra.parameters().len()) {
            by_bases(algebra)?
        } else if localizes {
            match by_bases(algebra.with_control(&algebra.control().metered(SHORT_WORK))) {
                Err(Error::Limit(_)) => {
                    algebra.race(by_bases, |algebra| by_kernel(module, prime, target, algebra))?
                }
                submodule => submodule?,
            }
        } else {
            algebra.race(kernel_first, |algebra| by_bases(algebra).map(Some))?
        };
    Ok(Component { prime: prime.clone(), submodule })
}

fn by_kernel(
    module: &Presentation,
    basis: &Basis,
    target: Target,
    algebra: Algebra,
) -> Result<Option<Basis>> {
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
        return by_operators::component(module, &prime, surroundings, algebra);
    };
    let on_a_fibre = || length_on_a_fibre(module, basis, target.known, witnesses, algebra);
    let Some(length) = target.length.map_or_else(on_a_fibre, |known| Ok(Some(known)))? else {
        return Ok(None);
    };
    let outer = [&module.generators[..], witnesses].concat();
    by_operators::component(module, &prime, Surroundings::Saturation(&outer, length), algebra)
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
