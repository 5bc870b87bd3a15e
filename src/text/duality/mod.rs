//! The text of the commands on operators: `saved` answers, `points`, and `numerical` operators.

pub(crate) mod numerical;
mod points;
mod saved;

pub(crate) use points::read_points;
pub(crate) use saved::Saved;
