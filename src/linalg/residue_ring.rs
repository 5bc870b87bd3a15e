//! Polynomials in one variable modulo a prime and a monic polynomial. Coefficients ascend.
//!
//! Products are those of `dot`. Up to degrees of some thousands that beats FLINT's integer products.

use super::dot::{Slice, WIDTH, dot};
use super::sparse::RowView;
use crate::arith::flint::univariate::Dense;
use crate::arith::{Field, PrimeField};
use std::ops::Range;

/// A factor, as all its runs of sixteen coefficients.
pub(crate) struct Windows {
    slices: Vec<Slice>,
    descending: Vec<u32>,
}

impl Windows {
    pub fn new(f: &[u32]) -> Self {
        let padded = [&[0; WIDTH - 1], f, &[0; WIDTH - 1]].concat();
        let slices: Vec<_> =
            padded.windows(WIDTH).map(|run| Slice(std::array::from_fn(|i| run[i]))).collect();
        Self { descending: (0..slices.len() as u32).rev().collect(), slices }
    }

    /// Some coefficients of the product with `g`.
    fn product(&self, g: &[u32], exponents: Range<usize>, field: PrimeField) -> Vec<u32> {
        let length = self.slices.len() + 1 - WIDTH;
        let mut product = Vec::with_capacity(exponents.len() + WIDTH);
        for k in exponents.clone().step_by(WIDTH) {
            let first = (k + 1).saturating_sub(length);
            let values = g.get(first..g.len().min(k + WIDTH)).unwrap_or_default();
            let columns = &self.descending[length + first - 1 - k..][..values.len()];
            product.extend(dot(RowView { columns, values }, &self.slices, field).0);
        }
        product.truncate(exponents.len());
        product
    }
}

/// An element, and the quotient by the modulus of its product with the variable to the `degree`.
pub(crate) struct Factor {
    value: Windows,
    quotient: Windows,
}

/// Its elements have `degree` coefficients each.
pub(crate) struct ResidueRing {
    pub field: PrimeField,
    pub degree: usize,
    modulus: Windows,
    /// The quotient of the power `2 * degree - 1` of the variable by the modulus, for Barrett's method.
    reciprocal: Windows,
}

impl ResidueRing {
    /// The modulus is not constant.
    pub fn new(modulus: &Dense, field: PrimeField) -> Self {
        let degree = modulus.degree();
        let power = Dense::new(std::iter::repeat_n(0, 2 * degree - 1).chain([1]), field.modulus());
        let [modulus, reciprocal] =
            [modulus, &power.quotient(modulus)].map(|f| Windows::new(&f.coefficients()));
        Self { field, degree, modulus, reciprocal }
    }

    /// The element of a polynomial whose degree is low enough.
    pub fn element(&self, coefficients: &[u32]) -> Vec<u32> {
        [coefficients, &vec![0; self.degree - coefficients.len()]].concat()
    }

    pub fn times(&self, a: &[u32], b: &Windows) -> Vec<u32> {
        let (n, field) = (self.degree, self.field);
        let mut product = b.product(a, 0..2 * n - 1, field);
        let quotient = self.reciprocal.product(&product[n..], n - 1..2 * n - 2, field);
        product.truncate(n);
        self.remainder(product, &quotient)
    }

    /// From the lowest coefficients of a product, and its `quotient` by the modulus.
    fn remainder(&self, mut lowest: Vec<u32>, quotient: &[u32]) -> Vec<u32> {
        let excess = self.modulus.product(quotient, 0..self.degree, self.field);
        lowest.iter_mut().zip(excess).for_each(|(c, d)| *c = self.field.sub(c, &d));
        lowest
    }

    /// Prepares `b` for many products, which then take a quarter less (Shoup).
    pub fn factor(&self, b: &[u32]) -> Factor {
        let n = self.degree;
        let quotient = self.reciprocal.product(b, n - 1..2 * n - 1, self.field);
        Factor { value: Windows::new(b), quotient: Windows::new(&quotient) }
    }

    pub fn times_factor(&self, a: &[u32], b: &Factor) -> Vec<u32> {
        let (n, field) = (self.degree, self.field);
        let quotient = b.quotient.product(a, n..2 * n - 1, field);
        self.remainder(b.value.product(a, 0..n, field), &quotient)
    }

    pub fn power(&self, base: &[u32], exponent: u32) -> Vec<u32> {
        let (factor, mut power) = (Windows::new(base), base.to_vec());
        for bit in (0..exponent.ilog2()).rev() {
            power = self.times(&power, &Windows::new(&power));
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, &factor);
            }
        }
        power
    }
}

#[test]
fn both_products_are_those_of_flint() {
    let mut random = crate::arith::Random::new(6, 0);
    for (prime, degree) in [(2, 1), (32003, 1), (5, 2), (32003, 16), ((1 << 31) - 1, 75)] {
        let field = PrimeField::new(prime);
        let [a, b, lower] =
            [(); 3].map(|()| Vec::from_iter((0..degree).map(|_| field.reduce(random.word()))));
        let dense = |f: &[u32]| Dense::new(f.iter().copied(), prime);
        let modulus = dense(&[lower, vec![1]].concat());
        let ring = ResidueRing::new(&modulus, field);
        let expected =
            ring.element(&dense(&a).times(&dense(&b)).remainder(&modulus).coefficients());
        assert_eq!(ring.times(&a, &Windows::new(&b)), expected);
        assert_eq!(ring.times_factor(&a, &ring.factor(&b)), expected);
    }
}
