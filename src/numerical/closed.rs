//! An orthonormal basis of a closed space of functionals, and the candidates for extending it.

use super::ranks::{self, Gap, Matrix, Tolerance};
use super::singular::inner;
use crate::poly::Table;
use crate::primes::local::dual::Functional;
use crate::primes::local::space::{self, integral};
use crate::{Error, Result};
use num_complex::Complex64;

/// Weights of a unit functional that are below this are rounding errors.
const NEGLIGIBLE: f64 = 1e-15;

/// Values by the number of a monomial. Those that are missing at the end are zero.
pub(super) type Dense = Vec<Complex64>;
pub(super) type Sparse = Vec<(usize, Complex64)>;

pub(super) struct Closed {
    variables: usize,
    rank: usize,
    pub monomials: Table,
    pub functionals: Vec<Dense>,
    /// The unit vectors, then the integral of each functional by each variable.
    pub candidates: Vec<Sparse>,
    /// For each functional and variable, the coordinates of their commutator.
    shifts: Vec<Vec<Dense>>,
    /// The inner products of each functional with the candidates.
    overlaps: Vec<Dense>,
}

impl Closed {
    pub fn new(variables: usize, rank: usize) -> Self {
        let mut monomials = Table::new(variables);
        let units = space::units(variables, rank);
        let candidates =
            units.iter().map(|m| vec![(monomials.insert(m) as usize, Complex64::ONE)]).collect();
        Self {
            variables,
            rank,
            monomials,
            functionals: Vec::new(),
            candidates,
            shifts: Vec::new(),
            overlaps: Vec::new(),
        }
    }

    /// The conditions for a combination of candidates to be orthogonal to the space and to have
    /// its commutators in it. For that, the commutators of those must agree crosswise.
    pub fn conditions(&mut self) -> Vec<Dense> {
        let (n, width) = (self.variables, self.candidates.len());
        for (overlaps, functional) in self.overlaps.iter_mut().zip(&self.functionals) {
            let conjugate: Dense = functional.iter().map(Complex64::conj).collect();
            let new = &self.candidates[overlaps.len()..];
            overlaps.extend(new.iter().map(|candidate| pairing(candidate, &conjugate)));
        }
        let mut rows = self.overlaps.clone();
        for (j, l) in (0..n).flat_map(|j| (0..j).map(move |l| (j, l))) {
            let start = rows.len();
            rows.resize(start + self.functionals.len(), vec![Complex64::ZERO; width]);
            for (i, shifts) in self.shifts.iter().enumerate() {
                let first = self.rank + i * n;
                shifts[l].iter().enumerate().for_each(|(k, c)| rows[start + k][first + j] = *c);
                shifts[j].iter().enumerate().for_each(|(k, c)| rows[start + k][first + l] = -c);
            }
        }
        rows
    }

    /// Adds a combination of candidates that meets the conditions. The first `lower` functionals
    /// are those of lower order.
    pub fn add(&mut self, weights: &[Complex64], lower: usize) {
        let mut new = vec![Complex64::ZERO; self.monomials.len()];
        for (candidate, weight) in self.candidates.iter().zip(weights) {
            candidate.iter().for_each(|(id, c)| new[*id] += weight * c);
        }
        for other in &self.functionals {
            let overlap = inner(other, &new);
            new.iter_mut().zip(other).for_each(|(c, d)| *c -= overlap * d);
        }
        let norm = inner(&new, &new).re.sqrt();
        new.iter_mut().for_each(|c| *c = without_noise(*c / norm, NEGLIGIBLE));
        let mut shifts = Vec::new();
        for j in 0..self.variables {
            let (mut raised, mut lowered) = (Sparse::new(), Sparse::new());
            for (id, c) in (0..).zip(&new).filter(|(_, c)| **c != Complex64::ZERO) {
                let m = self.monomials.monomial(id);
                let (up, down) = (integral(m, j), space::lowered(m, j));
                raised.extend(up.map(|m| (self.monomials.insert(&m) as usize, *c)));
                lowered.extend(
                    down.and_then(|m| self.monomials.get(&m)).map(|id| (id as usize, c.conj())),
                );
            }
            self.candidates.push(raised);
            let coordinate =
                |other: &Dense| without_noise(pairing(&lowered, other).conj(), NEGLIGIBLE);
            shifts.push(self.functionals[..lower].iter().map(coordinate).collect());
        }
        self.shifts.push(shifts);
        self.functionals.push(new);
        self.overlaps.push(Vec::new());
    }

    /// The reduced basis, by ascending leading derivative and without the terms that are noise.
    pub fn reduced(
        &self,
        tolerance: Tolerance,
        gap: &mut Gap,
    ) -> Result<Vec<Functional<Complex64>>> {
        let monomial = |id: usize| self.monomials.monomial(id as u32);
        let mut ids: Vec<_> = (0..self.functionals.last().map_or(0, Vec::len)).collect();
        ids.sort_unstable_by(|&a, &b| space::compare(monomial(b), monomial(a)));
        let entry =
            |i: usize, j: usize| self.functionals[i].get(ids[j]).copied().unwrap_or_default();
        let rows = Matrix::from_fn(self.functionals.len(), ids.len(), entry);
        let pivots = ranks::pivots(&rows, |size| gap.is_nonzero(size, tolerance))?;
        let echelon = ranks::echelon(&rows, &pivots).ok_or_else(|| {
            Error::Unsupported("the operators have no clear leading terms".into())
        })?;
        let noise = (100.0 * gap.largest_zero.max(1e-14)).min(tolerance.value());
        let functional = |(index, &pivot): (usize, &usize)| {
            let (row, floor) = (echelon.row(index), noise * echelon.row(index).norm());
            let tail = (pivot + 1..ids.len()).map(|j| (j, without_noise(row[j], floor)));
            let terms = [(pivot, Complex64::ONE)]
                .into_iter()
                .chain(tail.filter(|(_, c)| *c != Complex64::ZERO));
            terms.map(|(j, c)| (monomial(ids[j]).into(), c)).collect()
        };
        Ok(pivots.iter().enumerate().rev().map(functional).collect())
    }
}

pub(super) fn pairing(a: &Sparse, b: &[Complex64]) -> Complex64 {
    a.iter().filter_map(|(id, c)| Some(c * b.get(*id)?)).sum()
}

fn without_noise(c: Complex64, floor: f64) -> Complex64 {
    let clean = |x: f64| if x.abs() > floor { x } else { 0.0 };
    Complex64::new(clean(c.re), clean(c.im))
}
