//! Proofs that an ideal is in Noether position: an exact test, and integral equations.

use super::ground::{Ground, field_order, leads_over_field, top_form, unbounded};
use super::recipe::Recipe;
use super::substitute::substitute;
use crate::groebner::{Algebra, Basis, provable};
use crate::poly::{Order, Poly, monomial};
use crate::{Control, Error, Result, threads};

/// Whether a linear recipe makes the ideal with the grevlex basis `graded` finite over all but its
/// first `count` variables. The forms of top degree decide, or else a block order.
pub(super) fn is_finite(
    graded: &[Poly],
    recipe: &Recipe,
    count: usize,
    ground: &Ground,
    control: &Control,
) -> Result<bool> {
    let (ring, n) = (&ground.ring, ground.variables());
    let has_powers = |polys: &[Poly], images: &[Poly], order: Order| -> Result<bool> {
        let mut moved = substitute(polys, images, ring.size(), ring.scalars(), control)?;
        moved.extend_from_slice(ground.relations.elements());
        let basis = Algebra::of(ring, control).basis_for(&order, &moved)?;
        let leads = leads_over_field(&basis, n, &ground.relations).into_iter();
        Ok(unbounded(&leads.map(|(_, lead)| lead).collect::<Vec<_>>(), count).is_empty())
    };
    let images = recipe.exact_images(ground);
    let on_subspace =
        |f: &Poly| f.filter_map(|m, c| m[count + 1..=n].iter().all(|&e| e == 0).then(|| c.clone()));
    let restricted: Vec<_> = images.iter().map(on_subspace).collect();
    let forms: Vec<_> = graded.iter().map(|f| top_form(f, n)).collect();
    let blocks = [0..count, count..n, n..ring.size()].map(Vec::from_iter);
    Ok(has_powers(&forms, &restricted, field_order(n, ring.size()))?
        || has_powers(graded, &images, Order::blocks(blocks.into()))?)
}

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
        let found = provable!(algebra.lift(|engine| {
            let basis = engine.reorder(&engine.image(&graded), &order)?;
            let leads = leads_over_field(&basis, n, &ground.relations);
            let is_power = |m: &[u32]| monomial::degree(m) == u64::from(m[variable + 1]);
            let found = leads.iter().find(|(_, lead)| is_power(lead));
            let element = found.map(|(index, _)| basis.elements()[*index].clone());
            Ok(Basis::from_reduced(order.clone(), element.into_iter().collect()))
        }))?;
        found.into_elements().pop().ok_or_else(|| {
            let name = &ground.ring.variables()[variable];
            Error::Internal(format!("{name} is not integral over the independent variables"))
        })
    };
    threads::try_map(0..count, equation)
}
