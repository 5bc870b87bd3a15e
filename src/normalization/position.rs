//! Whether an ideal is in Noether position already, over some set of its variables.
//!
//! Over the right set the fibre at the origin is finite, and a block order shows a power of each
//! other variable. A set of dependent variables that fails either test is cut down to a smaller one
//! that does, an obstacle, which no later candidate may contain.

use super::budget::within;
use super::ground::unbounded;
use super::model::Model;
use super::recipe::Recipe;
use crate::{Control, Result};

/// After this many candidates have failed in a block order, their causes are worth isolating.
const PLAIN_FAILURES: usize = 8;

/// What the search for a permutation found.
pub(super) enum Position {
    Found(Recipe),
    Impossible,
    /// The limit on work was reached.
    Undecided,
}

/// The permutation that puts independent variables last and otherwise keeps the order.
pub(super) fn find(model: &Model, limit: u64, control: &Control) -> Result<Position> {
    let Some(shown) = shown(model) else {
        let (found, _) = within(limit, control, |control| search(model, limit / 4, control))?;
        return Ok(found.unwrap_or(Position::Undecided));
    };
    // Only the identity is worth more than what the leading monomials show.
    let identity = Recipe::default().completed(model.variables());
    let holds = |control: &Control| {
        Ok(has_finite_fibre(model, &identity.arrangement[..model.dependent()], control)?
            && model.is_in_position(&identity, control)?)
    };
    let is_kept = shown == identity || within(limit, control, holds)?.0 == Some(true);
    Ok(Position::Found(if is_kept { identity } else { shown }))
}

/// One candidate may take `share` of the work on the meter, so that it does not hide the next.
fn search(model: &Model, share: u64, control: &Control) -> Result<Position> {
    let (n, count) = (model.variables(), model.dependent());
    let decide = |limit, test: &dyn Fn(&Control) -> Result<bool>| {
        let (holds, spent) = within(limit, control, test)?;
        if holds == Some(true) { Ok(holds) } else { control.spend(spent).map(|()| holds) }
    };
    let (mut obstacles, mut failures, mut verdict) = (Vec::new(), 0, Position::Impossible);
    while let Some(dependent) = first_clear_set(&obstacles, n, count, control)? {
        if !has_finite_fibre(model, &dependent, control)? {
            let fails = |set: &[usize]| Ok(!has_finite_fibre(model, set, control)?);
            obstacles.push(minimal_subset(dependent, fails)?);
            continue;
        }
        let recipe = Recipe::permutation(dependent.clone()).completed(n);
        match decide(share, &|control| model.is_in_position(&recipe, control))? {
            Some(true) => return Ok(Position::Found(recipe)),
            Some(false) => failures += 1,
            None => verdict = Position::Undecided,
        }
        let fails = |set: &[usize]| {
            let test = |control: &Control| are_integral(model, set, control);
            Ok(failures > PLAIN_FAILURES && decide(share / 64, &test)? == Some(false))
        };
        obstacles.push(minimal_subset(dependent, fails)?);
    }
    Ok(verdict)
}

fn has_finite_fibre(model: &Model, dependent: &[usize], control: &Control) -> Result<bool> {
    let subspace = Recipe::permutation(dependent.to_vec());
    model.residues.is_finite_on(&model.generators, &subspace, control)
}

/// Whether these variables are integral over all the others.
fn are_integral(model: &Model, variables: &[usize], control: &Control) -> Result<bool> {
    let (residues, n) = (&model.residues, model.variables());
    let recipe = Recipe::permutation(variables.to_vec()).completed(n);
    let moved = residues.moved(&model.generators, &recipe, control)?;
    let basis = residues.eliminating(variables.len(), n, &moved, control)?;
    Ok(unbounded(&residues.leads(&basis), variables.len()).is_empty())
}

/// The permutation, if the leading monomials show one (Robertz 2009, Algorithm 3, line 2).
pub(super) fn shown(model: &Model) -> Option<Recipe> {
    let n = model.variables();
    let free = unbounded(&model.leads, n);
    let dependent = (0..n).filter(|i| !free.contains(i)).collect();
    (free.len() + model.dependent() == n).then(|| Recipe::permutation(dependent).completed(n))
}

/// A minimal subset with a property that `set` has, and that passes to supersets.
pub(super) fn minimal_subset(
    mut set: Vec<usize>,
    mut holds: impl FnMut(&[usize]) -> Result<bool>,
) -> Result<Vec<usize>> {
    for index in (0..set.len()).rev() {
        let removed = set.remove(index);
        if set.is_empty() || !holds(&set)? {
            set.insert(index, removed);
        }
    }
    Ok(set)
}

/// The lexicographically first set of `count` of the variables that contains no obstacle.
fn first_clear_set(
    obstacles: &[Vec<usize>],
    variables: usize,
    count: usize,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let mut taken = Vec::with_capacity(variables);
    let found = choose(obstacles, variables, variables - count, &mut taken, control)?;
    Ok(found.then(|| (0..variables).filter(|&i| taken[i]).take(count).collect()))
}

/// Decides the variables after those in `taken`, leaving out at most `spare` of them.
fn choose(
    obstacles: &[Vec<usize>],
    variables: usize,
    spare: usize,
    taken: &mut Vec<bool>,
    control: &Control,
) -> Result<bool> {
    control.check()?;
    control.spend(obstacles.len() as u64)?;
    // Open obstacles that share no undecided variable each cost one more that is left out.
    let (next, mut claimed, mut needed) = (taken.len(), vec![false; variables], 0);
    for obstacle in obstacles {
        let (decided, open) = obstacle.split_at(obstacle.partition_point(|&i| i < next));
        if decided.iter().all(|&i| taken[i]) && open.iter().all(|&i| !claimed[i]) {
            open.iter().for_each(|&i| claimed[i] = true);
            needed += 1;
            if open.is_empty() || needed > spare {
                return Ok(false);
            }
        }
    }
    if next == variables {
        return Ok(true);
    }
    for (take, spare) in [(true, Some(spare)), (false, spare.checked_sub(1))] {
        taken.push(take);
        if let Some(spare) = spare
            && choose(obstacles, variables, spare, taken, control)?
        {
            return Ok(true);
        }
        taken.pop();
    }
    Ok(false)
}
