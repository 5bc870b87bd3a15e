//! Linear algebra in a quotient ring of finite dimension, modulo a prime.

use super::{Basis, Engine, staircase};
use crate::Result;
use crate::arith::{Field, PrimeField};
use crate::linalg::sparse::{Echelon, Row};
use crate::poly::monomial::{self, Monomial};
use crate::poly::{Poly, Table};

/// Multiplication by one element of a quotient ring, on the basis of standard monomials.
pub(crate) struct Multiplication<'a> {
    engine: &'a Engine<'a>,
    monomials: Vec<Monomial>,
    /// The image of each standard monomial.
    images: Vec<Vec<(u32, u32)>>,
}

impl Engine<'_> {
    /// `ideal` is proper, and of dimension 0 in the variables other than `absent`.
    pub fn multiplication(
        &self,
        ideal: &Basis<u32>,
        absent: &[usize],
        element: &Poly<u32>,
    ) -> Result<Multiplication<'_>> {
        let monomials = staircase::standard_monomials(
            ideal.leads(),
            ideal.variables(),
            absent,
            self.control(),
        )?;
        let mut table = Table::new(ideal.variables());
        for m in &monomials {
            table.insert(m);
        }
        let products: Vec<_> = monomials.iter().map(|m| element.shifted(m)).collect();
        let image = |f: &Poly<u32>| f.terms().map(|(m, &c)| (table.insert(m), c)).collect();
        let images = self.normal_forms(ideal, &products)?.iter().map(image).collect();
        Ok(Multiplication { engine: self, monomials, images })
    }
}

impl Multiplication<'_> {
    fn field(&self) -> PrimeField {
        self.engine.field()
    }

    /// The coordinates of 1.
    pub(super) fn one(&self) -> Vec<u32> {
        (0..self.monomials.len()).map(|index| u32::from(index == 0)).collect()
    }

    pub(super) fn apply(&self, vector: &[u32]) -> Vec<u32> {
        let square = u64::from(self.field().modulus()).pow(2);
        let mut sums = vec![0_u64; vector.len()];
        for (image, &factor) in self.images.iter().zip(vector).filter(|(_, factor)| **factor != 0) {
            for &(index, value) in image {
                let sum = sums[index as usize] + u64::from(factor) * u64::from(value);
                sums[index as usize] = sum.min(sum.wrapping_sub(square));
            }
        }
        sums.into_iter().map(|sum| self.field().reduce(sum)).collect()
    }

    /// The monic minimal polynomial of the element, in one variable.
    pub fn minimal_polynomial(&self) -> Result<Poly<u32>> {
        let size = self.monomials.len() as u32;
        // Each power is followed by a tag, so the first row that reduces to tags spells the relation.
        let tag = |exponent: u32| 2 * size + 8 - exponent;
        let mut echelon = Echelon::new(tag(0) as usize + 1, self.field());
        let mut power = self.one();
        let mut exponent = 0;
        loop {
            let mut rows = Vec::new();
            for _ in 0..8.min(size + 1 - exponent) {
                rows.push(Row::tagged(&power, tag(exponent)));
                power = self.apply(&power);
                exponent += 1;
            }
            let leads = echelon
                .extend(&rows.iter().map(Row::view).collect::<Vec<_>>(), self.engine.control())?;
            if let Some(lead) = leads.into_iter().flatten().find(|&lead| lead >= size) {
                let Row { columns, values } = echelon.remove(lead);
                let mut relation = Poly::zero(1);
                columns
                    .iter()
                    .zip(values)
                    .for_each(|(&column, c)| relation.push(&[0, tag(0) - column], c));
                return Ok(relation);
            }
        }
    }

    /// The normal form of a polynomial in one variable, evaluated at the element.
    pub fn evaluate(&self, f: &Poly<u32>) -> Result<Poly<u32>> {
        let mut value = vec![0; self.monomials.len()];
        let mut terms = f.terms().peekable();
        for exponent in (0..=f.degree()).rev() {
            self.engine.control().check()?;
            value = self.apply(&value);
            if let Some((_, c)) = terms.next_if(|(m, _)| monomial::degree(m) == exponent) {
                value[0] = self.field().add(&value[0], c);
            }
        }
        let mut result = Poly::zero(self.monomials[0].len() - 1);
        self.monomials
            .iter()
            .zip(value)
            .filter(|(_, c)| *c != 0)
            .for_each(|(m, c)| result.push(m, c));
        Ok(result.sorted())
    }
}
