//! The local dual at an approximate point, order by order.
//!
//! The unknowns are the weights of the integrals of the functionals found so far (Mourrain), so
//! the matrices grow with the multiplicity and not, as Macaulay's do, with all monomials.

use super::ranks::{self, Gap, Matrix, Tolerance};
use super::series::Series;
use super::{Point, off_the_variety};
use crate::duality::methods::closed_conditions::integral;
use crate::duality::space;
use crate::operators::dual::Functional;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Error, Result, Submodule};
use num_complex::Complex64;
use rustc_hash::FxHashMap;

/// Weights of a unit functional that are below this are rounding errors.
const NEGLIGIBLE: f64 = 1e-15;

/// Weights on Taylor coefficients.
type Weights = FxHashMap<Monomial, Complex64>;

/// A submodule near a point, with the other variables than the moving ones held fixed.
pub(in crate::duality) struct Fibre<'a> {
    variables: usize,
    rank: usize,
    /// For each generator its whole expansion, and the terms in the moving variables.
    series: Vec<(Series, Weights)>,
    /// A bound on the order in some of the moving variables.
    bound: Option<(Vec<usize>, u64)>,
    /// No isolated point has a greater multiplicity.
    bezout: f64,
    control: &'a Control,
}

/// An orthonormal basis of a closed space.
#[derive(Default)]
struct Known {
    functionals: Vec<Weights>,
    /// For each functional and variable, the coordinates of their commutator.
    shifts: Vec<Vec<Vec<Complex64>>>,
}

impl<'a> Fibre<'a> {
    pub fn new(
        module: &Submodule,
        point: &Point,
        moving: &[usize],
        control: &'a Control,
    ) -> Result<Self> {
        let (coordinates, generators) =
            (point.in_ring(module.ring())?, module.polys_with_relations());
        let expand = |f| {
            let series = Series::new(f, coordinates, control)?;
            let local = |(m, c): &(Monomial, _)| {
                let local: Monomial =
                    [m[0]].into_iter().chain(moving.iter().map(|i| m[i + 1])).collect();
                (monomial::degree(&local) == monomial::degree(m)).then_some((local, *c))
            };
            let terms = series.terms.iter().filter_map(local).collect();
            Ok((series, terms))
        };
        let (rank, degree) =
            (module.rank(), generators.iter().map(|f| f.degree()).max().unwrap_or(0));
        Ok(Self {
            variables: moving.len(),
            rank,
            series: generators.iter().map(expand).collect::<Result<_>>()?,
            bound: None,
            bezout: rank as f64 * (rank as f64 * degree as f64).powi(moving.len() as i32),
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
    pub fn dual(&self, tolerance: Tolerance) -> Result<(Vec<Functional<Complex64>>, Gap)> {
        let (mut known, mut gap) = (Known::default(), Gap::default());
        for order in 0.. {
            let new = self.next_order(&known, order, tolerance, &mut gap)?;
            if new.is_empty() {
                break;
            }
            new.into_iter().try_for_each(|functional| known.add(functional, self))?;
            if known.functionals.len() as f64 > self.bezout {
                return Err(not_isolated());
            }
        }
        if known.functionals.is_empty() {
            return Err(off_the_variety(tolerance));
        }
        Ok((reduced(&known.functionals, tolerance, &mut gap)?, gap))
    }

    /// A basis of the functionals of this order that are orthogonal to the known ones.
    fn next_order(
        &self,
        known: &Known,
        order: u64,
        tolerance: Tolerance,
        gap: &mut Gap,
    ) -> Result<Vec<Weights>> {
        let (n, count) = (self.variables, known.functionals.len());
        ranks::check_size(n * count + self.rank).map_err(|error| {
            Error::Limit(format!(
                "{error}: the multiplicity is at least {count}, or the point is not isolated"
            ))
        })?;
        if self.series.iter().any(|(series, _)| series.rounding(order) > tolerance.value()) {
            return Err(Error::Unsupported(
                "rounding errors in the generators' expansions at the point exceed the tolerance"
                    .into(),
            ));
        }
        let integrate = |(weights, j): (&Weights, usize)| -> Weights {
            weights.iter().filter_map(|(m, c)| Some((integral(m, j)?, *c))).collect()
        };
        let integrals =
            known.functionals.iter().flat_map(|f| (0..n).map(move |j| (f, j))).map(integrate);
        let constants = space::units(n, self.rank).into_iter();
        let candidates: Vec<Weights> = integrals
            .chain(constants.map(|m| [(m, Complex64::ONE)].into_iter().collect()))
            .collect();

        let mut rows = known.commutation(n, candidates.len());
        for (series, terms) in &self.series {
            self.control.check()?;
            let scale = series.scale(order);
            rows.push(candidates.iter().map(|c| sum_of(c, terms, |a, b| a * b) / scale).collect());
        }
        for functional in &known.functionals {
            self.control.check()?;
            rows.push(candidates.iter().map(|c| inner(functional, c)).collect());
        }
        if let Some((variables, bound)) = &self.bound {
            let mut beyond: std::collections::BTreeMap<_, Vec<_>> = Default::default();
            for (index, candidate) in candidates.iter().enumerate() {
                let is_beyond =
                    |m: &[u32]| variables.iter().map(|j| u64::from(m[j + 1])).sum::<u64>() > *bound;
                for (m, c) in candidate.iter().filter(|(m, _)| is_beyond(m)) {
                    beyond.entry(m).or_insert_with(|| vec![Complex64::ZERO; candidates.len()])
                        [index] = *c;
                }
            }
            rows.extend(beyond.into_values());
        }
        rows.retain(|row| row.iter().any(|c| *c != Complex64::ZERO));
        let matrix = Matrix::from_fn(rows.len(), candidates.len(), |i, j| rows[i][j]);
        let (vectors, rank) = gap.split(&matrix, tolerance, self.control)?;
        let combine = |index| {
            let mut sum = Weights::default();
            candidates
                .iter()
                .zip(vectors.column(index).iter())
                .for_each(|(c, w)| add_multiple(&mut sum, *w, c));
            sum
        };
        Ok((rank..candidates.len()).map(combine).collect())
    }
}

impl Known {
    /// The conditions for the combinations of functionals, one for each variable, to be the
    /// commutators of one functional: their own commutators must agree crosswise.
    fn commutation(&self, n: usize, width: usize) -> Vec<Vec<Complex64>> {
        let mut rows = Vec::new();
        for (j, l) in (0..n).flat_map(|j| (0..j).map(move |l| (j, l))) {
            let start = rows.len();
            rows.resize(start + self.functionals.len(), vec![Complex64::ZERO; width]);
            for (i, shifts) in self.shifts.iter().enumerate() {
                shifts[l].iter().enumerate().for_each(|(k, c)| rows[start + k][i * n + j] = *c);
                shifts[j].iter().enumerate().for_each(|(k, c)| rows[start + k][i * n + l] = -c);
            }
        }
        rows
    }

    fn add(&mut self, mut functional: Weights, fibre: &Fibre) -> Result<()> {
        fibre.control.check()?;
        for other in &self.functionals {
            let overlap = inner(other, &functional);
            add_multiple(&mut functional, -overlap, other);
        }
        let norm = inner(&functional, &functional).re.sqrt();
        functional.values_mut().for_each(|c| *c /= norm);
        functional.retain(|_, c| c.norm_sqr() > NEGLIGIBLE * NEGLIGIBLE);
        let coordinates = |j| {
            let shift: Weights =
                functional.iter().filter_map(|(m, c)| Some((space::lowered(m, j)?, *c))).collect();
            self.functionals.iter().map(|other| inner(other, &shift)).collect()
        };
        self.shifts.push((0..fibre.variables).map(coordinates).collect());
        self.functionals.push(functional);
        Ok(())
    }
}

fn sum_of(
    a: &Weights,
    b: &Weights,
    product: impl Fn(Complex64, Complex64) -> Complex64,
) -> Complex64 {
    match a.len() <= b.len() {
        true => a.iter().filter_map(|(m, c)| Some(product(*c, *b.get(m)?))).sum(),
        false => b.iter().filter_map(|(m, c)| Some(product(*a.get(m)?, *c))).sum(),
    }
}

fn inner(a: &Weights, b: &Weights) -> Complex64 {
    sum_of(a, b, |a, b| a.conj() * b)
}

fn add_multiple(sum: &mut Weights, factor: Complex64, weights: &Weights) {
    for (m, c) in weights.iter().filter(|_| factor.norm_sqr() > NEGLIGIBLE.powi(2) / 100.0) {
        match sum.get_mut(m) {
            Some(entry) => *entry += factor * c,
            None => drop(sum.insert(m.clone(), factor * c)),
        }
    }
}

/// The reduced basis of the span of orthonormal functionals, without the terms that are noise.
fn reduced(
    basis: &[Weights],
    tolerance: Tolerance,
    gap: &mut Gap,
) -> Result<Vec<Functional<Complex64>>> {
    let mut monomials: Vec<_> = basis.iter().flat_map(Weights::keys).collect();
    monomials.sort_unstable_by(|a, b| space::compare(b, a));
    monomials.dedup();
    let entry = |i: usize, j: usize| basis[i].get(monomials[j]).copied().unwrap_or_default();
    let rows = Matrix::from_fn(basis.len(), monomials.len(), entry);
    let pivots = ranks::pivots(&rows, |size| gap.is_nonzero(size, tolerance))?;
    let echelon = ranks::echelon(&rows, &pivots)
        .ok_or_else(|| Error::Unsupported("the operators have no clear leading terms".into()))?;
    let noise = (100.0 * gap.largest_zero.max(1e-14)).min(tolerance.value());
    let functional = |(index, &pivot): (usize, &usize)| {
        let row = echelon.row(index);
        let floor = noise * row.norm();
        let clean = |x: f64| if x.abs() > floor { x } else { 0.0 };
        let tail = (pivot + 1..monomials.len())
            .map(|j| (j, Complex64::new(clean(row[j].re), clean(row[j].im))));
        let terms = [(pivot, Complex64::ONE)]
            .into_iter()
            .chain(tail.filter(|(_, c)| *c != Complex64::ZERO));
        terms.map(|(j, c)| ((&**monomials[j]).into(), c)).collect()
    };
    Ok(pivots.iter().enumerate().rev().map(functional).collect())
}

pub(in crate::duality) fn not_isolated() -> Error {
    Error::Input(
        "the dual space is infinite, since the point is not isolated; name independent variables, \
         or bound the order"
            .into(),
    )
}
