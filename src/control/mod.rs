//! Cancellation, deadline, threads and seed: one value that is passed down.
//!
//! It also carries the `progress` that other threads read, the `meter` of work, the state of the
//! `proof`, and its lane if it runs in a `race`.

mod meter;
mod progress;
mod proof;
mod race;

pub use progress::Progress;
pub(crate) use race::Rigour;

use crate::memory::Watch;
use crate::{Error, Result};
use meter::Meter;
use progress::Tracker;
use proof::Proof;
use race::Lane;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Steers a computation. Clones share cancellation and progress, so another thread can watch.
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    threads: usize,
    seed: u64,
    memory: Arc<Watch>,
    proof: Proof,
    meter: Option<Arc<Meter>>,
    lane: Option<Arc<Lane>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    tracker: Tracker,
}

impl Control {
    /// No deadline, one thread for each core, seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this many threads; 0 means one for each core.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Seeds every random choice. Exact answers do not depend on it.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Fails with [`Error::Timeout`] once this much time has passed, counted from now.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        let deadline = Instant::now().checked_add(timeout);
        Self { deadline, ..self }
    }

    /// Fails with [`Error::Limit`] once the process has grown by this many bytes, counted from now.
    ///
    /// Without a budget, a computation stops before it has used up the machine's free memory.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory: Arc::new(Watch::new(Some(bytes))), ..self }
    }

    /// Asks for a proof: steps that would be decided modulo primes run in exact arithmetic, which
    /// is slower. A computation that has no such way fails with [`Error::Unsupported`].
    pub fn with_certification(mut self, certifies: bool) -> Self {
        self.proof.is_required = certifies;
        self
    }

    /// Whether every answer computed with this control so far is proved. The others are probable.
    pub fn is_proved(&self) -> bool {
        self.proof.holds()
    }

    /// The same control, with `is_proved` speaking only of what it computes from now on.
    pub(crate) fn for_new_answer(&self) -> Self {
        Self { proof: self.proof.fresh(), ..self.clone() }
    }

    pub(crate) fn certifies(&self) -> bool {
        self.proof.is_required
    }

    /// The same control, for work in which a randomized step is worth the loss of the proof.
    pub(crate) fn preferring_speed(&self) -> Self {
        let mut control = self.clone();
        control.proof.is_waived = true;
        control
    }

    /// The same control, for work whose result is checked afterwards and so needs no proof.
    pub(crate) fn for_guesses(&self) -> Self {
        self.for_new_answer().with_certification(false).preferring_speed()
    }

    /// Whether a randomized step is welcome: the proof is lost already, or not worth its time.
    pub(crate) fn may_guess(&self) -> bool {
        !self.proof.is_required && (self.proof.is_waived || !self.proof.holds())
    }

    /// Notes that the answer rests on `step`, which is no proof. Fails if a proof was asked for.
    pub(crate) fn leave_unproved(&self, step: &str) -> Result<()> {
        self.proof.rest_on(step)
    }

    /// Makes the computation fail with [`Error::Cancelled`] at its next check.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// The current stage and step count.
    pub fn progress(&self) -> Progress {
        self.shared.tracker.read()
    }

    /// Fails if the computation should stop: it is cancelled, or past its deadline or its memory.
    /// Every loop of the library that can run long calls this.
    pub fn check(&self) -> Result<()> {
        if let Some(lane) = &self.lane {
            lane.check()?;
        }
        let now = Instant::now();
        if self.shared.cancelled.load(Relaxed) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|end| now >= end) {
            Err(Error::Timeout)
        } else {
            self.memory.check(now)
        }
    }

    /// Fails unless one step, which cannot be stopped, may take this many bytes.
    pub(crate) fn afford(&self, bytes: u64) -> Result<()> {
        self.memory.afford(bytes)
    }

    /// The same control with a meter of its own, which fails with [`Error::Limit`] past `limit`.
    pub(crate) fn metered(&self, limit: u64) -> Self {
        Self { meter: Some(Arc::new(Meter::new(limit))), ..self.clone() }
    }

    /// The same control with a meter for a trial of exact arithmetic. The trial may go on for as
    /// long as that costs little more than the work which any field would need.
    pub(crate) fn on_trial(&self, limit: u64) -> Self {
        Self { meter: Some(Arc::new(Meter::for_trial(limit))), ..self.clone() }
    }

    /// The result of `work` on such a trial, unless it runs out of its allowance.
    pub(crate) fn try_within<T>(
        &self,
        limit: u64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Option<Result<T>> {
        Some(work(&self.on_trial(limit))).filter(|result| !matches!(result, Err(Error::Limit(_))))
    }

    /// `spend` for work that is the same over every field. It earns a trial more allowance.
    pub(crate) fn spend_on_structure(&self, work: u64) -> Result<()> {
        self.meter.iter().filter(|meter| meter.is_trial).for_each(|meter| meter.extend(3 * work));
        self.spend(work)
    }

    /// `spend` for exact products of short numbers, which only a trial counts.
    pub(crate) fn spend_on_products(&self, count: u64) -> Result<()> {
        self.meter
            .as_ref()
            .filter(|meter| meter.is_trial)
            .map_or(Ok(()), |meter| meter.spend(count))
    }

    /// The work on the meter.
    pub(crate) fn spent(&self) -> u64 {
        self.meter.as_ref().map_or(0, |meter| meter.spent())
    }

    /// Raises the meter's limit to at least `limit`.
    pub(crate) fn allow(&self, limit: u64) {
        self.meter.iter().for_each(|meter| meter.allow(limit));
    }

    pub(crate) fn spend(&self, work: u64) -> Result<()> {
        self.lane.iter().for_each(|lane| lane.spend(work));
        self.meter.as_ref().map_or(Ok(()), |meter| meter.spend(work))
    }

    /// Counts one finished piece of work, then checks.
    pub(crate) fn step(&self) -> Result<()> {
        self.shared.tracker.step();
        self.check()
    }

    pub(crate) fn set_stage(&self, stage: impl Into<String>) {
        self.shared.tracker.set_stage(stage.into());
    }

    /// A stream of random numbers that depends on the seed and on `purpose` alone.
    pub(crate) fn random(&self, purpose: u64) -> crate::arith::Random {
        crate::arith::Random::new(self.seed, purpose)
    }

    /// Runs `work` on this control's threads. Every computation does so by itself; those inside
    /// `work` share the threads, which saves starting and ending them each time.
    ///
    /// No thread outlives the call, so a host may fork afterwards.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        self.check()?;
        crate::threads::run(self.threads, work)?
    }
}
