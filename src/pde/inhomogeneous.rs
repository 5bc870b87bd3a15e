//! Compatibility conditions, and a particular solution.
//!
//! A system has a solution exactly when its right-hand sides satisfy the syzygies of its operators
//! (Ait El Manssour, Härkönen and Sturmfels, section 7.4). The polynomials times one exponential
//! form an injective module, so then there is a solution with the same exponentials.

use super::ansatz::{Ansatz, next_degree};
use super::excluded::Excluded;
use super::scribe::Scribe;
use super::structure::relations;
use super::waves::Waves;
use super::{Expression, System};
use crate::poly::Poly;
use crate::primes::Presentation;
use crate::{Control, Error, Result, Submodule};

/// The conditions under which a system has a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compatibility {
    given: Vec<String>,
    conditions: Vec<Expression>,
    syzygies: Submodule,
    consistent: Option<bool>,
}

impl Compatibility {
    /// The functions in the conditions: those that the right-hand sides have, or else one name for
    /// each right-hand side.
    pub fn given(&self) -> &[String] {
        &self.given
    }

    /// Expressions that all vanish exactly when there is a solution, for general parameters.
    pub fn conditions(&self) -> &[Expression] {
        &self.conditions
    }

    /// The relations among the generators of the system's module.
    pub fn syzygies(&self) -> &Submodule {
        &self.syzygies
    }

    /// Whether the system's own right-hand sides meet the conditions, unless that depends on given
    /// functions.
    pub fn is_consistent(&self) -> Option<bool> {
        self.consistent
    }
}

/// The compatibility conditions of a system.
pub fn compatibility(system: &System, control: &Control) -> Result<Compatibility> {
    control.run(|| {
        let syzygies = syzygies(system, control)?;
        let own = conditions(system, &syzygies, &system.right_sides, &system.given, control)?;
        let (given, mut conditions, consistent) = if system.given.is_empty() {
            let (given, sides) = named_sides(system);
            let general = conditions(system, &syzygies, &sides, &given, control)?;
            (given, general, Some(own.iter().all(|value| value.is(0))))
        } else {
            let consistent = own.iter().all(|value| value.is(0)).then_some(true);
            (system.given.clone(), own, consistent)
        };
        conditions.retain(|condition| !condition.is(0));
        Ok(Compatibility {
            given: given.into_iter().map(|(name, _)| name).collect(),
            conditions,
            syzygies: Submodule::from_polys(system.ring(), system.scales.len(), syzygies),
            consistent,
        })
    })
}

fn syzygies(system: &System, control: &Control) -> Result<Vec<Poly>> {
    control.set_stage("compatibility conditions");
    relations(
        system.module.polys(),
        system.unknowns().len(),
        &Presentation::new(&system.module, control)?,
    )
}

fn conditions(
    system: &System,
    syzygies: &[Poly],
    sides: &[Waves],
    given: &[(String, Vec<usize>)],
    control: &Control,
) -> Result<Vec<Expression>> {
    let (field, scribe) = (&system.constants, Scribe::new(system));
    let condition = |syzygy| {
        let operator = field.lift(syzygy, system.coordinates().len());
        Ok(scribe.waves(&Waves::apply(&operator, sides, field, control)?, given, false))
    };
    syzygies.iter().map(condition).collect()
}

/// Functions `f1`, `f2`, ... as the right-hand sides of the equations as they were written.
fn named_sides(system: &System) -> (Vec<(String, Vec<usize>)>, Vec<Waves>) {
    let (field, n) = (&system.constants, system.coordinates().len());
    let stem = system.unused_stem(&["f", "g", "h"]);
    let side = |(i, scale): (usize, &Waves)| {
        (
            (format!("{stem}{}", i + 1), (0..n).collect()),
            scale.times(&Waves::function(n, i, field), field),
        )
    };
    system.scales.iter().enumerate().map(side).unzip()
}

/// One solution, unless the system is homogeneous.
pub(super) fn particular_solution(
    system: &System,
    complex: bool,
    excluded: &mut Excluded,
    control: &Control,
) -> Result<Option<Vec<Expression>>> {
    if system.is_homogeneous() {
        return Ok(None);
    }
    check_solvable(system, control)?;
    control.set_stage("particular solution");
    let (field, n) = (&system.constants, system.coordinates().len());
    let mut frequencies = Vec::new();
    for wave in system.right_sides.iter().flat_map(|side| &side.0) {
        if !frequencies.contains(&&wave.frequency) {
            frequencies.push(&wave.frequency);
        }
    }
    let mut unknowns = vec![Waves::default(); system.unknowns().len()];
    for frequency in frequencies {
        let amplitude = |side: &Waves| {
            let wave = side.0.iter().find(|wave| wave.frequency == *frequency);
            wave.map_or_else(|| Poly::zero(n), |wave| wave.amplitude.with_variables(n))
        };
        let sides: Vec<_> = system.right_sides.iter().map(amplitude).collect();
        let ansatz = Ansatz::new(system, frequency, control)?;
        let mut degree = sides.iter().map(Poly::degree).max().unwrap_or(0);
        let vector = loop {
            match ansatz.reduce(degree, &sides)?.particular() {
                Some(vector) => break vector,
                None => degree = next_degree(degree),
            }
        };
        excluded.add_denominators(vector.coefficients(), field);
        for (j, sum) in unknowns.iter_mut().enumerate() {
            sum.0.extend(Waves::new(frequency.clone(), vector.entry(j).with_variables(2 * n)).0);
        }
    }
    let scribe = Scribe::new(system);
    Ok(Some(unknowns.iter().map(|waves| scribe.waves(waves, &[], complex)).collect()))
}

fn check_solvable(system: &System, control: &Control) -> Result<()> {
    if let Some((name, _)) = system.given.first() {
        let place =
            system.given_place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        return Err(Error::Input(format!(
            "{place}{name} is read as a given function, but we solve right-hand sides that are \
             polynomials times exponentials, sines or cosines; for others we give the compatibility \
             conditions, and an unknown that is never differentiated must be declared"
        )));
    }
    let syzygies = syzygies(system, control)?;
    let values = conditions(system, &syzygies, &system.right_sides, &[], control)?;
    let Some(index) = values.iter().position(|value| !value.is(0)) else { return Ok(()) };
    let (given, sides) = named_sides(system);
    let condition =
        conditions(system, &syzygies[index..=index], &sides, &given, control)?.remove(0);
    let names: Vec<_> = given.into_iter().map(|(name, _)| name).collect();
    let write = |e: &Expression| e.to_text(&system.names());
    Err(Error::Input(format!(
        "the system is inconsistent: its right-hand sides {} violate the compatibility condition {} = 0, \
         whose left side is {}",
        names.join(", "),
        write(&condition),
        write(&values[index])
    )))
}
