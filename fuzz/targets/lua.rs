#![no_main]

#[path = "../../examples/lua/syntax/mod.rs"]
mod syntax;

use parsewright::Grammar;
use syntax::{Block, token::Token};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let (parser, tokens) = (Block::parser, || Token::lexer(text));
    parsewright_fuzz::check(
        text,
        [Block::parse(text), parser().parse_tokens(tokens())],
        || {
            [
                Block::parse_recovering(text),
                parser().parse_tokens_recovering(tokens()),
            ]
        },
    );
});
