//! The search for the change with the smallest result.
//!
//! It draws sparse subspaces, measures the most promising, and adds what Robertz's strategies find.
//! Then it varies the best change until the budget is spent or nothing improves.

use super::model::Model;
use super::recipe::Recipe;
use super::size::Size;
use super::{Strategy, robertz, subspace};
use crate::arith::Random;
use crate::{Control, Result};
use rustc_hash::FxHashSet;

/// The most work of one round, which is a search with effort 1: some hundredths of a second.
const BUDGET: u64 = 1_600_000;
/// The part of that for the subspaces that a round draws at its start, and their number.
const OPENING: u64 = 500_000;
const DRAWS: u64 = 6;
/// A round ends once this much work has brought no gain, or this many batches of variations.
const PATIENCE: u64 = 350_000;
const FAILURES: u64 = 10;
/// How many variations run side by side. It is fixed, so that the threads do not shape the answer.
const BATCH: u64 = 4;

/// A change at least as good as `first`, which is linear and puts the ideal in position.
///
/// A greater effort adds rounds, which grow longer, so its result is never worse.
pub(super) fn improve(
    model: &Model,
    first: Recipe,
    effort: u64,
    control: &Control,
) -> Result<Recipe> {
    let mut best = (Size::unmeasured(&first), first);
    let mut done = 0;
    while done < effort {
        let mut round = Round {
            model,
            length: (done / 4).max(1),
            random: Random::new(done, 1),
            spent: 0,
            seen: FxHashSet::default(),
            best: (Size::UNKNOWN, best.1.clone()),
            control,
        };
        round.open((done == 0).then(|| best.1.clone()))?;
        if done == 0 {
            round.follow_robertz()?;
        }
        round.vary()?;
        if round.best.0 < best.0 {
            best = round.best;
        }
        done += round.length;
    }
    Ok(best.1)
}

struct Round<'a> {
    model: &'a Model<'a>,
    /// The factor on all limits.
    length: u64,
    random: Random,
    spent: u64,
    seen: FxHashSet<Recipe>,
    best: (Size, Recipe),
    control: &'a Control,
}

impl Round<'_> {
    /// Draws subspaces, and measures as many of the most promising as the cost of the first allows.
    fn open(&mut self, first: Option<Recipe>) -> Result<()> {
        let (model, share) = (self.model, OPENING * self.length);
        let draw = |random: &mut Random, control: &Control| {
            grown(model, Recipe::default(), random, control)
        };
        let mut drawn = Vec::from_iter(first);
        drawn.extend(self.propose(DRAWS * self.length, share / 4, draw)?);
        let forecast = |recipe, control: &Control| Size::forecast(recipe, model, control);
        let forecasts = self.spend(drawn.iter().collect(), share / 4, forecast)?;
        let mut drawn: Vec<_> =
            forecasts.into_iter().map(|bulk| bulk.unwrap_or(u64::MAX)).zip(drawn).collect();
        // One more shear is worth a forecast that is half as large.
        let cost = |bulk: u64, recipe: &Recipe| (bulk as f64).log2() + recipe.shears.len() as f64;
        drawn.sort_by(|(a, first), (b, second)| cost(*a, first).total_cmp(&cost(*b, second)));
        let mut drawn: Vec<_> = drawn.into_iter().map(|(_, recipe)| recipe).collect();
        let (mut others, before) = (drawn.split_off(drawn.len().min(1)), self.spent);
        self.offer(drawn)?;
        others.truncate((share.saturating_sub(self.spent) / (self.spent - before).max(1)) as usize);
        self.offer(others)
    }

    /// Offers what his strategies find, if they are cheap. Each step takes a basis in all variables.
    fn follow_robertz(&mut self) -> Result<()> {
        let model = self.model;
        let strategies =
            vec![Strategy::FewestVariables, Strategy::HighestPower, Strategy::Permuting];
        let run = |strategy, control: &Control| robertz::normalize(model, strategy, control);
        let found = self.spend(strategies, BUDGET / 128, run)?;
        self.offer(found.into_iter().flatten().flatten().collect())
    }

    fn vary(&mut self) -> Result<()> {
        let (model, budget) = (self.model, BUDGET * self.length);
        let (mut last_gain, mut failures) = (self.spent, 0);
        while self.spent < budget.min(last_gain + self.patience())
            && failures < FAILURES * self.length
            && !self.best.0.is_least()
        {
            let (size, recipe) = self.best.clone();
            let vary = |random: &mut Random, control: &Control| {
                varied(model, recipe.clone(), random, control)
            };
            let variations = self.propose(BATCH, budget / BATCH, vary)?;
            self.offer(variations)?;
            failures += 1;
            if self.best.0.is_well_below(&size) {
                (last_gain, failures) = (self.spent, 0);
            }
        }
        Ok(())
    }

    /// A large result has more to gain.
    fn patience(&self) -> u64 {
        let is_large = self.model.ground().has_integers() && self.best.0.is_large();
        PATIENCE * self.length * if is_large { 3 } else { 1 }
    }

    /// The changes that `count` random attempts give.
    fn propose(
        &mut self,
        count: u64,
        limit: u64,
        attempt: impl Fn(&mut Random, &Control) -> Result<Option<Recipe>> + Sync,
    ) -> Result<Vec<Recipe>> {
        let streams = (0..count).map(|_| Random::new(self.random.word(), 0)).collect();
        let found =
            self.spend(streams, limit, |mut random, control| attempt(&mut random, control))?;
        Ok(found.into_iter().flatten().flatten().collect())
    }

    /// Measures changes, and keeps the best so far.
    fn offer(&mut self, mut recipes: Vec<Recipe>) -> Result<()> {
        recipes.retain(|recipe| self.seen.insert(recipe.clone()));
        let (model, limit) = (self.model, BUDGET * self.length);
        let measure = |recipe, control: &Control| Size::of(recipe, model, control);
        let sizes = self.spend(recipes.iter().collect(), limit, measure)?;
        for (size, recipe) in sizes.into_iter().zip(recipes) {
            let size = size.unwrap_or(Size::unmeasured(&recipe));
            if size < self.best.0 {
                self.best = (size, recipe);
            }
        }
        Ok(())
    }

    fn spend<I: Send, T: Send>(
        &mut self,
        items: Vec<I>,
        limit: u64,
        work: impl Fn(I, &Control) -> Result<T> + Sync,
    ) -> Result<Vec<Option<T>>> {
        let (results, cost) = self.model.residues.tally.each(items, limit, self.control, work)?;
        self.spent += cost;
        Ok(results)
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
        1 => {
            // The order of the latter, in which nothing is eliminated, matters less.
            let place = if below(4) == 0 { below(n) } else { below(count) };
            let block = if place < count { 0..count } else { count..n };
            let variable = recipe.arrangement.remove(place);
            recipe.arrangement.insert(block.start + below(block.len()), variable);
            Ok(Some(recipe))
        }
        // Other vectors in place of some, unless the forecast is worse.
        _ => {
            let mut start = recipe.truncated(count);
            for _ in 0..1 + below(count.min(3)) {
                let pivot = start.arrangement.remove(below(start.arrangement.len()));
                start.shears.retain(|shear| shear.source != pivot);
            }
            let Some(new) = grown(model, start, random, control)? else { return Ok(None) };
            let limit = Size::forecast(&recipe, model, control)?;
            Ok((Size::forecast(&new, model, control)? <= limit).then_some(new))
        }
    }
}
