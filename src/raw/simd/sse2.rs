//! Sixteen bytes at a time, on every x86-64.

use super::{Ranges, Vector};
use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

pub struct Sse2;

impl Vector for Sse2 {
    const NAME: &str = "sse2";
    const WIDTH: usize = 16;
    const MASK_BITS: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn stops(start: *const u8, ranges: &Ranges) -> u64 {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the caller answers for the load.
        let hits = unsafe {
            let vector = _mm_loadu_si128(start.cast());
            let mut hits = _mm_setzero_si128();
            let mut index = 0;
            while index < ranges.count {
                let (first, last) = ranges.bounds[index];
                let hit = if first == last {
                    _mm_cmpeq_epi8(vector, _mm_set1_epi8(first as i8))
                } else {
                    let (slide, below) = signed(first, last);
                    let slid = _mm_add_epi8(vector, _mm_set1_epi8(slide));
                    _mm_cmpgt_epi8(slid, _mm_set1_epi8(below))
                };
                hits = _mm_or_si128(hits, hit);
                index += 1;
            }
            _mm_movemask_epi8(hits) as u32
        };
        (if ranges.inside { hits ^ 0xffff } else { hits }) as u64
    }
}

/// x86 compares signed bytes only, so a range is slid up to end at 127. This gives what to add to a
/// byte, and the number that the sum exceeds if the byte is in the range.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn signed(first: u8, last: u8) -> (i8, i8) {
    let slide = 127u8.wrapping_sub(last);
    (slide as i8, first.wrapping_add(slide).wrapping_sub(1) as i8)
}
