//! Noetherian operators.

mod representation;

pub use representation::{Component, Decomposition, Operator, OperatorTerm};
