//! The general solution, and the socle solutions.

use super::closed_form::ClosedForm;
use super::excluded::Excluded;
use super::solution::Draft;
use super::spaces::Spaces;
use super::specialization::Specialization;
use super::tidy::tidy;
use super::{Expression, Solution, System, inhomogeneous, integral, socle};
use crate::operators::component::Localization;
use crate::primes::Presentation;
use crate::{Component, Control, Prime, Result};
use rayon::prelude::*;

/// Choices for [`solve`] and [`socle_solutions`].
#[derive(Clone, Debug, Default)]
pub struct SolveOptions {
    complex: bool,
}

impl SolveOptions {
    /// Conjugate frequencies give cosines and sines.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether conjugate frequencies give complex exponentials instead.
    pub fn with_complex(self, complex: bool) -> Self {
        Self { complex }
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

    /// The associated primes, with the operators whose multipliers the formula uses.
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
/// Fails if the system is inconsistent, with the condition that it violates.
pub fn solve(
    system: &System,
    options: &SolveOptions,
    control: &Control,
) -> Result<GeneralSolution> {
    control.run(|| {
        let mut excluded = Excluded::new(system, control);
        let particular =
            inhomogeneous::particular_solution(system, options.complex, &mut excluded, control)?;
        let module = Presentation::new(&system.module, control)?;
        let (components, spaces) = components(&module)?;
        Specialization::new(&module, &mut excluded).exclude_failures(&components)?;
        write(system, options, particular, components, &spaces, excluded)
    })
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
        let (all, spaces) = components(&module)?;
        control.set_stage("socles");
        let socles: Vec<_> =
            all.par_iter().map(|c| socle::generators(c, &module)).collect::<Result<_>>()?;
        if !module.free_parameters.is_empty() {
            let generated = socles.iter().map(|c| socle::with_derivatives(c, control));
            let generated: Vec<_> = generated.collect::<Result<_>>()?;
            Specialization::new(&module, &mut excluded).exclude_failures(&generated)?;
        }
        write(system, options, None, socles, &spaces, excluded)
    })
}

fn components(module: &Presentation) -> Result<(Vec<Component>, Vec<Option<Spaces>>)> {
    let primes = module.associated_primes()?;
    module.algebra.control().set_stage(format!("multipliers of {} primes", primes.len()));
    let component = |prime: &Prime| {
        let spaces = Spaces::of(prime, module)?;
        let independent = spaces.as_ref().map(|spaces| &spaces.independent[..]);
        let local = Localization::among(module, prime, &primes)?.with_independent(independent)?;
        let component = local.into_component(None)?;
        let is_tidy = spaces.is_some() && module.free_parameters.is_empty();
        Ok((if is_tidy { component } else { tidy(component, module.algebra.control())? }, spaces))
    };
    Ok(primes.par_iter().map(component).collect::<Result<Vec<_>>>()?.into_iter().unzip())
}

fn write(
    system: &System,
    options: &SolveOptions,
    particular: Option<Vec<Expression>>,
    components: Vec<Component>,
    spaces: &[Option<Spaces>],
    mut excluded: Excluded,
) -> Result<GeneralSolution> {
    let control = excluded.algebra.control();
    let mut draft = Draft::new(system);
    for (index, (component, spaces)) in components.iter().zip(spaces).enumerate() {
        draft.component = Some(index);
        match spaces {
            Some(spaces) => ClosedForm { system, spaces, control }.write(
                component.operators(),
                options.complex,
                &mut draft,
                &mut excluded,
            )?,
            None => integral::write(system, component, &mut draft, control)?,
        }
    }
    draft.add(particular.iter().flatten().cloned());
    let spaces = spaces.iter().map(|spaces| spaces.as_ref().map(Spaces::count)).collect();
    Ok(GeneralSolution {
        solution: draft.finish(excluded.finish()?),
        particular,
        components,
        spaces,
    })
}
