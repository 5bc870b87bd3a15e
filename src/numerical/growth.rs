//! The local dual at an approximate point, order by order.
//!
//! The unknowns are the weights of the integrals of the functionals found so far (Mourrain), so
//! the matrices grow with the multiplicity and not, as Macaulay's do, with all monomials.

use super::closed::{Closed, Dense, pairing};
use super::ranks::{self, Gap, Tolerance};
use super::series::{Series, balancing_radii};
use super::singular::singular_beyond;
use super::{Point, off_the_variety};
use crate::poly::{Poly, monomial};
use crate::primes::local::dual::Functional;
use crate::{Control, Error, Result, Submodule};
use num_complex::Complex64;

/// A submodule near a point, with all but the moving variables held fixed.
pub(crate) struct Fibre<'a> {
    rank: usize,
    /// The unit of length for each moving variable.
    radii: Vec<f64>,
    /// For each generator its whole expansion, and the terms in the moving variables.
    series: Vec<(Series, Poly<Complex64>)>,
    /// A bound on the order in some of the moving variables.
    bound: Option<(Vec<usize>, u64)>,
    /// No isolated point has a greater multiplicity.
    bezout: f64,
    tolerance: Tolerance,
    control: &'a Control,
}

impl<'a> Fibre<'a> {
    pub fn new(
        module: &Submodule,
        point: &Point,
        moving: &[usize],
        tolerance: Tolerance,
        control: &'a Control,
    ) -> Result<Self> {
        let (coordinates, generators) =
            (point.in_ring(module.ring())?, module.polys_with_relations());
        let series = generators.iter().map(|f| Series::new(f, coordinates, control));
        let series: Vec<_> = series.collect::<Result<_>>()?;
        let radii = balancing_radii(&series, moving, tolerance);
        if radii
            .iter()
            .any(|(j, radius)| tolerance.is_below_rounding(coordinates[*j].norm() / radius))
        {
            return Err(super::series::too_far());
        }
        let restricted = |series: Series| {
            let series = series.with_radii(&radii);
            let terms = series.terms.map_monomials(moving.len(), |m, local| {
                local[0] = m[0];
                moving.iter().enumerate().for_each(|(k, i)| local[k + 1] = m[i + 1]);
                monomial::degree(local) == monomial::degree(m)
            });
            (series, terms)
        };
        let (rank, degree) =
            (module.rank(), generators.iter().map(Poly::degree).max().unwrap_or(0));
        Ok(Self {
            rank,
            series: series.into_iter().map(restricted).collect(),
            radii: radii.iter().map(|(_, radius)| *radius).collect(),
            bound: None,
            bezout: rank as f64 * (rank as f64 * degree as f64).powi(moving.len() as i32),
            tolerance,
            control,
        })
    }

    /// Keeps to the functionals of at most this order in some of the moving variables.
    pub fn bounded(self, variables: Vec<usize>, order: u32) -> Self {
        let each = f64::from(order) + 1.0;
        let bezout = self.bezout.max(self.rank as f64) * each.powi(variables.len() as i32);
        Self { bound: Some((variables, order.into())), bezout, ..self }
    }

    /// The reduced basis of the dual, by ascending leading derivative.
    pub fn dual(&self) -> Result<(Vec<Functional<Complex64>>, Gap)> {
        let (mut known, mut gap) = (Closed::new(self.radii.len(), self.rank), Gap::default());
        // The candidates of earlier orders have no further solution among themselves.
        let mut settled = 0;
        for order in 0.. {
            let (lower, width) = (known.functionals.len(), known.candidates.len());
            let columns = self.conditions(&mut known, order)?;
            for (value, weights) in singular_beyond(columns, settled, self.control)? {
                if !gap.is_nonzero(value, self.tolerance)? {
                    self.control.check()?;
                    known.add(&weights, lower);
                }
            }
            if known.functionals.len() as f64 > self.bezout {
                return Err(not_isolated());
            } else if known.functionals.len() == lower {
                break;
            }
            settled = width;
        }
        if known.functionals.is_empty() {
            return Err(off_the_variety(self.tolerance));
        }
        let mut basis = known.reduced(self.tolerance, &mut gap)?;
        for functional in &mut basis {
            let lead = functional[0].0.clone();
            for (m, c) in functional {
                let steps = m[1..].iter().zip(&lead[1..]).map(|(a, b)| *a as i32 - *b as i32);
                *c *=
                    self.radii.iter().zip(steps).map(|(radius, e)| radius.powi(e)).product::<f64>();
            }
        }
        Ok((basis, gap))
    }

    /// For each candidate, by how much it fails each condition on a new functional of this order.
    fn conditions(&self, known: &mut Closed, order: u64) -> Result<Vec<Dense>> {
        let (count, width) = (known.functionals.len(), known.candidates.len());
        let height = count * (1 + self.radii.len().pow(2) / 2) + self.series.len();
        ranks::check_size(width.max(width * height / ranks::MOST_ROWS)).map_err(|error| {
            Error::Limit(format!(
                "{error}: the multiplicity is at least {count}, or the point is not isolated"
            ))
        })?;
        let mut rows = known.conditions();
        for (series, terms) in &self.series {
            self.control.check()?;
            if series.rounding(order) > self.tolerance.value() {
                return Err(Error::Unsupported(
                    "rounding errors in the generators' expansions at the point exceed the tolerance".into(),
                ));
            }
            let (mut dense, scale) =
                (vec![Complex64::ZERO; known.monomials.len()], series.scale(order));
            for (m, c) in terms.terms() {
                known.monomials.get(m).into_iter().for_each(|id| dense[id as usize] = c / scale);
            }
            rows.push(
                known.candidates.iter().map(|candidate| pairing(candidate, &dense)).collect(),
            );
        }
        if let Some((variables, bound)) = &self.bound {
            let mut beyond = std::collections::BTreeMap::new();
            for (index, candidate) in known.candidates.iter().enumerate() {
                for (id, c) in candidate {
                    let m = known.monomials.monomial(*id as u32);
                    if variables.iter().map(|j| u64::from(m[j + 1])).sum::<u64>() > *bound {
                        beyond.entry(id).or_insert_with(|| vec![Complex64::ZERO; width])[index] =
                            *c;
                    }
                }
            }
            rows.extend(beyond.into_values());
        }
        rows.retain(|row| row.iter().any(|c| *c != Complex64::ZERO));
        Ok((0..width).map(|j| rows.iter().map(|row| row[j]).collect()).collect())
    }
}

pub(crate) fn not_isolated() -> Error {
    Error::Input(
        "the dual space is infinite, since the point is not isolated; name independent variables, \
         or bound the order"
            .into(),
    )
}
