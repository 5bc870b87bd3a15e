//! Taylor expansions at the generic point of a prime, one degree at a time.

use super::residue::{Fractions, GenericPoint, Powers};
use crate::arith::{Field, Integer, Rational};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use std::collections::BTreeMap;

/// Expands in local coordinates `y`, one for each of the `moving` variables.
pub(crate) struct Taylor<'a, F: Fractions> {
    point: &'a GenericPoint<F>,
    moving: &'a [usize],
    powers: Powers<F>,
}

impl<'a, F: Fractions> Taylor<'a, F> {
    pub fn new(point: &'a GenericPoint<F>, moving: &'a [usize]) -> Self {
        Self { point, moving, powers: Powers::<F>::default() }
    }

    /// The nonzero terms of `f(point + y)` of one degree in `y`.
    pub fn part(&mut self, f: &Poly, degree: u32) -> Vec<(Monomial, F::Element)> {
        let field = &self.point.field;
        let mut derivatives: BTreeMap<Monomial, Poly> = BTreeMap::new();
        // A variable that vanishes at the point goes into `y` whole.
        let vanishes = |k: &usize| field.is_zero(&self.point.coordinates[self.moving[*k]]);
        let (zero, nonzero): (Vec<_>, Vec<_>) = (0..self.moving.len()).partition(vanishes);
        for (m, c) in f.terms() {
            let exponent = |k: &usize| m[self.moving[*k] + 1];
            let Some(left) = degree.checked_sub(zero.iter().map(exponent).sum()) else { continue };
            let mut local = monomial::unit_vector(self.moving.len(), m[0] as usize);
            zero.iter().for_each(|k| local[k + 1] = exponent(k));
            let bounds: Vec<_> =
                nonzero.iter().map(|k| (k + 1, exponent(k))).filter(|b| b.1 > 0).collect();
            distribute(left, &bounds, &mut local, c.clone(), &mut |local, c| {
                let mut rest: Monomial = m.into();
                rest[0] = 0;
                self.moving.iter().zip(&local[1..]).for_each(|(i, e)| rest[i + 1] -= e);
                let derivative =
                    derivatives.entry(local.into()).or_insert_with(|| Poly::zero(f.variables()));
                let c = self.point.scalars.scalar(&c);
                if !c.is_zero() {
                    derivative.push(&rest, c);
                }
            });
        }
        let values = derivatives
            .into_iter()
            .map(|(local, g)| (local, self.point.evaluate(&g, &mut self.powers)));
        values.filter(|(_, value)| !field.is_zero(value)).collect()
    }
}

/// Visits every way to share `left` among places, each up to its bound, with the binomials in `c`.
fn distribute(
    left: u32,
    bounds: &[(usize, u32)],
    local: &mut [u32],
    c: Rational,
    visit: &mut impl FnMut(&[u32], Rational),
) {
    let Some((&(place, bound), others)) = bounds.split_first() else {
        if left == 0 {
            visit(local, c);
        }
        return;
    };
    for share in left.saturating_sub(others.iter().map(|b| b.1).sum())..=left.min(bound) {
        local[place] = share;
        distribute(
            left - share,
            others,
            local,
            &c * &Integer::binomial(bound, share).into(),
            visit,
        );
    }
}

/// The coefficient of `y^by` in `f(x + y)`. Both are at the position of `by`, which may lack the
/// last variables.
pub(crate) fn divided_derivative<F: Field>(
    f: &Poly<F::Element>,
    by: &[u32],
    field: &F,
) -> Poly<F::Element> {
    let mut result = Poly::zero(f.variables());
    let terms = f.terms().filter_map(|(m, c)| divided_term(m, c, by, field));
    terms.for_each(|(m, c)| result.push(&m, c));
    result
}

/// `divided_derivative` for one term, unless that gives zero.
#[inline]
pub(super) fn divided_term<F: Field>(
    m: &[u32],
    c: &F::Element,
    by: &[u32],
    field: &F,
) -> Option<(Monomial, F::Element)> {
    if !monomial::divides(by, m) {
        return None;
    }
    let (mut rest, mut c): (Monomial, _) = (m.into(), c.clone());
    rest[0] = 0;
    for i in monomial::support(by) {
        rest[i + 1] -= by[i + 1];
        if rest[i + 1] > 0 {
            c = field.mul(&c, &field.scalar(&Integer::binomial(m[i + 1], by[i + 1]).into()));
        }
    }
    (!field.is_zero(&c)).then_some((rest, c))
}
