//! Thirty-two bytes at a time, where the build enables AVX2.

use super::{Ranges, Vector, sse2::signed};
use core::arch::x86_64::{
    _mm256_add_epi8, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_loadu_si256,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_setzero_si256,
};

pub struct Avx2;

impl Vector for Avx2 {
    const NAME: &str = "avx2";
    const WIDTH: usize = 32;
    const MASK_BITS: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn stops(start: *const u8, ranges: &Ranges) -> u64 {
        // SAFETY: this module is compiled only where AVX2 is enabled, and the caller answers for the load.
        let hits = unsafe {
            let vector = _mm256_loadu_si256(start.cast());
            let mut hits = _mm256_setzero_si256();
            let mut index = 0;
            while index < ranges.count {
                let (first, last) = ranges.bounds[index];
                let hit = if first == last {
                    _mm256_cmpeq_epi8(vector, _mm256_set1_epi8(first as i8))
                } else {
                    let (slide, below) = signed(first, last);
                    let slid = _mm256_add_epi8(vector, _mm256_set1_epi8(slide));
                    _mm256_cmpgt_epi8(slid, _mm256_set1_epi8(below))
                };
                hits = _mm256_or_si256(hits, hit);
                index += 1;
            }
            _mm256_movemask_epi8(hits) as u32
        };
        (if ranges.inside { !hits } else { hits }) as u64
    }
}
