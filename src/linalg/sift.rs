//! Finding the rows that reduce to zero, without reducing them.
//!
//! A vector in the kernel of the pivots gives a row and its remainder the same product. So the
//! products with random such vectors are random combinations of the remainders' columns. Once
//! further ones bring nothing new, they have the same dependencies among the rows. That takes as
//! many vectors as the rank, which in F4 is often a tenth of the number of rows.

use super::dot::{Slice, WIDTH, dot};
use super::sparse::{Echelon, Row, RowView};
use crate::arith::{Field, PrimeField, Random};
use crate::{Control, Result, threads};

/// A needed row is missed with a probability of about 2 to the minus this.
const CONFIDENCE: u32 = 40;

/// Rows are fetched this many steps before their turn.
const AHEAD: usize = 3;

/// About how many entries the reduction of one block of `rows` would touch. It follows the columns
/// of every eighth pivot, and of all while they are few.
pub(super) fn work_of_block(pivots: &[RowView], rows: &[RowView]) -> usize {
    let (mut is_met, mut work) = (vec![false; pivots.len()], 0);
    rows.iter().flat_map(|row| row.columns).for_each(|&column| is_met[column as usize] = true);
    for (column, pivot) in pivots.iter().enumerate() {
        if is_met[column] {
            work += pivot.columns.len() + 8;
            if work < 4 * pivots.len() || column % 8 == 0 {
                pivot.columns.iter().for_each(|&other| is_met[other as usize] = true);
            }
        }
    }
    work + work.min(pivots.len())
}

/// For each row, whether it is independent of the pivots and the rows before it, most likely.
/// The search gives up once it has touched `budget` entries.
pub(super) fn needed_rows(
    pivots: &[RowView],
    rows: &[RowView],
    field: PrimeField,
    budget: usize,
    control: &Control,
) -> Result<Option<Vec<bool>>> {
    let entries: usize = pivots.iter().chain(rows).map(|row| row.columns.len() + WIDTH).sum();
    if 2 * entries > budget {
        return Ok(None);
    }
    control.leave_unproved("random combinations of the columns of a matrix")?;
    let mut echelon = Echelon::new(rows.len(), field);
    let (mut needed, mut rank, mut spent) = (vec![false; rows.len()], 0, 0);
    let (mut futile, mut passes) = (0, 0);
    let mut kernels = vec![Vec::new(); rayon::current_num_threads()];
    let is_open = |futile, rank| futile * field.modulus().ilog2() < CONFIDENCE && rank < rows.len();
    while is_open(futile, rank) {
        // The threads do not guess at more passes than were needed so far.
        let batch = kernels.iter_mut().take(2 + passes).zip(passes..);
        passes += batch.size_hint().0;
        let pass = |(kernel, number): (&mut Vec<Slice>, usize)| {
            control.check()?;
            let purpose = u64::from(field.modulus()) << 32 | number as u64;
            let mut columns = products(pivots, rows, kernel, field, control.random(purpose));
            echelon.reduce(&mut columns, control).map(|()| columns)
        };
        for columns in threads::map(batch, true, pass) {
            if !is_open(futile, rank) {
                break;
            } else if spent > budget {
                return Ok(None);
            }
            spent += entries + rank * rows.len();
            for lead in echelon.extend(&columns?.each_ref().map(Row::view), control)? {
                match lead {
                    Some(row) => (needed[row as usize], rank) = (true, rank + 1),
                    None => futile += 1,
                }
            }
        }
    }
    Ok(Some(needed))
}

/// The products of all rows with each of some random vectors in the kernel of the pivots.
fn products(
    pivots: &[RowView],
    rows: &[RowView],
    kernel: &mut Vec<Slice>,
    field: PrimeField,
    mut random: Random,
) -> [Row; WIDTH] {
    kernel.resize(pivots.len(), Slice::default());
    for (column, pivot) in pivots.iter().enumerate().rev() {
        pivots[column.saturating_sub(AHEAD)].prefetch();
        kernel[column] = Slice(match pivot.tail() {
            Some(tail) => dot(tail, kernel, field).0.map(|sum| field.neg(&sum)),
            None => [(); WIDTH].map(|()| field.reduce(random.word())),
        });
    }
    let mut products = [(); WIDTH].map(|()| Row::with_capacity(rows.len()));
    for (&row, index) in rows.iter().zip(0..) {
        rows.get(index as usize + AHEAD).into_iter().for_each(|row| row.prefetch());
        let sums = products.iter_mut().zip(dot(row, kernel, field).0);
        sums.filter(|(_, sum)| *sum != 0).for_each(|(product, sum)| product.push(index, sum));
    }
    products
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::sparse::Reducible;

    #[test]
    fn rows_that_are_built_from_pivots_and_earlier_rows_are_dropped() {
        let (width, mut random) = (300, Random::new(2, 0));
        for field in [2, 3, 32003, (1 << 31) - 1].map(PrimeField::new) {
            let monic = |lead: u32, random: &mut Random| {
                let mut row = Row { columns: vec![lead], values: vec![1] };
                (lead + 1..width).for_each(|column| row.push(column, field.reduce(random.word())));
                row
            };
            let (mut pivots, mut span) = (vec![Row::default(); width as usize], Vec::new());
            for lead in (0..width).filter(|lead| lead % 3 != 0) {
                pivots[lead as usize] = monic(lead, &mut random);
                span.push(pivots[lead as usize].clone());
            }
            let (mut rows, mut expected) = (Vec::new(), Vec::new());
            for index in 0..100 {
                let mut factors: Vec<_> =
                    span.iter().map(|_| field.reduce(random.word())).collect();
                expected.push(random.below(3) == 0);
                if expected[index] {
                    span.push(monic(3 * index as u32, &mut random));
                    factors.push(1);
                }
                let values = field.combination(&span, &factors, width as usize);
                rows.push(Row { columns: (0..width).collect(), values });
            }
            let [pivots, rows] =
                [&pivots, &rows].map(|m| m.iter().map(Row::view).collect::<Vec<_>>());
            let control = Control::new();
            assert_eq!(needed_rows(&pivots, &rows, field, 100, &control), Ok(None));
            assert!(control.is_proved());
            assert_eq!(
                needed_rows(&pivots, &rows, field, usize::MAX, &control),
                Ok(Some(expected))
            );
            assert!(!control.is_proved());
        }
    }
}
