//! A worker, from the inside. One thread computes, and another reports progress and watches memory.
#![allow(unsafe_code)]

use super::Assignment;
use super::message::{self, GREETING, Inbox, Report, TICK};
use crate::commands::wire::Wire;
use crate::commands::{self, Answer};
use crate::threads::locked;
use crate::{Control, Error, Result};
use std::io;
use std::os::fd::FromRawFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::parent_id;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard};

struct Server {
    socket: UnixStream,
    /// The control of the job that runs. Whoever holds this lock may write to the socket.
    job: Mutex<Option<Control>>,
}

/// Runs the assignments that arrive on standard input, which is a socket, until that is closed.
pub fn serve_standard_input() -> ! {
    part_from_the_host();
    // SAFETY: nothing else in this process uses standard input.
    let socket = unsafe { UnixStream::from_raw_fd(libc::STDIN_FILENO) };
    let (server, host) = (Server { socket, job: Mutex::new(None) }, parent_id());
    std::thread::scope(|threads| {
        let watch = || end(server.watch(host));
        let watcher = std::thread::Builder::new().spawn_scoped(threads, watch);
        end(watcher.and_then(|_| server.serve()))
    })
}

/// Runs none of the handlers that a forked copy has inherited from the host.
fn end(outcome: io::Result<()>) -> ! {
    // SAFETY: allowed at any time.
    unsafe { libc::_exit(outcome.is_err().into()) }
}

/// Drops the host's files and signal handlers. Ctrl-C is the host's to act on.
fn part_from_the_host() {
    let mut no_signals = std::mem::MaybeUninit::uninit();
    // SAFETY: no owner of a file runs again in this process, and the set is filled before its use.
    unsafe {
        close_files_from(3);
        libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        for signal in 1..32 {
            libc::signal(
                signal,
                if signal == libc::SIGINT { libc::SIG_IGN } else { libc::SIG_DFL },
            );
        }
        libc::sigemptyset(no_signals.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, no_signals.as_ptr(), std::ptr::null_mut());
    }
}

/// No owner of those files may use them again.
unsafe fn close_files_from(first: libc::c_int) {
    // SAFETY: neither call takes a pointer.
    unsafe {
        #[cfg(target_os = "linux")]
        if libc::syscall(libc::SYS_close_range, first, u32::MAX, 0) == 0 {
            return;
        }
        // On macOS, and on Linux before 5.9. The table's size may be in the billions.
        (first..libc::getdtablesize().min(1 << 14)).for_each(|file| _ = libc::close(file));
    }
}

impl Server {
    fn job(&self) -> MutexGuard<'_, Option<Control>> {
        locked(&self.job)
    }

    fn serve(&self) -> io::Result<()> {
        message::send(&self.socket, GREETING)?;
        let mut inbox = Inbox::default();
        while let Some(bytes) = inbox.receive(&self.socket)? {
            let assignment = Assignment::from_bytes(&bytes);
            let control = assignment.control();
            *self.job() = Some(control.clone());
            let outcome = compute(&assignment, &control);
            let report = outcome.map_or_else(Report::Failure, Report::Answer);
            let bytes = report.to_bytes();
            let mut job = self.job();
            *job = None;
            message::send(&self.socket, &bytes)?;
        }
        Ok(())
    }

    /// Returns when the process is to end: its host is gone, or a job is past its memory.
    fn watch(&self, host: u32) -> io::Result<()> {
        while parent_id() == host {
            std::thread::sleep(TICK);
            let job = self.job();
            let Some(control) = &*job else { continue };
            if let Err(error) = control.afford(0) {
                return message::send(&self.socket, &Report::Failure(error).to_bytes());
            }
            message::send(&self.socket, &Report::Progress(control.progress()).to_bytes())?;
        }
        Ok(())
    }
}

fn compute(assignment: &Assignment, control: &Control) -> Result<Answer> {
    let run = || commands::find(&assignment.command)?.run(&assignment.request(), control);
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|payload| Err(Error::of_panic(&*payload)))
}
