//! The commands for computing with operators.
//!
//! `input` reads saved answers for all of them. `generators` has the way back, and `arithmetic`
//! the operations on representations.

mod arithmetic;
mod generators;
mod input;

use super::Command;

pub(super) static COMMANDS: &[Command] = &[
    generators::GENERATORS,
    generators::PRIMARY,
    generators::VERIFY,
    arithmetic::APPLY,
    arithmetic::MEMBER,
    arithmetic::EQUAL,
    arithmetic::SUM,
    arithmetic::INTERSECT,
    arithmetic::QUOTIENT,
    arithmetic::UNMIXED,
    arithmetic::CHANGE_COORDINATES,
];
