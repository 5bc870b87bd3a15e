//! Lattice reduction.

use super::Integer;
use super::sys::fmpz::{fmpz_abs, fmpz_bits, fmpz_one, fmpz_set};
use super::sys::fmpz_lll::{
    fmpz_lll_context_init_default, fmpz_lll_d, fmpz_lll_struct,
    fmpz_lll_wrapper_with_removal_knapsack,
};
use super::sys::fmpz_mat::{fmpz_mat_clear, fmpz_mat_entry, fmpz_mat_init};
use std::mem::zeroed;

/// A reduced basis of a sublattice, which has every vector whose squared length is at most `bound`.
/// The `rows` are independent.
/// Without a bound it is a basis of the whole lattice, and most likely reduced, which is far quicker.
pub(crate) fn short_part(rows: &[Vec<Integer>], bound: Option<&Integer>) -> Vec<Vec<Integer>> {
    let width = rows[0].len();
    assert!(rows.len() <= width && rows.iter().all(|row| row.len() == width));
    // SAFETY: the matrix is initialised before its use and cleared after it.
    unsafe {
        let (mut matrix, mut context) = (zeroed(), zeroed::<fmpz_lll_struct>());
        fmpz_mat_init(&mut matrix, rows.len() as i64, width as i64);
        for (i, row) in (0..).zip(rows) {
            (0..).zip(row).for_each(|(j, entry)| fmpz_set(fmpz_mat_entry(&matrix, i, j), &entry.0));
        }
        fmpz_lll_context_init_default(&mut context);
        // Lovász's own constant takes far fewer swaps than FLINT's.
        context.delta = 0.75;
        let count = match bound {
            Some(bound) => fmpz_lll_wrapper_with_removal_knapsack(
                &mut matrix,
                std::ptr::null_mut(),
                &bound.0,
                &context,
            ),
            None => {
                fmpz_lll_d(&mut matrix, std::ptr::null_mut(), &context);
                rows.len() as i32
            }
        };
        let entry = |i, j| Integer::computed(|x| fmpz_set(x, fmpz_mat_entry(&matrix, i, j)));
        let row = |i| (0..width as i64).map(|j| entry(i, j)).collect();
        let kept = (0..count.into()).map(row).collect();
        fmpz_mat_clear(&mut matrix);
        kept
    }
}

/// The short number that makes all `residues` short, if every other choice is longer by `gap` bits
/// (Bright and Storjohann 2011).
pub(crate) fn common_denominator(
    residues: &[Integer],
    modulus: &Integer,
    gap: u64,
) -> Option<Integer> {
    assert!(!residues.is_empty() && !modulus.is_zero());
    let size = residues.len() as i64 + 1;
    // SAFETY: the matrix is initialised before its use and cleared after it, and has full rank.
    unsafe {
        let (mut rows, mut context) = (zeroed(), zeroed());
        fmpz_mat_init(&mut rows, size, size);
        fmpz_one(fmpz_mat_entry(&rows, size - 1, 0));
        for (column, residue) in (1..).zip(residues) {
            fmpz_set(fmpz_mat_entry(&rows, column - 1, column), &modulus.0);
            fmpz_set(fmpz_mat_entry(&rows, size - 1, column), &residue.0);
        }
        fmpz_lll_context_init_default(&mut context);
        let is_reduced = fmpz_lll_d(&mut rows, std::ptr::null_mut(), &context) != -1;
        let bits =
            |row| (0..size).map(|j| fmpz_bits(fmpz_mat_entry(&rows, row, j))).max().unwrap_or(0);
        let stands_out = is_reduced && (1..size).all(|row| bits(0) + gap <= bits(row));
        let denominator = Integer::computed(|d| fmpz_abs(d, fmpz_mat_entry(&rows, 0, 0)));
        fmpz_mat_clear(&mut rows);
        (stands_out && !denominator.is_zero()).then_some(denominator)
    }
}
