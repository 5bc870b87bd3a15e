//! Work on a thread of its own, which the caller can wait for in steps or walk away from.
//!
//! A task reads input within its limits, or waits for a worker process. One that is cancelled or
//! past its deadline gets a moment to end, and is then reported as ended in any case.

use super::panics::{THREAD_NAME, catch};
use super::status::{Failure, Outcome};
use crate::threads::locked;
use crate::{Control, Error};
use std::mem::MaybeUninit;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// How long a task that should stop is waited for.
const GRACE: Duration = Duration::from_millis(300);

pub(super) struct Task<T> {
    control: Control,
    deadline: Option<Instant>,
    /// The thread does not exist in a forked child, where its locks may be held for ever.
    process: u32,
    shared: Arc<Shared<T>>,
}

struct Shared<T> {
    outcome: OnceLock<Outcome<Arc<T>>>,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    thread: Option<JoinHandle<()>>,
    thread_ended: bool,
}

impl<T> Shared<T> {
    fn state(&self) -> MutexGuard<'_, State> {
        locked(&self.state)
    }

    /// The first outcome counts.
    fn settle(&self, outcome: Outcome<Arc<T>>, thread_ended: bool) {
        let mut state = self.state();
        state.thread_ended |= thread_ended;
        let unused = self.outcome.set(outcome);
        self.changed.notify_all();
        drop((state, unused));
    }
}

impl<T: Send + Sync + 'static> Task<T> {
    pub(super) fn start(
        control: Control,
        timeout: Option<Duration>,
        work: impl FnOnce(&Control) -> crate::Result<T> + Send + 'static,
    ) -> Outcome<Self> {
        let control = timeout.iter().fold(control, |control, &time| control.with_timeout(time));
        let deadline =
            timeout.and_then(|time| Instant::now().checked_add(time.checked_add(GRACE)?));
        let (outcome, state, changed) = Default::default();
        let shared = Arc::new(Shared { outcome, state, changed });
        let (its_control, its_shared) = (control.clone(), Arc::clone(&shared));
        let body = move || its_shared.settle(catch(|| Ok(Arc::new(work(&its_control)?))), true);
        let builder = std::thread::Builder::new().name(THREAD_NAME.to_string_lossy().into());
        let thread = with_signals_blocked(|| builder.spawn(body))
            .map_err(|cause| Error::Limit(format!("could not start a thread: {cause}")))?;
        shared.state().thread = Some(thread);
        Ok(Self { control, deadline, process: std::process::id(), shared })
    }

    /// The outcome, if there is one within `patience`.
    pub(super) fn wait(&self, patience: Duration) -> Option<Outcome<Arc<T>>> {
        if self.is_inherited() {
            let lost =
                || Err(Failure::argument("the job was still running when the process forked"));
            return Some(self.shared.outcome.get().cloned().unwrap_or_else(lost));
        }
        let left = self.deadline.map(|end| end.saturating_duration_since(Instant::now()));
        let patience = left.map_or(patience, |left| left.min(patience));
        let running = |_: &mut State| self.shared.outcome.get().is_none();
        let waited = self.shared.changed.wait_timeout_while(self.shared.state(), patience, running);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner).0;
        // Joined, so that no thread of ours is left when the caller forks or unloads the library.
        let ended = state.thread_ended;
        if let Some(thread) = state.thread.take_if(|_| ended) {
            let _ = thread.join();
        }
        drop(state);
        if self.deadline.is_some_and(|end| Instant::now() >= end) {
            self.shared.settle(Err(Error::Timeout.into()), false);
        }
        self.shared.outcome.get().cloned()
    }

    pub(super) fn finish(&self) -> Outcome<Arc<T>> {
        loop {
            if let Some(outcome) = self.wait(Duration::MAX) {
                return outcome;
            }
        }
    }

    pub(super) fn cancel(&self) {
        self.control.cancel();
        if self.wait(GRACE).is_none() {
            self.shared.settle(Err(Error::Cancelled.into()), false);
        }
    }
}

impl<T> Task<T> {
    pub(super) fn is_inherited(&self) -> bool {
        self.process != std::process::id()
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        if self.is_inherited() {
            // Dropping would detach a thread of the parent, whose descriptor may be in use again.
            std::mem::forget(Arc::clone(&self.shared));
        }
    }
}

/// Threads inherit the mask, so the host's signal handlers run on the host's threads only.
fn with_signals_blocked<R>(spawn: impl FnOnce() -> R) -> R {
    let (mut all, mut previous) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each set is filled before it is read.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
            libc::sigdelset(all.as_mut_ptr(), fault);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), previous.as_mut_ptr());
        let spawned = spawn();
        libc::pthread_sigmask(libc::SIG_SETMASK, previous.as_ptr(), std::ptr::null_mut());
        spawned
    }
}

#[cfg(test)]
mod tests {
    use super::super::status::{NOETH_ERROR_CANCELLED, NOETH_ERROR_INTERNAL, NOETH_ERROR_TIMEOUT};
    use super::*;
    use std::sync::mpsc;

    /// A task that ignores its control until the sender is dropped.
    fn stuck(timeout: Option<Duration>) -> (Task<()>, mpsc::Sender<()>) {
        let (sender, receiver) = mpsc::channel();
        let work = move |_: &Control| receiver.recv().or(Ok(()));
        (Task::start(Control::new(), timeout, work).unwrap(), sender)
    }

    #[test]
    fn a_stuck_task_can_be_cancelled() {
        let (task, _sender) = stuck(None);
        assert!(task.wait(Duration::from_millis(1)).is_none());
        task.cancel();
        assert_eq!(task.finish().unwrap_err().status, NOETH_ERROR_CANCELLED);
    }

    #[test]
    fn a_stuck_task_meets_its_deadline() {
        let (task, _sender) = stuck(Some(Duration::from_millis(1)));
        assert_eq!(task.finish().unwrap_err().status, NOETH_ERROR_TIMEOUT);
    }

    #[test]
    fn only_the_programs_own_panics_are_printed() {
        const NAME: &str = "ffi::task::tests::only_the_programs_own_panics_are_printed";
        if std::env::var_os("NOETHERIAN_PANIC_TEST").is_some() {
            let work = |control: &Control| control.run::<()>(|| panic!("on a worker"));
            let failure = Task::start(Control::new(), None, work).unwrap().finish().unwrap_err();
            assert_eq!(failure.status, NOETH_ERROR_INTERNAL);
            assert!(failure.message.contains("on a worker"));
            assert!(catch::<()>(|| panic!("on the calling thread")).is_err());
            assert!(std::thread::spawn(|| panic!("in the program")).join().is_err());
            return;
        }
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        child.args([NAME, "--exact", "--nocapture"]).env("NOETHERIAN_PANIC_TEST", "1");
        let output = child.output().unwrap();
        let printed = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && printed.contains("in the program"), "{printed}");
        assert!(
            !printed.contains("on a worker") && !printed.contains("on the calling"),
            "{printed}"
        );
    }
}
