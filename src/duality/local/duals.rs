//! Dual spaces at a point: whole, truncated, and eliminating (Krone and Leykin).

use super::{centred, origin};
use crate::arith::Rational;
use crate::methods::Method;
use crate::numerical::{self, Fibre, NumericalDual, Point, Tolerance};
use crate::operators::checked_prime;
use crate::poly::Poly;
use crate::primes::Presentation;
use crate::primes::local::space;
use crate::{Control, Error, Operator, Result, Ring, Submodule};

/// A bound that takes more monomials to state is refused.
const MOST_MONOMIALS: usize = 200_000;

/// Which part of a dual space is wanted.
#[derive(Clone, Debug, Default)]
pub struct DualOptions {
    independent: Vec<usize>,
    order: Option<u32>,
    bounded: Option<Vec<usize>>,
}

impl DualOptions {
    /// The whole dual space, which is finite only at an isolated point.
    pub fn new() -> Self {
        Self::default()
    }

    /// The truncated dual: the operators of at most this order.
    pub fn truncated(self, order: u32) -> Self {
        Self { order: Some(order), bounded: None, ..self }
    }

    /// The eliminating dual: the operators of at most this order in the variables of these indices.
    pub fn eliminating(self, variables: Vec<usize>, order: u32) -> Self {
        Self { order: Some(order), bounded: Some(variables), ..self }
    }

    /// Holds these variables fixed. At a general point of a component with these as independent
    /// variables, the dual is then the value of its Noetherian operators.
    pub fn with_independent(self, variables: Vec<usize>) -> Self {
        Self { independent: variables, ..self }
    }

    /// The variables to differentiate by, and those of them whose order is bounded.
    fn variables(&self, ring: &Ring) -> Result<(Vec<usize>, Vec<usize>)> {
        let moving = numerical::moving(&self.independent, ring)?;
        let free =
            self.bounded.as_ref().map_or(Ok(Vec::new()), |set| numerical::moving(set, ring))?;
        let bounded = moving.iter().copied().filter(|i| self.order.is_some() && !free.contains(i));
        Ok((moving.clone(), bounded.collect()))
    }
}

/// The reduced basis of the operators with constant coefficients that vanish on `module` at an
/// exact point, by ascending leading term.
pub fn exact_dual(
    module: &Submodule,
    point: &Point,
    options: &DualOptions,
    control: &Control,
) -> Result<Vec<Operator>> {
    control.run(|| {
        let (ring, rank) = (module.ring(), module.rank());
        let (moving, bounded) = options.variables(ring)?;
        // An operator keeps a bound exactly when it vanishes on the monomials just beyond it.
        let mut beyond = space::units(ring.size(), rank);
        for _ in 0..=options.order.unwrap_or(0) {
            control.check()?;
            beyond = space::raised(&beyond, &bounded);
            if beyond.len() > MOST_MONOMIALS {
                return Err(Error::Limit("the order is too high for so many variables".into()));
            }
        }
        beyond.extend(space::raised(&space::units(ring.size(), rank), &options.independent));
        let mut generators = centred(module, point)?.polys().to_vec();
        generators.extend(beyond.iter().map(|m| Poly::term(m, Rational::one())));
        let module = Submodule::from_polys(ring, rank, generators);
        let presentation = Presentation::new(&module, control)?;
        if bounded != moving && !is_isolated(&presentation, &origin(&module))? {
            return Err(numerical::not_isolated());
        }
        let prime =
            checked_prime(&Submodule::from_polys(ring, 1, origin(&module)), &module, control)?;
        match Method::Default.component(&presentation, &prime, None)?.into_parts().1 {
            operators if operators.is_empty() => {
                Err(Error::Input("the point is not on the variety".into()))
            }
            operators => Ok(operators),
        }
    })
}

/// Whether nothing is left at the origin once the submodule is saturated by it.
fn is_isolated(module: &Presentation, origin: &[Poly]) -> Result<bool> {
    let (algebra, rank) = (module.algebra, module.rank);
    let rest = algebra.saturate_by_ideal(module.basis()?, rank, origin)?;
    let vectors = Poly::at_each_position(origin, rank);
    Ok(algebra
        .contract(&algebra.sum(&rest, &vectors)?, rank, &module.free_parameters)?
        .is_whole(rank))
}

/// [`exact_dual`] in floating point, at any complex point.
pub fn numerical_dual(
    module: &Submodule,
    point: &Point,
    options: &DualOptions,
    tolerance: Tolerance,
    control: &Control,
) -> Result<NumericalDual> {
    control.leave_unproved(numerical::ranks::INEXACT)?;
    control.run(|| {
        let (moving, bounded) = options.variables(module.ring())?;
        let mut fibre = Fibre::new(module, point, &moving, tolerance, control)?;
        if let Some(order) = options.order {
            fibre = fibre.bounded(
                (0..moving.len()).filter(|&k| bounded.contains(&moving[k])).collect(),
                order,
            );
        }
        let (basis, gap) = fibre.dual()?;
        Ok(NumericalDual::new(&basis, &moving, module.ring(), gap))
    })
}
