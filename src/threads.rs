//! A pool of threads that lasts for one call.

use crate::{Error, Result};
use rayon::iter::ParallelExtend;
use rayon::slice::ParallelSliceMut;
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

/// Shared work is cut into this many pieces for each thread.
const PIECES: usize = 16;

/// The threads sort more items than this.
const SHARED_SORT: usize = 4000;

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
    IS_WORKER.get() && rayon::current_num_threads() > 1
}

/// Does `work` on each item, on all threads if the whole `is_long`.
pub(crate) fn for_each<T: Send>(items: &mut [T], is_long: bool, work: impl Fn(&mut T) + Sync) {
    if !is_long || !are_many() {
        return items.iter_mut().for_each(work);
    }
    let length = items.len().div_ceil(PIECES * rayon::current_num_threads()).max(1);
    let pieces = Mutex::new(items.chunks_mut(length));
    let next = || locked(&pieces).next();
    on_each_thread(&|| std::iter::from_fn(next).flatten().for_each(&work));
}

/// The image of each item, on all threads if the whole `is_long`.
pub(crate) fn map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    is_long: bool,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    if !is_long || !are_many() {
        return items.into_iter().map(work).collect();
    }
    let mut slots: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
    for_each(&mut slots, true, |(item, image)| *image = item.take().map(&work));
    slots.into_iter().filter_map(|(_, image)| image).collect()
}

/// Appends copies of `item`. If that `is_long`, all threads share the wait for fresh pages.
pub(crate) fn extend<T: Clone + Send>(list: &mut Vec<T>, count: usize, item: T, is_long: bool) {
    match is_long && are_many() {
        true => list.par_extend(rayon::iter::repeat_n(item, count)),
        false => list.resize(list.len() + count, item),
    }
}

/// `map` for long items, which the threads take one at a time.
pub(crate) fn map_singly<T: Send, U: Send>(
    items: impl Iterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let mut slots: Vec<_> = items.map(|item| (Some(item), None)).collect();
    let queue = Mutex::new(slots.iter_mut());
    let next = || locked(&queue).next();
    on_each_thread(&|| {
        std::iter::from_fn(next).for_each(|(item, image)| *image = item.take().map(&work));
    });
    slots.into_iter().filter_map(|(_, image)| image).collect()
}

/// Does `own` on this thread, and `other` on another one if the whole `is_long`.
pub(crate) fn meanwhile<T>(
    is_long: bool,
    other: impl FnOnce() + Send,
    own: impl FnOnce() -> T,
) -> T {
    if !is_long || !are_many() {
        other();
        return own();
    }
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| other());
        own()
    })
}

/// Sorts, on all threads if the list is long.
pub(crate) fn sort<T: Ord + Send>(items: &mut [T]) {
    match items.len() > SHARED_SORT && are_many() {
        true => items.par_sort_unstable(),
        false => items.sort_unstable(),
    }
}

/// Runs `work` once for each thread of the pool. Busy threads leave their turn to the others.
pub(crate) fn on_each_thread(work: &(dyn Fn() + Sync)) {
    fn times(count: usize, work: &(dyn Fn() + Sync)) {
        match count {
            0 | 1 => work(),
            _ => _ = rayon::join(|| times(count / 2, work), || times(count - count / 2, work)),
        }
    }
    times(if are_many() { rayon::current_num_threads() } else { 1 }, work);
}

/// Locks `value`, even after a panic of its last holder. That panic is reported where it happened.
pub(crate) fn locked<T>(value: &Mutex<T>) -> MutexGuard<'_, T> {
    value.lock().unwrap_or_else(PoisonError::into_inner)
}

fn no_threads(cause: impl std::fmt::Display) -> Error {
    Error::Limit(format!("could not start threads: {cause}"))
}
