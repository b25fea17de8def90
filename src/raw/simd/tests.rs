use super::{SIMD_PATH, run, run_portable};
use alloc::vec;

/// Past the narrow vectors of a long run, two wide ones and a rest.
const LONGEST: usize = 64 + 2 * 32 + 17;

/// Every input ends where its allocation does, so that valgrind sees a read past it.
fn check<const LOW: u128, const HIGH: u128>() {
    let member = |byte: u8| [LOW, HIGH][byte as usize / 128] >> (byte % 128) & 1 == 1;
    let filler = (0..=255).find(|&byte| member(byte)).unwrap();
    // Each byte, in a narrow vector, in either half of a wide one, and in the rest.
    for byte in 0..=255 {
        for place in [5, 70, 90, 99] {
            let mut bytes = [filler; 100];
            bytes[place] = byte;
            let expected = if member(byte) { 100 } else { place };
            assert_eq!(run::<LOW, HIGH>(&bytes, 0), expected, "{bytes:?}");
            assert_eq!(run_portable::<LOW, HIGH>(&bytes, 0), expected, "{bytes:?}");
        }
    }
    let stopper = (0..=255).find(|&byte| !member(byte));
    for start in 0..=32 {
        for length in 0..=LONGEST {
            let end = start + length;
            let mut bytes = vec![filler; end].into_boxed_slice();
            assert_eq!(run::<LOW, HIGH>(&bytes, start), end, "from {start}");
            let Some(stopper) = stopper else { continue };
            bytes[..start].fill(stopper);
            let is_thorough = start < 2 || length == LONGEST;
            let stops = (start..end)
                .rev()
                .take(if is_thorough { length } else { 2 });
            for stop in stops {
                bytes[stop] = stopper;
                assert_eq!(
                    run::<LOW, HIGH>(&bytes, start),
                    stop,
                    "from {start} of {end}"
                );
            }
        }
    }
    for beyond in [41, usize::MAX] {
        assert_eq!(run::<LOW, HIGH>(&[filler; 40], beyond), beyond);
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
    check::<{ u128::MAX >> 1 }, { !(1 | 3 << 126) }>();
    check::<{ u128::MAX }, 0>();
    // The most ranges that vectors take, and more.
    check::<0x555, 0>();
    check::<{ !0x555 }, { u128::MAX }>();
    check::<0x5555_5555, 0>();
}

#[test]
#[ignore = "needs PARSEWRIGHT_SIMD"]
fn the_path_is_the_one_asked_for() {
    extern crate std;
    assert_eq!(SIMD_PATH, std::env::var("PARSEWRIGHT_SIMD").unwrap());
}
