//! Integral equations, which prove that an ideal is in Noether position.

use super::ground::{Ground, leads_over_field};
use crate::groebner::{Algebra, Basis, Engine};
use crate::poly::{Order, Poly, monomial};
use crate::{Control, Error, Result};
use rayon::prelude::*;

/// For each of the first `count` variables, the monic polynomial of least degree in it over the
/// last variables that lies in the ideal. It is scaled by an element of the field to be primitive.
pub(super) fn integral_equations(
    generators: &[Poly],
    count: usize,
    ground: &Ground,
    control: &Control,
) -> Result<Vec<Poly>> {
    control.set_stage("integral equations");
    let (n, size) = (ground.variables(), ground.ring.size());
    let algebra = Algebra::of(&ground.ring, control);
    let graded = algebra.basis(&[generators, ground.relations.elements()].concat())?;
    let equation = |variable: usize| {
        let others = (0..count).filter(|&i| i != variable).collect();
        let blocks = vec![others, vec![variable], (count..n).collect(), (n..size).collect()];
        let order = Order::blocks(blocks);
        let monic = |engine: &mut Engine| {
            let basis = engine.reorder(&engine.image(&graded), &order)?;
            let leads = leads_over_field(&basis, n, &ground.relations);
            let is_power = |m: &[u32]| monomial::degree(m) == u64::from(m[variable + 1]);
            let found = leads.iter().find(|(_, lead)| is_power(lead));
            let element = found.map(|(index, _)| basis.elements()[*index].clone());
            Ok(Basis::from_reduced(order.clone(), element.into_iter().collect()))
        };
        algebra.lift(monic)?.into_elements().pop().ok_or_else(|| {
            let name = &ground.ring.variables()[variable];
            Error::Internal(format!("{name} is not integral over the independent variables"))
        })
    };
    (0..count).into_par_iter().map(equation).collect()
}
