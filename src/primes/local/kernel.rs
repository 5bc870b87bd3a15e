//! The kernel of closed operators, one order at a time.
//!
//! By Leibniz's rule an operator is linear over the ring, modulo its prime, on the vectors that
//! the operators of lower order send into the prime. So each step is the kernel of a matrix over
//! the prime's quotient ring, and needs neither fractions nor a saturation.

use super::dual::Functional;
use super::taylor::divided_derivative;
use crate::Result;
use crate::groebner::{Basis, Engine};
use crate::linalg::sparse::Reducible;
use crate::poly::{Poly, monomial};
use rustc_hash::FxHashMap;

/// The vectors of `module` that `closure`, whose orders ascend, sends into `prime`.
pub(crate) fn of_closure<F: Reducible>(
    mut module: Basis<F::Element>,
    prime: &Basis,
    closure: &[Functional<Poly>],
    engine: &mut Engine<F>,
) -> Result<Basis<F::Element>> {
    let prime = engine.image(prime);
    let order = |functional: &Functional<Poly>| monomial::degree(&functional[0].0);
    for layer in closure.chunk_by(|a, b| order(a) == order(b)) {
        let mut values = values(layer, &module, &prime, engine)?;
        values.retain(|row| row.iter().any(|value| !value.is_zero()));
        if !values.is_empty() {
            module = syzygies(&values, &module, &prime, engine)?;
        }
    }
    Ok(module)
}

/// For each functional, its values modulo the prime on the generators.
fn values<F: Reducible>(
    layer: &[Functional<Poly>],
    module: &Basis<F::Element>,
    prime: &Basis<F::Element>,
    engine: &Engine<F>,
) -> Result<Vec<Vec<Poly<F::Element>>>> {
    let (field, generators) = (engine.field(), module.elements());
    let (mut starts, mut derivatives) = (FxHashMap::default(), Vec::new());
    for (m, _) in layer.iter().flatten() {
        engine.control().check()?;
        starts.entry(m).or_insert_with(|| {
            derivatives.extend(generators.iter().map(|g| divided_derivative(g, m, &field)));
            derivatives.len() - generators.len()
        });
    }
    let derivatives = engine.normal_forms(prime, &derivatives)?;
    let mut sums = vec![Poly::zero(module.variables()); layer.len() * generators.len()];
    for (functional, sums) in layer.iter().zip(sums.chunks_mut(generators.len().max(1))) {
        for (m, weight) in functional {
            engine.control().check()?;
            let weight = engine.poly(weight);
            for (sum, derivative) in sums.iter_mut().zip(&derivatives[starts[m]..]) {
                if !derivative.is_zero() {
                    *sum = sum.add(&weight.times(derivative, &field), &field);
                }
            }
        }
    }
    let values = engine.normal_forms(prime, &sums)?;
    Ok(values.chunks(generators.len().max(1)).map(<[_]>::to_vec).collect())
}

/// The combinations of the generators on which every row of `values` vanishes modulo the prime.
fn syzygies<F: Reducible>(
    values: &[Vec<Poly<F::Element>>],
    module: &Basis<F::Element>,
    prime: &Basis<F::Element>,
    engine: &mut Engine<F>,
) -> Result<Basis<F::Element>> {
    let rows = values.len();
    let image = |index| Poly::vector(module.variables(), values.iter().map(|row| &row[index]));
    let images: Vec<_> = (0..module.elements().len()).map(image).collect();
    engine.preimage(module, &images, &prime.at_each_position(rows), rows)
}
