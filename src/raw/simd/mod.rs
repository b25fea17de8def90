//! Runs of bytes from one set: the self-loops of a DFA.
//!
//! A set is a 256-bit map in two constants, so each set gets code of its own. The build's target
//! chooses the instructions, and `--cfg parsewright_portable` turns vectors off.

#[cfg(test)]
mod tests;

#[cfg_attr(
    all(
        not(parsewright_portable),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            )
        )
    ),
    path = "vector.rs"
)]
#[cfg_attr(
    not(all(
        not(parsewright_portable),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            )
        )
    )),
    path = "portable.rs"
)]
mod chosen;

pub use chosen::{SIMD_PATH, run};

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
