//! The table of live objects. A handle is a key into it, so a wrong one touches no memory.

use super::status::{Failure, Outcome};
use crate::{Ring, Submodule};
use std::any::Any;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, Once};

/// What a handle can stand for.
pub(super) trait Object: Any + Send + Sync {
    /// The type's name in the header, without the prefix.
    const NAME: &str;
}

/// A polynomial ring. Immutable; release it with `noeth_ring_free`.
pub type noeth_ring = i64;

/// Generators of a submodule of R^rank; an ideal has rank 1. Immutable; release it with
/// `noeth_ideal_free`.
pub type noeth_ideal = i64;

impl Object for Ring {
    const NAME: &str = "ring";
}

impl Object for Submodule {
    const NAME: &str = "ideal";
}

impl Object for Failure {
    const NAME: &str = "error";
}

struct Table {
    next: i64,
    objects: BTreeMap<i64, (&'static str, Arc<dyn Any + Send + Sync>)>,
}

/// Above every address and every count that a caller might pass by mistake, and exact as a double.
const FIRST_HANDLE: i64 = 1 << 50;

static TABLE: Mutex<Table> = Mutex::new(Table { next: FIRST_HANDLE, objects: BTreeMap::new() });

thread_local! {
    static HELD_ACROSS_FORK: Cell<Option<MutexGuard<'static, Table>>> = const { Cell::new(None) };
}

fn table() -> MutexGuard<'static, Table> {
    // A child must not inherit the lock from a thread that it does not have.
    extern "C" fn lock() {
        let _ = HELD_ACROSS_FORK.try_with(|held| held.set(Some(locked())));
    }
    extern "C" fn unlock() {
        let _ = HELD_ACROSS_FORK.try_with(Cell::take);
    }
    fn locked() -> MutexGuard<'static, Table> {
        crate::threads::locked(&TABLE)
    }
    static REGISTERED: Once = Once::new();
    // SAFETY: the handlers take no arguments and do not unwind.
    REGISTERED
        .call_once(|| _ = unsafe { libc::pthread_atfork(Some(lock), Some(unlock), Some(unlock)) });
    locked()
}

pub(super) fn insert<T: Object>(object: T) -> i64 {
    insert_shared(Arc::new(object))
}

pub(super) fn insert_shared<T: Object>(object: Arc<T>) -> i64 {
    let mut table = table();
    let handle = table.next;
    table.next += 1;
    table.objects.insert(handle, (T::NAME, object));
    handle
}

/// The object stays alive for the caller, even if another thread frees the handle.
pub(super) fn get<T: Object>(handle: i64) -> Outcome<Arc<T>> {
    table().find(handle)
}

/// 0 stands for no object.
pub(super) fn optional<T: Object>(handle: i64) -> Outcome<Option<Arc<T>>> {
    (handle != 0).then(|| get(handle)).transpose()
}

/// Takes the handle out of the table. The caller drops the object, outside the lock.
pub(super) fn remove<T: Object>(handle: i64) -> Outcome<Arc<T>> {
    let mut table = table();
    let object = table.find(handle)?;
    table.objects.remove(&handle);
    Ok(object)
}

pub(super) fn count() -> usize {
    table().objects.len()
}

impl Table {
    fn find<T: Object>(&self, handle: i64) -> Outcome<Arc<T>> {
        let wrong = |what: &str| Failure::argument(format!("the {} handle {what}", T::NAME));
        match self.objects.get(&handle) {
            Some((name, object)) => {
                Arc::clone(object).downcast().map_err(|_| wrong(&format!("is a noeth_{name}")))
            }
            None if handle == 0 => Err(wrong("is null")),
            None if (FIRST_HANDLE..self.next).contains(&handle) => Err(wrong("has been freed")),
            None => Err(wrong(&format!("{handle} was not made by this library"))),
        }
    }
}
