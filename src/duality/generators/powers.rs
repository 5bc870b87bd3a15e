//! Primary components from the sum of a submodule with powers of a prime's generators.
//!
//! Over the prime's transcendence basis, that sum has no other prime. So its contraction is primary,
//! and with high enough powers it is a component.

use crate::groebner::{Basis, provable};
use crate::poly::Poly;
use crate::primes::Presentation;
use crate::{Prime, Result, threads};

fn powers(generators: &[Poly], exponent: u32, module: &Presentation) -> Vec<Poly> {
    let powers: Vec<_> =
        generators.iter().map(|f| f.pow(exponent, module.ring.scalars())).collect();
    Poly::at_each_position(&powers, module.rank)
}

fn primary_part(module: &Presentation, prime: &Prime, powers: &[Poly]) -> Result<Basis> {
    let algebra = module.generic_algebra();
    let sum = algebra.sum(module.generic_basis()?, powers)?;
    algebra.contract(&sum, module.rank, &prime.transcendence_basis())
}

/// A component of one of the associated `primes`. Near it, `saturation` is that of the submodule
/// by it, and larger by this `length`. The exponent grows until the sum keeps all of that.
pub(super) fn component(
    module: &Presentation,
    prime: &Prime,
    primes: &[Prime],
    (saturation, length): (&Basis, usize),
) -> Result<Basis> {
    let (algebra, rank, basis) = (module.generic_algebra(), module.rank, module.generic_basis()?);
    let elements = prime.generic_basis().elements();
    let mut is_nilpotent = vec![true; elements.len()];
    for other in primes {
        let verdicts = algebra.contains_each(other.generic_basis(), elements)?;
        is_nilpotent.iter_mut().zip(verdicts).for_each(|(all, this)| *all &= this);
    }
    let generators = elements.iter().zip(is_nilpotent).filter(|(_, is)| !is);
    let generators: Vec<_> = generators.map(|(f, _)| f.clone()).collect();
    let size = prime.generic_basis().hilbert_series(1).dimension_and_degree();
    let wanted = size.map(|(dimension, degree)| (dimension, degree * length as u128));
    let mut exponent = 1;
    loop {
        let powers = powers(&generators, exponent, module);
        let kept = provable!(algebra.probe(|engine| {
            let sum = engine.sum(&engine.image(basis), &engine.polys(&powers))?;
            let larger = engine.sum(&engine.image(saturation), &engine.polys(&powers))?;
            Ok(sum.hilbert_series(rank).minus(&larger.hilbert_series(rank)).dimension_and_degree())
        }))?;
        if kept == wanted {
            return primary_part(module, prime, &powers);
        }
        exponent += exponent.div_ceil(3);
    }
}

/// A component for each of the associated `primes`. This needs no operators, which an inseparable
/// residue field lacks.
pub(super) fn components(module: &Presentation, primes: &[Prime]) -> Result<Vec<Basis>> {
    let mut exponent = 1;
    loop {
        let component = |prime: &Prime| {
            primary_part(module, prime, &powers(prime.generic_basis().elements(), exponent, module))
        };
        let components: Vec<_> = threads::try_map(primes.iter(), component)?;
        let all: Vec<_> = components.iter().collect();
        if module.generic_algebra().intersect(&all, module.rank)? == *module.generic_basis()? {
            return Ok(components);
        }
        exponent *= 2;
    }
}
