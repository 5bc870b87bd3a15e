//! Maximal minors of a matrix of polynomials.

use super::constants::Q;
use crate::poly::Poly;
use crate::{Control, Error, Result};
use std::collections::BTreeMap;

/// More partial minors than this would take gigabytes.
const MOST_MINORS: usize = 500_000;

/// The nonzero determinants of `width` of the `rows`, which have that many entries each.
///
/// Laplace's expansion, one column at a time, shares the smaller minors and skips those that vanish.
pub(super) fn maximal_minors(
    rows: &[Vec<Poly>],
    width: usize,
    variables: usize,
    control: &Control,
) -> Result<Vec<Poly>> {
    if rows.len() < width {
        return Ok(Vec::new());
    }
    let mut minors = BTreeMap::from([(Vec::new(), Poly::one(variables))]);
    for column in 0..width {
        let mut larger: BTreeMap<Vec<usize>, Poly> = BTreeMap::new();
        for (chosen, minor) in &minors {
            control.check()?;
            for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row[column].is_zero()) {
                let Err(place) = chosen.binary_search(&index) else { continue };
                let term = minor.mul(&row[column], Q);
                let key = [&chosen[..place], &[index], &chosen[place..]].concat();
                let sum = larger.entry(key).or_insert_with(|| Poly::zero(variables));
                *sum =
                    if (column - place) % 2 == 0 { sum.add(&term, Q) } else { sum.sub(&term, Q) };
            }
            if larger.len() > MOST_MINORS {
                return Err(Error::Limit(format!(
                    "a matrix of {} by {width} has more than {MOST_MINORS} minors to expand",
                    rows.len()
                )));
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        minors = larger;
    }
    Ok(minors.into_values().collect())
}
