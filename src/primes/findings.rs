//! The primes that a search has established so far.

use crate::groebner::Basis;
use crate::poly::Poly;
use crate::threads::locked;
use crate::{Control, Result};
use rustc_hash::FxHashSet;
use std::sync::{Mutex, MutexGuard};

type Listener<'a> = &'a (dyn Fn(&Basis) -> Result<()> + Sync);

/// Keeps the stage of the progress up to date, and tells a listener of each new prime.
pub(super) struct Findings<'a> {
    control: Option<&'a Control>,
    listener: Option<Listener<'a>>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    stage: &'static str,
    /// Both ways of a race may find the same prime.
    primes: FxHashSet<Vec<Poly>>,
}

impl<'a> Findings<'a> {
    pub fn new(control: &'a Control, listener: Option<Listener<'a>>) -> Self {
        Self { control: Some(control), listener, state: Mutex::default() }
    }

    /// For an auxiliary search, whose primes are no part of the answer.
    pub fn ignored() -> Self {
        Self { control: None, listener: None, state: Mutex::default() }
    }

    /// Whether it is worth some work to establish primes early.
    pub fn are_awaited(&self) -> bool {
        self.listener.is_some()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        locked(&self.state)
    }

    fn show(&self, State { stage, primes }: &State) {
        if let Some(control) = self.control {
            control.set_stage(format!("{stage}, {} found so far", primes.len()));
        }
    }

    pub fn enter(&self, stage: &'static str) {
        let mut state = self.state();
        state.stage = stage;
        self.show(&state);
    }

    pub fn note_all(&self, primes: Vec<Basis>) -> Result<Vec<Basis>> {
        primes.iter().try_for_each(|prime| self.note(prime)).map(|()| primes)
    }

    /// `prime` is certain to be part of the answer.
    pub fn note(&self, prime: &Basis) -> Result<()> {
        let mut state = self.state();
        if self.control.is_none() || !state.primes.insert(prime.elements().to_vec()) {
            return Ok(());
        }
        self.show(&state);
        drop(state);
        self.listener.map_or(Ok(()), |listener| listener(prime))
    }
}
