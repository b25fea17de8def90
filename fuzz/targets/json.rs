#![no_main]

#[path = "../../examples/json/json.rs"]
mod json;

use json::{Token, Value};
use parsewright::Grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &*String::from_utf8_lossy(bytes);
    let (parser, tokens) = (Value::parser, || Token::lexer(text));
    parsewright_fuzz::check(
        text.as_bytes(),
        [Value::parse(text), parser().parse_tokens(tokens())],
        || {
            [
                Value::parse_recovering(text),
                parser().parse_tokens_recovering(tokens()),
            ]
        },
    );
});
