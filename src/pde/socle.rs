//! The multipliers from which all others come by differentiation.
//!
//! Derivatives of some multipliers give every solution when, at each associated prime `P`, their
//! operators separate the socle `(M : P) / M`: a submodule that met no socle would be zero. So the
//! fewest are as many as the socle's dimension over the residue field. This answers the question
//! in section 7.3 of Ait El Manssour, Härkönen and Sturmfels.

use super::constants::Q;
use crate::groebner::{Algebra, Basis};
use crate::linalg::Span;
use crate::poly::{Poly, monomial};
use crate::primes::Presentation;
use crate::primes::local::residue::{AtPoint, Fractions, GenericPoint, Powers, at_generic_point};
use crate::{Component, Control, Operator, Prime, Result};

/// The component with only those operators that separate the socle.
pub(super) fn generators(component: &Component, module: &Presentation) -> Result<Component> {
    let (prime, operators) = (component.prime(), component.operators());
    let is_plain =
        |operator: &Operator| operator.terms().all(|t| monomial::degree(t.monomial()) == 0);
    if operators.len() == 1 || operators.iter().all(is_plain) {
        return Ok(component.clone());
    }
    let (algebra, rank) = (module.algebra, module.rank);
    let mut socle = Basis::whole(algebra.variables(), rank);
    for f in prime.generators() {
        let graph =
            socle.elements().iter().map(|v| v.mul(f.poly(), Q).joined(&v.at_position(rank)));
        let graph: Vec<_> = graph.chain(module.generators.iter().cloned()).collect();
        socle = algebra.eliminate_positions(&graph, rank)?;
    }
    let values = |operator| socle.elements().iter().map(|v| apply(operator, v)).collect();
    let rows: Vec<_> = operators.iter().map(values).collect();
    let chosen = independent_rows(&rows, prime, algebra)?;
    Ok(Component::new(prime.clone(), chosen.iter().map(|&i| operators[i].clone()).collect()))
}

/// The component with the operators of all derivatives of its multipliers.
pub(super) fn with_derivatives(component: &Component, control: &Control) -> Result<Component> {
    let ring = component.prime().ring();
    let mut all = component.operators().to_vec();
    for i in 0..ring.variables().len() {
        let mut next = 0;
        while let Some(operator) = all.get(next) {
            control.check()?;
            let mut derivative = Operator::zero(ring);
            for term in operator.terms().filter(|term| term.derivative()[i] > 0) {
                let mut m = term.monomial().to_vec();
                m[i + 1] -= 1;
                derivative.push(&m, term.poly().scale(&term.derivative()[i].into(), Q));
            }
            if derivative.terms().len() > 0 && !all.contains(&derivative) {
                all.push(derivative);
            }
            next += 1;
        }
    }
    Ok(Component::new(component.prime().clone(), all))
}

/// The value of an operator on a vector.
pub(super) fn apply(operator: &Operator, vector: &Poly) -> Poly {
    operator.terms().fold(Poly::zero(vector.variables()), |sum, term| {
        let steps = term.derivative().iter().enumerate().flat_map(|(i, &e)| (0..e).map(move |_| i));
        let derivative = steps.fold(vector.entry(term.position()), |f, i| f.derivative(i, Q));
        sum.add(&derivative.mul(term.poly(), Q), Q)
    })
}

/// The rows that are independent of the earlier ones over the residue field of `prime`.
pub(super) fn independent_rows(
    rows: &[Vec<Poly>],
    prime: &Prime,
    algebra: Algebra,
) -> Result<Vec<usize>> {
    at_generic_point(prime, algebra, IndependentRows(rows, algebra.control()))
}

struct IndependentRows<'a>(&'a [Vec<Poly>], &'a Control);

impl AtPoint for IndependentRows<'_> {
    type Output = Vec<usize>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<usize>> {
        let (mut span, mut powers) = (Span::new(&point.field), Powers::<F>::default());
        let mut chosen = Vec::new();
        for (index, row) in self.0.iter().enumerate() {
            self.1.check()?;
            let values = row.iter().map(|f| point.evaluate(f, &mut powers)).enumerate();
            let row = values.filter(|(_, a)| !point.field.is_zero(a)).collect();
            chosen.extend(span.insert(row).map(|_| index));
        }
        Ok(chosen)
    }
}
