//! Groebner bases for the orders that users name, over a ring's whole field.
//!
//! Free parameters go into the field of the engine. Algebraic ones stay variables, in a last block
//! and with their relations. As those define a field, no leading monomial but theirs has one.

use crate::arith::Field;
use crate::groebner::{Algebra, Basis};
use crate::poly::{Order, Poly, monomial};
use crate::primes::Presentation;
use crate::{Control, Result, Submodule, TermOrder};

/// The reduced Groebner basis, by ascending leading term, with coprime integer coefficients of
/// which the leading one is positive. Modulo a prime it is monic. With parameters it is the basis
/// over their field, and each element is multiplied by the denominator of its coefficients.
///
/// Monomials are compared before positions, and the first position is the greatest.
pub fn groebner_basis(
    module: &Submodule,
    order: TermOrder,
    control: &Control,
) -> Result<Submodule> {
    let ring = module.ring();
    control.run(|| {
        let free = Presentation::new(module, control)?.free_parameters;
        control.set_stage("Groebner basis");
        let control = control.preferring_speed();
        let (variables, generators) = (ring.variables().len(), module.polys_with_relations());
        let algebra = Algebra::of(ring, &control).over(&free);
        let order = match free.len() == ring.parameters().len() {
            true => Order::named(order, ring.size()),
            false => Order::named_before_constants(order, variables, ring.size()),
        };
        let basis = algebra.basis_for(&order, &generators)?;
        let is_relation = |lead: &[u32]| monomial::support(lead).any(|i| i >= variables);
        let kept = basis.leads().enumerate().filter(|(_, lead)| !is_relation(lead));
        let elements = kept.map(|(index, _)| normalized(&basis, index, algebra));
        Ok(Submodule::from_polys(ring, module.rank(), elements.collect()))
    })
}

/// One element, with 1 or a positive number in front of its leading term.
fn normalized(basis: &Basis, index: usize, algebra: Algebra) -> Poly {
    let (f, scalars) = (&basis.elements()[index], algebra.scalars());
    let lead = basis.leads().nth(index).expect("a leading monomial");
    let is_leading = |m: &[u32]| *monomial::without(m, algebra.parameters()) == *lead;
    match f.terms().find(|(m, _)| is_leading(m)).expect("the leading term") {
        (_, c) if c.is_one() => f.clone(),
        (_, c) if scalars.characteristic() != 0 => f.scale(&scalars.inv(c), scalars),
        (_, c) if c.is_negative() => f.neg(scalars),
        _ => f.clone(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Poly;
    use crate::testing::{module, polys, ring};

    #[test]
    fn parameters_and_algebraic_numbers_are_coefficients() {
        let free = ring("x y", "a", 0);
        let gaussian =
            free.with_relations(&[free.wrap(polys(&free, "a^2 + 1").remove(0))]).unwrap();
        for (ring, order, text, basis) in [
            (&free, TermOrder::Lex, "x^2 + y, x*y - a", "y^3 + a^2, x*a + y^2"),
            (&gaussian, TermOrder::Lex, "x^2 + y, x*y - a", "y^3 - 1, y^2*a - x"),
            (&free, TermOrder::GrevLex, "a*x - y, x - a*y", "y, x"),
            (&free, TermOrder::GradedLex, "a^3*x - y^2, x^2", "x*a^3 - y^2, x^2"),
        ] {
            let found = groebner_basis(&module(ring, text), order, &Control::new()).unwrap();
            let up_to_sign = |f: &Poly| f.clone().primitive(ring.scalars());
            assert_eq!(
                found.polys().iter().map(up_to_sign).collect::<Vec<_>>(),
                polys(ring, basis)
            );
        }
    }
}
