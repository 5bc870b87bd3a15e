//! The operators of one associated prime.

use super::{Component, Operator, simple};
use crate::arith::{Integer, Rational};
use crate::groebner::{Algebra, Basis, HilbertSeries};
use crate::poly::{Poly, monomial};
use crate::primes::local::dual::{self, Functional, LocalDual, Surroundings};
use crate::primes::local::functionals;
use crate::primes::local::residue::{AtPoint, Fractions, GenericPoint, at_generic_point};
use crate::primes::local::standard_basis::StandardBasis;
use crate::primes::{self, Constraint, Presentation, Prime, is_reduced_at};
use crate::{Error, Result, Ring, TermOrder, threads};

/// With more terms in its component, a multiplicity is quicker to read off a fibre.
const LONG_COMPONENT: usize = 1500;

/// A submodule near one of its associated primes.
pub(crate) struct Localization<'a> {
    module: &'a Presentation<'a>,
    pub prime: Prime,
    /// For an embedded prime, what near it is the saturation by it, and the multiplicity.
    pub embedded: Option<(Basis, usize)>,
    /// Then also vectors that generate the saturation near the prime.
    surrounding: Vec<Poly>,
    /// All associated primes, if they are known.
    primes: &'a [Prime],
}

impl<'a> Localization<'a> {
    /// `prime` is one of `primes`, which are all the associated primes.
    pub fn among(module: &'a Presentation, prime: &Prime, primes: &'a [Prime]) -> Result<Self> {
        let algebra = module.generic_algebra();
        let minimal =
            Self { module, prime: prime.clone(), embedded: None, surrounding: Vec::new(), primes };
        let layers = match module.layers.get() {
            Some(layers) => layers,
            None => {
                let is_inside =
                    |other: &Prime| Ok(other != prime && prime.contains(other, algebra)?);
                let inside: Vec<_> = primes.iter().map(is_inside).collect::<Result<_>>()?;
                return if inside.contains(&true) { Self::at(module, prime) } else { Ok(minimal) };
            }
        };
        let basis = prime.generic_basis();
        let within = |outer: &Basis, surrounding, length| {
            let (prime, embedded) = (prime.clone(), Some((outer.clone(), length)));
            Self { module, prime, embedded, surrounding, primes: &[] }
        };
        if let Some((outer, gap)) = layers.outer.as_ref().filter(|_| layers.points.contains(basis))
        {
            let degree = gap.dimension_and_degree().map_or(0, |(_, degree)| degree);
            let length = match primes::common_length(&layers.points, degree) {
                None => module.probable_length(basis, layers.points.iter(), outer.elements())?,
                known => known,
            };
            let local = length.map(|length| within(outer, outer.elements().to_vec(), length));
            return local.map_or_else(|| Self::at(module, prime), Ok);
        }
        let Some((_, constraint)) = layers.embedded.iter().find(|(other, _)| other == basis) else {
            return Ok(minimal);
        };
        let level = layers.levels.iter().find(|level| Some(level.dimension) == basis.dimension());
        let primes::Level { outer, witnesses, .. } =
            level.expect("a level for each embedded component");
        let surrounding = [&module.generators[..], witnesses].concat();
        let submodule = match constraint {
            Constraint::Conditions(operators) => {
                return Ok(within(outer, surrounding, operators.len()));
            }
            Constraint::Component(submodule) => submodule,
        };
        if submodule.size() > LONG_COMPONENT
            && let Some(length) = module.probable_length(basis, layers.primes(), witnesses)?
        {
            return Ok(within(outer, surrounding, length));
        }
        // Near the prime, the part of the saturation in its component is the submodule.
        let sum = algebra.sum(submodule, witnesses)?;
        let torsion = submodule.hilbert_series(module.rank).minus(&sum.hilbert_series(module.rank));
        Ok(Self { surrounding, ..Self::embedded(module, prime, outer.clone(), &torsion)? })
    }

    /// At a prime that the caller supplies. Fails unless it is associated.
    pub fn at(module: &'a Presentation, prime: &Prime) -> Result<Self> {
        let (basis, rank) = (module.generic_basis()?, module.rank);
        let generators = prime.generic_basis().elements();
        let saturation = module.generic_algebra().saturate_by_ideal(basis, rank, generators)?;
        let torsion = basis.hilbert_series(rank).minus(&saturation.hilbert_series(rank));
        Self::embedded(module, prime, saturation, &torsion)
    }

    /// `torsion` is the series of a module that has the prime's multiplicity as its length there.
    fn embedded(
        module: &'a Presentation,
        prime: &Prime,
        saturation: Basis,
        torsion: &HilbertSeries,
    ) -> Result<Self> {
        match (
            torsion.dimension_and_degree(),
            prime.generic_basis().hilbert_series(1).dimension_and_degree(),
        ) {
            (Some((dimension, degree)), Some((full, unit))) if dimension == full => Ok(Self {
                module,
                prime: prime.clone(),
                surrounding: saturation.elements().to_vec(),
                embedded: Some((saturation, (degree / unit) as usize)),
                primes: &[],
            }),
            _ => Err(Error::Input(
                "the supplied prime is not an associated prime of the input".into(),
            )),
        }
    }

    /// Takes the caller's independent variables, or else makes sure that ours are separating.
    pub fn with_independent(mut self, chosen: Option<&[usize]>) -> Result<Self> {
        let algebra = self.module.generic_algebra();
        if let Some(variables) = chosen {
            self.prime = self.prime.with_independent(variables, algebra)?;
        }
        let (basis, free) = (self.prime.generic_basis(), self.prime.transcendence_basis());
        if algebra.scalars().characteristic() == 0
            || is_reduced_at(algebra, basis.elements(), basis, &free)?
        {
            return Ok(self);
        }
        let tangents = |moving| {
            at_generic_point(&self.prime, algebra, Tangents { prime: &self.prime, moving, algebra })
        };
        if tangents(self.prime.moving_variables())?.is_empty() {
            return Ok(self);
        }
        let separating = tangents((0..self.module.ring.variables().len()).collect())?;
        if separating.len() > self.prime.dimension() {
            Err(Error::Unsupported(
                "the residue field of an associated prime is inseparable over every choice of independent \
                 variables, so it has no Noetherian operators with divided powers"
                    .into(),
            ))
        } else if chosen.is_some() {
            Err(Error::Input(
                "the residue field is inseparable over the chosen independent variables".into(),
            ))
        } else {
            Ok(Self { prime: self.prime.with_independent(&separating, algebra)?, ..self })
        }
    }

    /// Whether the identity is known to be the only operator.
    pub fn is_reduced(&self) -> Result<bool> {
        let (module, free) = (self.module, self.prime.transcendence_basis());
        if let Some(length) = self.known_length() {
            return Ok(module.rank == 1 && self.embedded.is_none() && length == 1);
        }
        Ok(module.rank == 1
            && !self.prime.is_rational_point()
            && is_reduced_at(
                module.generic_algebra(),
                &module.generators,
                self.prime.generic_basis(),
                &free,
            )?)
    }

    fn known_length(&self) -> Option<usize> {
        let embedded = self.embedded.as_ref().map(|(_, length)| *length);
        embedded.or_else(|| self.module.lengths.get(self.prime.generic_basis()))
    }

    /// The multiplicity, if it is known, or cheaper by saturation than by work at `point`.
    fn length_at<F: Fractions>(&self, point: &GenericPoint<F>) -> Result<Option<usize>> {
        match self.known_length() {
            None if point.is_large() && !self.primes.is_empty() => {
                self.module.measure(&self.prime, self.primes)
            }
            known => Ok(known),
        }
    }

    pub fn multiplicity(&self) -> Result<usize> {
        match self.known_length() {
            Some(length) => Ok(length),
            None if self.is_reduced()? => Ok(1),
            None => at_generic_point(&self.prime, self.module.algebra, Count(self)),
        }
    }

    /// An inseparable residue field has no operators to count, but degrees still give the length.
    pub fn multiplicity_over_any_field(self) -> Result<usize> {
        if let Some(length) = self.known_length() {
            return Ok(length);
        }
        let (module, prime, primes) = (self.module, self.prime.clone(), self.primes);
        match self.with_independent(None) {
            Err(refusal @ Error::Unsupported(_)) => module.measure(&prime, primes)?.ok_or(refusal),
            local => local?.multiplicity(),
        }
    }

    pub fn into_component(self, order: Option<TermOrder>) -> Result<Component> {
        if self.is_reduced()? {
            return Ok(reduced(self.prime));
        }
        let Self { module, prime, .. } = &self;
        let length = self.known_length().filter(|_| order.is_none());
        let operators = match length.and_then(|length| module.duals.functionals(prime, length)) {
            Some(known) => {
                let moving = prime.moving_variables();
                let operator = |weights| from_weights(Vec::clone(weights), module.ring, &moving);
                threads::try_map(known.iter(), |weights| Ok(operator(weights)))?
            }
            None => at_generic_point(prime, module.algebra, Operators(&self, order))?,
        };
        Ok(Component::new(self.prime, operators))
    }

    fn surroundings(&self) -> Surroundings<'_> {
        match &self.embedded {
            Some((saturation, length)) if !saturation.is_whole(self.module.rank) => {
                Surroundings::Saturation(&self.surrounding, *length)
            }
            _ => Surroundings::whole(self.module.rank, self.known_length()),
        }
    }
}

/// The component of an ideal that equals `prime` near it.
pub(super) fn reduced(prime: Prime) -> Component {
    let ring = prime.ring();
    let mut identity = Operator::zero(ring);
    identity.push(&monomial::one(ring.variables().len()), Poly::one(ring.size()));
    Component::new(prime, vec![identity])
}

/// The operator that acts as `functional` on Taylor coefficients in the `moving` variables, times
/// the least factor that clears denominators.
pub(crate) fn to_operator<F: Fractions>(
    functional: Functional<F::Element>,
    ring: &Ring,
    point: &GenericPoint<F>,
    moving: &[usize],
) -> Operator {
    from_weights(point.cleared(functional), ring, moving)
}

fn from_weights(weights: Functional<Poly>, ring: &Ring, moving: &[usize]) -> Operator {
    let (monomials, mut coefficients): (Vec<_>, Vec<_>) = weights.into_iter().unzip();
    if ring.characteristic() == 0 {
        // The part of the factorials that all terms share would only cancel again.
        let least = |k: usize| monomials.iter().map(|m| m[k + 1]).min().unwrap_or(0);
        let shared: Vec<_> = (0..moving.len()).map(least).collect();
        for (m, f) in monomials.iter().zip(&mut coefficients) {
            let factorials = m[1..]
                .iter()
                .zip(&shared)
                .filter(|(e, s)| **e > 1 && e > s)
                .map(|(e, s)| Integer::rising(s + 1, e - s));
            let divisor = Rational::from(factorials.fold(Integer::from(1), |a, b| &a * &b));
            f.terms_mut().for_each(|(_, c)| *c = &*c / &divisor);
        }
    }
    Poly::make_primitive(&mut coefficients, ring.scalars());
    let mut operator = Operator::zero(ring);
    let mut derivative = monomial::one(ring.variables().len());
    for (m, coefficient) in monomials.iter().zip(coefficients) {
        derivative[0] = m[0];
        moving.iter().zip(&m[1..]).for_each(|(i, e)| derivative[i + 1] = *e);
        operator.push(&derivative, coefficient);
    }
    operator
}

struct Count<'a>(&'a Localization<'a>);

impl AtPoint for Count<'_> {
    type Output = usize;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<usize> {
        if let Some(length) = self.0.length_at(point)? {
            return Ok(length);
        }
        let (module, moving) = (self.0.module, self.0.prime.moving_variables());
        let control = module.algebra.control();
        Ok(LocalDual::new(&module.generators, self.0.surroundings(), point, &moving, control)?
            .multiplicity())
    }
}

struct Operators<'a>(&'a Localization<'a>, Option<TermOrder>);

impl AtPoint for Operators<'_> {
    type Output = Vec<Operator>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<Operator>> {
        let (module, moving) = (self.0.module, self.0.prime.moving_variables());
        let control = module.algebra.control();
        let is_simple = self.0.length_at(point)? == Some(1) && self.0.embedded.is_none();
        let mut functionals = if is_simple && point.is_large() {
            vec![simple::functional(module, &self.0.prime, point, moving.len())?]
        } else {
            functionals::of_prime(
                module,
                &self.0.prime,
                self.0.surroundings(),
                point,
                module.algebra,
            )?
        };
        if let Some(order) = self.1 {
            functionals = dual::reorder(functionals, order, &point.field, control)?;
        }
        let convert = |functional| {
            control.step().map(|()| to_operator(functional, module.ring, point, &moving))
        };
        threads::try_map(functionals, convert)
    }
}

/// Finds a basis of the prime's tangent space among some variables.
struct Tangents<'a> {
    prime: &'a Prime,
    moving: Vec<usize>,
    algebra: Algebra<'a>,
}

impl AtPoint for Tangents<'_> {
    type Output = Vec<usize>;

    fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<Vec<usize>> {
        let mut basis = StandardBasis::new(
            self.prime.generic_basis().elements(),
            point,
            &self.moving,
            self.algebra.control(),
        );
        basis.advance()?;
        basis.advance()?;
        let one = monomial::one(self.moving.len());
        let free = (0..self.moving.len())
            .filter(|&k| basis.is_standard(&monomial::times_variable(&one, k)));
        Ok(free.map(|k| self.moving[k]).collect())
    }
}
