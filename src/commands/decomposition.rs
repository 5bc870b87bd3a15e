//! The commands for primes, operators and Groebner bases.

use super::Command;

pub(super) static COMMANDS: &[Command] = &[];
