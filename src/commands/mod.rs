//! The table of named computations.
