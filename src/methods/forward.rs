//! Forward reduction (Damiano, Sabadini and Struppa, Algorithms 3.8 and 4.5).
//!
//! The Taylor series with undetermined coefficients is brought to its normal form. What then
//! stands at each residual monomial is an operator. The series is reduced one degree at a time,
//! until a whole degree reduces to zero (their Remark 3.9).

use super::neighbourhood::Neighbourhood;
use super::standard::{Ordered, Rewriting};
use crate::Result;
use crate::primes::local::dual::Functional;
use crate::primes::local::residue::Fractions;
use crate::primes::local::space;
use std::collections::BTreeMap;

pub(super) fn functionals<F: Fractions>(
    near: &mut Neighbourhood<F>,
) -> Result<Vec<Functional<F::Element>>> {
    let basis = Rewriting::of_component(near)?;
    let mut operators: BTreeMap<_, Functional<_>> = BTreeMap::new();
    let mut degree = near.units();
    while !degree.is_empty() {
        let mut surviving = Vec::new();
        for m in degree {
            let form = basis.normal_form([(Ordered(m.clone()), near.field.one())].into())?;
            surviving.extend((!form.is_empty()).then(|| m.clone()));
            for (residual, c) in form {
                operators.entry(residual).or_default().push(((&*m).into(), c));
            }
        }
        degree = space::raised(&surviving, &near.variables);
    }
    Ok(operators.into_values().collect())
}
