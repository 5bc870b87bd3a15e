//! Noether normalization from start to end.

use super::budget::within;
use super::ground::Ground;
use super::model::Model;
use super::position::{self, Position};
use super::recipe::Recipe;
use super::size::{Gauge, Models};
use super::{CoordinateChange, NormalizationOptions, Strategy};
use super::{certificate, robertz, search, small_field, subspace};
use crate::arith::Random;
use crate::{Control, Error, Polynomial, Result, Submodule};
use std::ops::Range;

/// The work that one exact test of position, or the trial of all linear changes, may take.
const EXACT_WORK: u64 = 50_000_000;
/// How often a small field may stop the growth of a subspace before all subspaces are tried.
const RESTARTS: usize = 16;
/// Unlucky primes are so rare that this many in a row mean a defect.
const ATTEMPTS: u64 = 16;

/// An ideal in Noether position, with the change of coordinates that brought it there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Normalization {
    change: CoordinateChange,
    ideal: Submodule,
    dimension: usize,
    equations: Option<Vec<Polynomial>>,
    notes: Vec<String>,
}

impl Normalization {
    /// The change of coordinates, which also knows its inverse.
    pub fn change(&self) -> &CoordinateChange {
        &self.change
    }

    /// The image of the ideal, generator by generator.
    pub fn ideal(&self) -> &Submodule {
        &self.ideal
    }

    /// The Krull dimension of the quotient ring.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The indices of the variables over which the moved quotient ring is finite: the last ones.
    pub fn independent(&self) -> Range<usize> {
        let variables = self.ideal.ring().variables().len();
        variables - self.dimension..variables
    }

    /// If they were asked for, for each dependent variable a member of the moved ideal in it and
    /// the independent variables alone, whose leading coefficient in it is a nonzero constant.
    pub fn equations(&self) -> Option<&[Polynomial]> {
        self.equations.as_deref()
    }

    /// Says so if a simpler change could not be ruled out within the effort. The result holds anyway.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// A sparse change of coordinates after which `R / ideal` is finite over the last variables.
///
/// An ideal that is finite over some of its variables already gets a permutation. The change is
/// linear unless the field is too small. In characteristic 0 it is chosen modulo a fixed prime and
/// confirmed modulo a random one; the integral equations are a proof.
pub fn normalize(
    ideal: &Submodule,
    options: &NormalizationOptions,
    control: &Control,
) -> Result<Normalization> {
    if ideal.rank() != 1 {
        let rank = ideal.rank();
        return Err(Error::Input(format!(
            "Noether normalization takes an ideal, not a submodule of rank {rank}"
        )));
    }
    control.run(|| {
        control.set_stage("Noether normalization");
        let (ring, ground) = (ideal.ring(), Ground::new(ideal.ring(), control)?);
        let (recipe, dependent, notes) = confirmed_recipe(ideal, &ground, options, control)?;
        let change = recipe.to_change(&ground);
        let moved = change.substitute(ideal.polys(), &ground, control)?;
        let equations = options.equations.then(|| {
            let equations = certificate::integral_equations(&moved, dependent, &ground, control)?;
            Ok(equations.into_iter().map(|f| ring.wrap(f)).collect())
        });
        let (ideal, dimension) =
            (Submodule::from_polys(ring, 1, moved), ground.variables() - dependent);
        Ok(Normalization { change, ideal, dimension, equations: equations.transpose()?, notes })
    })
}

/// A recipe that holds at a second prime and point, the number of dependent variables, and notes.
fn confirmed_recipe(
    ideal: &Submodule,
    ground: &Ground,
    options: &NormalizationOptions,
    control: &Control,
) -> Result<(Recipe, usize, Vec<String>)> {
    for attempt in 0..ATTEMPTS {
        // The seed has no part in the choice, so that it has none in the answer.
        let fixed = |number, control: &Control| {
            Model::new(ground, ideal.polys(), &mut Random::new(!attempt, number), control)
        };
        let witness = || {
            let mut random = control.random(attempt);
            let is_modular = ground.ring.characteristic() == 0;
            is_modular.then(|| Model::new(ground, ideal.polys(), &mut random, control)).transpose()
        };
        let (model, witness) = rayon::join(|| fixed(0, control), witness);
        let (model, witness) = (model?, witness?);
        if witness.as_ref().is_some_and(|witness| witness.leads != model.leads) {
            continue;
        }
        let Some(dependent) = model.codimension else {
            return Err(Error::Input("the unit ideal has no Noether normalization".into()));
        };
        let mut notes = Vec::new();
        let recipe = choose(&model, options, &fixed, &mut notes, control)?;
        let is_shown =
            recipe.shears.is_empty() && position::shown(&model).as_ref() == Some(&recipe);
        if is_shown
            || witness.map_or(Ok(true), |witness| witness.is_in_position(&recipe, control))?
        {
            return Ok((recipe, dependent, notes));
        }
    }
    Err(Error::Internal("the results modulo different primes never agreed".into()))
}

fn choose<'a>(
    model: &Model<'a>,
    options: &NormalizationOptions,
    models: Models<'a, '_>,
    notes: &mut Vec<String>,
    control: &Control,
) -> Result<Recipe> {
    let effort = u64::from(options.effort);
    let exact_work = EXACT_WORK * effort.max(1);
    let undecided =
        |what: &str| format!("{what} was not ruled out; a greater effort may decide it");
    match position::find(model, exact_work, control)? {
        Position::Found(permutation) => return Ok(permutation),
        Position::Undecided => notes.push(undecided("that a permutation suffices")),
        Position::Impossible => {}
    }
    if options.strategy != Strategy::Search
        && let Some(recipe) = robertz::normalize(model, options.strategy, control)?
    {
        return Ok(recipe);
    }
    let mut random = Random::new(0, 0);
    let mut longest = Recipe::default();
    for _ in 0..RESTARTS {
        let recipe = subspace::extend(model, Recipe::default(), &mut random, control)?;
        if recipe.arrangement.len() == model.dependent() {
            let first = recipe.completed(model.variables());
            return search::improve(Gauge::new(model, models), first, effort, control);
        }
        if recipe.arrangement.len() > longest.arrangement.len() {
            longest = recipe;
        }
    }
    let every = |control: &Control| small_field::linear(model, &Recipe::default(), control);
    match within(exact_work, control, every)?.0 {
        Some(Some(recipe)) => return Ok(recipe),
        Some(None) => {}
        None => notes.push(undecided("a linear change")),
    }
    small_field::nonlinear(model, longest, &mut random, control)
}
