//! Runs of bytes from one set: the self-loops of a DFA.
//!
//! A set is a 256-bit map in two constants, so each set gets code of its own.

/// The most ranges that a vector is compared with. Past it, a table look-up for each byte wins.
const MAX_RANGES: usize = 6;

struct Set<const LOW: u128, const HIGH: u128>;

impl<const LOW: u128, const HIGH: u128> Set<LOW, HIGH> {
    const TABLE: &'static [bool; 256] = &{
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < 128 {
            table[byte] = LOW >> byte & 1 == 1;
            table[byte + 128] = HIGH >> byte & 1 == 1;
            byte += 1;
        }
        table
    };

    /// A set with most bytes in it, such as the inside of a string, is tested by what ends it.
    #[allow(dead_code, reason = "only targets with vector code use it")]
    const RANGES: Ranges = Ranges::of(Self::TABLE, LOW.count_ones() + HIGH.count_ones() <= 100);
}

/// The bytes of a set, or all the others, as ranges.
#[allow(dead_code, reason = "only targets with vector code use it")]
struct Ranges {
    inside: bool,
    /// May exceed the length of `bounds`, which then holds only the first ones.
    count: usize,
    bounds: [(u8, u8); MAX_RANGES],
}

impl Ranges {
    const fn of(table: &[bool; 256], inside: bool) -> Self {
        let mut ranges = Self {
            inside,
            count: 0,
            bounds: [(0, 0); MAX_RANGES],
        };
        let mut byte = 0;
        while byte < 256 {
            let first = byte;
            while byte < 256 && table[byte] == inside {
                byte += 1;
            }
            if byte > first {
                if ranges.count < MAX_RANGES {
                    ranges.bounds[ranges.count] = (first as u8, (byte - 1) as u8);
                }
                ranges.count += 1;
            }
            byte += 1;
        }
        ranges
    }
}

/// Whether `byte` is in the set.
#[inline(always)]
pub fn has<const LOW: u128, const HIGH: u128>(byte: u8) -> bool {
    Set::<LOW, HIGH>::TABLE[byte as usize]
}

/// The first offset from `at` on whose byte is not in the set, found a byte at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_portable<const LOW: u128, const HIGH: u128>(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && has::<LOW, HIGH>(bytes[at]) {
        at += 1;
    }
    at
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use run_portable as run;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::run;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use super::{MAX_RANGES, Ranges, Set, has, run_portable};
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
    };

    /// The first offset from `at` on whose byte is not in the set, found 16 bytes at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const LOW: u128, const HIGH: u128>(bytes: &[u8], mut at: usize) -> usize {
        let ranges = &Set::<LOW, HIGH>::RANGES;
        if ranges.count <= MAX_RANGES {
            // Runs of a small set, such as white space, are often empty.
            if ranges.inside && !(at < bytes.len() && has::<LOW, HIGH>(bytes[at])) {
                return at;
            }
            while at < bytes.len().saturating_sub(15) {
                // SAFETY: the 16 bytes from `at` on lie within `bytes`.
                let stops = stops(unsafe { &*bytes.as_ptr().add(at).cast() }, ranges);
                if stops != 0 {
                    return at + stops.trailing_zeros() as usize;
                }
                at += 16;
            }
        }
        run_portable::<LOW, HIGH>(bytes, at)
    }

    /// A bit for each byte of `chunk` that ends the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(chunk: &[u8; 16], ranges: &Ranges) -> u32 {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load reads the
        // 16 bytes of `chunk` with no demand on their alignment.
        let hits = unsafe {
            let vector = _mm_loadu_si128(chunk.as_ptr().cast());
            let mut hits = _mm_setzero_si128();
            let mut index = 0;
            while index < ranges.count {
                let (first, last) = ranges.bounds[index];
                let hit = if first == last {
                    _mm_cmpeq_epi8(vector, _mm_set1_epi8(first as i8))
                } else {
                    // SSE2 compares signed bytes only, so slide the range up to end at 127.
                    let slide = 127u8.wrapping_sub(last);
                    let below = first.wrapping_add(slide).wrapping_sub(1);
                    let slid = _mm_add_epi8(vector, _mm_set1_epi8(slide as i8));
                    _mm_cmpgt_epi8(slid, _mm_set1_epi8(below as i8))
                };
                hits = _mm_or_si128(hits, hit);
                index += 1;
            }
            _mm_movemask_epi8(hits) as u32
        };
        if ranges.inside { hits ^ 0xffff } else { hits }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec;

    /// Every input ends where its allocation does, so that valgrind sees a read past it.
    fn check<const LOW: u128, const HIGH: u128>() {
        let member = |byte: u8| [LOW, HIGH][byte as usize / 128] >> (byte % 128) & 1 == 1;
        let filler = (0..=255).find(|&byte| member(byte)).unwrap();
        let expect = |bytes: &[u8]| {
            let expected = bytes.iter().take_while(|&&byte| member(byte)).count();
            assert_eq!(run::<LOW, HIGH>(bytes, 0), expected, "{bytes:?}");
            assert_eq!(run_portable::<LOW, HIGH>(bytes, 0), expected, "{bytes:?}");
        };
        for byte in 0..=255 {
            let mut bytes = [filler; 20];
            bytes[5] = byte;
            expect(&bytes);
        }
        let stopper = (0..=255).find(|&byte| !member(byte)).unwrap_or(filler);
        for alignment in 0..17 {
            for length in 0..50 {
                let mut bytes = vec![filler; alignment + length].into_boxed_slice();
                expect(&bytes[alignment..]);
                for stop in (alignment..bytes.len()).rev() {
                    bytes[stop] = stopper;
                    expect(&bytes[alignment..]);
                }
            }
        }
    }

    #[test]
    fn runs_end_at_the_first_outsider_at_every_length_and_alignment() {
        const DIGITS: u128 = 0x3ff << b'0';
        const LETTERS: u128 = 0x3ff_ffff << b'a' | 0x3ff_ffff << b'A';
        check::<DIGITS, 0>();
        check::<{ DIGITS | LETTERS | 1 << b'_' }, 0>();
        check::<{ !(0xffff_ffff | 1 << b'"' | 1 << b'\\') }, { u128::MAX }>();
        check::<{ u128::MAX }, { u128::MAX }>();
        check::<{ 1 << 127 }, { 1 | 3 << 126 }>();
        check::<{ u128::MAX }, 0>();
        check::<0x5555_5555, 0>();
    }
}
