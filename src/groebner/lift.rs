//! From computations modulo many primes to one over the rationals.
//!
//! Two primes run in full and must agree on the leading monomials. Further primes replay the first
//! one's trace until `remainders` has reconstructed every polynomial, with more than a prime to spare.

use super::engine::Tape;
use super::f4::{Course, Trace};
use super::remainders::{Lifter, Quotient};
use super::{Algebra, Basis, Engine};
use crate::arith::{Field, PrimeField, Rational};
use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::{Error, Result, threads};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Unlucky primes are so rare that this many failures mean a computation that is not canonical.
const ATTEMPTS: usize = 64;

/// After so many primes, it pays to look for a shorter course.
const MANY_PRIMES: usize = 20;

/// The threads share the last steps on more terms than this.
const SHARED_TERMS: usize = 4000;

/// A prime, and the result there.
type Run<T> = (PrimeField, T);

/// A result modulo a prime that is the image of one over the rationals.
pub(crate) trait Image: Send + Sync {
    fn polys(&self) -> Vec<&Poly<u32>>;
    /// What lucky primes agree on.
    fn shape(&self) -> Vec<Monomial>;
}

impl Image for Vec<Basis<u32>> {
    fn polys(&self) -> Vec<&Poly<u32>> {
        self.iter().flat_map(Basis::elements).collect()
    }

    fn shape(&self) -> Vec<Monomial> {
        self.iter().flat_map(|basis| basis.leads().chain([&[][..]])).map(Into::into).collect()
    }
}

impl Image for Vec<Poly<u32>> {
    fn polys(&self) -> Vec<&Poly<u32>> {
        self.iter().collect()
    }

    fn shape(&self) -> Vec<Monomial> {
        self.iter().map(|f| f.monomials().next().unwrap_or_default().into()).collect()
    }
}

impl<'a> Algebra<'a> {
    /// The prime with this number in the sequence that the seed fixes.
    pub fn prime_field(&self, number: usize) -> PrimeField {
        self.scalars()
            .prime_field()
            .unwrap_or_else(|| self.control().random(number as u64).prime_field())
    }

    /// Runs `work` at one prime, and at random values of the parameters.
    /// The result is `None` if that prime divides an input coefficient.
    fn attempt<'t, T>(
        &self,
        field: PrimeField,
        tape: Tape<'t>,
        work: impl Fn(&mut Engine) -> Result<T>,
    ) -> Result<Option<(T, Tape<'t>)>>
    where
        'a: 't,
    {
        if self.scalars().large_prime().is_some() {
            return Err(Error::Unsupported(
                "this computation needs a characteristic below 2^31".into(),
            ));
        }
        let mut engine = Engine::new(field, tape, self.control());
        if !self.parameters().is_empty() {
            let mut random = self.control().random(field.modulus().into());
            let value = |&i: &usize| (i, field.reduce(random.word()));
            let point: Vec<_> = self.parameters().iter().map(value).collect();
            engine = engine.importing(move |f| {
                let residues = f.filter_map(|_, c| field.unit(c));
                (residues.len() == f.len()).then(|| residues.specialize(&point, &field))
            });
        }
        let result = work(&mut engine);
        if engine.is_unlucky() { Ok(None) } else { Ok(Some((result?, engine.tape))) }
    }

    /// Decides something modulo one large prime, or the ring's own.
    pub fn probe<T>(&self, work: impl Fn(&mut Engine) -> Result<T>) -> Result<T> {
        if self.scalars().characteristic() == 0 {
            self.control().leave_unproved("a decision modulo a prime")?;
        }
        self.guess(work)
    }

    /// `probe`, for a result that is right or harmless even if the prime is unlucky.
    pub fn guess<T>(&self, work: impl Fn(&mut Engine) -> Result<T>) -> Result<T> {
        for number in 0..ATTEMPTS {
            if let Some((result, _)) = self.attempt(self.prime_field(number), Tape::Off, &work)? {
                return Ok(result);
            }
        }
        Err(no_lucky_primes())
    }

    /// `guess` at a chosen prime. The result is `None` if the input has no image there.
    pub fn at_prime<T>(
        &self,
        field: PrimeField,
        work: impl Fn(&mut Engine) -> Result<T>,
    ) -> Result<Option<T>> {
        Ok(self.attempt(field, Tape::Off, work)?.map(|(result, _)| result))
    }

    /// The exact basis whose image modulo almost every prime is what `work` returns.
    pub fn lift(&self, work: impl Fn(&mut Engine) -> Result<Basis<u32>> + Sync) -> Result<Basis> {
        Ok(self.lift_each(|engine| Ok(vec![work(engine)?]))?.swap_remove(0))
    }

    /// `lift` for several bases that come from one computation.
    pub fn lift_each(
        &self,
        work: impl Fn(&mut Engine) -> Result<Vec<Basis<u32>>> + Sync,
    ) -> Result<Vec<Basis>> {
        if self.scalars().characteristic() != 0 {
            return Ok(self.probe(work)?.into_iter().map(|image| self.in_scalars(image)).collect());
        }
        let (images, polys) = self.lift_image(work)?;
        let is_long = is_long(polys.iter().map(|f| &f.numerator));
        let polys = threads::map(polys, is_long, |f| f.numerator.primitive(self.scalars()));
        let mut polys = polys.into_iter();
        let exact = |image: &Basis<u32>| {
            image.with_elements(polys.by_ref().take(image.elements().len()).collect())
        };
        Ok(images.iter().map(exact).collect())
    }

    /// The exact polynomials whose images modulo almost every prime are what `work` returns.
    pub fn lift_polys(
        &self,
        work: impl Fn(&mut Engine) -> Result<Vec<Poly<u32>>> + Sync,
    ) -> Result<Vec<Poly>> {
        if self.scalars().characteristic() != 0 {
            return Ok(self.probe(work)?.into_iter().map(with_residues).collect());
        }
        let divided = |Quotient { numerator, denominator }| match Rational::from(denominator) {
            denominator if denominator.is_one() => numerator,
            denominator => numerator.filter_map(|_, c| Some(c / &denominator)),
        };
        Ok(self.lift_image(work)?.1.into_iter().map(divided).collect())
    }

    /// A basis over the ring's own prime field. Each element is freed as its copy is made.
    fn in_scalars(&self, image: Basis<u32>) -> Basis {
        let (frame, is_long) =
            (image.with_elements::<()>(Vec::new()), is_long(image.elements().iter()));
        let exact = |f| with_residues(f).primitive(self.scalars());
        frame.with_elements(threads::map(image.into_elements(), is_long, exact))
    }

    pub fn distinct_fields(&self) -> impl Iterator<Item = PrimeField> {
        let mut used = std::collections::HashSet::new();
        (0..).map(|number| self.prime_field(number)).filter(move |f| used.insert(f.modulus()))
    }

    /// Two full runs with the same leading monomials, and the traces of the first.
    fn agreeing_runs<T: Image>(
        &self,
        fields: &mut impl Iterator<Item = PrimeField>,
        work: &(impl Fn(&mut Engine) -> Result<T> + Sync),
    ) -> Result<([Run<T>; 2], Vec<Trace>)> {
        self.control().leave_unproved("a lift from several primes")?;
        for _ in 0..ATTEMPTS {
            let pair: Vec<_> = fields.take(2).collect();
            let (first, second) = rayon::join(
                || self.attempt(pair[0], Tape::Record(Vec::new(), Course::Recorded), work),
                || self.attempt(pair[1], Tape::Off, work),
            );
            if let (Some((first, Tape::Record(traces, _))), Some((second, _))) = (first?, second?)
                && first.shape() == second.shape()
            {
                return Ok(([(pair[0], first), (pair[1], second)], traces));
            }
        }
        Err(no_lucky_primes())
    }

    /// The course that `work` takes at almost every prime.
    pub(super) fn traces<T: Image>(
        &self,
        work: impl Fn(&mut Engine) -> Result<T> + Sync,
    ) -> Result<Vec<Trace>> {
        Ok(self.agreeing_runs(&mut self.distinct_fields(), &work)?.1)
    }

    /// Where degrees fall, taking pairs by sugar can give a far shorter course. It may use as much
    /// work as the first run, which was at this prime.
    fn try_sugar<T>(
        &self,
        traces: &mut [Trace],
        field: PrimeField,
        work: impl Fn(&mut Engine) -> Result<T>,
    ) -> Result<()> {
        let control = self.control().metered(traces.iter().map(|trace| trace.work).sum());
        let tape = Tape::Record(Vec::new(), Course::RecordedBySugar);
        match self.with_control(&control).attempt(field, tape, work) {
            Ok(Some((_, Tape::Record(others, _)))) => {
                let pairs = traces.iter_mut().zip(others);
                pairs
                    .filter(|(old, new)| new.cost() < old.cost())
                    .for_each(|(old, new)| *old = new);
                Ok(())
            }
            Ok(_) | Err(Error::Limit(_)) => Ok(()),
            Err(error) => Err(error),
        }
    }

    fn lift_image<T: Image>(
        &self,
        work: impl Fn(&mut Engine) -> Result<T> + Sync,
    ) -> Result<(T, Vec<Quotient>)> {
        let mut fields = self.distinct_fields();
        for _ in 0..ATTEMPTS {
            let ([(first_field, first), (second_field, second)], mut traces) =
                self.agreeing_runs(&mut fields, &work)?;
            let shape = first.shape();
            let mut lifter = Lifter::new(&first.polys());
            lifter.absorb(first_field, &first.polys());
            lifter.absorb(second_field, &second.polys());
            drop(second);
            let mut may_improve = traces.iter().any(|trace| trace.has_falls);
            let (mut accepted, mut rejected) = (2_usize, 0);
            while rejected <= accepted {
                // A lattice takes one thread, so the others start on primes that may not be needed.
                let overlaps = accepted >= MANY_PRIMES && threads::are_many();
                if !overlaps && let Some(polys) = lifter.reconstruct() {
                    return Ok((first, polys));
                }
                if accepted >= MANY_PRIMES && std::mem::take(&mut may_improve) {
                    self.try_sugar(&mut traces, first_field, &work)?;
                }
                let count = (1 + accepted / 24).next_multiple_of(rayon::current_num_threads());
                let (batch, is_done) =
                    (Vec::from_iter(fields.by_ref().take(count)), AtomicBool::new(false));
                let replay = |field: PrimeField| {
                    self.control().step()?;
                    if is_done.load(Relaxed) {
                        return Ok(None);
                    }
                    let run = self.attempt(field, Tape::Replay(traces.iter()), &work)?;
                    Ok(run.map(|(image, _)| (field, image)).filter(|run| run.1.shape() == shape))
                };
                let reconstruct = || {
                    let found = overlaps.then(|| lifter.reconstruct()).flatten();
                    found.inspect(|_| is_done.store(true, Relaxed))
                };
                let (found, runs) = rayon::join(reconstruct, || threads::map(batch, true, replay));
                if let Some(polys) = found {
                    return Ok((first, polys));
                }
                for run in runs {
                    match run? {
                        Some((field, image)) => {
                            lifter.absorb(field, &image.polys());
                            accepted += 1;
                        }
                        None => rejected += 1,
                    }
                }
            }
        }
        Err(no_lucky_primes())
    }
}

fn with_residues(f: Poly<u32>) -> Poly {
    let residues = f.coefficients().iter().map(|&c| c.into()).collect();
    f.into_relabelled(residues)
}

fn is_long<'a, C: Clone + 'a>(polys: impl Iterator<Item = &'a Poly<C>>) -> bool {
    polys.map(Poly::len).sum::<usize>() > SHARED_TERMS
}

fn no_lucky_primes() -> Error {
    Error::Internal("the results modulo different primes never agreed".into())
}
