//! Rules that a macro writes, types from another crate, tokens by hand, and a lexer's modes.

use crate::tokens::Token;
use parsewright::{GrammarTokens, grammar, lexer};
use units::syntax;

macro_rules! route {
    ($name:ident, $tokens:ident) => {
        grammar! {
            #[grammar(tokens = $tokens)]
            pub $name -> String { "#" far:Far => format!("{far} at {span:?}") }
        }
    };
}
route!(Route, Token);

grammar! {
    pub Far -> i64 { distance:syntax::Distance => distance.0 }
}

#[derive(GrammarTokens)]
pub enum Key {
    /// Which row.
    Row(u8),
}

grammar! {
    #[grammar(tokens = Key)]
    pub Rows -> u8 { row:Row => row.pow(2) }
}

lexer! {
    #[lexer(modes = Mode)]
    pub enum Piece {
        Quote = "'" => |_, cursor| cursor.push(Mode::Text),
        mode Text { #[token(pop)] Quote = "'" }
    }
}
