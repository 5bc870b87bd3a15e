//! Wiedemann's method: what the powers of a matrix do to a vector, seen through one functional.
//!
//! It needs products with the matrix alone, and no elimination.

use super::dense::inner_product;
use super::echelon::Echelon;
use super::product::{Multiplier, value};
use super::recurrence::SharedRecurrence;
use super::sparse::{Reducible, Row, RowView};
use crate::arith::flint::univariate::Dense;
use crate::arith::{Field, PrimeField, Random};
use crate::{Control, Result};

/// A recurrence is believed once it has predicted this many bits of each sequence.
const CONFIDENCE: usize = 60;

/// How many sequences are observed: that of the first unit vector, and those of random vectors.
const SEQUENCES: usize = 6;

/// The most random functionals that are tried. Each finds one more point over each root.
const FUNCTIONALS: usize = 12;

/// Polynomials as their ascending coefficients.
pub(crate) struct Powers<E = u32> {
    /// The monic polynomial of least degree that kills the first unit vector.
    pub minimal: Vec<E>,
    /// If that has full degree, for each target the polynomial that takes that vector to the target
    /// times the derivative of `minimal`.
    pub numerators: Option<Vec<Vec<E>>>,
}

/// `images` are those of the unit vectors, and the first of them generates the space over some ring
/// that commutes with the matrix. The result can be wrong, with a probability of about its degree
/// divided by the modulus. If a guess is not welcome, one of full degree is certain.
pub(super) fn powers(
    images: &[Row],
    targets: &[Row],
    field: PrimeField,
    control: &Control,
) -> Result<Powers> {
    let (size, prime, matrix) = (images.len(), field.modulus(), Multiplier::new(images, field));
    let margin = CONFIDENCE.div_ceil(prime.ilog2() as usize);
    let count = if control.may_guess() && margin <= 2 { SEQUENCES } else { 1 };
    let mut random = control.random(u64::from(prime) << 32 | 3 << 30);
    let mut vector = || random_vector(size, field, &mut random);
    let (vectors, mut functional) = (Vec::from_iter((1..count).map(|_| vector())), vector());
    let (mut values, mut on_targets) = (Vec::new(), vec![Vec::new(); targets.len()]);
    let mut recurrence = SharedRecurrence::new(count, field);
    let minimal = loop {
        values.push(functional[0]);
        let others = vectors.iter().map(|vector| inner_product(vector, &functional, field));
        recurrence.push([functional[0]].into_iter().chain(others));
        if values.len() <= size {
            let pairs = on_targets.iter_mut().zip(targets);
            pairs.for_each(|(seen, target)| seen.push(value(target, &functional, field)));
        }
        let is_last = values.len() == 2 * size;
        if let Some(minimal) = recurrence.settled(if is_last { 0 } else { margin })
            && (count > 1 || minimal.len() <= size || is_last)
        {
            break Dense::new(minimal.iter().copied(), prime);
        }
        control.check()?;
        functional = matrix.times(&functional);
    };
    // A sequence is the series at infinity of such a numerator over the minimal polynomial.
    let numerator = |values: &[u32]| {
        Dense::new(values[..size].iter().rev().copied(), prime).times(&minimal).without_lowest(size)
    };
    let numerators = || {
        let unit =
            minimal.derivative().times(&numerator(&values).inverse(&minimal)?).remainder(&minimal);
        let scaled =
            |seen: &Vec<u32>| numerator(seen).times(&unit).remainder(&minimal).coefficients();
        Some(on_targets.iter().map(scaled).collect())
    };
    let numerators = match (minimal.degree() == size, targets) {
        (false, _) => None,
        (true, []) => Some(Vec::new()),
        (true, _) => numerators(),
    };
    Ok(Powers { minimal: minimal.coefficients(), numerators })
}

/// For each of `factors`, which are coprime: the reduced echelon basis of the functionals that
/// vanish on the image of that factor.
///
/// They are random functionals after the other factors and a power of the matrix. The result is
/// `None` unless the product of all factors kills the matrix, and a few functionals are enough.
pub(super) fn cokernels(
    images: &[Row],
    factors: &[Vec<u32>],
    field: PrimeField,
    control: &Control,
) -> Result<Option<Vec<Vec<Row>>>> {
    let (size, prime, matrix) = (images.len(), field.modulus(), Multiplier::new(images, field));
    let orbit = |start: Vec<u32>, length: usize| {
        let row = |values| Row { columns: Vec::new(), values };
        let mut rows = vec![row(start)];
        for last in 0..length - 1 {
            control.check()?;
            rows.push(row(matrix.times(&rows[last].values)));
        }
        Ok(rows)
    };
    let factors: Vec<_> = factors.iter().map(|f| Dense::new(f.iter().copied(), prime)).collect();
    let minimal = factors.iter().fold(Dense::new([1], prime), |product, f| product.times(f));
    let mut random = control.random(u64::from(prime) << 32 | 1 << 31);
    let mut echelons: Vec<_> = factors.iter().map(|_| Echelon::new(size, field)).collect();
    let (columns, mut found) = (Vec::from_iter(0..size as u32), 0);
    for round in 0..FUNCTIONALS {
        let powers = orbit(random_vector(size, field, &mut random), minimal.degree() + 1)?;
        let after = |f: &Dense| field.combination(&powers, &f.coefficients(), size);
        if after(&minimal).iter().any(|&value| value != 0) {
            break;
        }
        for (factor, echelon) in factors.iter().zip(&mut echelons) {
            let start = Row::dense(after(&minimal.quotient(factor)));
            // An orbit that starts within the earlier ones stays there.
            if echelon.extend(&[start.view()], control)? != [None] {
                let rows = orbit(start.values, factor.degree())?;
                let views: Vec<_> = rows[1..]
                    .iter()
                    .map(|row| RowView { columns: &columns, values: &row.values })
                    .collect();
                found += 1 + echelon.extend(&views, control)?.iter().flatten().count();
            }
        }
        // Many points often share a rational value, and each would take another round.
        if round == 0 && found + 1 < size {
            for (factor, echelon) in factors.iter().zip(&mut echelons) {
                if factor.degree() == 1 {
                    let rows = eigenvectors(images, factor, field, control)?;
                    let views: Vec<_> = rows.iter().map(Row::view).collect();
                    found += echelon.extend(&views, control)?.iter().flatten().count();
                }
            }
        }
        if found == size {
            let bases = echelons.into_iter().map(|echelon| echelon.into_reduced(control));
            return bases.collect::<Result<_>>().map(Some);
        }
    }
    Ok(None)
}

/// A basis of the functionals that vanish on the image of a linear `factor`.
fn eigenvectors(
    images: &[Row],
    factor: &Dense,
    field: PrimeField,
    control: &Control,
) -> Result<Vec<Row>> {
    let (size, coefficients) = (images.len(), factor.coefficients());
    let shifted = |(index, image): (usize, &Row)| {
        let mut values = field.combination(std::slice::from_ref(image), &coefficients[1..], size);
        values[index] = field.add(&values[index], &coefficients[0]);
        values.reverse();
        Row::dense(values)
    };
    // With the columns reversed, the rows that only copy a coordinate are in echelon form already.
    let rows: Vec<_> = images.iter().enumerate().map(shifted).collect();
    let mut echelon = Echelon::new(size, field);
    echelon.extend(&rows.iter().map(Row::view).collect::<Vec<_>>(), control)?;
    let solution = |free: u32| {
        let mut values = vec![0; size];
        values[free as usize] = 1;
        for column in (0..free).rev() {
            values[column as usize] = field.neg(&value(echelon.pivot(column), &values, field));
        }
        values.reverse();
        Row::dense(values)
    };
    let free = (0..size as u32).filter(|&column| echelon.pivot(column).columns.is_empty());
    Ok(free.map(solution).collect())
}

fn random_vector(size: usize, field: PrimeField, random: &mut Random) -> Vec<u32> {
    (0..size).map(|_| field.reduce(random.word())).collect()
}
