//! Substitution that is quick when most images have one term or none, as in a sparse change.

use crate::arith::Field;
use crate::poly::{Poly, monomial};
use crate::{Control, Error, Result};

/// A polynomial may grow to this many exponents, which keeps it within memory.
const EXPONENTS: usize = 1 << 26;

/// `polys` with each variable replaced by its image in a ring of `size` variables.
pub(super) fn substitute<F: Field>(
    polys: &[Poly<F::Element>],
    images: &[Poly<F::Element>],
    size: usize,
    field: &F,
    control: &Control,
) -> Result<Vec<Poly<F::Element>>> {
    let with_terms = |wanted: fn(usize) -> bool| -> Vec<usize> {
        (0..images.len()).filter(|&i| wanted(images[i].len())).collect()
    };
    let (vanishing, single, long) =
        (with_terms(|n| n == 0), with_terms(|n| n == 1), with_terms(|n| n > 1));
    let horner = Horner { images, single, size, field, control };
    let image = |f: &Poly<F::Element>| {
        control.spend(1 + f.len() as u64 / 4)?;
        let mut terms: Vec<_> =
            f.terms().filter(|(m, _)| vanishing.iter().all(|&i| m[i + 1] == 0)).collect();
        terms.sort_by(|(a, _), (b, _)| {
            long.iter().map(|&i| b[i + 1]).cmp(long.iter().map(|&i| a[i + 1]))
        });
        horner.sum(&terms, &long)
    };
    polys.iter().map(image).collect()
}

/// Horner's rule in the variables with long images; the others only rename monomials.
struct Horner<'a, F: Field> {
    images: &'a [Poly<F::Element>],
    single: Vec<usize>,
    size: usize,
    field: &'a F,
    control: &'a Control,
}

impl<F: Field> Horner<'_, F> {
    /// `terms` descend lexicographically in the variables `long`.
    fn sum(&self, terms: &[(&[u32], &F::Element)], long: &[usize]) -> Result<Poly<F::Element>> {
        let Some((&variable, later)) = long.split_first() else { return Ok(self.renamed(terms)) };
        let exponent = |term: &(&[u32], _)| term.0[variable + 1];
        let mut sum = Poly::zero(self.size);
        let mut groups = terms.chunk_by(|a, b| exponent(a) == exponent(b)).peekable();
        while let Some(group) = groups.next() {
            let part = self.sum(group, later)?;
            sum = if sum.is_zero() { part } else { sum.add(&part, self.field) };
            for _ in groups.peek().map_or(0, |next| exponent(&next[0]))..exponent(&group[0]) {
                self.control.check()?;
                self.control.spend(sum.len() as u64)?;
                if sum.len() * (self.size + 8) > EXPONENTS {
                    let terms = sum.len();
                    return Err(Error::Limit(format!("a moved polynomial passes {terms} terms")));
                }
                sum = sum.times(&self.images[variable], self.field);
            }
        }
        Ok(sum)
    }

    fn renamed(&self, terms: &[(&[u32], &F::Element)]) -> Poly<F::Element> {
        let mut sum = Poly::zero(self.size);
        let mut image = monomial::one(self.size);
        for &(m, c) in terms {
            image.fill(0);
            image[0] = m[0];
            let mut c = c.clone();
            for &i in self.single.iter().filter(|&&i| m[i + 1] > 0) {
                let (term, factor) =
                    (self.images[i].monomial(0), &self.images[i].coefficients()[0]);
                for (e, &step) in image.iter_mut().zip(term) {
                    *e = monomial::add_exponents(*e, step.saturating_mul(m[i + 1]));
                }
                if *factor != self.field.one() {
                    c = self.field.mul(&c, &self.field.pow(factor, m[i + 1]));
                }
            }
            sum.push(&image, c);
        }
        sum.collected(self.field)
    }
}
