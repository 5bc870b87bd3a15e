//! Reading what the commands on operators take: `saved` answers.

mod saved;

pub(crate) use saved::Saved;
