//! The system's allocator, which counts bytes on request. While it does not, it costs one branch.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static COUNTING: AtomicBool = AtomicBool::new(false);
static LIVE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// The bytes that a piece of work asked for.
#[derive(Default, Clone, Copy)]
pub struct Usage {
    /// The most that were live at once.
    pub peak: usize,
    /// Those that its result holds.
    pub kept: usize,
}

pub fn usage<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    LIVE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    let result = work();
    COUNTING.store(false, Relaxed);
    let read = |counter: &AtomicIsize| counter.load(Relaxed).max(0).unsigned_abs();
    (
        result,
        Usage {
            peak: read(&PEAK),
            kept: read(&LIVE),
        },
    )
}

/// Has glibc keep freed memory. Otherwise a run's page faults depend on what ran before it.
pub fn keep_pages() {
    // SAFETY: these calls only set two of the allocator's parameters.
    #[cfg(target_env = "gnu")]
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        libc::mallopt(libc::M_MMAP_MAX, 0);
    }
}

#[inline(always)]
fn resize(from: usize, to: usize) {
    #[cold]
    fn count(change: isize) {
        PEAK.fetch_max(LIVE.fetch_add(change, Relaxed) + change, Relaxed);
    }
    if COUNTING.load(Relaxed) {
        count(to.cast_signed() - from.cast_signed());
    }
}

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        resize(layout.size(), size);
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        resize(layout.size(), 0);
        unsafe { System.dealloc(pointer, layout) }
    }
}
