//! Elimination and saturation.

use super::over_the_field;
use crate::primes::Presentation;
use crate::{Control, Error, Result, Submodule};

/// The elements of `module` that are free of the variables with these indices, in the same ring.
pub fn eliminate(module: &Submodule, variables: &[usize], control: &Control) -> Result<Submodule> {
    let count = module.ring().variables().len();
    if let Some(index) = variables.iter().find(|&&index| index >= count) {
        let message = format!("variable {index} does not exist; the ring has {count} variables");
        return Err(Error::Input(message));
    }
    let variables: Vec<_> = (0..count).filter(|index| variables.contains(index)).collect();
    control.run(|| {
        control.set_stage("elimination");
        let module = Presentation::new(module, control)?;
        let rest = module.derive(|algebra, basis| algebra.eliminate(basis, &variables))?;
        over_the_field(&rest, &module, module.rank)
    })
}

/// The vectors that some power of `ideal` multiplies into `module`.
pub fn saturate(module: &Submodule, ideal: &Submodule, control: &Control) -> Result<Submodule> {
    if ideal.ring() != module.ring() || ideal.rank() != 1 {
        return Err(Error::Input("a saturation is by an ideal of the same ring".into()));
    }
    let generators: Vec<_> = ideal.polys().iter().filter(|f| !f.is_zero()).cloned().collect();
    control.run(|| {
        control.set_stage("saturation");
        let module = Presentation::new(module, control)?;
        let saturated = module
            .derive(|algebra, basis| algebra.saturate_by_ideal(basis, module.rank, &generators))?;
        over_the_field(&saturated, &module, module.rank)
    })
}
