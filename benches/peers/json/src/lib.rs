//! JSON by logos, by lalrpop and by hand.

pub mod by_hand;
mod kind;
mod token;
pub mod value;

use kind::{ByteKind, Kind};
use lalrpop_util::lalrpop_mod;
use logos::Logos;
use peers_common::{Offset, Tally, tally};
use token::Token;
use value::Value;

lalrpop_mod!(
    #[allow(clippy::all)]
    tree_tables
);
lalrpop_mod!(
    #[allow(clippy::all)]
    tree_ascent
);
lalrpop_mod!(
    #[allow(clippy::all)]
    count_tables
);
lalrpop_mod!(
    #[allow(clippy::all)]
    count_ascent
);

pub fn logos(text: &str) -> Result<Tally, Offset> {
    tally(Kind::lexer(text), |kind| kind as u8)
}

pub fn logos_on_bytes(text: &str) -> Result<Tally, Offset> {
    tally(ByteKind::lexer(text.as_bytes()), |kind| kind as u8)
}

// The grammars have no location type, which spares lalrpop two offsets a symbol. After an error the
// lexer still knows the place.

pub fn tree_by_tables(text: &str) -> Result<Value<'_>, Offset> {
    let mut lexer = Token::lexer(text);
    tree_tables::DocumentParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}

pub fn tree_by_ascent(text: &str) -> Result<Value<'_>, Offset> {
    let mut lexer = Token::lexer(text);
    tree_ascent::DocumentParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}

pub fn count_by_tables(text: &str) -> Result<usize, Offset> {
    let mut lexer = Kind::lexer(text);
    count_tables::DocumentParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}

pub fn count_by_ascent(text: &str) -> Result<usize, Offset> {
    let mut lexer = Kind::lexer(text);
    count_ascent::DocumentParser::new()
        .parse(&mut lexer)
        .map_err(|_| lexer.span().start)
}
