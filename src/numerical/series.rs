//! Taylor expansions in floating point, and the scales against which they are measured.

use super::ranks::Tolerance;
use super::wide::{PRECISION, Wide};
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::primes::local::space::lowered;
use crate::{Control, Error, Result};
use num_complex::Complex64;
use rustc_hash::FxHashMap;

/// The expansion of a vector in all names of its ring.
pub(crate) struct Series {
    /// The coefficients that exceed their rounding error, in no order.
    pub terms: Poly<Complex64>,
    /// The rounding error of each.
    errors: Vec<f64>,
    /// For each degree, the largest coefficient and the largest rounding error up to that degree.
    sizes: Vec<(f64, f64)>,
}

impl Series {
    pub fn new(f: &Poly, point: &[Complex64], control: &Control) -> Result<Self> {
        let mut wide = f.filter_map(|_, c| Some(Wide::new(c)));
        let is_tiny = wide.coefficients().iter().any(|c| c.size < f64::MIN_POSITIVE);
        for (j, &a) in point.iter().enumerate() {
            if a != Complex64::ZERO && wide.involves(j) {
                wide = shifted(&wide, j, a, control)?;
            }
        }
        if is_tiny || wide.coefficients().iter().any(|c| !c.size.powi(2).is_finite()) {
            return Err(out_of_range());
        }
        let (unit, mut errors) = (PRECISION * (f.degree() + 1) as f64, Vec::new());
        let terms = wide.filter_map(|_, c| {
            (c.rounded().l1_norm() > unit * c.size)
                .then(|| errors.push(unit * c.size))
                .map(|()| c.rounded())
        });
        Ok(Self { terms, errors, sizes: Vec::new() }.with_radii(&[]))
    }

    /// The same series in coordinates that are divided by these radii, the others by 1.
    pub fn with_radii(mut self, radii: &[(usize, f64)]) -> Self {
        let top = self.terms.monomials().map(monomial::degree).max().unwrap_or(0);
        self.sizes = vec![(0.0, 0.0); top as usize + 1];
        for ((m, c), error) in self.terms.terms_mut().zip(&mut self.errors) {
            let factor: f64 =
                radii.iter().map(|(j, radius)| radius.powi(m[j + 1] as i32)).product();
            (*c, *error) = (*c * factor, *error * factor);
            let size = &mut self.sizes[monomial::degree(m) as usize];
            *size = (size.0.max(c.l1_norm()), size.1.max(*error));
        }
        for degree in 1..self.sizes.len() {
            let (below, own) = (self.sizes[degree - 1], self.sizes[degree]);
            self.sizes[degree] = (own.0.max(below.0), own.1.max(below.1));
        }
        self
    }

    fn size(&self, degree: u64) -> (f64, f64) {
        self.sizes[(self.sizes.len() as u64 - 1).min(degree) as usize]
    }

    /// What the coefficients up to `order` are measured against. It includes those of the next
    /// degree, by which an error in the point changes them. So their ratio to it is as accurate
    /// as the point is, however high the vector's order of vanishing.
    pub fn scale(&self, order: u64) -> f64 {
        Some(self.size(order + 1).0).filter(|&size| size > 0.0).unwrap_or(1.0)
    }

    /// The rounding error of the coefficients up to `order`, relative to their scale.
    pub fn rounding(&self, order: u64) -> f64 {
        self.size(order).1 / self.scale(order)
    }

    /// About how far the point is from a zero of the vector, and at most 1.
    pub fn distance(&self) -> f64 {
        self.size(0).0 / self.scale(0)
    }

    /// The lowest terms in the `moving` variables that an error in the point cannot explain, with
    /// the logarithms of their sizes.
    fn corners(&self, moving: &[usize], tolerance: Tolerance) -> Vec<(Monomial, f64)> {
        let is_moving = |m: &[u32]| {
            moving.iter().map(|j| u64::from(m[j + 1])).sum::<u64>() == monomial::degree(m)
        };
        let mut excess: FxHashMap<&[u32], _> = self
            .terms
            .terms()
            .filter(|(m, _)| is_moving(m))
            .map(|(m, c)| (m, (c.l1_norm(), 0.0)))
            .collect();
        for (m, c) in self.terms.terms() {
            let fixed =
                monomial::degree(m) - moving.iter().map(|j| u64::from(m[j + 1])).sum::<u64>();
            for j in monomial::support(m).filter(|j| fixed == u64::from(!moving.contains(j))) {
                if let Some(lower) = lowered(m, j).and_then(|lower| excess.get_mut(&*lower)) {
                    lower.1 += f64::from(m[j + 1]) * c.l1_norm();
                }
            }
        }
        let clear = excess.iter().filter(|(_, (size, slope))| *size > tolerance.value() * slope);
        let corners = monomial::minimal(clear.map(|(m, _)| (*m).into()).collect());
        corners.into_iter().map(|m| (excess[&*m].0.log2(), m)).map(|(size, m)| (m, size)).collect()
    }
}

/// For the `moving` variables, radii up to 1 at which the lowest terms of each series are alike in
/// size, by least squares on their logarithms (Morgan). Otherwise `(10 x)^8 + y^2` would look like
/// `x^8`.
pub(super) fn balancing_radii(
    series: &[Series],
    moving: &[usize],
    tolerance: Tolerance,
) -> Vec<(usize, f64)> {
    let mut equations: Vec<(Vec<f64>, f64)> = Vec::new();
    for corners in series.iter().map(|f| f.corners(moving, tolerance)) {
        let mean = |value: &dyn Fn(&(Monomial, f64)) -> f64| {
            corners.iter().map(value).sum::<f64>() / corners.len() as f64
        };
        let centre: Vec<_> = moving.iter().map(|j| mean(&|term| term.0[j + 1].into())).collect();
        let level = mean(&|term| term.1);
        for (m, size) in &corners {
            let slopes = moving.iter().zip(&centre).map(|(j, centre)| f64::from(m[j + 1]) - centre);
            equations.push((slopes.collect(), size - level));
        }
    }
    let mut logarithms = vec![0.0; moving.len()];
    for k in (0..20).flat_map(|_| 0..moving.len()) {
        // The 1 pulls toward radius 1 wherever the terms leave a choice.
        let curvature = 1.0 + equations.iter().map(|(slopes, _)| slopes[k].powi(2)).sum::<f64>();
        let slope =
            logarithms[k] + equations.iter().map(|(slopes, rest)| slopes[k] * rest).sum::<f64>();
        let step = (logarithms[k] - slope / curvature).clamp(-20.0, 0.0) - logarithms[k];
        logarithms[k] += step;
        equations.iter_mut().for_each(|(slopes, rest)| *rest += slopes[k] * step);
    }
    moving.iter().zip(logarithms).map(|(&j, logarithm)| (j, logarithm.round().exp2())).collect()
}

/// Replaces one variable by itself plus `a`, by Horner's rule. The terms are in no order.
fn shifted(f: &Poly<Wide>, variable: usize, a: Complex64, control: &Control) -> Result<Poly<Wide>> {
    let place = variable + 1;
    let others = |index: usize| (&f.monomial(index)[..place], &f.monomial(index)[place + 1..]);
    let mut indices: Vec<_> = (0..f.len()).collect();
    indices.sort_unstable_by_key(|&index| others(index));
    let (mut result, mut line, mut m, length) =
        (Poly::zero(f.variables()), Vec::new(), Vec::new(), a.norm());
    for group in indices.chunk_by(|&a, &b| others(a) == others(b)) {
        line.clear();
        for &index in group {
            let exponent = f.monomial(index)[place] as usize;
            line.resize(line.len().max(exponent + 1), Wide::default());
            line[exponent] = f.coefficients()[index];
        }
        f.monomial(group[0]).clone_into(&mut m);
        for low in 0..line.len() {
            if (result.len() + 1) % 64 == 0 {
                control.check()?;
            }
            for k in (low..line.len() - 1).rev() {
                line[k] = line[k].plus_product(line[k + 1], a, length);
            }
            if !line[low].size.is_finite() {
                return Err(out_of_range());
            }
            m[place] = low as u32;
            result.push(&m, line[low]);
        }
    }
    Ok(result)
}

pub(crate) fn too_far() -> Error {
    Error::Unsupported(
        "a coordinate is too large to be held to the tolerance in floating point".into(),
    )
}

pub(super) fn out_of_range() -> Error {
    Error::Unsupported(
        "the coefficients at the point are out of the range of floating point".into(),
    )
}
