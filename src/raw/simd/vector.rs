//! The loop that all instruction sets share.

#[cfg(all(target_arch = "x86_64", target_feature = "avx2"))]
mod avx2;
#[cfg(target_arch = "aarch64")]
mod neon;
mod ranges;
#[cfg(target_arch = "x86_64")]
mod sse2;

use super::{Set, has, run_portable};
use ranges::{MAX_RANGES, Ranges};

#[cfg(target_arch = "aarch64")]
use neon::{Neon as Narrow, Neon as Wide};
#[cfg(all(target_arch = "x86_64", not(target_feature = "avx2")))]
use sse2::{Sse2 as Narrow, Sse2 as Wide};
#[cfg(all(target_arch = "x86_64", target_feature = "avx2"))]
use {avx2::Avx2 as Wide, sse2::Sse2 as Narrow};

/// The widest instructions that [`run`] was compiled with, for tests.
pub const SIMD_PATH: &str = Wide::NAME;

/// How far a run goes in narrow vectors. Most end sooner, and a wide vector takes longer to answer.
const LONG_RUN: usize = 64;

trait Vector {
    const NAME: &str;
    /// In bytes.
    const WIDTH: usize;
    /// How many bits of a mask stand for one byte.
    const MASK_BITS: usize;

    /// A mask of the bytes that end the run, with the first byte in its lowest bits.
    ///
    /// # Safety
    ///
    /// `WIDTH` bytes must be readable at `start`, which need not be aligned.
    unsafe fn stops(start: *const u8, ranges: &Ranges) -> u64;
}

impl<const LOW: u128, const HIGH: u128> Set<LOW, HIGH> {
    /// A set with most bytes in it, such as the inside of a string, is tested by what ends it.
    const RANGES: Ranges = Ranges::of(Self::TABLE, LOW.count_ones() + HIGH.count_ones() <= 100);
}

/// The first offset from `at` on whose byte is not in the set, found a vector at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const LOW: u128, const HIGH: u128>(bytes: &[u8], mut at: usize) -> usize {
    let ranges = &Set::<LOW, HIGH>::RANGES;
    if ranges.count <= MAX_RANGES {
        // Runs of a small set, such as white space, are often empty, and seldom long.
        if ranges.inside && !(at < bytes.len() && has::<LOW, HIGH>(bytes[at])) {
            return at;
        }
        let widens = Wide::WIDTH > Narrow::WIDTH && !ranges.inside;
        let limit = if widens {
            at.wrapping_add(LONG_RUN)
        } else {
            usize::MAX
        };
        if pass::<Narrow>(bytes, &mut at, limit, ranges)
            || widens && pass::<Wide>(bytes, &mut at, usize::MAX, ranges)
        {
            return at;
        }
    }
    run_portable::<LOW, HIGH>(bytes, at)
}

/// Moves `at` along the run while it is before `limit` and a whole vector is left. True if it got to
/// the run's end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pass<V: Vector>(bytes: &[u8], at: &mut usize, limit: usize, ranges: &Ranges) -> bool {
    while *at < bytes.len().saturating_sub(V::WIDTH - 1) {
        // SAFETY: the `WIDTH` bytes from `at` on lie within `bytes`.
        let stops = unsafe { V::stops(bytes.as_ptr().add(*at), ranges) };
        if stops != 0 {
            *at += stops.trailing_zeros() as usize / V::MASK_BITS;
            return true;
        }
        *at += V::WIDTH;
        if *at >= limit {
            break;
        }
    }
    false
}
