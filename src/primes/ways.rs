//! Which of the ways to an answer may be taken. All give the same one, which tests compare.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ways {
    /// Standard pairs, for monomials.
    pub monomials: bool,
    /// Minimal primes by solving for variables.
    pub cells: bool,
    /// Minimal primes by splitting Groebner bases. Without it, that is only the last resort.
    pub bases: bool,
    /// The same with the parameters as variables.
    pub contraction: bool,
    /// Splitting by a variable that is constant on a component.
    pub constants: bool,
    /// Primality by the degrees of points modulo primes.
    pub degrees: bool,
    /// The tests that rule out embedded primes.
    pub unmixedness: bool,
    /// Embedded primes removed by their operators, with no component.
    pub conditions: bool,
    /// Components as kernels of operators.
    pub kernels: bool,
    /// Components from powers of their primes.
    pub powers: bool,
    /// Components by localizing. Without it, that is only the last resort.
    pub localization: bool,
}

impl Ways {
    pub const ALL: Self = Self::each(true);

    /// With `false`, only the last resorts are left.
    pub const fn each(is_open: bool) -> Self {
        Self {
            monomials: is_open,
            cells: is_open,
            bases: is_open,
            contraction: is_open,
            constants: is_open,
            degrees: is_open,
            unmixedness: is_open,
            conditions: is_open,
            kernels: is_open,
            powers: is_open,
            localization: is_open,
        }
    }
}
