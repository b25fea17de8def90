//! Decimal numbers, read eight digits at a time.
//!
//! `FromStr` has to find the end of the digits again, by a branch for each. Here the length is known
//! and the bytes after the token may be loaded too, so a short number takes no branch at all.

/// A type whose usual numerals have a shortcut.
pub trait Number: Sized {
    /// What `FromStr` gives for `bytes[start..end]`, bit for bit. With `None`, that must be asked.
    fn read(bytes: &[u8], start: usize, end: usize) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Number for $integer {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(bytes: &[u8], start: usize, end: usize) -> Option<Self> {
                let number = short_integer(bytes, start, end);
                number.or_else(|| integer(bytes, start, end, Self::MIN != 0))?.try_into().ok()
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Most integers have no sign and fit in a word, and only this is inlined.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_integer(bytes: &[u8], start: usize, end: usize) -> Option<i64> {
    let (first, length) = (
        word(bytes.get(start..start + 8)?, 0),
        end.wrapping_sub(start),
    );
    let digits = (1..=8).contains(&length).then(|| leading(first, length))?;
    (non_digits(digits) == 0).then(|| value(digits) as i64)
}

fn integer(bytes: &[u8], start: usize, end: usize, is_signed: bool) -> Option<i64> {
    let (is_negative, window, length) = unsigned_part(bytes, start, end)?;
    let magnitude = i64::try_from(digits(word(window, 0), window, length)?).ok()?;
    match is_negative {
        true => is_signed.then_some(-magnitude),
        false => Some(magnitude),
    }
}

impl Number for f64 {
    /// It takes an integer, or a fraction with less than eight digits before its point.
    fn read(bytes: &[u8], start: usize, end: usize) -> Option<Self> {
        let (is_negative, window, length) = unsigned_part(bytes, start, end)?;
        let first = word(window, 0);
        let point = non_digits(first).trailing_zeros() as usize / 8;
        let magnitude = if point < 8 && point < length {
            if window[point] != b'.' {
                return None;
            }
            // `12.345` is read as `012345`.
            let before = (1 << (8 * point)) - 1;
            let closed_up = (first & before) << 8 | first & !before << 8;
            quotient(digits(closed_up, window, length)?, length - point - 1)?
        } else {
            (digits(first, window, length)? as f64).to_bits()
        };
        Some(f64::from_bits(magnitude | u64::from(is_negative) << 63))
    }
}

/// Whether a numeral begins with `-`, the bytes after that, and how many of them belong to it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unsigned_part(bytes: &[u8], start: usize, end: usize) -> Option<(bool, &[u8], usize)> {
    let window = bytes.get(start..start + 25)?;
    let sign = usize::from(window[0] == b'-');
    let length = end.wrapping_sub(start + sign);
    (1..=MAX_DIGITS)
        .contains(&length)
        .then(|| (sign == 1, &window[sign..][..24], length))
}

/// So many digits fit in a `u64`.
const MAX_DIGITS: usize = 19;

const POWERS_OF_TEN: [u64; MAX_DIGITS] = {
    let (mut powers, mut exponent) = ([1; MAX_DIGITS], 1);
    while exponent < MAX_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// For each power of ten but the first: `2^shift / power`, rounded down to just 64 bits, and that `shift`.
const RECIPROCALS: [(u64, u32); MAX_DIGITS] = {
    let (mut reciprocals, mut exponent) = ([(0, 0); MAX_DIGITS], 1);
    while exponent < MAX_DIGITS {
        let power = POWERS_OF_TEN[exponent];
        let shift = 64 + power.ilog2();
        reciprocals[exponent] = (((1 << shift) / power as u128) as u64, shift);
        exponent += 1;
    }
    reciprocals
};

/// The bits of the `f64` that is nearest to `numerator / 10^places` (after Lemire, "Number parsing at a
/// gigabyte per second", 2021).
///
/// The product with the reciprocal is too low by less than 4 in its 64th bit. That can change how it
/// rounds only just below the middle between two floats, which is left to `FromStr`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn quotient(numerator: u64, places: usize) -> Option<u64> {
    const DROPPED: u32 = u64::BITS - f64::MANTISSA_DIGITS;
    const HALF: u64 = 1 << (DROPPED - 1);
    const BIAS: u32 = f64::MAX_EXP as u32 - 1;
    if numerator == 0 || places == 0 {
        return (places > 0).then_some(0);
    }
    let (&(reciprocal, shift), zeros) = (RECIPROCALS.get(places)?, numerator.leading_zeros());
    let product = ((u128::from(numerator << zeros) * u128::from(reciprocal)) >> 64) as u64;
    let one_more = u32::from(product >> 63 == 0);
    let product = product << one_more;
    if HALF.wrapping_sub(product % (2 * HALF)) < 4 {
        return None;
    }
    // Its leading bit adds the last 1 to the exponent, and a carry from rounding another.
    let mantissa = (product / HALF).div_ceil(2);
    let exponent = BIAS + 126 - zeros - one_more - shift;
    Some((u64::from(exponent) << (f64::MANTISSA_DIGITS - 1)) + mantissa)
}

/// The value of the first `length` bytes of `window`, if they are digits. `first` stands for the first word.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(first: u64, window: &[u8], length: usize) -> Option<u64> {
    let (mut number, mut last, mut left) = (0, first, length);
    for at in [8, 16] {
        if left > 8 {
            if non_digits(last) != 0 {
                return None;
            }
            number = POWERS_OF_TEN[8] * number + value(last);
            (last, left) = (word(window, at), left - 8);
        }
    }
    let last = leading(last, left);
    (non_digits(last) == 0).then(|| POWERS_OF_TEN[left] * number + value(last))
}

/// The eight bytes from `at` on, the first in the lowest place, with each digit made its value.
#[cfg_attr(not(debug_assertions), inline(always))]
fn word(window: &[u8], at: usize) -> u64 {
    let mut bytes = [0; 8];
    bytes.copy_from_slice(&window[at..at + 8]);
    u64::from_le_bytes(bytes) ^ each_byte(b'0')
}

/// The first one to eight digits of a word, filled up with zeros in front.
#[cfg_attr(not(debug_assertions), inline(always))]
fn leading(word: u64, count: usize) -> u64 {
    word << (64 - 8 * count)
}

/// Its lowest bit that is set lies in the first byte that is no digit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn non_digits(word: u64) -> u64 {
    (word | word.wrapping_add(each_byte(0x80 - 10))) & each_byte(0x80)
}

/// Each step joins neighbours: digits to pairs, pairs to fours, and those to the whole.
#[cfg_attr(not(debug_assertions), inline(always))]
fn value(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

const fn each_byte(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::{format, string::String};
    use core::{fmt::Debug, str::FromStr};

    /// Xorshift.
    fn next(seed: &mut u64) -> u64 {
        *seed ^= *seed << 13;
        *seed ^= *seed >> 7;
        *seed ^= *seed << 17;
        *seed
    }

    /// Whether the shortcut takes `numeral`. If so, it must agree with `FromStr`, whatever follows.
    fn takes<T: Number + FromStr + Debug>(numeral: &str) -> bool {
        ["", "9", ".1", ", "].map(|after| {
            let text = format!("1{numeral}{}", after.repeat(25));
            let read = T::read(text.as_bytes(), 1, 1 + numeral.len());
            // `Debug` tells all floats apart, and -0.0 from 0.0.
            let agrees = || format!("{read:?}") == format!("{:?}", numeral.parse::<T>().ok());
            assert!(
                read.is_none() || agrees(),
                "{read:?} for {numeral:?} before {after:?}"
            );
            read.is_some()
        })[3]
    }

    #[test]
    fn any_text_is_read_as_by_from_str_or_left_to_it() {
        let (mut seed, mut taken) = (1, [0; 5]);
        for _ in 0..10_000 {
            let character = |_| match next(&mut seed) % 100 {
                choice @ ..10 => {
                    ['-', '+', '.', '.', '.', 'e', '/', ':', 'ÿ', '\0'][choice as usize]
                }
                choice => char::from(b'0' + choice as u8 % 10),
            };
            let digits: String = (0..22).map(character).collect();
            let sign = ["", "-"][next(&mut seed) as usize % 2];
            let numeral: String = sign
                .chars()
                .chain(digits.chars())
                .take(seed as usize / 2 % 23)
                .collect();
            let types = [
                takes::<f64>,
                takes::<i8>,
                takes::<i64>,
                takes::<u32>,
                takes::<u128>,
            ];
            (0..5).for_each(|index| taken[index] += usize::from(types[index](&numeral)));
        }
        assert!(taken.iter().all(|&count| count > 500), "{taken:?}");
    }

    #[test]
    fn the_edges_of_each_type_are_kept() {
        assert!(takes::<i8>("-128") && takes::<i8>("127") && takes::<u8>("0255"));
        assert!(takes::<f64>("-0") && takes::<f64>("-0.0") && takes::<f64>("9007199254740993"));
        assert!(takes::<f64>("0.5") && takes::<f64>("1.99999999999999999"));
        assert!(
            !takes::<i8>("128") && !takes::<u8>("-0") && !takes::<f64>("1.") && !takes::<f64>("-")
        );
    }

    #[test]
    fn fractions_near_the_middle_between_two_floats_round_the_right_way() {
        let (mut seed, mut taken) = (1, 0);
        for _ in 0..5_000 {
            // This is the middle between two floats, which lie from 1 to 2^23.
            let (middle, shift) = (next(&mut seed) >> 10 | 1 << 53 | 1, 31 + seed % 23);
            let whole = format!("{}", middle >> shift);
            let places = MAX_DIGITS - 1 - whole.len();
            let fraction = (u128::from(middle % (1 << shift)) * 10u128.pow(places as u32)) >> shift;
            for near in fraction.saturating_sub(1)..fraction + 3 {
                taken += usize::from(takes::<f64>(&format!("{whole}.{near:0places$}")));
            }
        }
        assert!((10_000..20_000).contains(&taken), "{taken}");
    }
}
