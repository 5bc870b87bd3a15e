//! Building operators, and applying them.

use super::space::{compare, weights};
use crate::arith::{Field, Integer};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Error, Operator, Polynomial, Result, Ring};

impl Operator {
    /// The sum of these terms. Each is a position, an order for each variable and a coefficient.
    pub fn from_terms(
        ring: &Ring,
        terms: impl IntoIterator<Item = (usize, Vec<u32>, Polynomial)>,
    ) -> Result<Self> {
        let term =
            |(index, (position, orders, coefficient)): (usize, (_, Vec<u32>, Polynomial))| {
                let wrong = |what: String| Error::Input(format!("term {}: {what}", index + 1));
                let variables = ring.variables().len();
                if orders.len() != variables {
                    return Err(wrong(format!(
                        "{} orders for {variables} variables",
                        orders.len()
                    )));
                }
                if coefficient.ring() != ring {
                    return Err(wrong("the coefficient belongs to another ring".into()));
                }
                let position =
                    u32::try_from(position).map_err(|_| wrong("no such position".into()))?;
                Ok(([position].into_iter().chain(orders).collect(), coefficient.poly().clone()))
            };
        Ok(Self::collected(ring, terms.into_iter().enumerate().map(term).collect::<Result<_>>()?))
    }

    /// The sum of terms in any order, with repeats and zeros.
    pub(crate) fn collected(ring: &Ring, mut terms: Vec<(Monomial, Poly)>) -> Self {
        terms.sort_by(|a, b| compare(&b.0, &a.0));
        let mut operator = Self::zero(ring);
        let mut terms = terms.into_iter().peekable();
        while let Some((m, mut sum)) = terms.next() {
            while let Some((_, f)) = terms.next_if(|(next, _)| *next == m) {
                sum = sum.add(&f, ring.scalars());
            }
            if !sum.is_zero() {
                operator.push(&m, sum);
            }
        }
        operator
    }

    /// The polynomial that this operator makes of a vector. An element of an ideal has one entry.
    pub fn apply(&self, vector: &[Polynomial], control: &Control) -> Result<Polynomial> {
        let ring = self.ring();
        self.check_space(ring, vector.len())?;
        let vector = vector_of(vector, ring)?;
        control.run(|| Ok(ring.wrap(self.image(&vector, control)?)))
    }

    pub(super) fn image(&self, vector: &Poly, control: &Control) -> Result<Poly> {
        let scalars = self.ring().scalars();
        let mut sum = Poly::zero(vector.variables());
        for (m, weight) in weights(self) {
            control.check()?;
            sum = sum.add(&weight.mul(&divided_derivative(vector, &m, scalars), scalars), scalars);
        }
        Ok(sum)
    }

    /// Fails unless this operator acts on `ring^rank`.
    pub(super) fn check_space(&self, ring: &Ring, rank: usize) -> Result<()> {
        if self.ring() != ring {
            return Err(Error::Input("an operator belongs to another ring".into()));
        }
        match self.terms().find(|term| term.position() >= rank) {
            Some(term) => Err(Error::Input(format!(
                "an operator has a term at position {}, counted from 0, but the rank is {rank}",
                term.position()
            ))),
            None => Ok(()),
        }
    }
}

/// The vector with these entries, which must belong to `ring`.
pub(super) fn vector_of(entries: &[Polynomial], ring: &Ring) -> Result<Poly> {
    if entries.iter().any(|f| f.ring() != ring) {
        return Err(Error::Input("the polynomial belongs to another ring".into()));
    }
    Ok(Poly::vector(ring.size(), entries.iter().map(Polynomial::poly)))
}

/// The coefficient of `y^by` in `f(x + y)`. Both are at the position of `by`, which may lack the
/// last variables.
pub(super) fn divided_derivative<F: Field>(
    f: &Poly<F::Element>,
    by: &[u32],
    field: &F,
) -> Poly<F::Element> {
    let mut result = Poly::zero(f.variables());
    for (m, c) in f.terms().filter(|(m, _)| monomial::divides(by, m)) {
        let (mut rest, mut c): (Monomial, _) = (m.into(), c.clone());
        rest[0] = 0;
        for i in monomial::support(by) {
            c = field.mul(&c, &field.scalar(&Integer::binomial(m[i + 1], by[i + 1]).into()));
            rest[i + 1] -= by[i + 1];
        }
        if !field.is_zero(&c) {
            result.push(&rest, c);
        }
    }
    result
}
