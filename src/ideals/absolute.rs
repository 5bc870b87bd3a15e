//! The components of a prime over the algebraic closure.
//!
//! They are conjugate. Just one passes through a smooth point, so it is defined over that point's
//! residue field, and is found by decomposing there. The coefficients of its reduced basis then
//! generate its least field of definition.

use super::extension::{Extension, in_one_variable};
use super::over_the_field;
use super::points::{are_coprime, degree_over, ideal_of, regular_points};
use crate::arith::{Field, Random};
use crate::groebner::Algebra;
use crate::poly::{Poly, monomial};
use crate::primes::Presentation;
use crate::{Control, Error, Polynomial, Prime, Result, Ring, Submodule, minimal_primes};
use std::collections::BTreeMap;

/// How many sums of coefficients are tried as a generator of the field of definition.
const COMBINATIONS: i64 = 40;

/// One of the conjugate primes into which a prime splits over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsolutePrime {
    minimal_polynomial: Polynomial,
    ideal: Submodule,
}

impl AbsolutePrime {
    /// How many there are, which is the degree of the field of definition.
    pub fn conjugates(&self) -> usize {
        self.minimal_polynomial.poly().degree_in(0) as usize
    }

    /// The polynomial, in a new variable, of which a root generates the least field of definition.
    /// It is that variable itself if the prime does not split.
    pub fn minimal_polynomial(&self) -> &Polynomial {
        &self.minimal_polynomial
    }

    /// The component. If the prime splits, its ring has that root as one more parameter.
    pub fn ideal(&self) -> &Submodule {
        &self.ideal
    }
}

/// A component of `prime` over the algebraic closure, with its field of definition.
pub fn absolute_prime(prime: &Prime, control: &Control) -> Result<AbsolutePrime> {
    control.run(|| {
        control.set_stage("field of definition");
        let ring = prime.ring();
        let Some((field, component)) = split(prime, control)? else {
            let name = Poly::variable(ring.size() + 1, ring.size());
            let minimal_polynomial = in_one_variable(&name, ring)?;
            return Ok(AbsolutePrime { minimal_polynomial, ideal: ideal_of(prime) });
        };
        let ideal = with_basis(&component, control)?;
        Ok(AbsolutePrime { minimal_polynomial: field.minimal_polynomial(ring)?, ideal })
    })
}

fn with_basis(ideal: &Submodule, control: &Control) -> Result<Submodule> {
    let ideal = Presentation::new(ideal, control)?;
    over_the_field(&ideal.derive(|_, basis| Ok(basis.clone()))?, &ideal, 1)
}

/// The field of definition and a component over it, unless the prime is absolutely prime.
fn split(prime: &Prime, control: &Control) -> Result<Option<(Extension, Submodule)>> {
    let ideal = ideal_of(prime);
    let degree = degree_over(&ideal, prime.independent(), prime, control)?.unwrap_or(0);
    if degree == 1 || prime.dimension() > 0 && stays_prime_modulo_a_prime(prime, control)? {
        return Ok(None);
    }
    let points = regular_points(prime, control)?;
    if are_coprime(&points) {
        return Ok(None);
    }
    let smooth = points.iter().find_map(|point| point.residue_field(control).transpose());
    let (field, element) = smooth.transpose()?.ok_or_else(|| {
        Error::Unsupported("a prime is inseparable over the field of the parameters".into())
    })?;
    if prime.dimension() == 0 {
        let equation =
            field.number().sub(&element.with_variables(field.ring.size()), field.ring.scalars());
        let component = field.ideal(ideal.polys().iter().chain([&equation]));
        return Ok(Some((field, component)));
    }
    let (least, component) = least_component(prime, &field, control)?;
    if least == degree {
        return Ok(None);
    }
    for (top, bottom) in generating_candidates(&with_basis(&component, control)?) {
        let subfield = Extension::by((&top, &bottom), field.ring.relation_polys(), prime, control)?;
        if subfield.degree() * least == degree {
            let (found, component) = least_component(prime, &subfield, control)?;
            if found == least {
                return Ok(Some((subfield, component)));
            }
        }
    }
    Err(Error::Unsupported("no generator of a field of definition was found".into()))
}

/// A prime over the rationals is absolutely prime if it is so modulo a prime that divides no
/// leading coefficient of its basis (Ragot 2002). There, points of small degree abound.
fn stays_prime_modulo_a_prime(prime: &Prime, control: &Control) -> Result<bool> {
    let ring = prime.ring();
    if ring.characteristic() != 0 || !ring.parameters().is_empty() {
        return Ok(false);
    }
    let modular = Ring::new(ring.variables(), &[], Random::new(0, 0).prime_field().modulus())?;
    let (scalars, basis) = (modular.scalars(), prime.basis().elements());
    if basis.iter().any(|f| scalars.unit(&f.coefficients()[0]).is_none()) {
        return Ok(false);
    }
    let image: Vec<_> = basis.iter().map(|f| f.filter_map(|_, c| scalars.unit(c))).collect();
    let reduced = Algebra::of(&modular, control).basis(&image)?;
    Ok(match &minimal_primes(&Submodule::from_polys(&modular, 1, image), control)?[..] {
        [only] => *only.basis() == reduced && are_coprime(&regular_points(only, control)?),
        _ => false,
    })
}

/// A component of `prime` over `field` whose degree is least, with that degree.
fn least_component(
    prime: &Prime,
    field: &Extension,
    control: &Control,
) -> Result<(usize, Submodule)> {
    let mut components = Vec::new();
    for component in minimal_primes(&field.ideal(ideal_of(prime).polys()), control)? {
        let ideal = ideal_of(&component);
        components
            .push((degree_over(&ideal, prime.independent(), prime, control)?.unwrap_or(0), ideal));
    }
    Ok(components.into_iter().min_by_key(|(degree, _)| *degree).expect("a proper ideal"))
}

/// Quotients that may generate the field of the coefficients: the shortest of those, then sums.
fn generating_candidates(component: &Submodule) -> impl Iterator<Item = (Poly, Poly)> {
    let (ring, scalars) = (component.ring(), component.ring().scalars());
    let is_new =
        |(top, bottom): &(Poly, Poly)| [top, bottom].iter().any(|f| f.involves(ring.size() - 1));
    let ratios = component.polys().iter().flat_map(|f| monic_coefficients(f, ring));
    let mut ratios: Vec<_> = ratios.filter(is_new).collect();
    ratios.sort_by_key(|(top, _)| top.coefficients().iter().map(|c| c.bits()).sum::<u64>());
    ratios.dedup();
    let shortest: Vec<_> = ratios.iter().take(COMBINATIONS as usize).cloned().collect();
    let mut random = Random::new(0, 0);
    let sums = (1..=COMBINATIONS).map(move |bound| {
        let zero = (Poly::zero(ring.size()), Poly::one(ring.size()));
        ratios.iter().fold(zero, |(a, b), (c, d)| {
            let c = c.scale(&scalars.scalar(&random.within(bound).into()), scalars);
            (a.mul(d, scalars).add(&c.mul(&b, scalars), scalars), b.mul(d, scalars))
        })
    });
    shortest.into_iter().chain(sums)
}

/// The coefficients of `f` in the field, each with the leading one as its denominator.
fn monic_coefficients(f: &Poly, ring: &Ring) -> Vec<(Poly, Poly)> {
    let variables: Vec<_> = (0..ring.variables().len()).collect();
    let parameters: Vec<_> = ring.parameter_indices().collect();
    let mut by_monomial = BTreeMap::new();
    for (m, c) in f.terms() {
        let sum = by_monomial.entry(monomial::without(m, &parameters));
        sum.or_insert_with(|| Poly::zero(ring.size()))
            .push(&monomial::without(m, &variables), c.clone());
    }
    let lead =
        by_monomial.iter().max_by(|a, b| monomial::grevlex(a.0, b.0)).map(|(_, c)| c.clone());
    by_monomial.into_values().filter_map(|c| Some((c, lead.clone()?))).collect()
}
