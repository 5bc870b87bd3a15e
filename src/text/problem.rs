//! Problems: an ideal or a submodule with its ring, as JSON or as a person types it.

use super::Limits;
use crate::{Control, Error, Polynomial, Result, Ring, Submodule};

/// What the user said about the ring, apart from the text of the problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    pub variables: Option<Vec<String>>,
    pub parameters: Option<Vec<String>>,
    pub characteristic: Option<usize>,
    pub relations: Option<String>,
}

/// A submodule, with notes on how ambiguous text was read.
#[derive(Debug)]
pub(crate) struct Problem {
    pub submodule: Submodule,
    pub notes: Vec<String>,
}

/// Reads one polynomial in the names of `ring`.
pub fn read_polynomial(_text: &str, _ring: &Ring, _limits: &Limits) -> Result<Polynomial> {
    Err(Error::Unsupported("reading text is not written yet".into()))
}

/// Reads a problem, as JSON or as typed polynomials or vectors.
pub fn read_problem(text: &str, limits: &Limits) -> Result<Submodule> {
    Ok(read_declared_problem(text, &Declarations::default(), limits, &Control::new())?.submodule)
}

pub(crate) fn read_declared_problem(
    _text: &str,
    _declarations: &Declarations,
    _limits: &Limits,
    _control: &Control,
) -> Result<Problem> {
    Err(Error::Unsupported("reading text is not written yet".into()))
}

/// Reads polynomials or vectors in the names of `ring`.
pub(crate) fn read_submodule(
    _text: &str,
    _ring: &Ring,
    _limits: &Limits,
    _control: &Control,
) -> Result<Submodule> {
    Err(Error::Unsupported("reading text is not written yet".into()))
}
