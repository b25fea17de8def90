//! JSON into an arena, with its strings decoded and the drop included.

use super::{Contestant, Suite, read};
use bumpalo::Bump;
use parsewright::{Grammar, grammar, lexer};
use sonic_rs::ValueRef;
use std::fmt::{self, Debug, Formatter};

lexer! {
    enum Token<'src> {
        let plain = regex(r#"[^"\\\x00-\x1f]*"#);
        let escape = regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#);

        _ = regex(r"[ \t\r\n]+"),
        OpenBrace = "{", CloseBrace = "}", OpenBracket = "[", CloseBracket = "]",
        Colon = ":", Comma = ",",
        Null = "null", True = "true", False = "false",
        Number(f64) = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
        Plain(&'src str) = regex(r#""(?&plain)""#) => |text| &text[1..text.len() - 1],
        Escaped(&'src str) = regex(r#""(?&plain)((?&escape)(?&plain))+""#) => |text| &text[1..text.len() - 1],
    }
}

/// A string without escapes borrows from the text, and any other lies in the arena.
#[derive(Grammar)]
#[grammar(tokens = Token, context = &'src Bump)]
enum Value<'src> {
    #[rule("null")]
    Null,
    #[rule("true")]
    True,
    #[rule("false")]
    False,
    #[rule(Number)]
    Number(f64),
    #[rule(Text)]
    String(Decoded<'src>),
    #[rule("[" list(Value, ",") "]")]
    Array(&'src [Value<'src>]),
    #[rule("{" list((Text ":" Value), ",") "}")]
    Object(&'src [(Decoded<'src>, Value<'src>)]),
}

struct Decoded<'src>(&'src str);

grammar! {
    Text -> Decoded<'src> {
        text:Plain => Decoded(text),
        text:Escaped => Decoded(decode(text, context)?),
    }
}

fn decode<'a>(mut rest: &str, arena: &'a Bump) -> Result<&'a str, &'static str> {
    let mut decoded = bumpalo::collections::String::with_capacity_in(rest.len(), arena);
    while let Some((plain, escape)) = rest.split_once('\\') {
        decoded.push_str(plain);
        rest = &escape[1..];
        decoded.push(match escape.as_bytes()[0] {
            b'b' => '\x08',
            b'f' => '\x0c',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'u' => take_character(&mut rest).ok_or("a lone surrogate")?,
            itself => itself.into(),
        });
    }
    decoded.push_str(rest);
    Ok(decoded.into_bump_str())
}

/// Reads the digits after a `\u`, and a second such escape if the first is half of a character.
fn take_character(rest: &mut &str) -> Option<char> {
    let mut take_unit = |prefix| {
        let (digits, after) = rest.strip_prefix(prefix)?.split_at(4);
        *rest = after;
        u16::from_str_radix(digits, 16).ok()
    };
    let first = take_unit("")?;
    char::from_u32(first.into())
        .or_else(|| char::decode_utf16([first, take_unit("\\u")?]).next()?.ok())
}

#[rustfmt::skip]
pub fn tree() -> Suite {
    Suite {
        name: "json-arena",
        title: "JSON into an arena, decoded and dropped",
        inputs: |paths| read(paths, &["json"]),
        tenfold: |text| format!("[{}]", [text; 10].join(",")),
        contestants: vec![
            Contestant::ours(|text, probe| probe.observe_with_drop(|show| {
                let arena = Bump::new();
                Value::parser_with(&arena).parse(text).map(|value| show(&value))
            })),
            Contestant::new("sonic", "sonic-rs", |text, probe| probe.observe_with_drop(|show| {
                sonic_rs::from_str(text).map(|value| show(&Sonic(&value)))
            })).target(if cfg!(target_feature = "avx2") { 1.0 } else { 1.25 }),
        ],
    }
}

// Both trees are shown in one form, with every number as an `f64`.

impl Debug for Value<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Self::Null => ().fmt(f),
            Self::True => true.fmt(f),
            Self::False => false.fmt(f),
            // sonic-rs reads `-0` as an integer.
            Self::Number(number) => (number + 0.0).fmt(f),
            Self::String(Decoded(text)) => text.fmt(f),
            Self::Array(items) => items.fmt(f),
            Self::Object(members) => {
                let members = members.iter().map(|(Decoded(key), value)| (key, value));
                f.debug_map().entries(members).finish()
            }
        }
    }
}

struct Sonic<'a>(&'a sonic_rs::Value);

impl Debug for Sonic<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        use sonic_rs::JsonNumberTrait;
        match self.0.as_ref() {
            ValueRef::Null => ().fmt(f),
            ValueRef::Bool(truth) => truth.fmt(f),
            ValueRef::Number(number) => (number.as_f64().ok_or(fmt::Error)? + 0.0).fmt(f),
            ValueRef::String(text) => text.fmt(f),
            ValueRef::Array(items) => f.debug_list().entries(items.iter().map(Sonic)).finish(),
            ValueRef::Object(members) => {
                let members = members.iter().map(|(key, value)| (key, Sonic(value)));
                f.debug_map().entries(members).finish()
            }
        }
    }
}
