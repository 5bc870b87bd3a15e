//! Points from a parametrization, in ball arithmetic with as many bits as it takes.

use super::{Enclosure, Parametrization, PointOptions};
use crate::arith::Rational;
use crate::arith::flint::{Ball, IntegerPolynomial};
use crate::poly::{Poly, monomial};
use crate::{Control, Operator, Polynomial, Result, threads};

/// A complex point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    is_real: bool,
    coordinates: Vec<Enclosure>,
    coefficients: Vec<Vec<Enclosure>>,
}

impl Point {
    /// Whether all coordinates are real. That is decided exactly.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The value of each variable.
    pub fn coordinates(&self) -> &[Enclosure] {
        &self.coordinates
    }

    /// For each term of each operator of the orbit, the value of its coefficient here.
    pub fn coefficients(&self) -> &[Vec<Enclosure>] {
        &self.coefficients
    }
}

/// A value is zero only if its polynomial is, as the minimal polynomial is irreducible. So every
/// other one reaches its significant digits in the end.
pub(super) fn points(
    parametrization: &Parametrization,
    operators: &[Operator],
    options: &PointOptions,
    control: &Control,
) -> Result<Vec<Point>> {
    let dense = |f: &Polynomial| {
        IntegerPolynomial::new(f.poly().terms().map(|(m, c)| (m[1], c.numerator())))
    };
    let (minimal, denominator) =
        (dense(parametrization.minimal_polynomial()), dense(parametrization.denominator()));
    let numerators: Vec<_> = parametrization.numerators().iter().map(dense).collect();
    let point = |root: &Ball| {
        let below = denominator.at(root);
        let values: Vec<_> = numerators.iter().map(|f| f.at(root).div(&below)).collect();
        let enclosed = |z: &Ball| Enclosure::of(z, options.digits);
        let coefficients = |operator: &Operator| {
            operator
                .terms()
                .map(|term| enclosed(&value_at(term.poly(), &values, root.bits())))
                .collect()
        };
        Some(Point {
            is_real: root.is_real(),
            coordinates: values.iter().map(enclosed).collect::<Option<_>>()?,
            coefficients: operators.iter().map(coefficients).collect::<Option<_>>()?,
        })
    };
    // Sums of many terms cancel, by a few bits for each.
    let mut bits = (4 * options.digits + 3 * parametrization.degree() + 32) as i64;
    loop {
        let mut roots = minimal.roots(bits);
        roots.retain(|root| root.is_real() || !options.only_real);
        let checked = |root: &Ball| control.check().map(|()| point(root));
        if let Some(points) = threads::try_map(&roots, checked)?.into_iter().collect() {
            return Ok(points);
        }
        bits *= 2;
    }
}

fn value_at(f: &Poly, point: &[Ball], bits: i64) -> Ball {
    let term = |(m, c): (&[u32], &Rational)| {
        let powers = monomial::support(m).map(|i| point[i].pow(&m[i + 1].into()));
        powers.fold(Ball::rational(c, bits), |product, power| product.mul(&power))
    };
    f.terms().map(term).fold(Ball::rational(&Rational::zero(), bits), |sum, term| sum.add(&term))
}
