//! Options: the settings of a command, and how its computation is steered.

use super::arguments::{required_text, store};
use super::boundary::boundary;
use super::handles::{self, Object};
use super::input::noeth_ideal;
use super::status::{Outcome, noeth_error, noeth_status};
use crate::commands::Request;
use crate::{Control, Error, Submodule};
use std::ffi::c_char;
use std::str::FromStr;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Named settings. A call copies them when it starts, and takes 0 for the defaults.
/// Release them with `noeth_options_free`.
pub type noeth_options = i64;

/// More threads than this are a mistake, which would exhaust the host's address space.
const MOST_THREADS: usize = 1024;

#[derive(Clone, Default)]
pub(super) struct Options {
    pub(super) request: Request,
    pub(super) timeout: Option<Duration>,
    threads: usize,
    seed: u64,
    memory: Option<u64>,
}

impl Object for Mutex<Options> {
    const NAME: &str = "options";
}

fn lock(options: &Mutex<Options>) -> MutexGuard<'_, Options> {
    options.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Options {
    pub(super) fn copy_of(handle: noeth_options) -> Outcome<Self> {
        Ok(handles::optional(handle)?.map(|options| lock(&options).clone()).unwrap_or_default())
    }

    /// A new control, without the timeout, which counts from the start of the work.
    pub(super) fn control(&self) -> Control {
        let control = Control::new().with_threads(self.threads).with_seed(self.seed);
        self.memory.into_iter().fold(control, Control::with_memory_limit)
    }

    fn set(&mut self, name: &str, text: &str) -> crate::Result<()> {
        let wrong =
            |wanted| Error::Input(format!("the setting {name} takes {wanted}, not {text:?}"));
        match name {
            "threads" => {
                let threads = number(text).filter(|&threads| threads <= MOST_THREADS);
                self.threads = threads.ok_or_else(|| wrong("a whole number from 0 to 1024"))?;
            }
            "seed" => self.seed = number(text).ok_or_else(|| wrong("a whole number below 2^64"))?,
            "memory" => self.memory = Some(number(text).ok_or_else(|| wrong("a number of bytes"))?),
            "timeout" => {
                let time = number(text).and_then(|time| Duration::try_from_secs_f64(time).ok());
                self.timeout = Some(time.ok_or_else(|| wrong("a number of seconds"))?);
            }
            _ => _ = self.request.set(name, text),
        }
        Ok(())
    }
}

fn number<T: FromStr>(text: &str) -> Option<T> {
    text.trim().parse().ok()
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
            Ok(lock(&*handles::get(options)?).set(name, value)?)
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
            lock(&*handles::get(options)?).request.set_submodule(name, value);
            Ok(())
        })
    }
}

/// Releases options.
#[unsafe(no_mangle)]
pub extern "C" fn noeth_options_free(options: noeth_options) -> noeth_status {
    handles::free::<Mutex<Options>>(options)
}
