//! The irreducible factors of a polynomial modulo a prime, sorted by degree.
//!
//! Those of degree `d` divide `x^(p^i) - x^(p^j)` if `d` divides `i - j`. Baby steps `j` and giant
//! steps `i` cover all degrees (Kaltofen and Shoup 1998).

use super::residue_ring::{Factor, ResidueRing, Windows};
use super::sparse::{Reducible, Row};
use crate::arith::flint::univariate::Dense;
use crate::arith::{Field, PrimeField, Random};
use crate::{Control, Result};

/// The first powers of an element, which give any polynomial's value at it (Brent and Kung 1978).
struct Substitution {
    powers: Vec<Row>,
    stride: Factor,
}

impl Substitution {
    /// For about so many `uses`.
    fn new(element: &[u32], uses: usize, ring: &ResidueRing, control: &Control) -> Result<Self> {
        let (factor, mut power) = (ring.factor(element), ring.element(&[1]));
        let mut powers = Vec::new();
        for _ in 0..(ring.degree * uses).isqrt().max(1) {
            control.check()?;
            let next = ring.times_factor(&power, &factor);
            powers.push(Row { columns: Vec::new(), values: std::mem::replace(&mut power, next) });
        }
        Ok(Self { powers, stride: ring.factor(&power) })
    }

    fn apply(&self, f: &[u32], ring: &ResidueRing) -> Vec<u32> {
        let value = |digits| ring.field.combination(&self.powers, digits, ring.degree);
        let horner = |sum: Vec<u32>, lower: Vec<u32>| {
            let raised = ring.times_factor(&sum, &self.stride);
            raised.iter().zip(lower).map(|(a, b)| ring.field.add(a, &b)).collect()
        };
        f.chunks(self.powers.len()).rev().map(value).reduce(horner).unwrap_or_default()
    }
}

/// For each degree that factors of a monic `f` have: it and their product. The result is `None`
/// if a factor is repeated.
pub(crate) fn products_by_degree(
    f: &Dense,
    field: PrimeField,
    control: &Control,
) -> Result<Option<Vec<(usize, Dense)>>> {
    if f.gcd(&f.derivative()).degree() > 0 {
        return Ok(None);
    }
    let (mut rest, mut found) = (f.clone(), Vec::new());
    if f.degree() > 1 {
        let (ring, steps) = (ResidueRing::new(f, field), (f.degree() / 2).isqrt());
        let mut babies = vec![ring.element(&[0, 1])];
        let mut giant = ring.power(&babies[0], field.modulus());
        let frobenius = Substitution::new(&giant, steps, &ring, control)?;
        while babies.len() < steps {
            control.check()?;
            let next = frobenius.apply(&giant, &ring);
            babies.push(std::mem::replace(&mut giant, next));
        }
        drop(frobenius);
        let (leap, mut done) = (Substitution::new(&giant, steps * 2 / 3, &ring, control)?, 0);
        let dense =
            |coefficients: &[u32]| Dense::new(coefficients.iter().copied(), field.modulus());
        while 2 * (done + 1) <= rest.degree() {
            let difference = |baby: &Vec<u32>| {
                Vec::from_iter(giant.iter().zip(baby).map(|(a, b)| field.sub(a, b)))
            };
            let mut product = ring.element(&[1]);
            for baby in &babies {
                control.check()?;
                product = ring.times(&difference(baby), &Windows::new(&product));
            }
            let mut part = rest.gcd(&dense(&product));
            rest = rest.quotient(&part);
            for (degree, baby) in (done + 1..).zip(babies.iter().rev()) {
                if part.degree() < 2 * degree {
                    break;
                }
                let factors = part.gcd(&dense(&difference(baby)));
                part = part.quotient(&factors);
                found.push((degree, factors));
            }
            found.push((part.degree(), part));
            (giant, done) = (leap.apply(&giant, &ring), done + steps);
        }
    }
    found.push((rest.degree(), rest));
    found.retain(|(_, product)| product.degree() > 0);
    Ok(Some(found))
}

/// The factors of a monic `f`, which are distinct and all of this `degree`. The prime is large.
///
/// The trace of an element is a constant modulo each factor. Cantor and Zassenhaus's test tells
/// those constants apart.
pub(crate) fn factors_of_degree(
    f: Dense,
    degree: usize,
    field: PrimeField,
    control: &Control,
) -> Result<Vec<Dense>> {
    let (prime, mut random) = (field.modulus(), control.random(7 << 60));
    let (mut open, mut found) = (vec![(f, None::<Dense>)], Vec::new());
    while let Some((f, known)) = open.pop() {
        control.check()?;
        if f.degree() == degree {
            found.push(f);
            continue;
        }
        let ring = ResidueRing::new(&f, field);
        let mut values = match known.map(|trace| trace.remainder(&f)) {
            Some(trace) if trace.degree() > 0 => ring.element(&trace.coefficients()),
            _ => random_trace(degree, &ring, &mut random, control)?,
        };
        values[0] = field.reduce(random.word());
        let mut character = ring.power(&values, prime / 2);
        character[0] = field.sub(&character[0], &1);
        let squares = f.gcd(&Dense::new(character, prime));
        let parts = [f.quotient(&squares), squares].into_iter().filter(|part| part.degree() > 0);
        open.extend(parts.map(|part| (part, Some(Dense::new(values.iter().copied(), prime)))));
    }
    Ok(found)
}

/// The distinct roots of a monic `f` that is not constant. The prime is large.
pub(crate) fn roots(f: &Dense, field: PrimeField, control: &Control) -> Result<Vec<u32>> {
    let mut linear = f.clone();
    if f.degree() > 1 {
        let ring = ResidueRing::new(f, field);
        let mut power = ring.power(&ring.element(&[0, 1]), field.modulus());
        power[1] = field.sub(&power[1], &1);
        linear = f.gcd(&Dense::new(power, field.modulus()));
    }
    if linear.degree() == 0 {
        return Ok(Vec::new());
    }
    let factors = factors_of_degree(linear, 1, field, control)?;
    Ok(factors.iter().map(|factor| field.neg(&factor.coefficients()[0])).collect())
}

/// The sum of the first so many images of a random element under the map of Frobenius.
fn random_trace(
    count: usize,
    ring: &ResidueRing,
    random: &mut Random,
    control: &Control,
) -> Result<Vec<u32>> {
    let field = ring.field;
    let image = ring.power(&ring.element(&[0, 1]), field.modulus());
    let frobenius = Substitution::new(&image, count, ring, control)?;
    let element: Vec<_> = (0..ring.degree).map(|_| field.reduce(random.word())).collect();
    (1..count).try_fold(element.clone(), |sum, _| {
        control.check()?;
        Ok(frobenius.apply(&sum, ring).iter().zip(&element).map(|(a, b)| field.add(a, b)).collect())
    })
}

#[test]
fn the_degrees_are_those_of_the_factors_that_were_multiplied() {
    let mut random = Random::new(3, 0);
    for round in 0..60 {
        let prime = [2, 5, 32003, (1 << 31) - 1][round % 4];
        let field = PrimeField::new(prime);
        let mut factors: Vec<Dense> = Vec::new();
        for _ in 0..=round / 4 {
            let degree = 1 + random.below(2 + round as u64);
            let f = Dense::new((0..degree).map(|_| field.reduce(random.word())).chain([1]), prime);
            factors.extend(f.distinct_factors().into_iter().flatten());
        }
        factors.sort_by_key(|f| (f.degree(), f.coefficients()));
        factors.dedup_by_key(|f| f.coefficients());
        let product = |some: &[Dense]| some.iter().fold(Dense::new([1], prime), |f, g| f.times(g));
        let groups = factors.chunk_by(|f, g| f.degree() == g.degree());
        let expected: Vec<_> = groups.map(|g| (g[0].degree(), product(g).coefficients())).collect();
        let (whole, control) = (product(&factors), Control::new());
        let found = products_by_degree(&whole, field, &control).unwrap().unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|(d, f)| (*d, f.coefficients()))), expected);
        if prime > 5 && whole.degree() > 0 {
            let mut found = roots(&whole.times(&whole), field, &control).unwrap();
            found.sort_by_key(|root| field.neg(root));
            let linear = factors.iter().filter(|f| f.degree() == 1);
            assert_eq!(found, Vec::from_iter(linear.map(|f| field.neg(&f.coefficients()[0]))));
        }
        for (degree, product) in found.into_iter().filter(|_| prime > 5) {
            let parts = factors_of_degree(product, degree, field, &control).unwrap();
            let mut parts: Vec<_> = parts.iter().map(Dense::coefficients).collect();
            parts.sort();
            let expected = factors.iter().filter(|f| f.degree() == degree);
            assert_eq!(parts, Vec::from_iter(expected.map(Dense::coefficients)));
        }
        if let Some(f) = factors.first() {
            assert!(products_by_degree(&whole.times(f), field, &control).unwrap().is_none());
        }
    }
}
