//! Reading and writing for Janet bases and Noether normalization.
