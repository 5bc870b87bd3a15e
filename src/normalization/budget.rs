//! Counts of work. They involve no clock, so no result depends on the machine or the threads.
//!
//! The control's meter counts matrix entries, and stops a computation that runs away. A `Tally`
//! estimates the same from results alone, so that what it steers stays put when the engine changes.

use crate::poly::Poly;
use crate::{Control, Error, Result, threads};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What one call of the engine costs besides its matrices, as a number of entries.
pub(super) const CALL: u64 = 500;
/// What a polynomial costs to make, and each of its terms.
const POLYNOMIAL: u64 = 80;
const TERM: u64 = 6;

#[derive(Default)]
pub(super) struct Tally(AtomicU64);

impl Tally {
    /// Counts one step that gave these polynomials.
    pub fn add(&self, polys: &[Poly<u32>]) {
        let cost: u64 = polys.iter().map(|f| POLYNOMIAL + TERM * f.len() as u64).sum();
        self.0.fetch_add(CALL / 2 + cost, Relaxed);
    }

    pub fn total(&self) -> u64 {
        self.0.load(Relaxed)
    }

    /// Runs `work` on each item in parallel, each `within` the limit, and tells their joint cost.
    pub fn each<I: Send, T: Send>(
        &self,
        items: Vec<I>,
        limit: u64,
        control: &Control,
        work: impl Fn(I, &Control) -> Result<T> + Sync,
    ) -> Result<(Vec<Option<T>>, u64)> {
        let before = self.total();
        let run = |item| within(limit, control, |control| work(item, control));
        let outcomes: Vec<_> = threads::try_map(items, run)?;
        // The meter counts only for what was stopped, or hid much work behind a small result.
        let metered =
            outcomes.iter().map(|(result, spent)| result.as_ref().map_or(*spent, |_| spent / 8));
        let cost = (self.total() - before).max(metered.sum());
        Ok((outcomes.into_iter().map(|(result, _)| result).collect(), cost))
    }
}

/// Runs `work` unless it needs more than `limit` on the meter, and tells how much it took.
pub(super) fn within<T>(
    limit: u64,
    control: &Control,
    work: impl FnOnce(&Control) -> Result<T>,
) -> Result<(Option<T>, u64)> {
    let metered = control.metered(limit);
    match work(&metered) {
        Ok(result) => Ok((Some(result), metered.spent())),
        // A limit on terms or cones drops the candidate too, but one on memory ends everything.
        Err(Error::Limit(_)) => control.check().map(|()| (None, limit)),
        Err(error) => Err(error),
    }
}
