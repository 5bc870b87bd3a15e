//! The commands for Janet bases and Noether normalization.

use super::Command;

pub(super) static COMMANDS: &[Command] = &[];
