//! From computations modulo many primes to one over the rationals.
//!
//! Two primes run in full and must agree on the leading monomials. Further primes replay the first
//! one's trace until `remainders` has reconstructed every polynomial, with more than a prime to spare.

use super::engine::Tape;
use super::f4::{Course, Trace};
use super::remainders::{Lifter, Quotient};
use super::{Algebra, Basis, Engine};
use crate::arith::{Field, PrimeField};
use crate::poly::Poly;
use crate::poly::monomial::Monomial;
use crate::threads::locked;
use crate::{Error, Result, threads};
use std::cell::Cell;
use std::sync::Mutex;

/// Unlucky primes are so rare that this many failures mean a computation that is not canonical.
const ATTEMPTS: usize = 64;

/// After so many primes, it pays to look for a shorter course.
const MANY_PRIMES: usize = 20;

/// After so many primes, one that was started in vain costs less than threads that wait for each other.
const STREAMED_PRIMES: usize = 6;

/// The threads share the last steps on more terms than this.
const SHARED_TERMS: usize = 4000;

/// A prime, and the result there.
type Run<T> = (PrimeField, T);

/// What is done at each prime. It is no type of its own, so that the code around it stands once.
pub(super) type Work<'a, T> = &'a (dyn Fn(&mut Engine) -> Result<T> + Sync);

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
        work: &dyn Fn(&mut Engine) -> Result<T>,
    ) -> Result<Option<(T, Tape<'t>)>>
    where
        'a: 't,
    {
        let mut random = self.control().random(field.modulus().into());
        let values = self.parameters().iter().map(|_| field.reduce(random.word()));
        self.attempt_at(field, &values.collect::<Vec<_>>(), tape, work)
    }

    /// `attempt` at these `values` of the parameters.
    pub(super) fn attempt_at<'t, T>(
        &self,
        field: PrimeField,
        values: &[u32],
        tape: Tape<'t>,
        work: &dyn Fn(&mut Engine) -> Result<T>,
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
            let point: Vec<_> = self.parameters().iter().copied().zip(values.to_vec()).collect();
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
        Ok(self.attempt(field, Tape::Off, &work)?.map(|(result, _)| result))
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
        let (images, polys) = self.lift_image(&work)?;
        Ok(self.bases_like(&images, polys.into_iter().map(|f| f.numerator).collect()))
    }

    /// The bases with these `images`, from multiples of all their elements.
    pub(super) fn bases_like(&self, images: &[Basis<u32>], polys: Vec<Poly>) -> Vec<Basis> {
        let is_long = is_long(polys.iter());
        let mut polys = threads::map(polys, is_long, |f| f.primitive(self.scalars())).into_iter();
        let exact = |image: &Basis<u32>| {
            image.with_elements(polys.by_ref().take(image.elements().len()).collect())
        };
        images.iter().map(exact).collect()
    }

    /// The exact polynomials whose images modulo almost every prime are what `work` returns.
    pub fn lift_polys(
        &self,
        work: impl Fn(&mut Engine) -> Result<Vec<Poly<u32>>> + Sync,
    ) -> Result<Vec<Poly>> {
        if self.scalars().characteristic() != 0 {
            return Ok(self.probe(work)?.into_iter().map(with_residues).collect());
        }
        Ok(self.lift_image(&work)?.1.into_iter().map(Quotient::divided).collect())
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
        work: Work<T>,
    ) -> Result<([Run<T>; 2], Vec<Trace>)> {
        self.control().leave_unproved("a lift from several primes")?;
        for _ in 0..ATTEMPTS {
            let pair: Vec<_> = fields.take(2).collect();
            let (first, second) = threads::join(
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

    /// The result of `work` at one prime, and the course that it takes at almost every prime.
    pub(super) fn traced<T: Image>(&self, work: Work<T>) -> Result<(T, Vec<Trace>)> {
        let ([(_, image), _], traces) = self.agreeing_runs(&mut self.distinct_fields(), work)?;
        Ok((image, traces))
    }

    /// Where degrees fall, taking pairs by sugar can give a far shorter course. It may use as much
    /// work as the first run, which was at this prime.
    fn try_sugar<T>(&self, traces: &mut [Trace], field: PrimeField, work: Work<T>) -> Result<()> {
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

    fn lift_image<T: Image>(&self, work: Work<T>) -> Result<(T, Vec<Quotient>)> {
        let mut fields = self.distinct_fields();
        for _ in 0..ATTEMPTS {
            let ([(first_field, first), (second_field, second)], mut traces) =
                self.agreeing_runs(&mut fields, work)?;
            let (shape, fields) = (first.shape(), Mutex::new(&mut fields));
            let mut tally = Tally { lifter: Lifter::new(&first.polys()), rejected: 0 };
            tally.lifter.absorb(first_field, &first.polys());
            tally.lifter.absorb(second_field, &second.polys());
            drop(second);
            let mut may_improve = traces.iter().any(|trace| trace.has_falls);
            let mut found = tally.lifter.reconstruct(&|| ());
            while found.is_none() && tally.is_hopeful() {
                if tally.lifter.primes() >= MANY_PRIMES && std::mem::take(&mut may_improve) {
                    self.try_sugar(&mut traces, first_field, work)?;
                }
                let (control, cancel) = self.control().for_speculation();
                let replay = || {
                    let field = locked(&fields).next().expect("primes without end");
                    self.control().step()?;
                    let algebra = self.with_control(&control);
                    let run = algebra.attempt(field, Tape::Replay(traces.iter()), work)?;
                    Ok(run.map(|(image, _)| (field, image)).filter(|run| run.1.shape() == shape))
                };
                found = match tally.lifter.primes() >= STREAMED_PRIMES && threads::are_many() {
                    true => tally.stream(
                        &replay,
                        &cancel,
                        if may_improve { MANY_PRIMES } else { usize::MAX },
                    )?,
                    false => tally.batch(&replay)?,
                };
            }
            if let Some(polys) = found {
                return Ok((first, polys));
            }
        }
        Err(no_lucky_primes())
    }
}

/// Gives the result at a new prime, unless that is unlucky.
type Replay<'a, T> = &'a (dyn Fn() -> Result<Option<Run<T>>> + Sync);

/// The primes that followed one pair of full runs.
struct Tally {
    lifter: Lifter,
    rejected: usize,
}

impl Tally {
    /// Otherwise the full runs were most likely the unlucky ones.
    fn is_hopeful(&self) -> bool {
        self.rejected <= self.lifter.primes()
    }

    /// How many primes to add before the next attempt at reconstruction.
    fn stride(&self) -> usize {
        1 + self.lifter.primes() / 24
    }

    fn take(&mut self, run: Option<Run<impl Image>>) {
        match run {
            Some((field, image)) => self.lifter.absorb(field, &image.polys()),
            None => self.rejected += 1,
        }
    }

    /// One attempt, after a few more primes.
    fn batch<T: Image>(&mut self, replay: Replay<T>) -> Result<Option<Vec<Quotient>>> {
        let runs = threads::try_map(0..self.stride().max(threads::count()), |_| replay())?;
        runs.into_iter().for_each(|run| self.take(run));
        Ok(self.lifter.reconstruct(&|| ()))
    }

    /// Attempts on one thread, while the others go on to primes that may not be needed. That ends
    /// with one that is likely to succeed, which will `cancel` those primes, or at the `most` primes.
    fn stream<T: Image>(
        &mut self,
        replay: Replay<T>,
        cancel: &dyn Fn(),
        most: usize,
    ) -> Result<Option<Vec<Quotient>>> {
        let (mut due, is_last) = (0, Cell::new(false));
        threads::stream(replay, |run, stop| {
            if let Err(error) = run.map(|run| self.take(run)) {
                return Some(Err(error));
            }
            let mut found = None;
            if self.lifter.primes() >= due {
                due = self.lifter.primes() + self.stride();
                found = self.lifter.reconstruct(&|| {
                    is_last.set(true);
                    stop();
                    cancel();
                });
            }
            (is_last.get() || !self.is_hopeful() || self.lifter.primes() >= most)
                .then_some(Ok(found))
        })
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
