//! Rings, monomials, polynomials and vectors of polynomials.
//!
//! `Poly` is the working type: a bare list of terms, for polynomials and vectors alike, with its
//! monomials in `support`, its arithmetic in `arithmetic`, `factor` and `knapsack`, and its quotients
//! in `fraction`. `Ring`, `Polynomial` and `Submodule` are the public
//! types, which also know their names and characteristic.

mod arithmetic;
mod factor;
mod fraction;
mod irreducible;
mod knapsack;
pub(crate) mod monomial;
mod order;
mod polynomial;
mod ring;
mod storage;
mod submodule;
mod support;
mod table;
mod terms;

pub(crate) use fraction::{Fraction, RationalFunctions, by_dependent_monomial, common_denominator};
pub(crate) use order::Order;
pub use order::TermOrder;
pub use polynomial::Polynomial;
pub use ring::Ring;
pub use submodule::Submodule;
pub(crate) use support::{MonomialList, Monomials};
pub(crate) use table::Table;
pub(crate) use terms::Poly;
