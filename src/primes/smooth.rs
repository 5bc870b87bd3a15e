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
        let equations: Vec<_> = engine.polys(generators).iter().map(on_fibre).collect();
        let (mut places, mut derivatives) = (Vec::new(), Vec::new());
        for (row, f) in equations.iter().enumerate() {
            for (position, &i) in dependent.iter().enumerate().filter(|(_, i)| f.involves(**i)) {
                places.push((row, position));
                derivatives.push(f.derivative(i, &field));
            }
        }
        let mut gradients = vec![Poly::zero(n); equations.len()];
        for ((row, position), entry) in
            places.into_iter().zip(engine.normal_forms(&fibre, &derivatives)?)
        {
            gradients[row] = gradients[row].joined(&entry.at_position(position));
        }
        // The linear equations have done their work: their leading variables no longer occur.
        let nonlinear: Vec<_> = fibre.elements().iter().filter(|f| f.degree() > 1).collect();
        let copies =
            (0..dependent.len()).flat_map(|i| nonlinear.iter().map(move |f| f.at_position(i)));
        let span = engine.groebner(fibre.order(), &copies.collect::<Vec<_>>(), &gradients)?;
        Ok(span.is_whole(dependent.len()))
    })
}
