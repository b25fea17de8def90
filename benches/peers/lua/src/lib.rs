//! Lua 5.4 by lalrpop and logos, with the tree types and string decoding of `examples/lua`.

// The example's modules import these few names from Parsewright.
extern crate self as parsewright;
use inert_derive::Grammar;
use token::Cursor;

#[path = "../../../../examples/lua/syntax/expression.rs"]
pub mod expression;
#[path = "../../../../examples/lua/syntax/literal.rs"]
#[allow(dead_code, reason = "logos needs no rules for malformed tokens")]
mod literal;
#[allow(unused_imports, reason = "only the real derive reads the token type")]
#[path = "../../../../examples/lua/syntax/statement.rs"]
pub mod statement;
mod token;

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

#[derive(Debug, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

pub fn by_tiers(text: &[u8]) -> Result<statement::Block<'_>, Offset> {
    let mut lexer = lexer(text);
    tiers::ChunkParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}

pub fn by_bypass(text: &[u8]) -> Result<statement::Block<'_>, Offset> {
    let mut lexer = lexer(text);
    bypass::ChunkParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}

/// A lexer that has passed a first line such as `#!/usr/bin/lua`.
fn lexer(text: &[u8]) -> logos::Lexer<'_, token::Token<'_>> {
    let mut lexer = token::Token::lexer(text);
    if text.starts_with(b"#") {
        lexer.bump(text.iter().take_while(|&&byte| byte != b'\n').count());
    }
    lexer
}
