//! Lua 5.4 to the tree of `examples/lua`, a file at a time.

#[path = "../../../examples/lua/syntax/mod.rs"]
mod example;

use super::{Contestant, Suite, flawless, read};
use example::{Block, expression::*, statement::*, token::Token};
use parsewright::{Grammar, grammar};

grammar! {
    #[grammar(tokens = Token, code = tables)]
    ByTable -> Block<'src> { Block }
}

#[rustfmt::skip]
pub fn tree() -> Suite {
    Suite {
        name: "lua",
        title: "Lua to a tree",
        inputs: |paths| read(paths, &["lua", "nse"]),
        tenfold: |text| {
            let hide_first_line = if text.starts_with('#') { "-- " } else { "" };
            format!("do {hide_first_line}{text}\nend\n").repeat(10)
        },
        contestants: vec![
            Contestant::ours(|text, probe| probe.observe(|| Block::parse(text.as_bytes()))),
            Contestant::new("recovering", "Parsewright, `parse_recovering`", |text, probe| {
                probe.observe(|| flawless(Block::parse_recovering(text.as_bytes())))
            }),
            Contestant::new("tables", "Parsewright, `code = tables`", |text, probe| {
                probe.observe(|| ByTable::parse(text.as_bytes()))
            }),
            Contestant::new("lalrpop", "lalrpop (tables) + logos", |text, probe| {
                probe.observe(|| lua_peers::by_tiers(text.as_bytes()))
            }).target(2.0),
            Contestant::new("bypass", "the same, unit rules bypassed by hand", |text, probe| {
                probe.observe(|| lua_peers::by_bypass(text.as_bytes()))
            }),
        ],
    }
}
