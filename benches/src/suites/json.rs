//! JSON: its tokens, a borrowed tree, and a count of its values.

#[path = "../../../examples/json/json.rs"]
mod example;

use super::{Contestant, Suite, flawless, read, tally};
use example::Value;
use json_peers as peers;
use parsewright::{Grammar, grammar, lexer};

// The example's tokens without their values, whose conversion would hide the cost of lexing.
lexer! {
    enum Kind {
        _ = regex(r"[ \t\r\n]+"),
        OpenBrace = "{", CloseBrace = "}", OpenBracket = "[", CloseBracket = "]",
        Colon = ":", Comma = ",",
        Null = "null", True = "true", False = "false",
        Number = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
        String = regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#),
    }
}

grammar! {
    #[grammar(tokens = Kind)]
    Count -> usize {
        "null" => 1,
        "true" => 1,
        "false" => 1,
        Number => 1,
        String => 1,
        "[" "]" => 1,
        "[" inner:Items "]" => inner + 1,
        "{" "}" => 1,
        "{" inner:Members "}" => inner + 1,
    }

    Items -> usize {
        Count,
        a:Items "," b:Count => a + b,
    }

    Members -> usize {
        String ":" Count,
        a:Members "," String ":" b:Count => a + b,
    }
}

fn suite(name: &'static str, title: &'static str, contestants: Vec<Contestant>) -> Suite {
    Suite {
        name,
        title,
        inputs: |paths| read(paths, &["json"]),
        tenfold: |text| format!("[{}]", [text; 10].join(",")),
        contestants,
    }
}

#[rustfmt::skip]
pub fn lexing() -> Suite {
    suite("json-lex", "Lexing JSON", vec![
        Contestant::ours(|text, probe| probe.observe(|| tally!(Kind::lexer(text)))),
        Contestant::new("logos", "logos", |text, probe| probe.observe(|| peers::logos(text))).target(1.5),
        Contestant::new("logos-bytes", "logos on bytes", |text, probe| probe.observe(|| peers::logos_on_bytes(text))),
    ])
}

#[rustfmt::skip]
pub fn tree() -> Suite {
    suite("json-tree", "JSON to a borrowed tree", vec![
        Contestant::ours(|text, probe| probe.observe(|| Value::parse(text))),
        Contestant::new("recovering", "Parsewright, `parse_recovering`", |text, probe| {
            probe.observe(|| flawless(Value::parse_recovering(text)))
        }),
        Contestant::new("lalrpop", "lalrpop (tables) + logos", |text, probe| {
            probe.observe(|| peers::tree_by_tables(text))
        }).target(3.3),
        Contestant::new("ascent", "lalrpop (recursive ascent) + logos", |text, probe| {
            probe.observe(|| peers::tree_by_ascent(text))
        }),
        Contestant::new("hand", "hand-written recursive descent", |text, probe| {
            probe.observe(|| peers::by_hand::tree(text))
        }).target(1.0),
    ])
}

#[rustfmt::skip]
pub fn counting() -> Suite {
    suite("json-count", "JSON without a tree", vec![
        Contestant::ours(|text, probe| probe.observe(|| Count::parse(text))),
        Contestant::new("lalrpop", "lalrpop (tables) + logos", |text, probe| {
            probe.observe(|| peers::count_by_tables(text))
        }),
        Contestant::new("ascent", "lalrpop (recursive ascent) + logos", |text, probe| {
            probe.observe(|| peers::count_by_ascent(text))
        }),
        Contestant::new("hand", "hand-written recursive descent", |text, probe| {
            probe.observe(|| peers::by_hand::count(text))
        }),
    ])
}
