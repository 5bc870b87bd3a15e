//! Common factors of polynomials over the constants, by primitive remainder sequences.
//!
//! A multiplier that is primitive over the rationals can gain a factor on each conjugate space:
//! `(x, y)` is `x (1, i)` where `y = i x`. It would show as a needless derivative.

use super::constants::{Constants, Number};
use super::spaces::coefficient;
use crate::arith::Field;
use crate::poly::{Poly, monomial};
use crate::{Control, Result};

type Polynomial = Poly<Number>;

/// The monic gcd of polynomials that are not all zero.
pub(super) fn gcd_of(
    mut all: Vec<Polynomial>,
    field: &Constants,
    control: &Control,
) -> Result<Polynomial> {
    all.retain(|f| !f.is_zero());
    all.sort_by_key(|f| (f.degree(), f.len()));
    if all[0].is_constant() {
        return Ok(Poly::constant(all[0].variables(), field.one(), field));
    }
    let first = all.remove(0).monic(field);
    all.into_iter().try_fold(first, |common, f| gcd(common, f, field, control))
}

fn gcd(f: Polynomial, g: Polynomial, field: &Constants, control: &Control) -> Result<Polynomial> {
    let Some(variable) = (0..f.variables()).find(|&i| f.involves(i)) else {
        return Ok(f.monic(field));
    };
    let split = |f: &Polynomial| {
        let coefficients = (0..=f.degree_in(variable)).map(|k| coefficient(f, variable, k));
        let content = gcd_of(coefficients.collect(), field, control)?;
        Ok::<_, crate::Error>((divide(f, &content, field).monic(field), content))
    };
    let ((mut f, a), (mut g, b)) = (split(&f)?, split(&g)?);
    loop {
        let degree = g.degree_in(variable);
        let lead = coefficient(&g, variable, degree);
        while !f.is_zero() && f.degree_in(variable) >= degree {
            control.check()?;
            let mut shift = monomial::one(f.variables());
            shift[variable + 1] = f.degree_in(variable) - degree;
            let top = coefficient(&f, variable, f.degree_in(variable)).shifted(&shift);
            f = f.times(&lead, field).sub(&top.times(&g, field), field);
        }
        if f.is_zero() {
            return Ok(g.times(&gcd(a, b, field, control)?, field));
        }
        (f, g) = (g, split(&f)?.0);
    }
}

/// The quotient of a vector by a polynomial that divides it.
pub(super) fn divide(f: &Polynomial, divisor: &Polynomial, field: &Constants) -> Polynomial {
    let inverse = field.inv(&divisor.coefficients()[0]);
    if divisor.is_constant() {
        return f.scale(&inverse, field);
    }
    let (mut rest, mut quotient) = (f.clone(), Poly::zero(f.variables()));
    while !rest.is_zero() {
        let m = monomial::quotient(rest.monomial(0), divisor.monomial(0));
        let c = field.mul(&rest.coefficients()[0], &inverse);
        rest = rest.sub(&divisor.scale(&c, field).shifted(&m), field);
        quotient.push(&m, c);
    }
    quotient
}
