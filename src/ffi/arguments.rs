//! Checked reading of C arguments, and writing to the caller's memory.
//!
//! Each function here trusts that a pointer which is not null is valid for the stated length.

use super::status::{Failure, NOETH_ERROR_BUFFER, Outcome};
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

/// A place of the caller's, which may hold anything so far.
pub(super) type Output<'a, T> = &'a mut MaybeUninit<T>;

fn null(name: &str) -> Failure {
    Failure::argument(format!("the argument {name} is null"))
}

pub(super) unsafe fn optional_text<'a>(
    pointer: *const c_char,
    name: &str,
) -> Outcome<Option<&'a str>> {
    let text = (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_str());
    text.transpose().map_err(|cause| {
        let byte = cause.valid_up_to() + 1;
        Failure::argument(format!("the argument {name} is not UTF-8 at byte {byte}"))
    })
}

pub(super) unsafe fn required_text<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a str> {
    unsafe { optional_text(pointer, name) }?.ok_or_else(|| null(name))
}

/// A count or an index.
pub(super) fn natural<T: TryFrom<i64>>(number: i64, name: &str) -> Outcome<T> {
    let converted = T::try_from(number).ok().filter(|_| number >= 0);
    converted.ok_or_else(|| Failure::argument(format!("{name} is {number}, which is out of range")))
}

/// An empty array may be null.
pub(super) unsafe fn array<'a>(pointer: *const i64, length: i64, name: &str) -> Outcome<&'a [i64]> {
    let length = natural::<u32>(length, &format!("the length of {name}"))? as usize;
    match length {
        0 => Ok(&[]),
        _ if pointer.is_null() => Err(null(name)),
        _ if !pointer.is_aligned() => Err(Failure::argument(format!("{name} is not aligned"))),
        _ => Ok(unsafe { std::slice::from_raw_parts(pointer, length) }),
    }
}

/// Clears the place, so that it holds 0 if the call fails.
pub(super) unsafe fn optional_output<'a, T: Default>(pointer: *mut T) -> Option<Output<'a, T>> {
    let place = unsafe { pointer.cast::<MaybeUninit<T>>().as_mut() }?;
    place.write(T::default());
    Some(place)
}

/// Stores what `make` returns. It is not called if there is no place to store it.
pub(super) unsafe fn store<T: Default>(
    pointer: *mut T,
    name: &str,
    make: impl FnOnce() -> Outcome<T>,
) -> Outcome {
    let place = unsafe { optional_output(pointer) }.ok_or_else(|| null(name))?;
    place.write(make()?);
    Ok(())
}

/// Copies `items`, followed by `end` if there is one, which `length` does not count.
unsafe fn copy<T: Copy>(
    items: &[T],
    end: Option<T>,
    buffer: *mut T,
    capacity: i64,
    length: *mut i64,
) -> Outcome {
    if let Some(length) = unsafe { optional_output(length) } {
        length.write(items.len() as i64);
    }
    let capacity: usize = natural(capacity, "the capacity")?;
    if buffer.is_null() {
        return if capacity == 0 { Ok(()) } else { Err(null("buffer")) };
    }
    let needed = items.len() + usize::from(end.is_some());
    if capacity < needed {
        let message = format!("the buffer has room for {capacity} elements, but needs {needed}");
        return Err(Failure { status: NOETH_ERROR_BUFFER, message });
    }
    // Bytewise, since an interpreter's buffer need not be aligned.
    unsafe { buffer.cast::<u8>().copy_from(items.as_ptr().cast(), size_of_val(items)) };
    if let Some(end) = end {
        unsafe { buffer.add(items.len()).write_unaligned(end) };
    }
    Ok(())
}

pub(super) unsafe fn copy_text(
    text: impl AsRef<[u8]>,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> Outcome {
    unsafe { copy(text.as_ref(), Some(0), buffer.cast(), capacity, length) }
}

pub(super) unsafe fn copy_words(
    words: &[i64],
    buffer: *mut i64,
    capacity: i64,
    length: *mut i64,
) -> Outcome {
    unsafe { copy(words, None, buffer, capacity, length) }
}
