//! Noether normalization guided by Janet bases (Robertz 2009, Algorithm 3).
//!
//! Leading monomials depend on the forms of top degree alone, so it runs on those.

use super::Strategy;
use super::cones::{self, Cone, Side};
use super::ground::unbounded;
use super::janet::completion;
use super::model::Model;
use super::recipe::{Recipe, Shear};
use crate::groebner::Basis;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Result};

/// How many vectors of coefficients one step tries. Only a small field runs out of them.
const TRIALS: i64 = 200;

/// The change that this strategy finds, unless the field has too few elements for it.
pub(super) fn normalize(
    model: &Model,
    strategy: Strategy,
    control: &Control,
) -> Result<Option<Recipe>> {
    let (residues, n) = (&model.residues, model.variables());
    let basis_after = |recipe: &Recipe| {
        residues.basis(n, &residues.moved(&model.forms, recipe, control)?, control)
    };
    let mut recipe = Recipe::default().completed(n);
    let mut basis = basis_after(&recipe)?;
    'steps: loop {
        let leads = residues.leads(&basis);
        let free = unbounded(&leads, n);
        let is_done = free.len() + model.dependent() == n;
        if is_done || (strategy == Strategy::Permuting && free[0] + free.len() < n) {
            let places = (0..n).filter(|i| !free.contains(i)).chain(free.iter().copied());
            recipe.arrangement = places.map(|i| recipe.arrangement[i]).collect();
            if is_done {
                return Ok(Some(recipe));
            }
            basis = basis_after(&recipe)?;
        }
        let leads = residues.leads(&basis);
        let free = unbounded(&leads, n);
        if free.len() + model.dependent() == n {
            continue;
        }
        let z = free[0];
        let guide = guide(&leads, &free, n, strategy, control)?;
        let moved: Vec<usize> = monomial::support(&guide.monomial(n)).filter(|&i| i != z).collect();
        for trial in 0..TRIALS {
            let shears = |name: &dyn Fn(usize) -> usize| -> Vec<Shear> {
                let shear = |(k, &i): (usize, &usize)| {
                    Shear::linear(name(i), name(z), -coefficient(model, trial, k, moved.len()))
                };
                moved.iter().enumerate().map(shear).collect()
            };
            let axis = Recipe { shears: shears(&|i| i), arrangement: vec![z] };
            if !gains_power(model, &basis, &guide, &axis, control)? {
                continue;
            }
            let mut next = recipe.clone();
            next.shears.extend(shears(&|i| recipe.arrangement[i]));
            // The condition of Proposition 17, which makes each step settle one more variable.
            if model.avoids(&next.truncated(z + 1), control)? {
                (basis, recipe) = (basis_after(&next)?, next);
                continue 'steps;
            }
        }
        return Ok(None);
    }
}

/// The cone of the Janet basis whose vertex, in the variables `free`, says which of them to move
/// (Remark 14 (3)).
fn guide(
    leads: &[Monomial],
    free: &[usize],
    variables: usize,
    strategy: Strategy,
    control: &Control,
) -> Result<Cone> {
    let cones = cones::decompose(leads, variables, 1, Side::Multiples, control)?;
    let candidates = cones.into_iter().map(|cone| (cone.monomial(variables), cone));
    let candidates = candidates.filter(|(m, _)| monomial::support(m).all(|i| free.contains(&i)));
    let merit = |m: &[u32]| {
        let power = if strategy == Strategy::HighestPower { m[free[0] + 1] } else { 0 };
        (power, std::cmp::Reverse(monomial::support(m).count()))
    };
    let best = candidates
        .max_by(|(a, _), (b, _)| merit(a).cmp(&merit(b)).then_with(|| monomial::grevlex(a, b)));
    Ok(best.expect("more free variables than the dimension leave a leading monomial").1)
}

/// The coefficient of the `k`-th of `count` variables. All start at 1 and are raised in turn, as in
/// Section 6. Later trials scatter, since that sequence lies on a few lines.
fn coefficient(model: &Model, trial: i64, k: usize, count: usize) -> i64 {
    let (ground, count, k) = (model.ground(), count as i64, k as i64);
    let raised = 1 + (trial + count - 1 - k) / count;
    if trial < TRIALS / 10 && raised <= ground.units() {
        return raised;
    }
    let mut random = crate::arith::Random::new(trial as u64, k as u64);
    ground.unit(random.below((trial * trial) as u64) as i64)
}

/// Whether the element of the Janet basis at `guide` gets a pure power of the one variable of `axis`.
fn gains_power(
    model: &Model,
    basis: &Basis<u32>,
    guide: &Cone,
    axis: &Recipe,
    control: &Control,
) -> Result<bool> {
    let residues = &model.residues;
    // With parameters the element would need denominators; the test of progress then decides alone.
    if residues.parameters > 0 {
        return Ok(true);
    }
    let element =
        residues.run(control, |engine| completion(engine, basis, std::slice::from_ref(guide)))?;
    Ok(!residues.moved(&element, axis, control)?.is_empty())
}
