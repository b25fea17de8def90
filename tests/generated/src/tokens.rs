//! The tokens of the random grammars. Token `i` is terminal `i + 1`.
//!
//! Most grammars have a lexer of the first [`FEW`] tokens, and the others one of [`MANY`]. Generated
//! code keeps sets of terminals as masks of 128 bits, in which two tokens may then share a bit.
//! Tokens from `MANY` on are those of the [`overlapping`] lexer.

use crate::overlapping;

pub const FEW: usize = 6;
pub const MANY: usize = 160;
pub const MASK_BITS: usize = 128;

/// The two tokens with a value, which share a bit.
pub const DIGIT: usize = 5;
pub const CAPITAL: usize = DIGIT + MASK_BITS;

/// The pattern of [`DIGIT`] matches this, and its conversion refuses it.
pub const BAD_DIGIT: &str = "%";

/// It takes this one, and some actions fail on a value that holds it.
pub const FATAL_DIGIT: &str = "$";

/// Every token is shorter than this, so that token `i` of a text can lie at offset `COLUMN * i`.
pub const COLUMN: usize = 4;

pub fn has_value(token: usize) -> bool {
    token == DIGIT || token == CAPITAL || token >= MANY && overlapping::entry(token).regex.is_some()
}

/// The text of a token. That of one with a value varies with its position.
///
/// Beyond the first few, operators and words take turns, and many are prefixes of others.
pub fn spelling(token: usize, position: usize) -> String {
    // Numbers in bijective notation: a, b, …, aa, ab, …
    let numeral = |mut number: usize, digits: &str| {
        let mut text = String::new();
        while number > 0 {
            number -= 1;
            text.insert(0, digits.as_bytes()[number % digits.len()].into());
            number /= digits.len();
        }
        text
    };
    // The stride gives high and low numbers tokens of every length.
    let scattered = token / 2 * 7;
    match token {
        DIGIT => numeral(1 + position % 10, "0123456789"),
        CAPITAL => numeral(1 + position % 3, "XYZ"),
        MANY.. => overlapping::entry(token).samples[0].to_owned(),
        0..FEW => numeral(1 + token, "abcde"),
        _ if token % 2 == 0 => numeral(1 + scattered % 90, "+-*/<>=!&"),
        _ => numeral(6 + scattered % 150, "abcde"),
    }
}

/// As rules spell it.
pub fn name(token: usize) -> String {
    match token {
        DIGIT => "Digit".to_owned(),
        CAPITAL => "Capital".to_owned(),
        MANY.. => overlapping::entry(token).name.to_owned(),
        _ => format!("{:?}", spelling(token, 0)),
    }
}

pub fn text(tokens: &[usize]) -> String {
    let column = |(position, &token)| format!("{:COLUMN$}", spelling(token, position));
    tokens.iter().enumerate().map(column).collect()
}
