//! The commands for Janet bases and Noether normalization.

mod janet;
mod normalize;
mod transport;

use super::Command;

pub(super) static COMMANDS: &[Command] = &[normalize::COMMAND, janet::COMMAND, transport::COMMAND];
