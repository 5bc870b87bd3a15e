//! Fields so small that no linear change may exist: first all of those, then a nonlinear one.

use super::model::Model;
use super::recipe::{Recipe, Shear};
use crate::arith::Random;
use crate::poly::monomial::Monomial;
use crate::{Control, Error, Result};

/// How many of the polynomials that are free of the dependent variables are compared.
const POLYNOMIALS: usize = 4;

/// Tries every subspace for the dependent variables that extends that of `start`, in reduced
/// echelon form, with the exact test.
pub(super) fn linear(model: &Model, start: &Recipe, control: &Control) -> Result<Option<Recipe>> {
    let (n, pivots) = (model.variables(), &start.arrangement);
    if !model.residues.is_finite_on(&model.generators, start, control)? {
        return Ok(None);
    }
    if pivots.len() == model.dependent() {
        let recipe = start.clone().completed(n);
        return Ok(model.is_in_position(&recipe, control)?.then_some(recipe));
    }
    // Pivots descend, and each vector has its other entries after its pivot.
    let missing = model.dependent() - pivots.len();
    for pivot in missing - 1..pivots.last().copied().unwrap_or(n) {
        let targets: Vec<usize> = (pivot + 1..n).filter(|i| !pivots.contains(i)).collect();
        let elements = model.ground().units() + 1;
        for mut digits in 0..elements.saturating_pow(targets.len() as u32) {
            let mut next = start.clone();
            next.arrangement.push(pivot);
            for &target in &targets {
                if digits % elements != 0 {
                    let coefficient = model.ground().unit(digits % elements - 1);
                    next.shears.push(Shear::linear(target, pivot, coefficient));
                }
                digits /= elements;
            }
            if let Some(recipe) = linear(model, &next, control)? {
                return Ok(Some(recipe));
            }
        }
    }
    Ok(None)
}

/// Completes a recipe whose listed variables are integral over the others. Each step takes a
/// polynomial in those others and makes it monic in one of them, `z`, by adding powers of `z` to
/// the rest, as in Nagata's proof of the normalization lemma.
pub(super) fn nonlinear(
    model: &Model,
    mut recipe: Recipe,
    random: &mut Random,
    control: &Control,
) -> Result<Recipe> {
    let (residues, n) = (&model.residues, model.variables());
    while recipe.arrangement.len() < model.dependent() {
        let (count, whole) = (recipe.arrangement.len(), recipe.clone().completed(n));
        let moved = residues.moved(&model.generators, &whole, control)?;
        let basis = residues.eliminating(count, n, &moved, control)?;
        let free = residues.minimal(&basis).into_iter();
        let free = free.filter(|(_, lead)| lead[1..=count].iter().all(|&e| e == 0));
        let mut choices = Vec::new();
        for (f, _) in free.take(POLYNOMIALS) {
            let mut monomials: Vec<Monomial> = f.monomials().map(|m| m[1..=n].into()).collect();
            monomials.sort_unstable();
            monomials.dedup();
            for z in (count..n).filter(|&z| f.involves(z)) {
                let (degree, powers) = powers(&monomials, z, random, control)?;
                choices.push((degree, powers.iter().sum::<u32>(), z, powers));
            }
        }
        let Some((.., z, powers)) = choices.into_iter().min() else {
            return Err(Error::Internal("too many variables are independent".into()));
        };
        let source = whole.arrangement[z];
        for (place, &power) in powers.iter().enumerate().filter(|&(i, &e)| i != z && e > 0) {
            recipe.shears.push(Shear {
                target: whole.arrangement[place],
                source,
                coefficient: 1,
                power,
            });
        }
        recipe.arrangement.push(source);
    }
    Ok(recipe.completed(n))
}

/// The degree in `z`, and small powers of `z` to add to each variable (0 for none), that make a
/// polynomial with these monomials monic. Random ones soon do, by the isolation lemma.
fn powers(
    monomials: &[Monomial],
    z: usize,
    random: &mut Random,
    control: &Control,
) -> Result<(u64, Vec<u32>)> {
    let n = monomials[0].len();
    let mut range = 2;
    loop {
        control.check()?;
        let mut draw = |i| if i == z { 1 } else { 1 + random.below(range) as u32 };
        let mut powers: Vec<u32> = (0..n).map(&mut draw).collect();
        if monic_degree(monomials, &powers).is_some() {
            for i in (0..n).chain(0..n).filter(|&i| i != z) {
                powers[i] = 0;
                while monic_degree(monomials, &powers).is_none() {
                    powers[i] += 1;
                }
            }
            return Ok((monic_degree(monomials, &powers).unwrap_or(0), powers));
        }
        range += 1;
    }
}

/// The highest weighted degree, if one monomial alone has it and all its variables have a weight.
fn monic_degree(monomials: &[Monomial], weights: &[u32]) -> Option<u64> {
    let degree = |m: &Monomial| -> u64 {
        m.iter().zip(weights).map(|(&e, &w)| u64::from(e) * u64::from(w)).sum()
    };
    let top = monomials.iter().map(degree).max()?;
    match monomials.iter().filter(|m| degree(m) == top).collect::<Vec<_>>()[..] {
        [only] => only.iter().zip(weights).all(|(&e, &w)| e == 0 || w > 0).then_some(top),
        _ => None,
    }
}
