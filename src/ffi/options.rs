//! Options: the settings of a command, and how its computation is steered.

use super::arguments::{required_text, store};
use super::boundary::{boundary, free};
use super::handles::{self, Object, noeth_ideal};
use super::status::{Outcome, noeth_error, noeth_status};
use crate::Submodule;
use crate::threads::locked;
use crate::worker::{Argument, Assignment};
use std::ffi::c_char;
use std::sync::Mutex;

/// Named settings. A call copies them when it starts, and takes 0 for the defaults.
/// Release them with `noeth_options_free`.
pub type noeth_options = i64;

/// An assignment that has no command and no input yet.
pub(super) type Options = Assignment;

impl Object for Mutex<Options> {
    const NAME: &str = "options";
}

impl Options {
    pub(super) fn copy_of(handle: noeth_options) -> Outcome<Self> {
        Ok(handles::optional(handle)?.map(|options| locked(&options).clone()).unwrap_or_default())
    }
}

/// Makes options in which nothing is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_options_new(
    options: *mut noeth_options,
    error: *mut noeth_error,
) -> noeth_status {
    let make = || Ok(handles::insert(Mutex::new(Options::default())));
    unsafe { boundary(error, || store(options, "options", make)) }
}

/// Sets `name` to `value`, as `--name value` does on the command line; a flag takes "true" or
/// "false". Every command knows "threads", "seed", "timeout" (in seconds) and "memory" (in bytes).
/// Any other name is checked when a command runs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_options_set(
    options: noeth_options,
    name: *const c_char,
    value: *const c_char,
    error: *mut noeth_error,
) -> noeth_status {
    unsafe {
        boundary(error, || {
            let (name, value) = (required_text(name, "name")?, required_text(value, "value")?);
            Ok(locked(&*handles::get(options)?).set_text(name, value)?)
        })
    }
}

/// Sets a setting that holds polynomials or vectors, such as "prime".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_options_set_ideal(
    options: noeth_options,
    name: *const c_char,
    value: noeth_ideal,
    error: *mut noeth_error,
) -> noeth_status {
    unsafe {
        boundary(error, || {
            let (name, value) = (required_text(name, "name")?, handles::get::<Submodule>(value)?);
            locked(&*handles::get(options)?).set(name, Argument::Submodule(value));
            Ok(())
        })
    }
}

/// Releases options.
#[unsafe(no_mangle)]
pub extern "C" fn noeth_options_free(options: noeth_options) -> noeth_status {
    free::<Mutex<Options>>(options)
}
