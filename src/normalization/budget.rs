//! Limits on work. They count matrix entries and terms, so no result depends on the machine.

use crate::{Control, Error, Result};

/// Runs `work` unless it needs more than `limit`, and tells how much it took.
pub(super) fn within<T>(
    limit: u64,
    control: &Control,
    work: impl FnOnce(&Control) -> Result<T>,
) -> Result<(Option<T>, u64)> {
    let metered = control.metered(limit);
    match work(&metered) {
        Ok(result) => Ok((Some(result), metered.spent())),
        Err(Error::Limit(_)) => Ok((None, limit)),
        Err(error) => Err(error),
    }
}
