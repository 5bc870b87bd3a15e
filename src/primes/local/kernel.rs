//! The kernel of closed operators, one order at a time.
//!
//! By Leibniz's rule an operator is linear over the ring, modulo its prime, on the vectors that
//! the operators of lower order send into the prime. So each step is the kernel of a matrix over
//! the prime's quotient ring, and needs neither fractions nor a saturation.

use super::dual::Functional;
use super::taylor::divided_term;
use crate::Result;
use crate::groebner::{Basis, Engine};
use crate::linalg::sparse::Reducible;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The vectors of `module` that `closure`, whose orders ascend, sends into `prime`. It need only be
/// closed up to functionals that vanish on `module`.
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
    let mut uses: FxHashMap<&[u32], Vec<_>> = FxHashMap::default();
    for (row, functional) in layer.iter().enumerate() {
        functional.iter().for_each(|(m, weight)| uses.entry(m).or_default().push((row, weight)));
    }
    let (orders, uses): (Vec<_>, Vec<_>) = uses.into_iter().unzip();
    let mut weights: Vec<Option<Vec<_>>> = vec![None; orders.len()];
    let mut sums = vec![Poly::zero(module.variables()); layer.len() * generators.len()];
    for ((column, order), derivative) in derivatives(generators, &orders, prime, engine)? {
        engine.control().check()?;
        let images = || uses[order].iter().map(|(row, f)| (*row, engine.poly(f))).collect();
        for (row, weight) in weights[order].get_or_insert_with(images) {
            let sum = &mut sums[*row * generators.len() + column];
            *sum = sum.add(&weight.times(&derivative, &field), &field);
        }
    }
    let values = engine.normal_forms(prime, &sums)?;
    Ok(values.chunks(generators.len().max(1)).map(<[_]>::to_vec).collect())
}

/// Each with the numbers of its polynomial and of its order.
type Derivatives<E> = Vec<((usize, usize), Poly<E>)>;

/// The divided derivatives of `polys` modulo the prime, as far as their terms leave them nonzero.
fn derivatives<F: Reducible>(
    polys: &[Poly<F::Element>],
    orders: &[&[u32]],
    prime: &Basis<F::Element>,
    engine: &Engine<F>,
) -> Result<Derivatives<F::Element>> {
    // A variable in the prime must be differentiated away, so its exponent picks the orders.
    let variables = prime.elements().iter().filter(|f| (f.len(), f.degree()) == (1, 1));
    let zeros: Vec<_> = variables.flat_map(|f| monomial::support(f.monomial(0))).collect();
    let key = |m: &[u32]| -> Monomial {
        zeros.iter().map(|i| m.get(i + 1).copied().unwrap_or(0)).chain([m[0]]).collect()
    };
    let mut suitable: FxHashMap<Monomial, Vec<usize>> = FxHashMap::default();
    orders.iter().enumerate().for_each(|(i, by)| suitable.entry(key(by)).or_default().push(i));
    let (field, mut found) = (engine.field(), BTreeMap::new());
    for (index, f) in polys.iter().enumerate() {
        engine.control().check()?;
        for (m, c) in f.terms() {
            for &order in suitable.get(&key(m)).into_iter().flatten() {
                if let Some((rest, c)) = divided_term(m, c, orders[order], &field) {
                    let zero = || Poly::zero(f.variables());
                    found.entry((index, order)).or_insert_with(zero).push(&rest, c);
                }
            }
        }
    }
    let (places, derivatives): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    Ok(places.into_iter().zip(engine.normal_forms(prime, &derivatives)?).collect())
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
