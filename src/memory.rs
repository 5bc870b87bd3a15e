//! Watches the memory of the process, so that a job stops with an error before allocation fails.
//!
//! FLINT and Rust both abort when they get no memory. Sampling the process sees both, and needs no
//! allocator of our own inside a host. Where `/proc` is missing, as on macOS, only the budget is
//! watched, by the peak of the process.
#![allow(unsafe_code)]

use crate::{Error, Result};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

/// Jobs shorter than this are never sampled, unless they have a budget.
const SAMPLE_MILLISECONDS: u64 = 10;

#[derive(Debug)]
pub(crate) struct Watch {
    start: Instant,
    next_sample: AtomicU64,
    budget: Option<u64>,
    ceilings: OnceLock<Vec<Ceiling>>,
}

/// How far one of the sizes in `/proc/self/status` may grow.
#[derive(Debug)]
struct Ceiling {
    size: &'static str,
    base: u64,
    growth: u64,
    cause: &'static str,
}

impl Default for Watch {
    fn default() -> Self {
        Self::new(None)
    }
}

/// Asks for an address to be brought into the cache. It need not be valid.
#[inline]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the instruction reads nothing, and every x86-64 has it.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    _ = address;
}

/// The first number after `label`.
fn number(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn read(path: &str) -> String {
    std::fs::read_to_string(path).unwrap_or_default()
}

/// The sizes of the process in KiB, each after its label.
fn status() -> String {
    std::fs::read_to_string("/proc/self/status").unwrap_or_else(|_| status_by_peak())
}

fn status_by_peak() -> String {
    // SAFETY: the record is all integers, and valid for writing.
    let peak = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage.ru_maxrss
    };
    format!("VmRSS: {}", if cfg!(target_os = "macos") { peak >> 10 } else { peak })
}

impl Watch {
    pub fn new(budget: Option<u64>) -> Self {
        let next_sample = SAMPLE_MILLISECONDS.into();
        let watch = Self { start: Instant::now(), next_sample, budget, ceilings: OnceLock::new() };
        if budget.is_some() {
            watch.ceilings();
        }
        watch
    }

    /// The budget, and half of the room under each limit of the system: a vector that doubles
    /// between two samples then still fits.
    fn ceilings(&self) -> &[Ceiling] {
        self.ceilings.get_or_init(|| {
            let (status, limits) = (status(), read("/proc/self/limits"));
            let base = |size| Some(number(&status, size)? << 10);
            let ceiling = |size, growth: Option<u64>, cause| {
                Some(Ceiling { size, base: base(size)?, growth: growth?, cause })
            };
            let room = |size, limit| Some(number(&limits, limit)?.saturating_sub(base(size)?) / 2);
            let free = number(&read("/proc/meminfo"), "MemAvailable:")
                .map(|kibibytes| (kibibytes << 10) / 4 * 3);
            let ceilings = [
                ceiling("VmRSS:", self.budget, "its memory budget"),
                ceiling(
                    "VmRSS:",
                    free.filter(|_| self.budget.is_none()),
                    "most of the machine's free memory",
                ),
                ceiling(
                    "VmSize:",
                    room("VmSize:", "Max address space"),
                    "half of the address space left to the process",
                ),
                ceiling(
                    "VmData:",
                    room("VmData:", "Max data size"),
                    "half of the memory left to the process",
                ),
            ];
            ceilings.into_iter().flatten().collect()
        })
    }

    pub fn check(&self, now: Instant) -> Result<()> {
        let elapsed = now.saturating_duration_since(self.start).as_millis() as u64;
        if elapsed < self.next_sample.load(Relaxed) {
            return Ok(());
        }
        self.next_sample.store(elapsed + SAMPLE_MILLISECONDS, Relaxed);
        self.afford(0)
    }

    /// Fails unless the process may grow by this many more bytes.
    pub fn afford(&self, bytes: u64) -> Result<()> {
        let status = status();
        let passed = |c: &&Ceiling| {
            number(&status, c.size)
                .is_some_and(|size| (size << 10).saturating_sub(c.base) + bytes > c.growth)
        };
        match self.ceilings().iter().find(passed) {
            None => Ok(()),
            Some(Ceiling { growth, cause, .. }) => {
                // Every other thread is to notice at its next check.
                self.next_sample.store(0, Relaxed);
                Err(Error::Limit(format!(
                    "the computation needs more than {cause}, {} MiB",
                    growth >> 20
                )))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_proc_the_growth_of_the_process_still_shows() {
        let size = || number(&status_by_peak(), "VmRSS:").unwrap() << 10;
        let bytes = 64 << 20;
        let filled = std::hint::black_box(vec![1_u8; bytes as usize]);
        assert!((bytes..bytes << 10).contains(&size()));
        drop(filled);
    }
}
