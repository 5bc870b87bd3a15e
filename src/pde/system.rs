//! A system of equations, with the names of its parts.

use super::constants::Constants;
use super::waves::Waves;
use crate::arith::Field;
use crate::poly::Poly;
use crate::{Control, Error, Result, Ring, Submodule};
use std::fmt;
use std::sync::Arc;

/// The name of the parameter that is the imaginary unit. Those that are square roots of primes
/// are named likewise.
pub(crate) const IMAGINARY_UNIT: &str = "sqrt(-1)";

/// Linear PDE with constant coefficients, or in Euler form, with their right-hand sides.
#[derive(Clone)]
pub struct System {
    pub(crate) module: Submodule,
    pub(crate) unknowns: Vec<String>,
    /// For each coordinate `x`, whether its variable stands for `x d/dx`.
    pub(crate) euler: Vec<bool>,
    /// Where it is needed and is not a parameter, their root is the imaginary unit.
    pub(crate) constants: Arc<Constants>,
    /// The functions in the right-hand sides, and the coordinates that each depends on.
    pub(crate) given: Vec<(String, Vec<usize>)>,
    /// Where in the text the first of them stands.
    pub(crate) given_place: Option<String>,
    pub(crate) right_sides: Vec<Waves>,
    /// What each equation was multiplied by, to free its operator of denominators.
    pub(crate) scales: Vec<Waves>,
    /// The polynomials in the parameters that the equations divide by.
    pub(crate) divisors: Vec<Poly>,
}

impl System {
    /// The homogeneous system with one equation for each generator, in which a variable stands for
    /// the derivative by the coordinate of that name. The unknowns are `u`, or `u1`, `u2`, ...
    pub fn new(module: &Submodule, control: &Control) -> Result<Self> {
        let ring = module.ring();
        if ring.characteristic() != 0 {
            return Err(Error::Input(format!(
                "PDE are solved over the complex numbers, but the characteristic is {}",
                ring.characteristic()
            )));
        }
        let constants = control.run(|| Constants::of_ring(ring, false, control))?;
        let (n, equations) = (ring.variables().len(), module.polys().len());
        let stem = unused_stem(&["u", "w", "psi"], ring.names());
        let unknowns = match module.rank() {
            1 => vec![stem],
            rank => (1..=rank).map(|i| format!("{stem}{i}")).collect(),
        };
        Ok(Self {
            module: module.clone(),
            unknowns,
            euler: vec![false; n],
            given: Vec::new(),
            given_place: None,
            right_sides: vec![Waves::default(); equations],
            scales: vec![Waves::exponential(vec![constants.zero(); n + 1], &constants); equations],
            divisors: Vec::new(),
            constants: constants.into(),
        })
    }

    /// The left-hand sides, one generator for each equation.
    pub fn module(&self) -> &Submodule {
        &self.module
    }

    /// The names of the unknown functions.
    pub fn unknowns(&self) -> &[String] {
        &self.unknowns
    }

    /// The names of the coordinates, which are the variables of the module's ring.
    pub fn coordinates(&self) -> &[String] {
        self.ring().variables()
    }

    /// The names of the parameters. The module's ring also has the square roots that were written.
    pub fn parameters(&self) -> Vec<&str> {
        let names = self.ring().parameters().iter().map(String::as_str);
        names.filter(|name| radicand(name).is_none()).collect()
    }

    /// The coordinates `x` whose variables stand for `x d/dx`.
    pub fn euler_coordinates(&self) -> Vec<&str> {
        let flagged = self.coordinates().iter().zip(&self.euler);
        flagged.filter(|(_, euler)| **euler).map(|(name, _)| name.as_str()).collect()
    }

    /// Whether every right-hand side is zero.
    pub fn is_homogeneous(&self) -> bool {
        self.right_sides.iter().all(Waves::is_zero)
    }

    pub(crate) fn ring(&self) -> &Ring {
        self.module.ring()
    }

    pub(crate) fn require_homogeneous(&self, subject: &str) -> Result<()> {
        match self.right_sides.iter().position(|side| !side.is_zero()) {
            None => Ok(()),
            Some(index) => Err(Error::Input(format!(
                "equation {} has a term without an unknown, but {subject} are those of a homogeneous system",
                index + 1
            ))),
        }
    }

    /// Every name that the user chose.
    pub(crate) fn names(&self) -> Vec<String> {
        let given = self.given.iter().map(|(name, _)| name);
        self.ring().names().iter().chain(&self.unknowns).chain(given).cloned().collect()
    }

    /// A name that is not the user's, with or without a number after it.
    pub(crate) fn unused_stem(&self, choices: &[&str]) -> String {
        unused_stem(choices, &self.names())
    }

    /// The number of the imaginary unit among the variables of the constants.
    pub(crate) fn imaginary_unit(&self) -> usize {
        let named = self.ring().parameters().iter().position(|name| name == IMAGINARY_UNIT);
        named.unwrap_or(self.constants.root())
    }
}

/// The number under the square root that a parameter is named after.
pub(crate) fn radicand(name: &str) -> Option<i64> {
    name.strip_prefix("sqrt(")?.strip_suffix(')')?.parse().ok()
}

/// The first of `choices`, repeated if need be, that differs from every name by more than an index.
pub(crate) fn unused_stem(choices: &[&str], names: &[String]) -> String {
    let stem = |name: &'_ String| {
        name.trim_end_matches(|c: char| c.is_ascii_digit() || "_[](),".contains(c)).to_owned()
    };
    let taken: Vec<_> = names.iter().map(stem).collect();
    let mut stems = (1..).flat_map(|count| choices.iter().map(move |choice| choice.repeat(count)));
    stems.find(|stem| !taken.contains(stem)).expect("the names are finitely many")
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut debug = f.debug_struct("System");
        debug
            .field("module", &self.module)
            .field("unknowns", &self.unknowns)
            .finish_non_exhaustive()
    }
}
