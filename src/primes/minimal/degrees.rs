//! Finite quotients that are fields by the degrees of their points modulo some primes.
//!
//! Where the reduction has as many distinct points as the ideal has, each component of the ideal
//! reduces to a union of them. So its degree is a sum of theirs, at every such prime.

use super::finite::Points;
use crate::arith::Random;
use crate::arith::flint::univariate::Dense;
use crate::groebner::{Algebra, Basis, Engine, staircase};
use crate::linalg::{factors_of_degree, products_by_degree};
use crate::poly::{Order, Poly};
use crate::{Result, threads};
use std::collections::BTreeMap;

/// Below this degree, a minimal polynomial is cheaper to factor than to sample.
const SMALL: u128 = 64;

/// The sampling ends after this many primes, or after so many in a row have ruled out few degrees.
const MOST_PRIMES: usize = 10;
const FUTILE_PRIMES: usize = 3;

/// Fibres are cheap beside the elimination that they save.
const MOST_FIBRES: usize = 16;

/// A point modulo a prime is known by the minimal polynomial of a random linear form.
type Point = Vec<u32>;

/// The degrees that a proper component of an extension may still have.
struct Sieve {
    degree: usize,
    possible: Vec<usize>,
}

impl Sieve {
    fn new(degree: usize) -> Self {
        Self { degree, possible: (1..=degree / 2).collect() }
    }

    /// Takes in the degrees of the points of one fibre, unless some are missing.
    fn sift(&mut self, degrees: &[usize]) -> Option<()> {
        let mut is_sum = vec![false; self.degree + 1];
        is_sum[0] = true;
        for &part in degrees {
            for total in (part..is_sum.len()).rev() {
                is_sum[total] |= is_sum[total - part];
            }
        }
        self.possible.retain(|&degree| is_sum[degree]);
        (degrees.iter().sum::<usize>() == self.degree).then_some(())
    }
}

impl Points<'_> {
    /// Whether no degree is left for a proper component. That is a proof. The points are told apart
    /// by `element`, or else by a random linear form, whose matrix is far denser.
    pub fn has_no_factor_of_any_degree(&self, element: Option<&Poly>) -> Result<bool> {
        let Ok(degree) = usize::try_from(self.degree) else { return Ok(false) };
        let mut sieve = Sieve::new(degree);
        self.sample(
            |engine, forms| {
                let element =
                    element.map_or_else(|| forms[forms.len() - 1].clone(), |f| engine.poly(f));
                degrees_of_points(engine, &engine.image(self.ideal), self.absent, &element, degree)
            },
            |degrees| sieve.sift(&degrees).map(|()| sieve.possible.len()),
        )
    }

    /// Whether each variable, from the last on, generates a field over that of the later ones. The
    /// last is known to generate one, and there are no parameters.
    ///
    /// A symmetric system fails the test above, but often passes this one. It is no proof, since the
    /// degrees of those fields are read off modulo primes.
    pub fn is_a_tower_of_fields(&self) -> Result<bool> {
        let mut sieves: Vec<Option<Sieve>> = Vec::new();
        let is_tower = self.sample(
            |engine, forms| self.projections(engine, forms),
            |points| {
                sieves.resize_with(points[0].len() - 1, || None);
                for (floor, sieve) in sieves.iter_mut().enumerate() {
                    for degrees in fibres(&points, floor) {
                        sieve
                            .get_or_insert_with(|| Sieve::new(degrees.iter().sum()))
                            .sift(&degrees)?;
                    }
                }
                Some(sieves.iter().flatten().map(|sieve| sieve.possible.len()).sum())
            },
        )?;
        if is_tower {
            self.algebra.control().leave_unproved("the degrees of subfields modulo primes")?;
        }
        Ok(is_tower)
    }

    /// Observes one prime after another until `doubts` counts none. `observe` gets random linear
    /// forms in the last variable, in the last two, and so on. Either may give up.
    fn sample<T: Send>(
        &self,
        observe: impl Fn(&Engine, &[Poly<u32>]) -> Result<Option<T>> + Sync,
        mut doubts: impl FnMut(T) -> Option<usize>,
    ) -> Result<bool> {
        let (algebra, n) = (self.algebra, self.algebra.variables());
        let is_small = self.degree < SMALL && algebra.parameters().is_empty();
        if is_small || algebra.scalars().characteristic() != 0 {
            return Ok(false);
        }
        let (mut least, mut futile) = (usize::MAX, 0);
        let at_prime = |number: usize| {
            let mut random = Random::new(0, number as u64);
            algebra.at_prime(random.prime_field(), |engine| {
                let (field, mut random) = (engine.field(), random.clone());
                let extend = |form: &mut Poly<u32>, i| {
                    let term = engine.poly(&Poly::variable(n, i));
                    *form = form.add(&term.scale(&field.reduce(random.word()), &field), &field);
                    Some(form.clone())
                };
                let variables = (0..n).rev().filter(|i| !self.absent.contains(i));
                observe(engine, &variables.scan(Poly::zero(n), extend).collect::<Vec<_>>())
            })
        };
        let at_once = threads::count().min(FUTILE_PRIMES + 1);
        let batch = |first| threads::map((first..MOST_PRIMES).take(at_once), true, at_prime);
        for seen in (0..MOST_PRIMES).step_by(at_once).flat_map(batch) {
            match seen?.flatten().and_then(&mut doubts) {
                None => break,
                Some(0) => return Ok(true),
                Some(count) if count < least - least / 3 => (least, futile) = (count, 0),
                Some(_) if futile + 1 == FUTILE_PRIMES => break,
                Some(_) => futile += 1,
            }
        }
        Ok(false)
    }

    /// For each point, its image under each form, if the last form tells all points apart.
    fn projections(&self, engine: &Engine, forms: &[Poly<u32>]) -> Result<Option<Vec<Vec<Point>>>> {
        let found =
            engine.parametrization(&engine.image(self.ideal), &forms[forms.len() - 1], forms)?;
        let polys: Vec<_> = found.iter().flatten().map(|f| dense(f, engine)).collect();
        let Some((minimal, numerators)) = polys.split_first() else { return Ok(None) };
        let products = products_by_degree(minimal, engine.field(), engine.control())?;
        let Some((products, scale)) = products.zip(minimal.derivative().inverse(minimal)) else {
            return Ok(None);
        };
        let factors = |(degree, f)| factors_of_degree(f, degree, engine.field(), engine.control());
        let points = products.into_iter().map(factors).collect::<Result<Vec<_>>>()?;
        let values: Vec<_> =
            numerators.iter().map(|f| f.times(&scale).remainder(minimal)).collect();
        let images = |point: Dense| {
            let (_, lower) = values.split_last().expect("a form");
            let lower = lower.iter().map(|f| f.minimal_polynomial(&point).coefficients());
            lower.chain([point.coefficients()]).collect()
        };
        Ok(Some(points.into_iter().flatten().map(images).collect()))
    }
}

/// The same test over a prime field, where fibres over the `independent` variables take the place
/// of primes. The quotient is free of rank `degree` wherever none of `leading` vanishes.
pub(super) fn has_fibres_of_a_field(
    algebra: Algebra,
    (ideal, leading): (&Basis, &[Poly]),
    independent: &[usize],
    degree: usize,
) -> Result<bool> {
    let (n, mut sieve, mut random) = (algebra.variables(), Sieve::new(degree), Random::new(0, 0));
    for _ in 0..MOST_FIBRES {
        let values: Vec<_> = (0..n).map(|_| random.word()).collect();
        let degrees = algebra.over(&[]).guess(|engine| {
            let field = engine.field();
            let point: Vec<_> = independent.iter().map(|&i| (i, field.reduce(values[i]))).collect();
            let on_fibre = |polys| {
                Vec::from_iter(engine.polys(polys).iter().map(|f| f.specialize(&point, &field)))
            };
            let (leading, equations) = (on_fibre(leading), on_fibre(ideal.elements()));
            let fibre = engine.groebner(&Order::grevlex(n), &[], &equations)?;
            if leading.iter().any(Poly::is_zero)
                || staircase::count_over(fibre.leads(), n, independent) != Some(degree as u128)
            {
                return Ok(None);
            }
            let term =
                |i| engine.poly(&Poly::variable(n, i)).scale(&field.reduce(values[i]), &field);
            let terms = (0..n).filter(|i| !independent.contains(i)).map(term);
            let form = terms.fold(Poly::zero(n), |sum, term| sum.add(&term, &field));
            degrees_of_points(engine, &fibre, independent, &form, degree)
        })?;
        if degrees.and_then(|degrees| sieve.sift(&degrees)).is_some() && sieve.possible.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The result is `None` unless `element` tells so many points apart.
fn degrees_of_points(
    engine: &Engine,
    ideal: &Basis<u32>,
    absent: &[usize],
    element: &Poly<u32>,
    count: usize,
) -> Result<Option<Vec<usize>>> {
    let minimal = engine.multiplication(ideal, absent, element)?.minimal_polynomial()?;
    if minimal.degree() != count as u64 {
        return Ok(None);
    }
    let products = products_by_degree(&dense(&minimal, engine), engine.field(), engine.control())?;
    let repeated = |(degree, f): (usize, Dense)| std::iter::repeat_n(degree, f.degree() / degree);
    Ok(products.map(|products| products.into_iter().flat_map(repeated).collect()))
}

fn dense(f: &Poly<u32>, engine: &Engine) -> Dense {
    Dense::new(f.dense(&engine.field()), engine.field().modulus())
}

/// For each image on one floor, the relative degrees of the images above it on the next.
fn fibres(points: &[Vec<Point>], floor: usize) -> impl Iterator<Item = Vec<usize>> {
    let mut fibres: BTreeMap<&Point, BTreeMap<&Point, usize>> = BTreeMap::new();
    for images in points {
        let (lower, upper) = (&images[floor], &images[floor + 1]);
        fibres.entry(lower).or_default().insert(upper, (upper.len() - 1) / (lower.len() - 1));
    }
    fibres.into_values().map(|fibre| fibre.into_values().collect())
}
