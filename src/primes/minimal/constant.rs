//! A variable that is a small integer all along some largest component, as one fibre shows.
//!
//! Splitting by it takes a linear polynomial. The general way to part a curve from the points
//! beside it takes one whose degree grows with their number.

use crate::Result;
use crate::arith::{Field, Random};
use crate::groebner::{Algebra, Basis, staircase};
use crate::poly::{Order, Poly};

const VALUES: [i64; 5] = [0, 1, -1, 2, -2];

/// On a fibre with more points, the search is too long.
const MOST_POINTS: u128 = 1500;

/// Polynomials `x - c` that most likely vanish on a component over `independent`. It is a guess.
pub(super) fn linear_factors(
    algebra: Algebra,
    ideal: &Basis,
    independent: &[usize],
) -> Result<Vec<Poly>> {
    let (n, scalars) = (algebra.variables(), algebra.scalars());
    let is_solved = |x: &Poly| ideal.leads().any(|lead| lead == x.monomial(0));
    let dependent = (0..n).rev().filter(|i| !independent.contains(i));
    let variables: Vec<_> =
        dependent.map(|i| Poly::variable(n, i)).filter(|x| !is_solved(x)).collect();
    algebra.over(&[]).guess(|engine| {
        let (field, mut random) = (engine.field(), Random::new(0, 0));
        let point: Vec<_> = independent.iter().map(|&i| (i, field.reduce(random.word()))).collect();
        let equations = engine.polys(ideal.elements());
        let equations: Vec<_> = equations.iter().map(|f| f.specialize(&point, &field)).collect();
        let fibre = engine.groebner(&Order::grevlex(n), &[], &equations)?;
        if !matches!(staircase::count_over(fibre.leads(), n, independent), Some(1..=MOST_POINTS)) {
            return Ok(Vec::new());
        }
        let mut found = Vec::new();
        for x in &variables {
            let minimal = engine
                .multiplication(&fibre, independent, &engine.poly(x))?
                .minimal_polynomial()?;
            let is_root =
                |&c: &i64| minimal.specialize(&[(0, field.scalar(&c.into()))], &field).is_zero();
            let factor =
                |c: i64| x.sub(&Poly::constant(n, scalars.scalar(&c.into()), scalars), scalars);
            found.extend(VALUES.into_iter().filter(is_root).map(factor));
        }
        found.sort_by_key(Poly::len);
        Ok(found)
    })
}
