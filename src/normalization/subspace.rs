//! A sparse subspace that avoids the zeros at infinity, built one vector at a time.
//!
//! Over an infinite field every subspace that avoids them extends to one of the full codimension.
//! Each new vector has a minimal support and the first small coefficients that work. It belongs to
//! one dependent variable, its pivot, which is added to the other variables of the support.

use super::model::Model;
use super::position::minimal_subset;
use super::recipe::{Recipe, Shear};
use crate::arith::Random;
use crate::{Control, Result};

/// In a field with fewer units, a random vector fails too often to speak for its support.
const LARGE_FIELD: i64 = 1000;
/// How many vectors are tried for one support in such a field.
const SMALL_FIELD_TRIALS: usize = 8;
/// How many vectors are tried before the range of coefficients doubles.
const TRIALS_IN_RANGE: usize = 6;

/// Extends the subspace of `start` as far as the field allows; a large one allows the codimension.
pub(super) fn extend(
    model: &Model,
    start: Recipe,
    random: &mut Random,
    control: &Control,
) -> Result<Recipe> {
    let mut growth = Growth { model, recipe: start, failed: Vec::new(), random, control };
    while growth.recipe.arrangement.len() < model.dependent() {
        match growth.next()? {
            Some(recipe) => growth.recipe = recipe,
            None => break,
        }
    }
    Ok(growth.recipe)
}

pub(super) fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for end in (1..items.len()).rev() {
        items.swap(end, random.below(end as u64 + 1) as usize);
    }
}

struct Growth<'a, 'b> {
    model: &'a Model<'a>,
    recipe: Recipe,
    /// Supports on which no vector works, now or for any larger subspace.
    failed: Vec<Vec<usize>>,
    random: &'b mut Random,
    control: &'a Control,
}

impl Growth<'_, '_> {
    /// The subspace with one more vector.
    fn next(&mut self) -> Result<Option<Recipe>> {
        let mut rest = self.recipe.unlisted(self.model.variables());
        shuffle(&mut rest, self.random);
        for &variable in &rest {
            if let Some(recipe) = self.witness(&[variable])? {
                return Ok(Some(recipe));
            }
        }
        for length in 2..=rest.len() {
            let Some(mut witness) = self.witness(&rest[..length])? else { continue };
            let support = minimal_subset(rest[..length].to_vec(), |support| {
                Ok(self.witness(support)?.map(|smaller| witness = smaller).is_some())
            })?;
            return Ok(Some(self.with_small_coefficients(&support)?.unwrap_or(witness)));
        }
        // In a small field the few vectors that work may have many zeros.
        for _ in 0..SMALL_FIELD_TRIALS * rest.len() {
            shuffle(&mut rest, self.random);
            let length = 1 + self.random.below(rest.len() as u64) as usize;
            if let Some(recipe) = self.attempt(&rest[..length], self.model.ground().units())? {
                return Ok(Some(recipe));
            }
        }
        Ok(None)
    }

    /// A working vector with this support and any coefficients.
    fn witness(&mut self, support: &[usize]) -> Result<Option<Recipe>> {
        if self.failed.iter().any(|failed| support.iter().all(|i| failed.contains(i))) {
            return Ok(None);
        }
        let units = self.model.ground().units();
        let is_decisive = support.len() == 1 || units >= LARGE_FIELD;
        let choices = units.saturating_pow(support.len() as u32 - 1) as usize;
        for _ in 0..if is_decisive { 1 } else { SMALL_FIELD_TRIALS.min(2 * choices - 1) } {
            if let Some(recipe) = self.attempt(support, units)? {
                return Ok(Some(recipe));
            }
        }
        if is_decisive {
            self.failed.push(support.to_vec());
        }
        Ok(None)
    }

    fn with_small_coefficients(&mut self, support: &[usize]) -> Result<Option<Recipe>> {
        let mut range: i64 = 2;
        while range < self.model.ground().units() {
            for _ in 0..TRIALS_IN_RANGE {
                if let Some(recipe) = self.attempt(support, range)? {
                    return Ok(Some(recipe));
                }
            }
            range *= 2;
        }
        Ok(None)
    }

    /// Tests one vector whose pivot is `support[0]`, with coefficients among the first `range` units.
    fn attempt(&mut self, support: &[usize], range: i64) -> Result<Option<Recipe>> {
        let mut recipe = self.recipe.clone();
        recipe.arrangement.push(support[0]);
        for &target in &support[1..] {
            let coefficient = self.model.ground().unit(self.random.below(range as u64) as i64);
            recipe.shears.push(Shear::linear(target, support[0], coefficient));
        }
        Ok(self.model.avoids(&recipe, self.control)?.then_some(recipe))
    }
}
