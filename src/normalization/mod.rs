//! Janet bases and Noether normalization.
