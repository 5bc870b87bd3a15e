//! Regular closed points of a prime's variety. The residue field of each contains the field of
//! definition of the absolute components, so its degree is a multiple of their number.

use super::extension::Extension;
use crate::arith::{Field, Integer, Random};
use crate::groebner::{Algebra, staircase};
use crate::poly::Poly;
use crate::{Control, Prime, Result, Submodule, minimal_primes};

/// How many reduced fibres are searched.
const FIBRES: usize = 8;

/// Only an inseparable prime makes this many random choices fail.
const ATTEMPTS: usize = 200;

pub(super) struct Point {
    pub prime: Prime,
    pub degree: usize,
}

/// The degree of an ideal over the rational functions in `variables`, if it is finite. `prime`
/// names the free parameters, and the degree is over the field of its ring.
pub(super) fn degree_over(
    ideal: &Submodule,
    variables: &[usize],
    prime: &Prime,
    control: &Control,
) -> Result<Option<usize>> {
    let ring = ideal.ring();
    let parameters = prime.free_parameters();
    let algebra = Algebra::of(ring, control).over(parameters);
    let count = |generators: &[Poly], variables: &[usize]| {
        let free = [variables, parameters].concat();
        let (initial, _) = algebra.initial_over(&algebra.basis(generators)?, &free)?;
        Ok(staircase::count_over(initial.leads(), ring.size(), &free))
    };
    let of_field: Result<_> =
        count(ring.relation_polys(), &Vec::from_iter(0..ring.variables().len()));
    let degrees = count(&ideal.polys_with_relations(), variables)?.zip(of_field?);
    Ok(degrees.map(|(whole, of_field)| (whole / of_field) as usize))
}

pub(super) fn ideal_of(prime: &Prime) -> Submodule {
    let generators = prime.generators().iter().map(|f| f.poly().clone()).collect();
    Submodule::from_polys(prime.ring(), 1, generators)
}

/// Whether the degrees have no common factor.
pub(super) fn are_coprime(points: &[Point]) -> bool {
    let degrees = points.iter().map(|point| Integer::from(point.degree as i64));
    degrees.fold(Integer::from(0), |common, degree| common.gcd(&degree)).is_one()
}

/// The points of some reduced fibres over the independent variables, by ascending degree. Each
/// choice is checked, so the seed need not enter, and the points are always the same.
pub(super) fn regular_points(prime: &Prime, control: &Control) -> Result<Vec<Point>> {
    let (mut random, mut points, mut fibres) = (Random::new(0, 0), Vec::new(), 0);
    let wanted = if prime.dimension() == 0 { 1 } else { FIBRES };
    for attempt in 0..ATTEMPTS {
        control.step()?;
        let mut equations = ideal_of(prime).polys().to_vec();
        for &variable in prime.independent() {
            let x = Poly::variable(prime.ring().size(), variable);
            let one = Poly::one(x.variables());
            equations.push(random_polynomial(&x, one, attempt, prime, &mut random));
        }
        let found =
            reduced_points(&Submodule::from_polys(prime.ring(), 1, equations), prime, control)?;
        fibres += usize::from(!found.is_empty());
        points.extend(found);
        if fibres == wanted || are_coprime(&points) {
            break;
        }
    }
    points.sort_by_key(|point| point.degree);
    Ok(points)
}

/// `lead` times a power of `x`, plus lower powers. A finite field has few numbers, so there the
/// degree grows with the attempts, as the coefficients do elsewhere.
fn random_polynomial(
    x: &Poly,
    lead: Poly,
    attempt: usize,
    prime: &Prime,
    random: &mut Random,
) -> Poly {
    let scalars = prime.ring().scalars();
    let degree = if scalars.characteristic() == 0 { 1 } else { 1 + attempt / FIBRES };
    (0..degree).fold(lead, |f, _| {
        let c = scalars.scalar(&random.within(1 + attempt as i64).into());
        f.mul(x, scalars).add(&Poly::constant(x.variables(), c, scalars), scalars)
    })
}

/// The points of a fibre, or none unless it is finite and reduced.
fn reduced_points(fibre: &Submodule, prime: &Prime, control: &Control) -> Result<Vec<Point>> {
    let Some(length) = degree_over(fibre, &[], prime, control)? else { return Ok(Vec::new()) };
    let mut points = Vec::new();
    for point in minimal_primes(fibre, control)? {
        let degree = degree_over(&ideal_of(&point), &[], prime, control)?.unwrap_or(0);
        points.push(Point { prime: point, degree });
    }
    let is_reduced = points.iter().map(|point| point.degree).sum::<usize>() == length;
    Ok(if is_reduced { points } else { Vec::new() })
}

impl Point {
    /// The residue field with an element that generates it, unless it is inseparable.
    pub fn residue_field(&self, control: &Control) -> Result<Option<(Extension, Poly)>> {
        let (ring, mut random) = (self.prime.ring(), Random::new(0, 1));
        let (size, scalars) = (ring.size(), ring.scalars());
        let variables: Vec<_> =
            (0..ring.variables().len()).map(|i| Poly::variable(size, i)).collect();
        let (basis, mut element) = (self.prime.generic_basis(), Poly::zero(size));
        for attempt in 0..variables.len() + ATTEMPTS {
            control.step()?;
            element = match attempt.checked_sub(variables.len()) {
                None => variables[variables.len() - 1 - attempt].clone(),
                Some(round) => {
                    // Over a small field no linear form need generate it.
                    let is_stuck = scalars.characteristic() != 0 && round >= FIBRES;
                    let factor = &variables[random.below(variables.len() as u64) as usize];
                    let start =
                        if is_stuck { element.mul(factor, scalars) } else { Poly::zero(size) };
                    let sum = variables.iter().fold(start, |sum, x| {
                        let c = scalars.scalar(&random.within(1 + round as i64).into());
                        sum.add(&x.scale(&c, scalars), scalars)
                    });
                    self.prime.remainder(&sum)
                }
            };
            let quotient = (&element, &Poly::one(size));
            let field = Extension::by(quotient, basis.elements(), &self.prime, control)?;
            if !field.is_separable() {
                break;
            } else if field.degree() == self.degree {
                return Ok(Some((field, element)));
            }
        }
        Ok(None)
    }
}
