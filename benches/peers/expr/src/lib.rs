//! An evaluator of integer expressions with six binary levels, by lalrpop and by hand.

pub mod pratt;

use logos::Logos;
use peers_common::Offset;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    tiers
);
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    bypass
);

/// Operations that are defined for all operands, shared by every contestant.
pub mod arithmetic {
    #[inline]
    pub fn divide(a: i64, b: i64) -> i64 {
        a.checked_div(b).unwrap_or(a)
    }

    #[inline]
    pub fn shift_left(a: i64, b: i64) -> i64 {
        a << (b & 7)
    }

    #[inline]
    pub fn shift_right(a: i64, b: i64) -> i64 {
        a >> (b & 7)
    }

    /// Adds a statement's value to a checksum of those before.
    #[inline]
    pub fn fold(sum: i64, value: i64) -> i64 {
        sum.rotate_left(5).wrapping_add(value)
    }
}

#[derive(Debug, Clone, Copy, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("|")] Or,
    #[token("^")] Xor,
    #[token("&")] And,
    #[token("<<")] Left,
    #[token(">>")] Right,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(";")] Semicolon,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Number(i64),
}

// The grammar has no location type, which spares lalrpop two offsets a symbol.

pub fn by_tiers(text: &str) -> Result<i64, Offset> {
    let mut lexer = Token::lexer(text);
    tiers::ProgramParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}

pub fn by_bypass(text: &str) -> Result<i64, Offset> {
    let mut lexer = Token::lexer(text);
    bypass::ProgramParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}
