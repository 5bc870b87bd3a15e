//! What a computation shows of itself to other threads.

use crate::threads::locked;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How far a computation has come.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being computed, in words. A search for primes adds how many it has found.
    pub stage: String,
    /// A count of finished pieces of work, which only grows.
    pub steps: u64,
}

#[derive(Debug, Default)]
pub(super) struct Tracker {
    steps: AtomicU64,
    stage: Mutex<String>,
}

impl Tracker {
    pub fn read(&self) -> Progress {
        let stage = locked(&self.stage).clone();
        Progress { stage, steps: self.steps.load(Relaxed) }
    }

    pub fn step(&self) {
        self.steps.fetch_add(1, Relaxed);
    }

    pub fn set_stage(&self, stage: String) {
        *locked(&self.stage) = stage;
    }
}
