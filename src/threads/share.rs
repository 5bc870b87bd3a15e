//! Ways to share work among the threads of the pool. Outside a pool, the caller does it all.

use super::{are_many, count, locked};
use crate::Result;
use rayon::iter::{
    IndexedParallelIterator, IntoParallelIterator, ParallelExtend, ParallelIterator,
};
use rayon::slice::ParallelSliceMut;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Shared work is cut into this many pieces for each thread.
const PIECES: usize = 16;

/// The threads sort more items than this.
const SHARED_SORT: usize = 4000;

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

/// The image of each item, or an error that ended the work. The items may take very different times.
pub(crate) fn try_map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    until_false(slots.len(), &|index| {
        let (item, image) = &mut *locked(&slots[index]);
        *image = item.take().map(&work);
        matches!(image, Some(Ok(_)))
    });
    slots.iter().filter_map(|slot| locked(slot).1.take()).collect()
}

/// Whether `test` holds for the first so many numbers. Not generic, so that its code stands once.
fn until_false(count: usize, test: &(dyn Fn(usize) -> bool + Sync)) -> bool {
    match are_many() {
        true => (0..count).into_par_iter().with_max_len(1 + count / 256).all(test),
        false => (0..count).all(test),
    }
}

/// Both results. Another thread may work on the second.
pub(crate) fn join<T: Send, U: Send>(
    first: impl FnOnce() -> T + Send,
    second: impl FnOnce() -> U + Send,
) -> (T, U) {
    fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        match are_many() {
            true => _ = rayon::join(first, second),
            false => _ = (first(), second()),
        }
    }
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    both(&mut || a = first.take().map(|work| work()), &mut || b = second.take().map(|work| work()));
    a.zip(b).expect("both have run")
}

/// Appends copies of `item`. If that `is_long`, all threads share the wait for fresh pages.
pub(crate) fn extend<T: Clone + Send>(list: &mut Vec<T>, count: usize, item: T, is_long: bool) {
    match is_long && are_many() {
        true => list.par_extend(rayon::iter::repeat_n(item, count)),
        false => list.resize(list.len() + count, item),
    }
}

/// The values of a quick function at the first so many numbers, on all threads if that `is_long`.
pub(crate) fn tabulate<T: Send>(
    count: usize,
    is_long: bool,
    value: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    match is_long && are_many() {
        true => (0..count).into_par_iter().with_min_len(count / PIECES).map(value).collect(),
        false => (0..count).map(value).collect(),
    }
}

/// Feeds `take` with what `make` gives until it returns something. The other threads make items
/// ahead, up to half as many as they have made. Once `take` calls the function that it gets, they
/// stop and are free to help it.
pub(crate) fn stream<T: Send, U>(
    make: &(dyn Fn() -> T + Sync),
    mut take: impl FnMut(T, &dyn Fn()) -> Option<U>,
) -> U {
    let (ready, is_over) = (Mutex::new(Vec::new()), AtomicBool::new(false));
    let (idle, made) = (AtomicUsize::new(count() - 1), AtomicUsize::new(0));
    // A task makes one item. A longer one could hold up a thread that takes it while it waits.
    fn chain<'a>(scope: &rayon::Scope<'a>, step: &'a (dyn Fn() -> bool + Sync)) {
        scope.spawn(move |scope| _ = step().then(|| chain(scope, step)));
    }
    let step = || {
        let ahead = count() + made.fetch_add(1, Relaxed) / 2;
        let goes_on = !is_over.load(Relaxed) && locked(&ready).len() < ahead;
        match goes_on.then(make) {
            Some(item) => locked(&ready).push(item),
            None => _ = idle.fetch_add(1, Relaxed),
        }
        goes_on
    };
    rayon::in_place_scope(|scope| {
        loop {
            let item = locked(&ready).pop();
            (0..idle.swap(0, Relaxed)).for_each(|_| chain(scope, &step));
            if let Some(result) = take(item.unwrap_or_else(make), &|| is_over.store(true, Relaxed))
            {
                is_over.store(true, Relaxed);
                return result;
            }
        }
    })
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
    times(count(), work);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::threads::run;
    use std::time::Duration;

    #[test]
    fn images_keep_their_order_and_an_error_ends_the_work() {
        for count in [1, 3] {
            let squares = run(count, || try_map(0..1000_u64, |i| Ok(i * i)));
            assert_eq!(squares, Ok(Ok((0..1000).map(|i| i * i).collect())));
            let started = AtomicUsize::new(0);
            let fail = |_| Err::<(), _>(Error::Limit(started.fetch_add(1, Relaxed).to_string()));
            assert!(matches!(run(count, || try_map(0..1000, fail)), Ok(Err(Error::Limit(_)))));
            assert!(started.into_inner() <= count);
        }
    }

    /// Each item starts a stream of its own, so threads take the tasks of others while they wait.
    #[test]
    fn nested_streams_give_each_item_once_and_end() {
        for count in [1, 2, 5] {
            let next = AtomicUsize::new(0);
            let make = || {
                stream(&|| std::thread::sleep(Duration::from_micros(50)), |(), _| Some(()));
                next.fetch_add(1, Relaxed)
            };
            let mut seen = std::collections::BTreeSet::new();
            let take = |item, _: &dyn Fn()| {
                assert!(seen.insert(item));
                (seen.len() == 200).then_some(())
            };
            assert_eq!(run(count, || stream(&make, take)), Ok(()));
            assert!(next.into_inner() < 500);
        }
    }
}
