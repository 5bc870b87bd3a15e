//! The solutions that belong to a curved variety: the integrals of the Fundamental Principle.

use super::closed_form::multiplier;
use super::constants::Q;
use super::scribe::Scribe;
use super::solution::Draft;
use super::spaces::coefficient;
use super::{Expression, FreeKind, System};
use crate::arith::Field;
use crate::poly::Poly;
use crate::{Component, Control, Result};

/// Adds one integral for each operator.
pub(super) fn write(
    system: &System,
    component: &Component,
    draft: &mut Draft,
    control: &Control,
) -> Result<()> {
    let (field, n) = (&*system.constants, system.coordinates().len());
    let (images, equations) = solve_for_variables(component, control)?;
    let stem = system.unused_stem(&["k", "xi", "kappa"]);
    let names: Vec<_> = (1..=n).map(|i| format!("{stem}{i}")).collect();
    let symbols: Vec<_> = names.iter().map(Expression::symbol).collect();
    let variables: Vec<_> =
        (0..n).filter(|&i| images[i].involves(i)).map(|i| names[i].clone()).collect();
    let scribe = Scribe::new(system);
    let written = |f: &Poly| scribe.polynomial_in(&field.lift(f, n), &symbols);
    let variety: Vec<_> = equations.iter().map(written).collect();
    let exponential = scribe.exponential(images[..n].iter().map(written).collect());
    // The frequencies are written before the coordinates.
    let all = [&symbols[..], scribe.coordinates()].concat();
    let swapped = |f: &Poly<_>| {
        f.map_monomials(2 * n, |m, image| {
            image[..m.len()].copy_from_slice(m);
            image[1..].rotate_right(n);
            true
        })
    };
    let frequency: Vec<_> = images[..n].iter().map(|f| swapped(&field.lift(f, n))).collect();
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
/// equation. Returns the value of each variable and parameter, and the equations that remain.
fn solve_for_variables(component: &Component, control: &Control) -> Result<(Vec<Poly>, Vec<Poly>)> {
    let ring = component.prime().ring();
    let identity: Vec<_> = (0..ring.size()).map(|i| Poly::variable(ring.size(), i)).collect();
    let mut images = identity.clone();
    let mut equations: Vec<_> =
        component.prime().generators().iter().map(|f| f.poly().clone()).collect();
    loop {
        control.check()?;
        let mut pairs =
            (0..ring.variables().len()).rev().flat_map(|i| equations.iter().map(move |f| (i, f)));
        let Some((i, f)) =
            pairs.find(|&(i, f)| f.degree_in(i) == 1 && coefficient(f, i, 1).is_constant())
        else {
            return Ok((images, equations));
        };
        let mut step = identity.clone();
        step[i] =
            coefficient(f, i, 0).scale(&Q.neg(&Q.inv(&coefficient(f, i, 1).coefficients()[0])), Q);
        images.iter_mut().for_each(|f| *f = f.substitute(&step, Q));
        equations.iter_mut().for_each(|f| *f = f.substitute(&step, Q).primitive(Q));
        equations.retain(|f| !f.is_zero());
        equations.sort_by(|f, g| (f.degree(), f).cmp(&(g.degree(), g)));
        equations.dedup();
    }
}
