//! The solutions that belong to a curved variety: the integrals of the Fundamental Principle.

use super::closed_form::multiplier;
use super::constants::{Constants, Number};
use super::scribe::Scribe;
use super::solution::Draft;
use super::spaces::coefficient;
use super::{Expression, FreeKind, System};
use crate::arith::Field;
use crate::poly::Poly;
use crate::{Component, Control, Prime, Result};

/// Adds one integral for each operator.
pub(super) fn write(
    system: &System,
    component: &Component,
    draft: &mut Draft,
    control: &Control,
) -> Result<()> {
    let (field, n) = (&*system.constants, system.coordinates().len());
    let [images, equations] = solve_for_variables(component.prime(), field, control)?;
    let stem = system.unused_stem(&["k", "xi", "kappa"]);
    let names: Vec<_> = (1..=n).map(|i| format!("{stem}{i}")).collect();
    let symbols: Vec<_> = names.iter().map(Expression::symbol).collect();
    let variables: Vec<_> =
        (0..n).filter(|&i| images[i].involves(i)).map(|i| names[i].clone()).collect();
    let scribe = Scribe::new(system);
    let written = |f: &Poly<Number>| scribe.polynomial_in(f, &symbols);
    let variety: Vec<_> = equations.iter().map(written).collect();
    let exponential = scribe.exponential(images.iter().map(written).collect());
    // The frequencies are written before the coordinates.
    let all = [&symbols[..], scribe.coordinates()].concat();
    let swapped = |f: &Poly<_>| {
        f.map_monomials(2 * n, |m, image| {
            image[..m.len()].copy_from_slice(m);
            image[1..].rotate_right(n);
            true
        })
    };
    let frequency: Vec<_> = images.iter().map(swapped).collect();
    for operator in component.operators() {
        let vector = swapped(&multiplier(operator, &frequency, field, control)?);
        let measure = draft.name(FreeKind::Measure, component.prime().dimension(), 1);
        let integral = |entry: Poly<_>| {
            let body =
                Expression::product([scribe.polynomial_in(&entry, &all), exponential.clone()]);
            let sign = Expression::integer(if entry.is_zero() {
                0
            } else if body.is_negative() {
                -1
            } else {
                1
            });
            let body = Expression::product([sign.clone(), body]).into();
            let (measure, variables, variety) =
                (measure.clone(), variables.clone(), variety.clone());
            Expression::product([sign, Expression::Integral { measure, variables, variety, body }])
        };
        draft.add((0..system.unknowns().len()).map(|j| integral(vector.entry(j))));
    }
    Ok(())
}

/// Eliminates the variables that are polynomials in the others, as `t = x^2` is for the heat
/// equation. Returns the value of each variable, and the equations that remain.
fn solve_for_variables(
    prime: &Prime,
    field: &Constants,
    control: &Control,
) -> Result<[Vec<Poly<Number>>; 2]> {
    let n = prime.ring().variables().len();
    let identity: Vec<_> = (0..n).map(|i| field.linear(n, i, &field.one())).collect();
    let mut images = identity.clone();
    let mut equations: Vec<_> =
        prime.generators().iter().map(|f| field.lift(f.poly(), n)).collect();
    // Dividing by a parameter would exclude a value of it.
    let solved = |(i, f): (usize, &Poly<Number>)| {
        let slope = Some(coefficient(f, i, 1))
            .filter(|slope| f.degree_in(i) == 1 && slope.is_constant())?;
        let factor = field.neg(&field.inv(&slope.coefficients()[0]));
        field
            .parts(&factor)
            .1
            .is_constant()
            .then(|| (i, coefficient(f, i, 0).scale(&factor, field)))
    };
    loop {
        let mut pairs = (0..n).rev().flat_map(|i| equations.iter().map(move |f| (i, f)));
        let Some((i, value)) = pairs.find_map(solved) else { return Ok([images, equations]) };
        let mut step = identity.clone();
        step[i] = value;
        for f in &mut images {
            *f = field.compose(f, &step, n, control)?;
        }
        for f in std::mem::take(&mut equations) {
            let f = field.compose(&f, &step, n, control)?;
            if !f.is_zero() && !equations.contains(&f) && !equations.contains(&f.neg(field)) {
                equations.push(f);
            }
        }
    }
}
