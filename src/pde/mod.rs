//! Linear partial differential equations with constant coefficients.
