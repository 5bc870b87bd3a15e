//! The general solution, that of a problem with conditions, and the socle solutions.

use super::closed_form::ClosedForm;
use super::conditions::{Solver, with_conditions};
use super::determinantal::Determinantal;
use super::excluded::Excluded;
use super::formula::Formula;
use super::solution::Draft;
use super::spaces::Spaces;
use super::specialization::Specialization;
use super::tidy::tidy;
use super::{Expression, Solution, System, inhomogeneous, integral, socle};
use crate::operators::component::Localization;
use crate::primes::Presentation;
use crate::{Component, Control, Error, Prime, Result, threads};

const MOST_DIGITS: usize = 10_000;

/// Choices for [`solve`] and [`socle_solutions`].
#[derive(Clone, Debug, Default)]
pub struct SolveOptions {
    pub(super) complex: bool,
    pub(super) digits: Option<usize>,
}

impl SolveOptions {
    /// Conjugate frequencies give cosines and sines.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether conjugate frequencies give complex exponentials instead.
    pub fn with_complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }

    /// Decimals with this many significant digits, from 1 to 10000, for roots and other constants.
    pub fn with_digits(self, digits: usize) -> Self {
        Self { digits: Some(digits), ..self }
    }

    /// A formula as it is written: with decimals, if those are asked for.
    pub(super) fn written(
        &self,
        f: &Formula,
        system: &System,
        draft: &Draft,
        control: &Control,
    ) -> Result<Expression> {
        control.check()?;
        let writer = draft.writer(system).with_digits(self.digits);
        let Some(digits) = self.digits else { return Ok(writer.write(f)) };
        if !(1..=MOST_DIGITS).contains(&digits) {
            return Err(Error::Input(format!(
                "the number of digits is {digits}, but must be from 1 to {MOST_DIGITS}"
            )));
        }
        let rounded = f.rounded(digits, control)?;
        Ok(writer.write(&if self.complex {
            rounded
        } else {
            rounded.shortest_real_form(&system.atoms())?
        }))
    }
}

/// A solution with the components that it was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GeneralSolution {
    solution: Solution,
    particular: Option<Vec<Expression>>,
    components: Vec<Component>,
    spaces: Vec<Option<usize>>,
}

impl GeneralSolution {
    /// The formula.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// For an inhomogeneous system, the part of the formula in which nothing is free.
    pub fn particular(&self) -> Option<&[Expression]> {
        self.particular.as_deref()
    }

    /// The associated primes, with the operators whose multipliers the formula uses. A problem with
    /// conditions has none.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// For each component, the number of affine-linear spaces that it consists of, if it does.
    pub fn affine_spaces(&self) -> &[Option<usize>] {
        &self.spaces
    }
}

/// All solutions on a convex domain, by the Fundamental Principle of Ehrenpreis and Palamodov
/// (Ait El Manssour, Härkönen and Sturmfels 2021, Theorems 2.2 and 4.4).
///
/// With conditions, those of the solutions that meet them. Fails if the system is inconsistent,
/// with the condition that it violates, or if its conditions clash.
pub fn solve(
    system: &System,
    options: &SolveOptions,
    control: &Control,
) -> Result<GeneralSolution> {
    control.run(|| {
        let (mut excluded, mut draft) = (Excluded::new(system, control), Draft::new(system));
        if system.has_conditions() {
            let solution = with_conditions(system, options, draft, excluded)?;
            return Ok(GeneralSolution {
                solution,
                particular: None,
                components: Vec::new(),
                spaces: Vec::new(),
            });
        }
        let mut particular = None;
        if !system.is_homogeneous() {
            let mut solver = Solver::new(system, &mut draft, options.complex, control);
            let values = inhomogeneous::particular_solution(system, &mut solver, control)?;
            solver
                .divisors
                .iter()
                .filter(|_| system.coordinates().len() > 1)
                .for_each(|f| excluded.add_divisor(f));
            particular = Some(written(&values, system, options, &draft, &mut excluded)?);
        }
        let (components, spaces) = homogeneous(system, options, &mut draft, &mut excluded)?;
        draft.add(particular.iter().flatten().cloned());
        Ok(GeneralSolution {
            solution: draft.finish(excluded.finish()?),
            particular,
            components,
            spaces,
        })
    })
}

/// Formulas in the logarithms of the Euler coordinates, whose poles are excluded.
pub(super) fn written(
    values: &[Formula],
    system: &System,
    options: &SolveOptions,
    draft: &Draft,
    excluded: &mut Excluded,
) -> Result<Vec<Expression>> {
    let entry = |value| {
        let value = system.without_logarithms(value)?;
        excluded.add_poles(&value);
        options.written(&value, system, draft, excluded.algebra.control())
    };
    values.iter().map(entry).collect()
}

type Components = (Vec<Component>, Vec<Option<usize>>);

/// Writes the solutions of the homogeneous system.
pub(super) fn homogeneous(
    system: &System,
    options: &SolveOptions,
    draft: &mut Draft,
    excluded: &mut Excluded,
) -> Result<Components> {
    let control = excluded.algebra.control();
    let module = Presentation::new(&system.module, control)?;
    let primes = module.associated_primes()?;
    if let Some(large) = Determinantal::of(system, control)? {
        let mut all = Components::default();
        for (index, prime) in primes.iter().enumerate() {
            draft.component = Some(index);
            let (component, count) = match large.write_simple(prime, options, draft)? {
                Some(found) => found,
                None => {
                    let (component, spaces) = component(prime, &primes, &module)?;
                    write(system, options, &component, spaces.as_ref(), draft, excluded)?;
                    (component, spaces.as_ref().map(Spaces::count))
                }
            };
            all.extend([(component, count)]);
        }
        large.exclude_failures(&all.0, excluded)?;
        return Ok(all);
    }
    let (components, spaces) = components(&primes, &module)?;
    Specialization::new(&module, excluded).exclude_failures(&components)?;
    let counts = write_all(system, options, &components, &spaces, draft, excluded)?;
    Ok((components, counts))
}

/// The fewest families of solutions whose derivatives span all solutions of a homogeneous system.
pub fn socle_solutions(
    system: &System,
    options: &SolveOptions,
    control: &Control,
) -> Result<GeneralSolution> {
    system.require_homogeneous("socle solutions")?;
    control.run(|| {
        let mut excluded = Excluded::new(system, control);
        let module = Presentation::new(&system.module, control)?;
        let (all, spaces) = components(&module.associated_primes()?, &module)?;
        control.set_stage("socles");
        let socles: Vec<_> = threads::try_map(all.iter(), |c| socle::generators(c, &module))?;
        if !module.free_parameters.is_empty() {
            let generated = socles.iter().map(|c| socle::with_derivatives(c, control));
            let generated: Vec<_> = generated.collect::<Result<_>>()?;
            Specialization::new(&module, &mut excluded).exclude_failures(&generated)?;
        }
        let mut draft = Draft::new(system);
        let spaces = write_all(system, options, &socles, &spaces, &mut draft, &mut excluded)?;
        Ok(GeneralSolution {
            solution: draft.finish(excluded.finish()?),
            particular: None,
            components: socles,
            spaces,
        })
    })
}

fn component(
    prime: &Prime,
    primes: &[Prime],
    module: &Presentation,
) -> Result<(Component, Option<Spaces>)> {
    let spaces = Spaces::of(prime, module)?;
    let independent = spaces.as_ref().map(|spaces| &spaces.independent[..]);
    let local = Localization::among(module, prime, primes)?.with_independent(independent)?;
    let component = local.into_component(None)?;
    let is_tidy = spaces.is_some() && module.free_parameters.is_empty();
    Ok((if is_tidy { component } else { tidy(component, module.algebra.control())? }, spaces))
}

pub(super) fn components(
    primes: &[Prime],
    module: &Presentation,
) -> Result<(Vec<Component>, Vec<Option<Spaces>>)> {
    module.algebra.control().set_stage(format!("multipliers of {} primes", primes.len()));
    let all = threads::try_map(primes, |prime| component(prime, primes, module))?;
    Ok(all.into_iter().unzip())
}

fn write(
    system: &System,
    options: &SolveOptions,
    component: &Component,
    spaces: Option<&Spaces>,
    draft: &mut Draft,
    excluded: &mut Excluded,
) -> Result<()> {
    let control = excluded.algebra.control();
    match spaces {
        Some(spaces) => ClosedForm { system, spaces, control }.write(
            component.operators(),
            options,
            draft,
            excluded,
        ),
        None => integral::write(system, component, draft, control),
    }
}

/// Writes every component, and gives the number of its affine spaces.
fn write_all(
    system: &System,
    options: &SolveOptions,
    components: &[Component],
    spaces: &[Option<Spaces>],
    draft: &mut Draft,
    excluded: &mut Excluded,
) -> Result<Vec<Option<usize>>> {
    for (index, (component, spaces)) in components.iter().zip(spaces).enumerate() {
        draft.component = Some(index);
        write(system, options, component, spaces.as_ref(), draft, excluded)?;
    }
    Ok(spaces.iter().map(|spaces| spaces.as_ref().map(Spaces::count)).collect())
}
