//! The choices that a Noether normalization offers.

/// How a change of coordinates is found. All but the first are Robertz's Algorithm 3, which picks
/// an element of the Janet basis and moves the variables of its leading monomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Compares many sparse changes, those of the other strategies among them, and takes the one
    /// with the smallest result.
    #[default]
    Search,
    /// Picks the greatest leading monomial with the fewest variables, as Robertz's program does.
    FewestVariables,
    /// Picks a leading monomial with the highest power of the variable that is made integral.
    HighestPower,
    /// Like `FewestVariables`, but first puts last the variables that are not yet integral.
    Permuting,
}

/// Choices for [`normalize`](super::normalize).
#[derive(Clone, Debug)]
pub struct NormalizationOptions {
    pub(super) strategy: Strategy,
    pub(super) effort: u32,
    pub(super) equations: bool,
}

impl Default for NormalizationOptions {
    fn default() -> Self {
        Self { strategy: Strategy::Search, effort: 1, equations: false }
    }
}

impl NormalizationOptions {
    /// The search with effort 1, and no integral equations.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this strategy. Where a field is too small for one of Robertz's, the search takes over.
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Multiplies the budget of the search; with 0 it takes the first change that it finds.
    pub fn with_effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// Whether to compute an integral equation for each dependent variable, by elimination.
    pub fn with_equations(self, equations: bool) -> Self {
        Self { equations, ..self }
    }
}
