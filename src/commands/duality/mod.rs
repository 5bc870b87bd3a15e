//! The commands for computing with operators.

use super::Command;

pub(super) static COMMANDS: &[Command] = &[];
