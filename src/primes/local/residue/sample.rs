//! A cheap stand-in for the rational functions: their values at one random point modulo a prime.

use super::Fractions;
use crate::arith::{Field, PrimeField, Random, Rational};
use crate::poly::Poly;

pub(crate) struct Sample {
    field: PrimeField,
    point: Vec<(usize, u32)>,
}

impl Sample {
    pub fn new(field: PrimeField, independent: &[usize], random: &mut Random) -> Self {
        Self {
            field,
            point: independent.iter().map(|&i| (i, field.reduce(random.word()))).collect(),
        }
    }

    pub fn residue(&self, c: &Rational) -> Option<u32> {
        self.field.residue(c)
    }

    /// The value of `f`, unless the prime divides a denominator.
    pub fn value(&self, f: &Poly) -> Option<u32> {
        f.terms().try_fold(0, |sum, (m, c)| {
            let occurring = self.point.iter().filter(|(i, _)| m[i + 1] > 0);
            let times_power =
                |product, (i, value): &(usize, u32)| self.mul(&product, &self.pow(value, m[i + 1]));
            Some(self.add(&sum, &occurring.fold(self.field.residue(c)?, times_power)))
        })
    }
}

impl Field for Sample {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn scalar(&self, c: &Rational) -> u32 {
        self.field.scalar(c)
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.field.add(a, b)
    }

    fn neg(&self, a: &u32) -> u32 {
        self.field.neg(a)
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.field.mul(a, b)
    }

    fn inv(&self, a: &u32) -> u32 {
        self.field.inv(a)
    }
}

impl Fractions for Sample {
    fn of(&self, f: Poly) -> u32 {
        self.value(&f).expect("denominators prime to the modulus")
    }

    fn parts(&self, a: &u32, variables: usize) -> (Poly, Option<Poly>) {
        (Poly::constant(variables, *a, self).filter_map(|_, &c| Some(c.into())), None)
    }
}
