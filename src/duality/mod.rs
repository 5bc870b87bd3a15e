//! Computing with operators.
