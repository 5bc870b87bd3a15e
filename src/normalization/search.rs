//! The search for the change with the smallest result.
//!
//! It draws sparse subspaces and measures the sparsest, adds what Robertz's strategies find, and
//! then varies the best change one step at a time until the budget is spent or nothing improves.

use super::budget::within;
use super::model::Model;
use super::recipe::Recipe;
use super::size::{Gauge, Size};
use super::{Strategy, robertz, subspace};
use crate::arith::Random;
use crate::{Control, Result};
use rustc_hash::FxHashSet;

/// The work of a search with effort 1: some hundredths of a second.
const BUDGET: u64 = 800_000;
/// How many subspaces it draws at the start.
const DRAWS: u64 = 12;
/// How many variations in a row may fail before it stops.
const PATIENCE: u64 = 60;

/// A change at least as good as `first`, which is linear and puts the ideal in position.
pub(super) fn improve(
    gauge: Gauge,
    first: Recipe,
    effort: u64,
    control: &Control,
) -> Result<Recipe> {
    let (model, budget) = (gauge.model, BUDGET * effort);
    let (seen, best) = (FxHashSet::default(), (Size::UNKNOWN, first.clone()));
    let mut search = Search { gauge, left: budget, seen, best, control };
    let mut random = Random::new(0, 1);
    let mut drawn = vec![first];
    for _ in 0..DRAWS * effort {
        if search.left > budget / 4 * 3 {
            let draw = |control: &Control| grown(model, Recipe::default(), &mut random, control);
            drawn.extend(search.spend(budget / 4, draw)?.flatten());
        }
    }
    drawn.sort_by_key(|recipe| recipe.shears.len());
    search.best.1 = drawn[0].clone();
    for recipe in drawn {
        if search.left > budget / 2 {
            search.offer(recipe)?;
        }
    }
    for strategy in [Strategy::HighestPower, Strategy::FewestVariables, Strategy::Permuting] {
        let run = |control: &Control| robertz::normalize(model, strategy, control);
        let Some(Some(recipe)) = search.spend(budget / 32, run)? else { break };
        search.offer(recipe)?;
    }
    let mut failures = 0;
    while search.left > 0 && failures < PATIENCE * effort {
        let best = search.best.1.clone();
        let varied = search.spend(budget, |control| varied(model, best, &mut random, control))?;
        let is_better = varied.flatten().map_or(Ok(false), |recipe| search.offer(recipe))?;
        failures = if is_better { 0 } else { failures + 1 };
    }
    Ok(search.best.1)
}

struct Search<'a, 'b> {
    gauge: Gauge<'a, 'b>,
    left: u64,
    seen: FxHashSet<Recipe>,
    best: (Size, Recipe),
    control: &'b Control,
}

impl Search<'_, '_> {
    /// Runs `work` unless it needs more than `limit` or than is left.
    fn spend<T>(
        &mut self,
        limit: u64,
        work: impl FnOnce(&Control) -> Result<T>,
    ) -> Result<Option<T>> {
        let (result, spent) = within(limit.min(self.left), self.control, work)?;
        self.left = self.left.saturating_sub(spent);
        Ok(result)
    }

    /// Measures a change, and keeps it if it is the best so far.
    fn offer(&mut self, recipe: Recipe) -> Result<bool> {
        if !self.seen.insert(recipe.clone()) {
            return Ok(false);
        }
        let measure = |control: &Control| self.gauge.measure(&recipe, self.best.0, control);
        let (size, spent) = within(self.left, self.control, measure)?;
        self.left = self.left.saturating_sub(spent);
        let better = size.filter(|&size| size < self.best.0);
        Ok(better.map(|size| self.best = (size, recipe)).is_some())
    }
}

/// A whole change whose subspace extends that of `start`.
fn grown(
    model: &Model,
    start: Recipe,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Recipe>> {
    let recipe = subspace::extend(model, start, random, control)?;
    Ok((recipe.arrangement.len() == model.dependent()).then(|| recipe.completed(model.variables())))
}

/// A change near `recipe`, if the one that is tried puts the ideal in position.
fn varied(
    model: &Model,
    mut recipe: Recipe,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Recipe>> {
    let (n, count) = (model.variables(), model.dependent());
    let mut below = |bound: usize| random.below(bound as u64) as usize;
    match below(4) {
        // Another coefficient.
        0 if !recipe.shears.is_empty() => {
            let index = below(recipe.shears.len());
            let coefficient = &mut recipe.shears[index].coefficient;
            let other = model.ground().unit(below(2) as i64);
            *coefficient = if *coefficient == other { -other } else { other };
            Ok(model.avoids(&recipe.truncated(count), control)?.then_some(recipe))
        }
        // Another order among the dependent or the independent variables.
        1 | 2 => {
            let place = below(n);
            let block = if place < count { 0..count } else { count..n };
            let variable = recipe.arrangement.remove(place);
            recipe.arrangement.insert(block.start + below(block.len()), variable);
            Ok(Some(recipe))
        }
        // Other vectors in place of some.
        _ => {
            let mut start = recipe.truncated(count);
            for _ in 0..1 + below(count.min(3)) {
                let pivot = start.arrangement.remove(below(start.arrangement.len()));
                start.shears.retain(|shear| shear.source != pivot);
            }
            grown(model, start, random, control)
        }
    }
}
