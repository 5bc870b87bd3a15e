//! The intersections of the primary components of each dimension.

use super::over_the_field;
use crate::duality::{PrimaryComponent, primary_decomposition};
use crate::groebner::{Basis, staircase};
use crate::primes::Presentation;
use crate::{Control, Result, Submodule};

/// A submodule whose associated primes all have one dimension.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EquidimensionalPart {
    dimension: usize,
    submodule: Submodule,
}

impl EquidimensionalPart {
    /// The dimension of each of its primes.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The intersection of the primary components of that dimension.
    pub fn submodule(&self) -> &Submodule {
        &self.submodule
    }
}

/// One part for each dimension that an associated prime has, by descending dimension. Their
/// intersection is `module`. A part with an embedded prime is one of many possible.
pub fn equidimensional_parts(
    module: &Submodule,
    control: &Control,
) -> Result<Vec<EquidimensionalPart>> {
    control.run(|| {
        let Some(hull) = equidimensional_hull(module, control)? else { return Ok(Vec::new()) };
        let (rank, whole) = (module.rank(), Presentation::new(module, control)?);
        if hull.submodule == over_the_field(whole.generic_basis()?, &whole, rank)? {
            return Ok(vec![hull]);
        }
        let components = primary_decomposition(module, control)?;
        let basis = |c: &PrimaryComponent| {
            Presentation::new(c.submodule(), control)?.generic_basis().cloned()
        };
        let mut parts = vec![hull];
        for group in
            components.chunk_by(|a, b| a.prime().dimension() == b.prime().dimension()).skip(1)
        {
            let bases: Vec<_> = group.iter().map(basis).collect::<Result<_>>()?;
            let part =
                whole.generic_algebra().intersect(&bases.iter().collect::<Vec<_>>(), rank)?;
            let submodule = over_the_field(&part, &whole, rank)?;
            parts.push(EquidimensionalPart { dimension: group[0].prime().dimension(), submodule });
        }
        Ok(parts)
    })
}

/// The part of the greatest dimension, which is unique. The whole free module has none.
///
/// It needs no primes. The contraction over a largest set of independent variables keeps the
/// components for which they are independent, and the others are in the support of what is left
/// (Gianni, Trager and Zacharias 1988).
pub fn equidimensional_hull(
    module: &Submodule,
    control: &Control,
) -> Result<Option<EquidimensionalPart>> {
    control.run(|| {
        control.set_stage("components of the greatest dimension");
        let module = Presentation::new(module, control)?;
        let (algebra, rank, basis) =
            (module.generic_algebra(), module.rank, module.generic_basis()?);
        let size = |basis: &Basis| basis.hilbert_series(rank).dimension_and_degree();
        let Some((top, _)) = size(basis) else { return Ok(None) };
        let dimension = top - module.free_parameters.len();
        let is_unmixed =
            dimension == 0 || rank == 1 && module.generators.len() + top == algebra.variables();
        let mut hull =
            if is_unmixed { basis.clone() } else { Basis::whole(algebra.variables(), rank) };
        while size(&hull) != size(basis) {
            let left = algebra.annihilator(basis, rank, hull.elements())?;
            let sets = staircase::independent_sets(left.leads(), algebra.variables(), 1);
            let part = algebra.contract(basis, rank, &sets[0])?;
            hull = algebra.intersect(&[&hull, &part], rank)?;
        }
        let submodule = over_the_field(&hull, &module, rank)?;
        Ok(Some(EquidimensionalPart { dimension, submodule }))
    })
}
