//! Noether normalization from start to end.

use super::budget::within;
use super::ground::Ground;
use super::model::Model;
use super::position::{self, Position};
use super::recipe::Recipe;
use super::{CoordinateChange, NormalizationOptions, Staircase, Strategy};
use super::{certificate, robertz, search, small_field, subspace};
use crate::arith::Random;
use crate::groebner::Algebra;
use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::{Control, Error, Polynomial, Result, Submodule, TermOrder, threads};
use std::ops::Range;

/// The work that the exact tests of position, or the trial of all linear changes, may take.
const EXACT_WORK: u64 = 50_000_000;
/// They may also take this multiple of the work on the ideal's own basis.
const EXACT_FACTOR: u64 = 100;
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
/// confirmed modulo a random one, or exactly if that is cheap or the control asks for it.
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

/// What a choice modulo one prime is checked against.
enum Witness<'a> {
    /// In positive characteristic the model is the ideal itself.
    Needless,
    /// The ideal at a random prime and a random value of the parameters.
    Modular(Box<Model<'a>>),
    /// The leading monomials and a basis over the field itself, if certified or cheap.
    Exact(Vec<Monomial>, Vec<Poly>),
}

impl<'a> Witness<'a> {
    fn new(ideal: &Submodule, ground: &'a Ground, attempt: u64, control: &Control) -> Result<Self> {
        if ground.ring.characteristic() != 0 {
            return Ok(Self::Needless);
        }
        let exact = |control: &Control| {
            let control = control.clone().with_certification(true);
            let staircase = Staircase::new(ideal, TermOrder::GrevLex, &control)?;
            Ok(Self::Exact(staircase.leads().to_vec(), staircase.minimal().cloned().collect()))
        };
        Algebra::of(&ground.ring, control).try_exactly(exact).unwrap_or_else(|| {
            control.leave_unproved("a decision modulo a prime")?;
            let model = Model::new(ground, ideal.polys(), &mut control.random(attempt), control)?;
            Ok(Self::Modular(Box::new(model)))
        })
    }

    fn has_leads_of(&self, model: &Model) -> bool {
        match self {
            Self::Needless => true,
            Self::Modular(other) => other.leads == model.leads,
            Self::Exact(leads, _) => *leads == model.leads,
        }
    }

    /// Whether a recipe that was chosen on `model`, whose leading monomials are right, holds.
    fn confirms(&self, recipe: &Recipe, model: &Model, control: &Control) -> Result<bool> {
        match self {
            Self::Needless => Ok(true),
            _ if position::shown(model).as_ref() == Some(recipe) => Ok(true),
            Self::Modular(other) => other.is_in_position(recipe, control),
            Self::Exact(_, basis) => {
                certificate::is_finite(basis, recipe, model.dependent(), model.ground(), control)
            }
        }
    }
}

/// A recipe that a witness confirms, the number of dependent variables, and notes.
fn confirmed_recipe(
    ideal: &Submodule,
    ground: &Ground,
    options: &NormalizationOptions,
    control: &Control,
) -> Result<(Recipe, usize, Vec<String>)> {
    for attempt in 0..ATTEMPTS {
        // The seed has no part in the choice, so that it has none in the answer.
        let fixed = || Model::new(ground, ideal.polys(), &mut Random::new(!attempt, 0), control);
        let (model, witness) =
            threads::join(fixed, || Witness::new(ideal, ground, attempt, control));
        let (mut model, witness) = (model?, witness?);
        if !witness.has_leads_of(&model) {
            continue;
        }
        let Some(dependent) = model.codimension else {
            return Err(Error::Input("the unit ideal has no Noether normalization".into()));
        };
        if position::shown(&model).is_none() {
            model.trim(control)?;
        }
        let mut notes = Vec::new();
        let recipe = choose(&model, options, &mut notes, control)?;
        if witness.confirms(&recipe, &model, control)? {
            return Ok((recipe, dependent, notes));
        }
    }
    Err(Error::Internal("the results modulo different primes never agreed".into()))
}

fn choose(
    model: &Model,
    options: &NormalizationOptions,
    notes: &mut Vec<String>,
    control: &Control,
) -> Result<Recipe> {
    let effort = u64::from(options.effort);
    let exact_work =
        (EXACT_WORK + EXACT_FACTOR * model.residues.tally.total()).saturating_mul(effort.max(1));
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
            return search::improve(model, first, effort, control);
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
