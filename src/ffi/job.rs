//! Jobs: computations that the caller waits for in steps, so that it can be interrupted.

use super::arguments::{copy_text, natural, optional_output, store};
use super::boundary::{boundary, free_with};
use super::handles::{self, Object};
use super::result::noeth_result;
use super::status::{Outcome, noeth_error, noeth_status};
use super::task::Task;
use super::tree::Computed;
use crate::threads::locked;
use crate::worker::{self, Assignment};
use crate::{Control, Progress};
use std::ffi::c_char;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// A computation in a child process, made by `noeth_start`. Release it with `noeth_job_free`.
pub type noeth_job = i64;

/// The task waits for a worker process, and notes the progress that it reports.
pub(super) struct Job {
    pub(super) task: Task<Computed>,
    progress: Arc<Mutex<Progress>>,
}

impl Job {
    pub(super) fn start(assignment: Assignment) -> Outcome<Self> {
        let progress = Arc::new(Mutex::new(Control::new().progress()));
        let latest = Arc::clone(&progress);
        let note = move |new| *locked(&latest) = new;
        let work =
            move |control: &Control| worker::run(&assignment, control, note).map(Computed::new);
        Ok(Self { task: Task::start(Control::new(), None, work)?, progress })
    }

    fn progress(&self) -> Progress {
        if self.task.is_inherited() {
            return Control::new().progress();
        }
        locked(&self.progress).clone()
    }
}

impl Object for Job {
    const NAME: &str = "job";
}

/// Waits until the job has ended, but at most `milliseconds`. Stores 1 in `finished` if it has
/// ended, in success or in failure, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_job_wait(
    job: noeth_job,
    milliseconds: i64,
    finished: *mut i64,
    error: *mut noeth_error,
) -> noeth_status {
    let wait = || {
        let patience = Duration::from_millis(natural(milliseconds, "the time to wait")?);
        Ok(handles::get::<Job>(job)?.task.wait(patience).is_some().into())
    };
    unsafe { boundary(error, || store(finished, "finished", wait)) }
}

/// Copies the words for the current stage, which may change between two calls. Unless `steps` is
/// NULL, it receives a count of finished pieces of work, which only grows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_job_progress(
    job: noeth_job,
    steps: *mut i64,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
    error: *mut noeth_error,
) -> noeth_status {
    unsafe {
        boundary(error, || {
            let progress = handles::get::<Job>(job)?.progress();
            if let Some(steps) = optional_output(steps) {
                steps.write(progress.steps as i64);
            }
            copy_text(progress.stage, buffer, capacity, length)
        })
    }
}

/// Ends the job, within a third of a second. Unless it had its answer already, it fails with
/// NOETH_ERROR_CANCELLED. Its process is killed, whatever it is doing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_job_cancel(job: noeth_job, error: *mut noeth_error) -> noeth_status {
    unsafe { boundary(error, || handles::get::<Job>(job).map(|job| job.task.cancel())) }
}

/// Waits until the job has ended, and gives its result or its failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noeth_job_result(
    job: noeth_job,
    result: *mut noeth_result,
    error: *mut noeth_error,
) -> noeth_status {
    let make = || Ok(handles::insert_shared(handles::get::<Job>(job)?.task.finish()?));
    unsafe { boundary(error, || store(result, "result", make)) }
}

/// Cancels the job if it is running, and releases it.
#[unsafe(no_mangle)]
pub extern "C" fn noeth_job_free(job: noeth_job) -> noeth_status {
    free_with(job, |job: &Job| job.task.cancel())
}
