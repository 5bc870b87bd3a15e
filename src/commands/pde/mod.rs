//! The commands for linear PDE.

use super::Command;

pub(super) static COMMANDS: &[Command] = &[];
