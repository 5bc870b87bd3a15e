//! The Jacobian test for multiplicity 1.

use crate::Result;
use crate::arith::Field;
use crate::groebner::{Algebra, Basis};
use crate::poly::{Order, Poly};

/// Whether the ideal of `generators` is shown to equal `prime` at its generic point.
///
/// The Jacobian matrix by the dependent variables is tested on one fibre over `independent`, modulo
/// a prime. Rank can only drop there, so "yes" is a proof, and "no" only very likely.
pub(crate) fn is_reduced_at(
    algebra: Algebra,
    generators: &[Poly],
    prime: &Basis,
    independent: &[usize],
) -> Result<bool> {
    let n = algebra.variables();
    let dependent: Vec<_> = (0..n).filter(|i| !independent.contains(i)).collect();
    algebra.guess(|engine| {
        let field = engine.field();
        let mut random = algebra.control().random(0);
        let value = |&i: &usize| (i, field.add(&field.reduce(random.word()), &1));
        let point: Vec<_> = independent.iter().map(value).collect();
        let on_fibre = |f: &Poly<u32>| f.specialize(&point, &field);
        let fibre = match independent {
            [] => engine.image(prime),
            _ => {
                let equations: Vec<_> =
                    engine.polys(prime.elements()).iter().map(on_fibre).collect();
                engine.groebner(&Order::grevlex(n), &[], &equations)?
            }
        };
        if fibre.is_whole(1) {
            return Ok(false);
        }
        let gradient = |f: Poly<u32>| {
            let derivatives: Vec<_> = dependent.iter().map(|&i| f.derivative(i, &field)).collect();
            Poly::vector(n, &derivatives)
        };
        let gradients: Vec<_> =
            engine.polys(generators).iter().map(on_fibre).map(gradient).collect();
        let copies = (0..dependent.len())
            .flat_map(|i| fibre.elements().iter().map(move |f| f.at_position(i)));
        let span = engine.groebner(fibre.order(), &copies.collect::<Vec<_>>(), &gradients)?;
        Ok(span.is_whole(dependent.len()))
    })
}
