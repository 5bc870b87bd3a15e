//! The functionals of a prime and their closure, each by the shortest way.

use super::dual::{Functional, LocalDual, Surroundings};
use super::program::{Functionals, Recordable, replayed, try_exactly};
use super::residue::{Fractions, GenericPoint};
use super::space;
use super::standard_basis::StandardBasis;
use super::survey::Survey;
use crate::groebner::{Algebra, Basis};
use crate::poly::Poly;
use crate::primes::{Presentation, Prime};
use crate::{Control, Result};

struct Dual<'a> {
    module: &'a Presentation<'a>,
    surroundings: Surroundings<'a>,
    moving: Vec<usize>,
    survey: Option<Survey>,
    /// The submodule's basis, if that is a standard basis at the prime too.
    standard: Option<&'a Basis>,
}

impl<'a> Dual<'a> {
    fn new(
        module: &'a Presentation<'a>,
        prime: &Prime,
        surroundings: Surroundings<'a>,
    ) -> Result<Self> {
        // Under a grading the only point is the origin. Within one degree the local order is grevlex.
        let algebra = module.generic_algebra();
        let is_graded = prime.dimension() == 0
            && module.ring.relation_polys().is_empty()
            && module.generators.iter().all(|f| algebra.is_homogeneous(f));
        let standard = is_graded.then(|| module.generic_basis()).transpose()?;
        Ok(Self { module, surroundings, moving: prime.moving_variables(), survey: None, standard })
    }

    /// The functionals, without the help of a survey.
    fn plainly<F: Fractions>(
        &self,
        point: &GenericPoint<F>,
        control: &Control,
    ) -> Result<Functionals<F>> {
        let generators = self.standard.map_or(&self.module.generators[..], Basis::elements);
        let mut basis = StandardBasis::new(generators, point, &self.moving, control);
        basis.is_complete = self.standard.is_some();
        LocalDual::from_basis(basis, self.surroundings, point, &self.moving, control)?.functionals()
    }
}

impl Recordable for Dual<'_> {
    fn run<F: Fractions>(
        &self,
        point: &GenericPoint<F>,
        control: &Control,
    ) -> Result<Option<Functionals<F>>> {
        let Self { module: Presentation { generators, rank, .. }, moving, .. } = self;
        let Some(survey) = &self.survey else { return self.plainly(point, control).map(Some) };
        let dual = LocalDual::surveyed(generators, *rank, survey, point, moving, control)?;
        dual.map(|dual| dual.functionals()).transpose()
    }
}

/// The reduced basis of the functionals that tell `module` from its `surroundings` at `point`.
pub(crate) fn of_prime<F: Fractions>(
    module: &Presentation,
    prime: &Prime,
    surroundings: Surroundings,
    point: &GenericPoint<F>,
    algebra: Algebra,
) -> Result<Functionals<F>> {
    let mut work = Dual::new(module, prime, surroundings)?;
    let exact = |control: &Control| work.plainly(point, control);
    let is_infinite =
        matches!(surroundings, Surroundings::Saturation(..)) && !prime.is_rational_point();
    let quick = match is_infinite && algebra.may_use_primes() {
        true => algebra.try_exactly(exact),
        false => try_exactly(algebra, exact),
    };
    if let Some(functionals) = quick {
        return functionals;
    }
    if is_infinite && work.standard.is_none() {
        work.survey = Survey::take(&module.generators, surroundings, prime, &work.moving, algebra)?;
    }
    replayed(&work, prime, point, algebra)?
        .map_or_else(|| work.plainly(point, algebra.control()), Ok)
}

struct Closure<'a>(&'a [Functional<Poly>]);

impl Recordable for Closure<'_> {
    fn run<F: Fractions>(
        &self,
        point: &GenericPoint<F>,
        control: &Control,
    ) -> Result<Option<Functionals<F>>> {
        let given = space::evaluated(self.0, point, control)?;
        Ok(Some(space::closure(&given, &point.field, control)?.0))
    }
}

/// The reduced basis of the closure of `given` under differentiation, without denominators.
pub(crate) fn closure<F: Fractions>(
    given: &[Functional<Poly>],
    prime: &Prime,
    point: &GenericPoint<F>,
    algebra: Algebra,
) -> Result<Vec<Functional<Poly>>> {
    let work = Closure(given);
    let basis = match try_exactly(algebra, |control| work.run(point, control)) {
        Some(basis) => basis?,
        None => replayed(&work, prime, point, algebra)?,
    };
    let basis =
        basis.map_or_else(|| work.run(point, algebra.control()), |basis| Ok(Some(basis)))?;
    Ok(basis.into_iter().flatten().map(|functional| point.cleared(functional)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::local::recorder::Recorder;
    use crate::primes::local::residue::{AtPoint, at_generic_point};
    use crate::testing::{module, ring};

    /// Counts the replays that give something: of the functionals, and then of a closure. What they
    /// give must be what exact work does.
    struct Compare<'a>(&'a Presentation<'a>, &'a Prime);

    impl AtPoint for Compare<'_> {
        type Output = usize;

        fn run<F: Fractions>(self, point: &GenericPoint<F>) -> Result<usize> {
            let (Self(module, prime), algebra) = (&self, self.0.algebra);
            let dual = Dual::new(module, prime, Surroundings::Free(module.rank))?;
            let exact = dual.run(point, algebra.control())?.unwrap();
            let Some(found) = replayed(&dual, prime, point, algebra)? else { return Ok(0) };
            assert_eq!(found, exact);
            let top = [point.cleared(exact[exact.len() - 1].clone())];
            let Some(closure) = replayed(&Closure(&top), prime, point, algebra)? else {
                return Ok(1);
            };
            assert!(closure.len() > 1);
            assert_eq!(Some(closure), Closure(&top).run(point, algebra.control())?);
            Ok(2)
        }
    }

    fn replays(parameters: &str, text: &str) -> usize {
        let (input, control) = (module(&ring("x y t", parameters, 0), text), Control::new());
        let presentation = Presentation::new(&input, &control).unwrap();
        let prime = &presentation.minimal_primes(None).unwrap()[0];
        at_generic_point(prime, presentation.algebra, Compare(&presentation, prime)).unwrap()
    }

    #[test]
    fn a_replay_gives_the_exact_functionals_over_every_kind_of_field() {
        assert_eq!(replays("", "(3*x - 7)^4 - 5*(y + 1)^2, (y + 1)^3, t - x*y"), 2);
        assert_eq!(replays("", "(x^2 - 2)^2 - 123456789123456789*y, y^2, t^2 - y*x"), 2);
        assert_eq!(replays("", "x^3 - t*y, y^2*(t + 1) - x^2*y, y^3"), 2);
        assert_eq!(replays("a", "(x^2 - a*t)^2 - y, y^2"), 2);
        assert_eq!(replays("", "x^2 | t*y, y | x, 0 | y^2, 0 | x^2"), 2);
    }

    #[test]
    fn a_record_at_an_unlucky_prime_is_right_or_is_dropped() {
        let p = Recorder::random(&Control::new()).prime_field().modulus();
        assert_eq!(replays("", &format!("x^2 - t*y/{p}, y^2")), 0);
        assert_eq!(replays("", &format!("x^2 - {p}*t*y, y^2")), 0);
        assert_eq!(replays("", &format!("x - {p}*t*y, y^3")), 1);
    }
}
