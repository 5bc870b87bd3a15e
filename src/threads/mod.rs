//! A pool of threads that lasts for one call. `share` gives them work.

mod share;

pub(crate) use share::*;

use crate::{Error, Result};
use std::cell::Cell;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// Recursion over variables and splitting trees runs deeper than the default stack allows.
const WORKER_STACK: usize = 64 << 20;

/// The first thread works alone for this long. For shorter work, starting the others and handing
/// tasks over costs more than it saves, and far more on a busy machine.
const HEAD_START: Duration = Duration::from_millis(2);

/// Runs `work` in a pool of `count` threads, or of one for each core if that is 0. Nested calls
/// share the pool.
pub(crate) fn run<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> Result<T> {
    if IS_WORKER.get() {
        return Ok(work());
    }
    let (mut work, mut result) = (Some(work), None);
    run_in_new_pool(count, &mut || result = work.take().map(|work| work()))?;
    result.ok_or_else(|| Error::Internal("the work did not run".into()))
}

/// Not generic, so that its code stands once in the binary.
fn run_in_new_pool(count: usize, work: &mut (dyn FnMut() + Send)) -> Result<()> {
    let mut workers = Vec::new();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
        workers.push(worker);
        Ok(())
    });
    let pool = pool.build().map_err(no_threads)?;
    std::thread::scope(|threads| {
        // The workers end when the pool is dropped, which must happen on a panic too.
        let pool = pool;
        let mut started = workers.into_iter().map(|worker| {
            std::thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(threads, || {
                IS_WORKER.set(true);
                worker.run();
                crate::arith::release_thread_caches();
            })
        });
        started.next().transpose().map_err(no_threads)?;
        let (running, finished) = mpsc::channel::<()>();
        pool.in_place_scope(|scope| {
            scope.spawn(|_| {
                work();
                drop(running);
            });
            if finished.recv_timeout(HEAD_START) == Err(RecvTimeoutError::Timeout) {
                // If the system refuses further threads, those that run do all the work.
                started.all(|thread| thread.is_ok());
                crate::arith::choose_loops();
            }
        });
        Ok(())
    })
}

/// Whether this thread is in a pool of ours that has others. Outside, rayon would start a pool
/// that never ends.
pub(crate) fn are_many() -> bool {
    count() > 1
}

/// How many threads may share this one's work.
pub(crate) fn count() -> usize {
    if IS_WORKER.get() { rayon::current_num_threads() } else { 1 }
}

/// Which of those this one is, from 0.
pub(crate) fn number() -> usize {
    rayon::current_thread_index().filter(|_| IS_WORKER.get()).unwrap_or(0)
}

/// Locks `value`, even after a panic of its last holder. That panic is reported where it happened.
pub(crate) fn locked<T>(value: &Mutex<T>) -> MutexGuard<'_, T> {
    value.lock().unwrap_or_else(PoisonError::into_inner)
}

fn no_threads(cause: impl std::fmt::Display) -> Error {
    Error::Limit(format!("could not start threads: {cause}"))
}
