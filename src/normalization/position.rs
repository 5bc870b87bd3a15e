//! Whether an ideal is in Noether position already, over some set of its variables.
//!
//! Over the right set the fibre at the origin is finite. A set of dependent variables that fails
//! this test is cut down to a minimal one, an obstacle, which no later candidate may contain.

use super::budget::within;
use super::ground::unbounded;
use super::model::Model;
use super::recipe::Recipe;
use crate::{Control, Result};

/// What the search for a permutation found.
pub(super) enum Position {
    Found(Recipe),
    Impossible,
    /// The block order of some candidate passed the limit on work.
    Undecided,
}

/// The permutation that puts independent variables last and otherwise keeps the order.
/// The block orders may take `limit` work in all.
pub(super) fn find(model: &Model, mut limit: u64, control: &Control) -> Result<Position> {
    let (n, count) = (model.variables(), model.dependent());
    let shown = shown(model);
    let is_finite = |dependent: &[usize]| {
        let subspace = Recipe::permutation(dependent.to_vec());
        model.residues.is_finite_on(&model.generators, &subspace, control)
    };
    let mut obstacles: Vec<Vec<usize>> = Vec::new();
    let mut verdict = Position::Impossible;
    while let Some(dependent) = first_clear_set(&obstacles, n, count, control)? {
        let recipe = Recipe::permutation(dependent.clone()).completed(n);
        if shown.as_ref() == Some(&recipe) {
            return Ok(Position::Found(recipe));
        }
        if is_finite(&dependent)? {
            // Half of what is left, so that one hard candidate does not hide the next.
            let test = |control: &Control| model.is_in_position(&recipe, control);
            let (holds, spent) = within(limit / 2, control, test)?;
            limit -= spent;
            match holds {
                None if model.avoids(&recipe.truncated(count), control)? => {
                    return Ok(Position::Found(recipe));
                }
                Some(true) => return Ok(Position::Found(recipe)),
                Some(false) => {}
                None => verdict = Position::Undecided,
            }
            obstacles.push(dependent);
        } else {
            obstacles.push(minimal_subset(dependent, |set| Ok(!is_finite(set)?))?);
        }
        // Only the identity is worth more than what the leading monomials show.
        if let Some(recipe) = shown {
            return Ok(Position::Found(recipe));
        }
    }
    Ok(verdict)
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
