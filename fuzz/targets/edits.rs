#![no_main]

//! The input is a text and then edits of it, with a zero byte between each two. An edit is a byte
//! for its place, a byte for its length, and its new text.

#[allow(dead_code)]
#[path = "../../tests/syntax/check.rs"]
mod check;
#[allow(dead_code)]
#[path = "../../examples/lua/syntax/mod.rs"]
mod syntax;

use parsewright::Grammar;
use syntax::Block;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|&byte| byte == 0);
    let mut tree = Block::parse_syntax(parts.next().unwrap_or_default()).with_chunk_size(8);
    for part in parts {
        if let [place, length, text @ ..] = part {
            let start = usize::from(*place) * tree.text().len() / 255;
            let end = tree.text().len().min(start + usize::from(*length % 16));
            check::edit(&mut tree, Block::parse_syntax, (start..end, text), true);
        }
    }
});
