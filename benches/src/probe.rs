//! What is observed of one run of one contestant.

use crate::heap::{self, Usage};
use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::Duration;

#[derive(Clone, Copy)]
pub enum Clock {
    Wall,
    /// Steadier on a busy machine, but a system call to read.
    Cpu,
}

impl Clock {
    fn now(self) -> Duration {
        let clock = match self {
            Self::Wall => libc::CLOCK_MONOTONIC,
            Self::Cpu => libc::CLOCK_THREAD_CPUTIME_ID,
        };
        let mut time = libc::timespec {
            tv_sec: 0,
            tv_nsec: 0,
        };
        // SAFETY: `time` is a valid place for the answer.
        assert_eq!(unsafe { libc::clock_gettime(clock, &mut time) }, 0);
        Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
    }
}

pub enum Probe<'a> {
    /// Adds the time taken.
    Time(Clock, &'a mut Duration),
    Memory(&'a mut Usage),
    /// Takes a hash of the result's `Debug` text, or the error.
    Result(&'a mut Result<u64, String>),
}

impl Probe<'_> {
    /// Observes `work` alone: neither what a contestant does before, nor the drop of the result.
    pub fn observe<T: Debug, E: Debug>(self, work: impl FnOnce() -> Result<T, E>) {
        match self {
            Self::Time(clock, total) => {
                let start = clock.now();
                let result = black_box(measured(work));
                *total += clock.now() - start;
                drop(result);
                // glibc puts off merging freed blocks until a large request, which would be the next contestant's.
                black_box(Vec::<u8>::with_capacity(4096));
            }
            Self::Memory(usage) => *usage = heap::usage(|| black_box(measured(work))).1,
            Self::Result(outcome) => {
                *outcome = measured(work)
                    .map(|value| digest(&value))
                    .map_err(|error| format!("{error:?}"));
            }
        }
    }
}

/// What a contestant shows its result to, before it drops that.
pub type Show<'a> = &'a mut dyn FnMut(&dyn Debug);

#[allow(dead_code, reason = "only some features time the drop")]
impl Probe<'_> {
    /// Observes `work` with the drop of its result. Only a check looks at what it shows.
    pub fn observe_with_drop<E: Debug>(self, work: impl FnOnce(Show) -> Result<(), E>) {
        let is_checked = matches!(self, Self::Result(_));
        self.observe(|| {
            let mut shown = None;
            let mut show = |result: &dyn Debug| shown = is_checked.then(|| digest(result));
            work(black_box(&mut show)).map(|()| shown)
        });
    }
}

/// Keeps one copy of each contestant's code, under a name that a profiler can select.
#[inline(never)]
fn measured<T>(work: impl FnOnce() -> T) -> T {
    work()
}

fn digest(value: &dyn Debug) -> u64 {
    struct Sink(DefaultHasher);
    impl Write for Sink {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.write(text.as_bytes());
            Ok(())
        }
    }
    let mut sink = Sink(DefaultHasher::new());
    write!(sink, "{value:?}").expect("the sink takes everything");
    sink.0.finish()
}
