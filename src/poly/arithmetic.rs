//! Sums, products and substitutions. The field of coefficients is the last argument.

use super::Poly;
use super::monomial::{self, grevlex};
use crate::arith::{Field, Integer, PrimeField, Rational, Scalars};
use std::cmp::Ordering;

/// Above this many products of terms, FLINT's multiplication repays the conversion.
const FLINT_PRODUCT: usize = 200;

impl<C: Clone> Poly<C> {
    pub fn constant<F: Field<Element = C>>(variables: usize, c: C, field: &F) -> Self {
        if field.is_zero(&c) {
            Self::zero(variables)
        } else {
            Self::term(&monomial::one(variables), c)
        }
    }

    /// Makes a valid polynomial of terms that were pushed in any order, with repeats and zeros.
    pub fn collected<F: Field<Element = C>>(self, field: &F) -> Self {
        let all = self.sorted();
        let mut result = Self::with_capacity(all.variables(), all.len());
        let mut terms = all.terms().peekable();
        while let Some((m, c)) = terms.next() {
            let mut sum = c.clone();
            while let Some((_, c)) = terms.next_if(|(next, _)| *next == m) {
                sum = field.add(&sum, c);
            }
            if !field.is_zero(&sum) {
                result.push(m, sum);
            }
        }
        result
    }

    pub fn add<F: Field<Element = C>>(&self, other: &Self, field: &F) -> Self {
        let mut result = Self::with_capacity(self.variables(), self.len() + other.len());
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        while let (Some(&(a, c)), Some(&(b, d))) = (left.peek(), right.peek()) {
            let order = grevlex(a, b);
            match order {
                Ordering::Greater => result.push(a, c.clone()),
                Ordering::Less => result.push(b, d.clone()),
                Ordering::Equal => {
                    let sum = field.add(c, d);
                    if !field.is_zero(&sum) {
                        result.push(a, sum);
                    }
                }
            }
            left.next_if(|_| order.is_ge());
            right.next_if(|_| order.is_le());
        }
        left.chain(right).for_each(|(m, c)| result.push(m, c.clone()));
        result
    }

    pub fn neg<F: Field<Element = C>>(&self, field: &F) -> Self {
        self.filter_map(|_, c| Some(field.neg(c)))
    }

    pub fn sub<F: Field<Element = C>>(&self, other: &Self, field: &F) -> Self {
        self.add(&other.neg(field), field)
    }

    pub fn scale<F: Field<Element = C>>(&self, factor: &C, field: &F) -> Self {
        self.filter_map(|_, c| (!field.is_zero(factor)).then(|| field.mul(c, factor)))
    }

    /// The ascending coefficients of a polynomial in which one variable occurs, zeros included.
    pub fn dense<F: Field<Element = C>>(&self, field: &F) -> Vec<C> {
        let mut coefficients = vec![field.zero(); self.degree() as usize + 1];
        self.terms().for_each(|(m, c)| coefficients[monomial::degree(m) as usize] = c.clone());
        coefficients
    }

    /// The way back from `dense`.
    pub fn from_dense<F: Field<Element = C>>(coefficients: Vec<C>, field: &F) -> Self {
        let mut f = Self::zero(1);
        let terms = coefficients.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c));
        terms.for_each(|(exponent, c)| f.push(&[0, exponent as u32], c));
        f
    }

    /// The product term by term, over any field. At most one factor is a vector.
    pub fn times<F: Field<Element = C>>(&self, other: &Self, field: &F) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        short.times_range(0..short.len(), long, field)
    }

    fn times_range<F: Field<Element = C>>(
        &self,
        terms: std::ops::Range<usize>,
        other: &Self,
        field: &F,
    ) -> Self {
        match terms.len() {
            0 => Self::zero(self.variables()),
            1 => other
                .scale(&self.coefficients()[terms.start], field)
                .into_shifted(self.monomial(terms.start)),
            count => {
                let middle = terms.start + count / 2;
                let high = self.times_range(terms.start..middle, other, field);
                high.add(&self.times_range(middle..terms.end, other, field), field)
            }
        }
    }

    /// The multiple whose first coefficient is 1.
    pub fn monic<F: Field<Element = C>>(&self, field: &F) -> Self {
        match self.coefficients().first() {
            Some(lead) => self.scale(&field.inv(lead), field),
            None => self.clone(),
        }
    }

    pub fn derivative<F: Field<Element = C>>(&self, variable: usize, field: &F) -> Self {
        let scaled = self.filter_map(|m, c| {
            Some(field.mul(c, &field.scalar(&m[variable + 1].into()))).filter(|c| !field.is_zero(c))
        });
        scaled.map_monomials(self.variables(), |m, image| {
            image.copy_from_slice(m);
            image[variable + 1] -= 1;
            true
        })
    }

    /// Gives values to some variables, which stay in the ring.
    pub fn specialize<F: Field<Element = C>>(&self, values: &[(usize, C)], field: &F) -> Self {
        let mut result = Self::with_capacity(self.variables(), self.len());
        let mut image = monomial::one(self.variables());
        for (m, c) in self.terms() {
            image.copy_from_slice(m);
            let mut c = c.clone();
            for (variable, value) in values.iter().filter(|(i, _)| m[i + 1] > 0) {
                c = field.mul(&c, &field.pow(value, std::mem::take(&mut image[variable + 1])));
            }
            result.push(&image, c);
        }
        result.collected(field)
    }
}

impl Poly {
    pub fn one(variables: usize) -> Self {
        Self::term(&monomial::one(variables), Rational::one())
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        Self::term(&monomial::times_variable(&monomial::one(variables), index), Rational::one())
    }

    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.is_constant() && self.coefficients()[0].is_one()
    }

    /// The product. At most one factor is a vector.
    pub fn mul(&self, other: &Self, scalars: &Scalars) -> Self {
        let large = self.len().min(other.len()) > 2 && self.len() * other.len() > FLINT_PRODUCT;
        if large && self.monomials().chain(other.monomials()).all(|m| m[0] == 0) {
            self.flint_product(other, scalars)
        } else {
            self.times(other, scalars)
        }
    }

    pub fn pow(&self, exponent: u32, scalars: &Scalars) -> Self {
        match exponent {
            0 => Self::one(self.variables()),
            1 => self.clone(),
            _ if exponent % 2 == 1 => self.pow(exponent - 1, scalars).mul(self, scalars),
            _ => {
                let root = self.pow(exponent / 2, scalars);
                root.mul(&root, scalars)
            }
        }
    }

    /// Replaces each variable by its image, by Horner's rule. The images share one ring.
    pub fn substitute(&self, images: &[Self], scalars: &Scalars) -> Self {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_unstable_by(|a, b| b.0[1..].cmp(&a.0[1..]));
        let variables = images.first().map_or(0, Self::variables);
        horner(&terms, images, 0, variables, scalars)
    }

    /// Divides all of `polys` by one number, so that their coefficients are coprime integers with
    /// the first positive. Modulo a prime the first becomes 1.
    pub fn make_primitive(polys: &mut [Self], scalars: &Scalars) {
        let mut coefficients = polys.iter().flat_map(Self::coefficients).peekable();
        let Some(&first) = coefficients.peek() else { return };
        let mut content = first.clone();
        if scalars.characteristic() == 0 {
            let (mut numerator, mut denominator) = (Integer::from(0), Integer::from(1));
            for c in coefficients {
                if !numerator.is_one() {
                    numerator = numerator.gcd(c.numerator());
                }
                if !c.denominator().is_one() {
                    denominator = denominator.lcm(c.denominator());
                }
            }
            let size = Rational::fraction(&numerator, &denominator);
            content = if first.is_negative() { -&size } else { size };
        }
        if content.is_one() {
            return;
        }
        let coefficients = polys.iter_mut().flat_map(Self::terms_mut).map(|(_, c)| c);
        if scalars.characteristic() == 0 && content.denominator().is_one() {
            return coefficients.for_each(|c| c.divide_exactly(content.numerator()));
        }
        let factor = scalars.inv(&content);
        coefficients.for_each(|c| *c = scalars.mul(c, &factor));
    }

    /// The canonical multiple: coprime integers with the first positive, or monic modulo a prime.
    pub fn primitive(mut self, scalars: &Scalars) -> Self {
        Self::make_primitive(std::slice::from_mut(&mut self), scalars);
        self
    }

    /// The image modulo a prime that divides no denominator.
    pub fn modulo(&self, field: &PrimeField) -> Poly<u32> {
        self.filter_map(|_, c| Some(field.scalar(c)).filter(|&c| c != 0))
    }
}

impl Poly<u32> {
    pub fn value_at(&self, point: &[u32], field: PrimeField) -> u32 {
        let terms = self.terms().map(|(m, c)| field.mul(c, &field.power_product(m, point)));
        terms.fold(0, |sum, term| field.add(&sum, &term))
    }
}

/// `terms` agree in the variables before `variable`, and descend lexicographically.
fn horner(
    terms: &[(&[u32], &Rational)],
    images: &[Poly],
    variable: usize,
    variables: usize,
    scalars: &Scalars,
) -> Poly {
    let mut sum = Poly::zero(variables);
    let Some(image) = images.get(variable) else {
        for (m, c) in terms {
            sum.push(&monomial::unit_vector(variables, m[0] as usize), (*c).clone());
        }
        return sum.sorted();
    };
    let exponent = |term: &(&[u32], &Rational)| term.0[variable + 1];
    let mut groups = terms.chunk_by(|a, b| exponent(a) == exponent(b)).peekable();
    while let Some(group) = groups.next() {
        sum = sum.add(&horner(group, images, variable + 1, variables, scalars), scalars);
        let gap = exponent(&group[0]) - groups.peek().map_or(0, |next| exponent(&next[0]));
        if gap > 0 {
            sum = sum.mul(&image.pow(gap, scalars), scalars);
        }
    }
    sum
}
