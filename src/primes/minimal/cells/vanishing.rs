//! Members of low degree in the prime of a chain, from its points modulo a prime.
//!
//! Such a prime often has a few quadrics for a basis, while the saturation that finds them passes
//! through far larger ideals. Points are cheap: the free variables get random values, and each link
//! gives one more. The relations among the values of monomials are then found one degree at a time,
//! as by Buchberger and Möller. Each is checked at points modulo another prime.

use super::link::Link;
use crate::arith::flint::univariate::Dense;
use crate::arith::{Field, Integer, PrimeField, Random, Rational};
use crate::groebner::Algebra;
use crate::linalg::echelon::Echelon;
use crate::linalg::roots;
use crate::linalg::sparse::Row;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Result};
use std::sync::Arc;

/// So many points in a row must say nothing new. Conjugate components each need their share.
const BATCH: usize = 16;

/// A prime is given up after so many values of the free variables in a row have had no point.
const ATTEMPTS: usize = 60;

/// The primes that are tried, of which two must have points.
const PRIMES: usize = 8;

/// The points at which a member is checked.
const CHECKS: usize = 3;

/// The bits of a numerator and of a denominator that one prime determines.
const BITS: [u64; 2] = [16, 12];

/// The points of a chain over one prime field.
struct Sampler {
    field: PrimeField,
    /// The variable, the degree in it, and the equation of each link, the lowest first.
    links: Vec<(usize, u32, Poly<u32>)>,
    random: Random,
}

impl Sampler {
    fn new(chain: &[Arc<Link>], number: usize, algebra: Algebra) -> Self {
        let field = algebra.prime_field(number);
        let image = |link: &Arc<Link>| (link.variable, link.degree, link.equation.modulo(&field));
        let random = algebra.control().random(field.modulus().into());
        Self { field, links: chain.iter().rev().map(image).collect(), random }
    }

    /// A point at which no initial vanishes. There is none once the work is to stop.
    fn point(&mut self, control: &Control) -> Option<Vec<u32>> {
        (0..ATTEMPTS).find_map(|_| self.attempt(control))
    }

    fn attempt(&mut self, control: &Control) -> Option<Vec<u32>> {
        let Self { field, links, random } = self;
        let mut point =
            Vec::from_iter((0..links[0].2.variables()).map(|_| field.reduce(random.word())));
        for (variable, degree, equation) in &*links {
            point[*variable] = 1;
            let mut coefficients = vec![0; *degree as usize + 1];
            for (m, c) in equation.terms() {
                field.add_product(
                    &mut coefficients[m[variable + 1] as usize],
                    c,
                    &field.power_product(m, &point),
                );
            }
            let scale = coefficients.last().filter(|&&c| c != 0).map(|c| field.inv(c))?;
            let monic = coefficients.iter().map(|c| field.mul(c, &scale));
            let values = match *degree {
                1 => Vec::from_iter(monic.take(1).map(|c| field.neg(&c))),
                _ => roots(&Dense::new(monic, field.modulus()), *field, control).ok()?,
            };
            point[*variable] = *values.get(random.below(values.len().max(1) as u64) as usize)?;
        }
        Some(point)
    }
}

/// The search, which can be taken up again with more work allowed.
pub(super) struct Vanishing<'a> {
    algebra: Algebra<'a>,
    sampler: Sampler,
    /// Another field, and some points over it.
    checks: (PrimeField, Vec<Vec<u32>>),
    /// The variables that occur in the chain.
    variables: Vec<usize>,
    is_graded: bool,
    /// The monomials that lead no member, ascending. If the chain is graded, those of the last degree.
    standard: Vec<Monomial>,
    leads: Vec<Monomial>,
    degree: u64,
    /// The sum of the cubes of the numbers of columns so far.
    work: u64,
}

impl<'a> Vanishing<'a> {
    /// The chain defines an irreducible set over the rationals. It may have no points modulo the primes tried.
    pub fn new(chain: &[Arc<Link>], algebra: Algebra<'a>) -> Option<Self> {
        let n = algebra.variables();
        let with_points = |number| {
            let mut sampler = Sampler::new(chain, number, algebra);
            let points: Option<Vec<_>> =
                (0..CHECKS).map(|_| sampler.point(algebra.control())).collect();
            points.map(|points| (sampler, points))
        };
        let mut samplers = (0..PRIMES).filter_map(with_points);
        let ((sampler, _), (other, points)) = (samplers.next()?, samplers.next()?);
        Some(Self {
            algebra,
            sampler,
            checks: (other.field, points),
            variables: (0..n)
                .filter(|&i| chain.iter().any(|link| link.equation.involves(i)))
                .collect(),
            is_graded: chain.iter().all(|link| link.equation.is_homogeneous()),
            standard: vec![monomial::one(n)],
            leads: Vec::new(),
            degree: 0,
            work: 0,
        })
    }

    /// The members in further degrees, for about the work of one matrix with so many `columns`.
    /// They are probable.
    pub fn more(&mut self, columns: u64) -> Result<Vec<Poly>> {
        self.algebra.control().leave_unproved("a test at points modulo a prime")?;
        let mut members = Vec::new();
        loop {
            let candidates = self.candidates();
            let work =
                self.work.saturating_add((candidates.len().max(BATCH) as u64).saturating_pow(3));
            if work > columns.pow(3) {
                return Ok(members);
            }
            let Some(rows) = self.values(&candidates)? else { return Ok(members) };
            let mut is_standard = vec![false; candidates.len()];
            let mut relations = vec![Vec::new(); candidates.len()];
            for row in &rows {
                is_standard[row.columns[0] as usize] = true;
                for (&column, c) in row.columns.iter().zip(&row.values).skip(1) {
                    relations[column as usize].push((&candidates[row.columns[0] as usize], *c));
                }
            }
            (self.work, self.degree, self.standard) = (work, self.degree + 1, Vec::new());
            for ((m, tail), is_standard) in candidates.iter().zip(&relations).zip(is_standard) {
                if is_standard {
                    self.standard.push(m.clone());
                } else {
                    self.leads.push(m.clone());
                    members.extend(self.member(m, tail));
                }
            }
        }
    }

    /// The columns for the next degree, ascending.
    fn candidates(&self) -> Vec<Monomial> {
        let highest = self.standard.iter().filter(|m| monomial::degree(m) == self.degree);
        let mut all: Vec<_> = highest
            .flat_map(|m| self.variables.iter().map(|&i| monomial::times_variable(m, i)))
            .chain(self.standard.iter().filter(|_| !self.is_graded).cloned())
            .collect();
        all.sort_unstable_by(|a, b| monomial::grevlex(a, b));
        all.dedup();
        all.retain(|m| !self.leads.iter().any(|lead| monomial::divides(lead, m)));
        all
    }

    /// The reduced echelon form of the values of `monomials` at enough points.
    fn values(&mut self, monomials: &[Monomial]) -> Result<Option<Vec<Row>>> {
        let (field, control) = (self.sampler.field, self.algebra.control());
        let mut echelon = Echelon::new(monomials.len(), field);
        loop {
            let row = |point: Vec<u32>| {
                Row::dense(monomials.iter().map(|m| field.power_product(m, &point)).collect())
            };
            let rows: Option<Vec<_>> =
                (0..BATCH).map(|_| self.sampler.point(control).map(row)).collect();
            let Some(rows) = rows else { return Ok(None) };
            let views: Vec<_> = rows.iter().map(Row::view).collect();
            if echelon.extend(&views, control)?.iter().all(Option::is_none) {
                return echelon.into_reduced(control).map(Some);
            }
        }
    }

    /// `lead` minus `tail` over the rationals, if its coefficients are short and it passes the checks.
    fn member(&self, lead: &[u32], tail: &[(&Monomial, u32)]) -> Option<Poly> {
        let (field, (other, points)) = (self.sampler.field, &self.checks);
        let integer = |x: u32| Integer::from(i64::from(x));
        let mut f = Poly::term(lead, Rational::one());
        for (m, c) in tail.iter().rev() {
            f.push(
                m,
                Rational::reconstruct(&integer(field.neg(c)), &integer(field.modulus()), BITS)?,
            );
        }
        let f = f.primitive(self.algebra.scalars());
        let image = f.modulo(other);
        points.iter().all(|point| image.value_at(point, *other) == 0).then_some(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{polys, ring};

    /// The members up to degree 3, for links that are solved for the first variables.
    fn members(chain: &str, expected: &str) {
        let (ring, control) = (ring("x y z t", "", 0), Control::new());
        let algebra = Algebra::of(&ring, &control);
        let chain = polys(&ring, chain);
        let chain: Vec<_> =
            chain.iter().enumerate().map(|(i, f)| Arc::new(Link::new(f, i))).collect();
        let found = Vanishing::new(&chain, algebra).unwrap().more(60).unwrap();
        assert_eq!(algebra.basis(&found), algebra.basis(&polys(&ring, expected)));
        assert!(!control.is_proved());
    }

    #[test]
    fn the_members_that_only_a_saturation_would_show_are_found() {
        members("x*z - 3*y^2, y*t - z^2", "x*z - 3*y^2, y*t - z^2, x*t - 3*y*z");
        members("x*t - y, y*t - z, 2*z - t^3", "2*x - t, 2*y - t^2, 2*z - t^3");
    }

    /// Each of two conjugate components has linear equations of its own.
    #[test]
    fn conjugate_components_all_count() {
        members("x*t - y*z, y^2 + t^2", "x*t - y*z, y^2 + t^2, x^2 + z^2, x*y + z*t");
    }

    #[test]
    fn a_coefficient_that_one_prime_cannot_show_gives_no_member() {
        for shift in 0..20 {
            members(
                &format!("x - {}*y, y^2 - z*t", 98765432109876543_u64 + shift * 7654321987),
                "y^2 - z*t",
            );
        }
    }
}
