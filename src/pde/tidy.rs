//! Shorter multipliers for the same component.
//!
//! The reduced basis of operators has its denominators cleared, which leaves factors that are
//! common only modulo the prime, and parameters in front of the leading terms. Each would be a
//! needless excluded value. Every step here keeps the span of the first operators, for any number
//! of them, over the residue field.

use super::constants::Q;
use super::spaces::coefficient;
use crate::arith::Field;
use crate::poly::{Poly, monomial};
use crate::{Component, Control, Operator, Result};

/// Nobody reads a component with more terms than this, and the search would be slow.
const MOST_TERMS: usize = 2000;

/// The position and the derivative of each term, with its coefficient.
type Terms = Vec<(Vec<u32>, Poly)>;

pub(super) fn tidy(component: Component, control: &Control) -> Result<Component> {
    let (prime, ring) = (component.prime(), component.prime().ring());
    let terms = |operator: &Operator| -> Terms {
        operator.terms().map(|term| (term.monomial().to_vec(), term.poly().clone())).collect()
    };
    if component.operators().iter().flat_map(Operator::terms).map(|t| t.poly().len()).sum::<usize>()
        > MOST_TERMS
    {
        return Ok(component);
    }
    let mut done: Vec<Terms> = Vec::new();
    for mut best in component.operators().iter().map(terms) {
        let mut reduced = done.iter().rev().fold(best.clone(), eliminate);
        reduced.iter_mut().for_each(|(_, f)| *f = prime.basis().normal_form(f, Q));
        let mut candidates = vec![reduced];
        loop {
            control.check()?;
            for f in prime.basis().elements() {
                candidates
                    .extend((0..ring.variables().len()).filter_map(|i| remainder(&best, f, i)));
            }
            match candidates.drain(..).map(primitive).min_by_key(size) {
                Some(candidate) if size(&candidate) < size(&best) => best = candidate,
                _ => break,
            }
        }
        done.push(best);
    }
    let operator = |terms: Terms| {
        let mut operator = Operator::zero(ring);
        terms.into_iter().for_each(|(m, f)| operator.push(&m, f));
        operator
    };
    Ok(Component::new(prime.clone(), done.into_iter().map(operator).collect()))
}

fn size(terms: &Terms) -> (u64, usize) {
    let coefficients = terms.iter().map(|(_, f)| f);
    (coefficients.clone().map(Poly::degree).max().unwrap_or(0), coefficients.map(Poly::len).sum())
}

/// Subtracts the multiple of `earlier` that clears a term whose coefficient there is a number.
fn eliminate(mut terms: Terms, earlier: &Terms) -> Terms {
    let Some((pivot, unit)) = earlier.iter().find(|(_, f)| f.is_constant()) else { return terms };
    let Some((_, f)) = terms.iter().find(|(m, _)| m == pivot) else { return terms };
    let factor = f.scale(&Q.neg(&Q.inv(&unit.coefficients()[0])), Q);
    for (m, f) in earlier {
        match terms.iter_mut().find(|(other, _)| other == m) {
            Some((_, sum)) => *sum = sum.add(&f.mul(&factor, Q), Q),
            None => terms.push((m.clone(), f.mul(&factor, Q))),
        }
    }
    terms
}

/// A multiple of the operator, reduced by `divisor` as a polynomial in one variable.
fn remainder(terms: &Terms, divisor: &Poly, variable: usize) -> Option<Terms> {
    let degree = divisor.degree_in(variable);
    let lead = coefficient(divisor, variable, degree);
    let highest = terms.iter().map(|(_, f)| f.degree_in(variable)).max()?;
    if degree == 0 || highest < degree || !lead.is_constant() {
        return None;
    }
    let divisor = divisor.scale(&Q.inv(&lead.coefficients()[0]), Q);
    let reduce = |mut f: Poly| {
        while f.degree_in(variable) >= degree && f.len() <= MOST_TERMS {
            let mut shift = monomial::one(f.variables());
            shift[variable + 1] = f.degree_in(variable) - degree;
            f = f.sub(
                &coefficient(&f, variable, f.degree_in(variable)).shifted(&shift).mul(&divisor, Q),
                Q,
            );
        }
        f
    };
    Some(terms.iter().map(|(m, f)| (m.clone(), reduce(f.clone()))).collect())
}

fn primitive(mut terms: Terms) -> Terms {
    terms.retain(|(_, f)| !f.is_zero());
    let (monomials, mut coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let gcd = |common: Poly, f: &Poly| common.gcd_cofactors(f, Q)[0].clone();
    let common = coefficients.iter().fold(coefficients[0].clone(), gcd);
    coefficients.iter_mut().for_each(|f| *f = f.gcd_cofactors(&common, Q)[1].clone());
    Poly::make_primitive(&mut coefficients, Q);
    monomials.into_iter().zip(coefficients).collect()
}
