//! Reading and writing polynomials, problems and answers.
//!
//! Reading goes from bytes (`decode`) to tokens (`lexer`, `names`), to parsed polynomials and lists
//! (`expression`, `list`), to their values (`expand`) within the `limits` (`budget`). `problem`,
//! `document` and `polynomials` put these together, with the ring from `declarations`.
//! Writing starts from a tree (`value`) and gives `json` or an `outline`, through `print`.

pub(crate) mod budget;
pub(crate) mod components;
mod declarations;
mod decode;
pub(crate) mod document;
pub(crate) mod duality;
mod expand;
mod expression;
pub(crate) mod generators;
pub(crate) mod json;
pub(crate) mod lexer;
pub(crate) mod limits;
mod list;
pub(crate) mod names;
pub(crate) mod normalization;
pub(crate) mod outline;
pub(crate) mod pde;
mod polynomials;
pub(crate) mod print;
mod problem;
pub(crate) mod value;

pub(crate) use declarations::Declarations;
pub use decode::decode;
pub use limits::Limits;
pub use polynomials::read_polynomial;
pub(crate) use polynomials::{PolynomialReader, read_vectors};
pub use print::format_operator;
pub(crate) use problem::read_declared_problem;
pub use problem::read_problem;

use crate::Error;

/// The version of the JSON that answers are written in.
pub(crate) const FORMAT_VERSION: i64 = 1;

/// The same error, with `place` in front of its message.
pub(crate) fn within(place: impl std::fmt::Display, error: Error) -> Error {
    match error {
        Error::Syntax(message) => Error::Syntax(format!("{place}: {message}")),
        Error::Input(message) => Error::Input(format!("{place}: {message}")),
        Error::Unsupported(message) => Error::Unsupported(format!("{place}: {message}")),
        Error::Limit(message) => Error::Limit(format!("{place}: {message}")),
        other => other,
    }
}

/// Splits at commas and spaces outside brackets, so that `x_(1,2)` stays one name.
pub(crate) fn split_names(text: &str) -> Vec<String> {
    let mut depth = 0_i64;
    let is_separator = |c: char| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth == 0 && (c == ',' || c.is_whitespace())
    };
    text.split(is_separator).filter(|name| !name.is_empty()).map(String::from).collect()
}
