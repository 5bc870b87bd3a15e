//! Proof that polynomials vanish at an algebraic point, by residues alone.
//!
//! Let `g` have integer coefficients and degree `d`, and let the point have Weil height `h`. If
//! `g` is not zero there, the product formula bounds any modulus that divides its value by
//! `|g| * exp(d * h)`, where `|g|` is the sum of the absolute values of the coefficients (Liouville).
//! All logarithms here are to the base 2, and are upper bounds.

use crate::arith::flint::univariate::Dense;
use crate::arith::{Field, PrimeField};
use crate::groebner::{Algebra, Univariate};
use crate::linalg::sparse::{Reducible, Row};
use crate::linalg::{ResidueRing, Windows};
use crate::poly::{Poly, Table, monomial};
use crate::{Control, Result, threads};

/// The primes that the threads share at a time.
const BATCH: usize = 16;

/// A little more than what floating point can lose.
const ROUNDING: f64 = 1.001;

/// The logarithm of `|f|`, for integer coefficients.
fn size(f: &Poly) -> f64 {
    let longest = f.coefficients().iter().map(|c| c.numerator().bits()).max().unwrap_or(0);
    match longest {
        0..500 => f.coefficients().iter().map(|c| c.to_f64().abs()).sum::<f64>().log2(),
        _ => longest as f64 + (f.len() as f64).log2(),
    }
}

/// The sum of the heights of any conjugate, isolated zeros of `equations`, by the arithmetic Bezout
/// inequality. As many of the equations as there are variables cut such a point out.
fn by_equations(equations: &[Poly]) -> f64 {
    let greatest = |measure: fn(&Poly) -> f64| {
        let mut values: Vec<_> = equations.iter().map(measure).collect();
        values.sort_by(|a, b| b.total_cmp(a));
        values.into_iter().take(equations[0].variables())
    };
    let degrees: f64 = greatest(|f| f.degree() as f64).product();
    degrees * greatest(|f| size(f) / f.degree() as f64).sum::<f64>()
}

/// The height of one of `points`, whose minimal polynomial is irreducible. That of its root is at
/// most the polynomial's size divided by its degree (Landau).
fn by_representation(points: &Univariate) -> f64 {
    let coordinates = points.numerators.iter().chain([&points.denominator]);
    coordinates.map(size).fold(0.0, f64::max) + size(&points.minimal)
}

/// Whether `points` are zeros of `equations`, and then of `members` too. The zeros of the
/// equations are finitely many, and bound the height far better. All coefficients are integers.
pub(super) fn are_zeros(
    points: &Univariate,
    equations: &[Poly],
    members: &[Poly],
    algebra: Algebra,
) -> Result<bool> {
    let Univariate { minimal, denominator, numerators, .. } = points;
    let image =
        |f: &Poly, ring: &ResidueRing| ring.element(&f.modulo(&ring.field).dense(&ring.field));
    let projective = |ring: &ResidueRing, _: &Dense| {
        Some(numerators.iter().chain([denominator]).map(|f| image(f, ring)).collect())
    };
    let affine = |ring: &ResidueRing, modulus: &Dense| {
        let inverse =
            Dense::new(image(denominator, ring), ring.field.modulus()).inverse(modulus)?;
        let inverse = Windows::new(&ring.element(&inverse.coefficients()));
        Some(numerators.iter().map(|f| ring.times(&image(f, ring), &inverse)).collect())
    };
    let forms: Vec<_> = equations.iter().map(Poly::homogenized).collect();
    let height = by_representation(points);
    let lower = height.min(by_equations(equations) / minimal.degree() as f64);
    Ok(vanish(&forms, (minimal, &projective), height, algebra)?
        && vanish(members, (minimal, &affine), lower, algebra)?)
}

/// A minimal polynomial, and the coordinates of a point modulo that and a prime, if they are integral.
type Point<'a> = (&'a Poly, &'a (dyn Fn(&ResidueRing, &Dense) -> Option<Vec<Vec<u32>>> + Sync));

fn vanish(polys: &[Poly], point: Point, height: f64, algebra: Algebra) -> Result<bool> {
    let needed = |f: &Poly| ROUNDING * (size(f) + f.degree() as f64 * height) + 1.0;
    let mut monomials = Monomials::new(polys[0].variables());
    let mut open: Vec<_> = polys.iter().map(|f| (needed(f), f, monomials.numbers(f))).collect();
    let (mut fields, mut bits) = (algebra.distinct_fields(), 0.0);
    while !open.is_empty() {
        let check = |field: PrimeField| {
            let Some(values) = monomials.values(point, field, algebra.control())? else {
                return Ok(Some(0.0));
            };
            for (_, f, numbers) in &open {
                algebra.control().check()?;
                let mut factors = vec![0; values.len()];
                for (&number, c) in numbers.iter().zip(f.coefficients()) {
                    factors[number as usize] = field.scalar(c);
                }
                let value = field.combination(&values, &factors, values[0].values.len());
                if value.iter().any(|&c| c != 0) {
                    return Ok(None);
                }
            }
            Ok(Some(f64::from(field.modulus()).log2()))
        };
        let lacking = open.iter().map(|(needed, ..)| needed - bits).fold(0.0, f64::max);
        let batch = fields.by_ref().take(BATCH.min(2 + lacking as usize / 31));
        let verdicts = threads::map(batch, true, check);
        let Some(gain) = verdicts.into_iter().sum::<Result<Option<f64>>>()? else {
            return Ok(false);
        };
        if gain == 0.0 {
            return Ok(false);
        }
        bits += gain;
        open.retain(|(needed, ..)| *needed > bits);
    }
    Ok(true)
}

/// Numbered monomials. Each after the first, which is 1, is an earlier one times a variable.
struct Monomials {
    table: Table,
    steps: Vec<(u32, usize)>,
}

impl Monomials {
    fn new(variables: usize) -> Self {
        let mut table = Table::new(variables);
        table.insert(&monomial::one(variables));
        Self { table, steps: Vec::new() }
    }

    fn numbers(&mut self, f: &Poly) -> Vec<u32> {
        f.monomials().map(|m| self.number(m)).collect()
    }

    fn number(&mut self, m: &[u32]) -> u32 {
        let (mut divisor, mut removed) = (m.to_vec(), Vec::new());
        let mut number = loop {
            if let Some(number) = self.table.get(&divisor) {
                break number;
            }
            let variable = monomial::support(&divisor).last().expect("1 has a number");
            divisor[variable + 1] -= 1;
            removed.push(variable);
        };
        for variable in removed.into_iter().rev() {
            divisor[variable + 1] += 1;
            self.steps.push((number, variable));
            number = self.table.insert(&divisor);
        }
        number
    }

    /// The value of each. The result is `None` unless the point is integral at the prime.
    fn values(
        &self,
        (minimal, coordinates): Point,
        field: PrimeField,
        control: &Control,
    ) -> Result<Option<Vec<Row>>> {
        let modulus =
            Dense::new(minimal.modulo(&field).monic(&field).dense(&field), field.modulus());
        if modulus.degree() as u64 != minimal.degree() {
            return Ok(None);
        }
        let ring = ResidueRing::new(&modulus, field);
        let Some(coordinates) = coordinates(&ring, &modulus) else { return Ok(None) };
        let coordinates: Vec<_> = coordinates.iter().map(|x| ring.factor(x)).collect();
        let row = |values| Row { columns: Vec::new(), values };
        let mut values = vec![row(ring.element(&[1]))];
        for &(earlier, variable) in &self.steps {
            control.check()?;
            values.push(row(
                ring.times_factor(&values[earlier as usize].values, &coordinates[variable])
            ));
        }
        Ok(Some(values))
    }
}
