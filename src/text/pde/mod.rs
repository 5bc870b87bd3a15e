//! Reading and writing for linear PDE.
