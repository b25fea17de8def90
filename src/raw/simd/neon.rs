//! Sixteen bytes at a time, on little-endian AArch64.

use super::{Ranges, Vector};
use core::arch::aarch64::{
    vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

pub struct Neon;

impl Vector for Neon {
    const NAME: &str = "neon";
    const WIDTH: usize = 16;
    const MASK_BITS: usize = 4;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn stops(start: *const u8, ranges: &Ranges) -> u64 {
        // SAFETY: this module is compiled only where NEON is enabled, and the caller answers for the load.
        let hits = unsafe {
            let vector = vld1q_u8(start);
            let mut hits = vdupq_n_u8(0);
            let mut index = 0;
            while index < ranges.count {
                let (first, last) = ranges.bounds[index];
                let hit = if first == last {
                    vceqq_u8(vector, vdupq_n_u8(first))
                } else {
                    vcleq_u8(
                        vsubq_u8(vector, vdupq_n_u8(first)),
                        vdupq_n_u8(last - first),
                    )
                };
                hits = vorrq_u8(hits, hit);
                index += 1;
            }
            // NEON cannot gather a bit from each byte. The middle eight bits of each pair of bytes
            // have four from either.
            let halves = vshrn_n_u16::<4>(vreinterpretq_u16_u8(hits));
            vget_lane_u64::<0>(vreinterpret_u64_u8(halves))
        };
        if ranges.inside { !hits } else { hits }
    }
}
