//! The values of numerals.

use num_bigint::BigUint;
use std::borrow::Cow;
use std::num::ParseFloatError;

/// CPython's limit on a decimal integer, whose conversion takes quadratic time.
const MAX_DIGITS: usize = 4300;

#[derive(Debug, Clone, PartialEq)]
pub enum Number {
    Integer(u64),
    /// An integer of more than 64 bits.
    Large(Box<BigUint>),
    Float(f64),
}

pub(super) fn integer(numeral: &str) -> Result<Number, &'static str> {
    let numeral = without_underscores(numeral);
    let (radix, digits) = match numeral.as_bytes() {
        [b'0', b'b' | b'B', ..] => (2, &numeral[2..]),
        [b'0', b'o' | b'O', ..] => (8, &numeral[2..]),
        [b'0', b'x' | b'X', ..] => (16, &numeral[2..]),
        _ => (10, &numeral[..]),
    };
    if let Ok(small) = u64::from_str_radix(digits, radix) {
        return Ok(Number::Integer(small));
    }
    if radix == 10 && digits.len() > MAX_DIGITS {
        return Err("too many digits; write it in hexadecimal");
    }
    let large = BigUint::parse_bytes(digits.as_bytes(), radix).ok_or("malformed number")?;
    Ok(Number::Large(Box::new(large)))
}

pub(super) fn float(numeral: &str) -> Result<f64, ParseFloatError> {
    without_underscores(numeral).parse()
}

fn without_underscores(numeral: &str) -> Cow<'_, str> {
    match numeral.bytes().any(|byte| byte == b'_') {
        true => numeral.replace('_', "").into(),
        false => numeral.into(),
    }
}
