//! A rational function with rational coefficients, from its values at points of a prime.

use crate::arith::{Rational, Scalars};
use crate::numerical::Point;
use crate::numerical::ranks::{self, Matrix};
use crate::numerical::sampling::power;
use crate::numerical::singular::singular_beyond;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::primes::local::space;
use crate::{Control, Error, Prime, Result};
use num_complex::Complex64;

/// The monomials of a numerator and a denominator, each in ascending order.
pub(super) struct Ansatz {
    /// Standard monomials of the prime, so that none is a combination of the others on it.
    numerator: Vec<Monomial>,
    /// Monomials in the transcendence basis, which serve for every element of the residue field.
    denominator: Vec<Monomial>,
}

impl Ansatz {
    /// Up to this degree; but all standard monomials if they are finitely many.
    pub fn new(prime: &Prime, degree: usize) -> Result<Self> {
        let (n, free) = (prime.ring().size(), prime.transcendence_basis());
        let up_to = |variables: &[usize], leads: Vec<&[u32]>| {
            let (mut all, mut level) = (Vec::new(), space::units(n, 1));
            for _ in (0..).take_while(|&d| d <= degree || free.is_empty()) {
                level.retain(|m| !leads.iter().any(|lead| monomial::divides(lead, m)));
                if level.is_empty() {
                    break;
                }
                all.extend_from_slice(&level);
                ranks::check_size(all.len())?;
                level = space::raised(&level, variables);
            }
            Ok(all)
        };
        let numerator = up_to(&(0..n).collect::<Vec<_>>(), prime.basis().leads().collect())?;
        Ok(Self { numerator, denominator: up_to(&free, Vec::new())? })
    }

    /// The number of unknown coefficients.
    pub fn len(&self) -> usize {
        self.numerator.len() + self.denominator.len()
    }

    /// The numerator and the least denominator that give `values`, whose error is below `noise`.
    pub fn fit(
        &self,
        points: &[Point],
        values: &[Complex64],
        noise: f64,
        control: &Control,
    ) -> Result<Option<(Poly, Poly)>> {
        let monomials: Vec<_> =
            self.numerator.iter().chain(self.denominator.iter().rev()).collect();
        let (split, mut columns, mut scales) = (self.numerator.len(), Vec::new(), Vec::new());
        for (j, m) in monomials.iter().enumerate() {
            let entries = points.iter().zip(values).map(|(point, value)| {
                power(m, point.coordinates()) * if j < split { Complex64::ONE } else { -value }
            });
            // The coefficients are real, so the real and the imaginary part are each an equation.
            let column: Vec<f64> = entries.flat_map(|c| [c.re, c.im]).collect();
            let scale = column.iter().map(|x| x * x).sum::<f64>().sqrt().max(noise);
            columns.push(column.into_iter().map(|x| Complex64::from(x / scale)).collect());
            scales.push(scale);
        }
        let mut solutions = match singular_beyond(columns, split, control) {
            // The points are too few to tell the numerators apart.
            Err(Error::Unsupported(_)) => return Ok(None),
            solutions => solutions?,
        };
        solutions.retain(|(value, _)| *value <= noise);
        let last_first = |j: usize| (j + split) % self.len();
        let kernel =
            Matrix::from_fn(solutions.len(), self.len(), |i, j| solutions[i].1[last_first(j)]);
        let pivots = ranks::pivots(&kernel, |size| Ok(size > noise.sqrt()))?;
        let Some(&lead) = pivots.last().filter(|&&j| j < self.denominator.len()) else {
            return Ok(None);
        };
        let Some(echelon) = ranks::echelon(&kernel, &pivots) else { return Ok(None) };
        let row = echelon.row(pivots.len() - 1);
        let mut parts = [(); 2].map(|()| Poly::zero(points[0].coordinates().len()));
        for j in lead..self.len() {
            let ratio = scales[last_first(lead)] / scales[last_first(j)];
            let Some(c) = rational(row[j].re * ratio, noise * row.norm() * ratio) else {
                return Ok(None);
            };
            parts[usize::from(last_first(j) >= split)].push(monomials[last_first(j)], c);
        }
        Ok(Some(parts.map(|f| f.collected(&Scalars::RATIONALS)).into()))
    }
}

/// The first convergent of `x` within `error`, unless so large a denominator could fit by chance.
fn rational(x: f64, error: f64) -> Option<Rational> {
    let (mut rest, mut previous, mut current) = (x, (0.0, 1.0), (1.0, 0.0));
    loop {
        let whole = rest.round();
        let (p, q) = (whole * current.0 + previous.0, whole * current.1 + previous.1);
        if !(q * q * error < 0.1 && p.abs() < 1e15) {
            return None;
        }
        if (x - p / q).abs() <= error {
            return Some(&Rational::from(p as i64) / &Rational::from(q as i64));
        }
        (rest, previous, current) = ((rest - whole).recip(), current, (p, q));
    }
}
