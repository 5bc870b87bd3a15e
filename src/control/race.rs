//! Two ways to one canonical result, so that neither can stall the other.
//!
//! The favourite starts alone. The rival joins once the favourite has done some work, and the
//! first to finish stops the other. The clock then decides who wins, but nothing in the answer may
//! depend on that. So a result is called proved only if the favourite proved it before the rival
//! was due, or if neither way can take an unproved step.

use super::{Control, Proof};
use crate::{Error, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// The rival is due after this much work on the meter, or after the first unproved step.
const HEAD_START: u64 = 400_000;

/// How often the rival looks whether it is due. Shorter work never sees it.
const PATIENCE: Duration = Duration::from_millis(4);

/// The length of a turn. It halves in each nested race, so that every way gets some.
const TURN: Duration = Duration::from_millis(8);

/// Once the favourite is backed, the rival has one turn in so many.
const ROUND_AFTER_LEAD: u128 = 10;

/// First it pauses, until the race has lasted this many times as long. Mostly that ends the race,
/// and the rival's memory is saved.
const PAUSE_AFTER_LEAD: u32 = 12;

#[derive(Debug)]
struct Race {
    start: Instant,
    spent: AtomicU64,
    /// Whether both ways are running.
    is_contested: AtomicBool,
    is_led: AtomicBool,
    /// The time from the start before which the rival rests, in microseconds.
    pause: AtomicU64,
    is_decided: AtomicBool,
    turn: Duration,
    /// Whether the two must share the threads that the caller allows.
    shares_threads: bool,
}

impl Race {
    fn new(turn: Duration, shares_threads: bool) -> Arc<Self> {
        Arc::new(Self {
            start: Instant::now(),
            spent: AtomicU64::new(0),
            is_contested: AtomicBool::new(false),
            is_decided: AtomicBool::new(false),
            is_led: AtomicBool::new(false),
            pause: AtomicU64::new(0),
            turn,
            shares_threads,
        })
    }

    fn pause_until(&self, time: Duration) {
        self.pause.store(time.as_micros().try_into().unwrap_or(u64::MAX), Relaxed);
    }

    fn is_paused(&self) -> bool {
        self.start.elapsed() < Duration::from_micros(self.pause.load(Relaxed))
    }

    /// How long one way must wait for its turn. The rival's is the last of each round.
    fn wait(&self, number: usize) -> Duration {
        let is_led = self.is_led.load(Relaxed);
        if self.is_paused() {
            return if number == 1 { PATIENCE } else { Duration::ZERO };
        }
        if !self.is_contested.load(Relaxed) || !(self.shares_threads || is_led && number == 1) {
            return Duration::ZERO;
        }
        let turn = self.turn.as_nanos();
        let round = turn * if is_led { ROUND_AFTER_LEAD } else { 2 };
        let left = round - self.start.elapsed().as_nanos() % round;
        let wait = if number == 1 {
            left.saturating_sub(turn)
        } else if left <= turn {
            left
        } else {
            0
        };
        Duration::from_nanos(wait as u64)
    }
}

/// The place of one way in a race, which may itself lie in the lane of another.
#[derive(Debug)]
pub(super) struct Lane {
    race: Arc<Race>,
    number: usize,
    outer: Option<Arc<Lane>>,
}

impl Lane {
    fn with_outer_ones(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |lane| lane.outer.as_deref())
    }

    /// Waits for this lane's turn. Fails once the other way has won.
    pub fn check(&self) -> Result<()> {
        for Self { race, number, .. } in self.with_outer_ones() {
            // In short naps, so that the winner need not wait for the loser to wake.
            while !race.is_decided.load(Relaxed) {
                match race.wait(*number) {
                    Duration::ZERO => break,
                    wait => std::thread::sleep(wait.min(PATIENCE)),
                }
            }
            if race.is_decided.load(Relaxed) {
                return Err(Error::Cancelled);
            }
        }
        Ok(())
    }

    pub fn spend(&self, work: u64) {
        for lane in self.with_outer_ones().filter(|lane| lane.number == 0) {
            lane.race.spent.fetch_add(work.min(HEAD_START + 1), Relaxed);
        }
    }
}

/// Whether the ways of a race may take steps that are no proofs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigour {
    AlwaysProved,
    MayBeProbable,
}

impl Control {
    fn in_lane(&self, race: &Arc<Race>, number: usize) -> Self {
        let lane = Lane { race: race.clone(), number, outer: self.lane.clone() };
        Self { lane: Some(Arc::new(lane)), ..self.clone() }
    }

    /// The same control for work that may turn out to be needless, and what cancels that work alone.
    pub(crate) fn for_speculation(&self) -> (Self, impl Fn() + use<>) {
        let race = Race::new(TURN, false);
        (self.in_lane(&race, 1), move || race.is_decided.store(true, Relaxed))
    }

    /// Says that the favourite of the innermost race is now most likely to win it.
    pub(crate) fn back_the_favourite(&self) {
        if let Some(Lane { race, .. }) = self.lane.as_deref() {
            race.is_led.store(true, Relaxed);
            race.pause_until(race.start.elapsed() * PAUSE_AFTER_LEAD);
        }
    }

    /// If this is the favourite of the innermost race, lets the rival rest for this long from now.
    pub(crate) fn hold_the_rival(&self, time: Duration) {
        if let Some(Lane { race, number: 0, .. }) = self.lane.as_deref() {
            race.pause_until(race.start.elapsed().saturating_add(time));
        }
    }

    /// The result of whichever way finishes first. The rival may withdraw by returning `None`.
    pub(crate) fn race<T: Send>(
        &self,
        rigour: Rigour,
        favourite: impl FnOnce(&Self) -> Result<T>,
        rival: impl FnOnce(&Self) -> Result<Option<T>> + Send,
    ) -> Result<T> {
        let depth = self.lane.as_ref().map_or(0, |lane| lane.with_outer_ones().count());
        let race = Race::new(TURN / (1 << depth.min(3)), self.threads != 0);
        let [first, second] = [0, 1].map(|number| self.in_lane(&race, number).for_new_answer());
        let is_due = |proof: &Proof| !proof.holds() || race.spent.load(Relaxed) > HEAD_START;
        let (result, overtaken) = std::thread::scope(|threads| {
            let (running, finished) = mpsc::channel::<()>();
            let (race, first, second) = (&race, &first, &second);
            let waiting = std::thread::Builder::new().spawn_scoped(threads, move || {
                while finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    if is_due(&first.proof) && !race.is_paused() {
                        race.is_contested.store(true, Relaxed);
                        let result = second.run(|| rival(second)).transpose();
                        race.is_contested.store(false, Relaxed);
                        // After any other failure, the favourite may still succeed.
                        let decides = matches!(result, Some(Ok(_) | Err(Error::Cancelled)));
                        let wins = decides && !race.is_decided.swap(true, Relaxed);
                        return result.filter(|_| wins);
                    }
                }
                None
            });
            let result = {
                let _ends_the_race = Finish(race);
                favourite(first)
            };
            drop(running);
            let joined = |thread: std::thread::ScopedJoinHandle<'_, _>| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            // If the system refuses a thread, the favourite has run alone.
            (result, waiting.ok().and_then(joined))
        });
        if rigour == Rigour::MayBeProbable && is_due(&first.proof) {
            self.leave_unproved("steps modulo primes")?;
        }
        overtaken.unwrap_or(result)
    }
}

/// Stops the rival when the favourite returns or panics.
struct Finish<'a>(&'a Race);

impl Drop for Finish<'_> {
    fn drop(&mut self) {
        self.0.is_decided.store(true, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stall<T>(control: &Control) -> Result<T> {
        loop {
            control.spend(1000)?;
            control.check()?;
        }
    }

    #[test]
    fn a_way_that_never_ends_stalls_nothing() {
        for threads in [0, 1] {
            let control = Control::new().with_threads(threads);
            assert_eq!(control.race(Rigour::AlwaysProved, stall, |_| Ok(Some(2))), Ok(2));
            assert_eq!(control.race(Rigour::MayBeProbable, |_| Ok(1), stall), Ok(1));
            assert!(control.is_proved());
            let nested = |inner: &Control| {
                inner.race(Rigour::MayBeProbable, stall, |_| Ok(Some(3))).map(Some)
            };
            assert_eq!(control.race(Rigour::MayBeProbable, stall, nested), Ok(3));
            assert!(!control.is_proved());
        }
    }

    #[test]
    fn a_rival_that_was_held_or_set_back_still_gets_its_turn() {
        let hesitations = [Control::back_the_favourite, |c: &Control| c.hold_the_rival(TURN)];
        for hesitate in hesitations {
            let favourite = |control: &Control| {
                hesitate(control);
                stall(control)
            };
            assert_eq!(
                Control::new().race(Rigour::AlwaysProved, favourite, |_| Ok(Some(2))),
                Ok(2)
            );
        }
    }

    #[test]
    fn cancelling_needless_work_leaves_the_rest_running() {
        let control = Control::new();
        let (speculative, cancel) = control.for_speculation();
        assert_eq!(speculative.check(), Ok(()));
        cancel();
        assert_eq!((speculative.check(), control.check()), (Err(Error::Cancelled), Ok(())));
    }

    #[test]
    fn the_deadline_ends_both_ways() {
        let control = Control::new().with_timeout(Duration::from_millis(30));
        assert_eq!(control.race::<()>(Rigour::AlwaysProved, stall, stall), Err(Error::Timeout));
    }
}
