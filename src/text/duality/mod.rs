//! Reading and writing for computing with operators.
