//! A list that can be shared, and is copied when a shared one is changed.
//!
//! A basis, its images modulo each prime and the answer that holds it then have one list of exponents.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) enum Storage<T> {
    Own(Vec<T>),
    Shared(Arc<Vec<T>>),
}

impl<T: Clone> Storage<T> {
    /// Makes later clones cheap.
    pub fn share(&mut self) {
        if let Self::Own(items) = self {
            items.shrink_to_fit();
            *self = Self::Shared(Arc::new(std::mem::take(items)));
        }
    }

    #[inline]
    pub fn edit(&mut self) -> &mut Vec<T> {
        if matches!(self, Self::Shared(_)) {
            self.detach();
        }
        let Self::Own(items) = self else { unreachable!("the list was just detached") };
        items
    }

    #[cold]
    fn detach(&mut self) {
        if let Self::Shared(items) = self {
            *self = Self::Own(std::mem::take(Arc::make_mut(items)));
        }
    }
}

impl<T> From<Vec<T>> for Storage<T> {
    fn from(items: Vec<T>) -> Self {
        Self::Own(items)
    }
}

impl<T> Deref for Storage<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Own(items) => items,
            Self::Shared(items) => items,
        }
    }
}

impl<T: PartialEq> PartialEq for Storage<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq::<[T]>(&**self, &**other) || **self == **other
    }
}

impl<T: Eq> Eq for Storage<T> {}

impl<T: PartialOrd> PartialOrd for Storage<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (**self).partial_cmp(other)
    }
}

impl<T: Ord> Ord for Storage<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        (**self).cmp(other)
    }
}

impl<T: Hash> Hash for Storage<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

#[test]
fn a_change_to_a_shared_list_leaves_its_clones_alone() {
    let mut list = Storage::from(vec![1, 2]);
    list.share();
    let kept = list.clone();
    assert_eq!(list.as_ptr(), kept.as_ptr());
    list.edit().push(3);
    assert_eq!((&*list, &*kept), (&[1, 2, 3][..], &[1, 2][..]));
}
