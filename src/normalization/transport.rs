//! Noetherian operators under a linear change of coordinates (Härkönen, Proposition 4.5).

use super::CoordinateChange;
use super::ground::Ground;
use super::substitute::substitute;
use crate::arith::{Field, Integer, Rational, Scalars};
use crate::poly::{Poly, monomial};
use crate::{Control, Error, Operator, Result, threads};
use std::collections::BTreeMap;

impl CoordinateChange {
    /// Carries operators along a linear change: `x` goes to `A x`, and `∂` to `(A^-1)^T ∂`.
    ///
    /// If `operators` and a prime describe a component of a submodule, the results and the image of
    /// the prime describe that of the submodule's image. They may differentiate by any variable.
    /// The [`inverse`](Self::inverse) carries them back.
    pub fn transport(&self, operators: &[Operator], control: &Control) -> Result<Vec<Operator>> {
        operators.iter().try_for_each(|operator| self.check_ring(operator.ring()))?;
        if !self.is_linear() {
            return Err(Error::Input("operators are carried along linear changes alone".into()));
        }
        let ring = self.ring();
        // Row j of the transposed inverse, in a ring whose variables stand for the derivatives.
        let derivative = |j: usize| {
            let mut image = Poly::zero(ring.size());
            for (k, f) in self.inverse_polys().iter().enumerate() {
                for (m, c) in f.derivative(j, ring.scalars()).terms() {
                    image.push(&monomial::times_variable(m, k), c.clone());
                }
            }
            image.sorted()
        };
        let parameters = ring.parameter_indices().map(|i| Poly::variable(ring.size(), i));
        let derivatives: Vec<_> =
            (0..ring.variables().len()).map(derivative).chain(parameters).collect();
        control.run(|| {
            let ground = Ground::new(ring, control)?;
            threads::try_map(operators.iter(), |d| self.carry(d, &derivatives, &ground, control))
        })
    }

    fn carry(
        &self,
        operator: &Operator,
        derivatives: &[Poly],
        ground: &Ground,
        control: &Control,
    ) -> Result<Operator> {
        let (ring, n) = (self.ring(), ground.variables());
        let (size, scalars) = (ring.size(), ring.scalars());
        let mut sums: BTreeMap<Vec<u32>, Poly> = BTreeMap::new();
        for term in operator.terms() {
            let coefficient =
                self.substitute(std::slice::from_ref(term.poly()), ground, control)?;
            let mut power = term.monomial().to_vec();
            power.resize(size + 1, 0);
            // Divided powers expand over the integers, where the factorials can be cancelled.
            let power = [Poly::term(&power, Rational::one())];
            let expanded = substitute(&power, derivatives, size, &Scalars::RATIONALS, control)?;
            for (m, c) in expanded[0].terms() {
                let (derivative, parameters) = m.split_at(n + 1);
                let c = match ring.characteristic() {
                    0 => c.clone(),
                    _ => {
                        c * &Rational::fraction(
                            &factorials(derivative),
                            &factorials(term.monomial()),
                        )
                    }
                };
                let factor = [&vec![0; n + 1], parameters].concat();
                let addend = coefficient[0].shifted(&factor).scale(&scalars.scalar(&c), scalars);
                let sum = sums.entry(derivative.to_vec()).or_insert_with(|| Poly::zero(size));
                *sum = sum.add(&addend, scalars);
            }
            control.check()?;
        }
        let terms = sums.into_iter().map(|(m, f)| (m.into(), ground.reduced(f)));
        Ok(Operator::collected(ring, terms.collect()))
    }
}

fn factorials(derivative: &[u32]) -> Integer {
    derivative[1..].iter().fold(Integer::from(1), |product, &e| &product * &Integer::factorial(e))
}
