//! Writes characters, classes and whole patterns as text.

use crate::byte_set::ByteSet;
use crate::node::Node;

/// The character itself if it can be seen, else its escape.
pub(crate) fn visible(character: char) -> String {
    match character {
        '\\' | '\'' | '"' => character.to_string(),
        '\t' | '\n' | '\r' => character.escape_debug().to_string(),
        _ if character.is_ascii_control() => format!("\\x{:02X}", character as u32),
        _ if character.escape_debug().len() > 1 => format!("\\u{{{:X}}}", character as u32),
        _ => character.to_string(),
    }
}

/// A byte as a character if it is ASCII, else as an escape.
pub(crate) fn visible_byte(byte: u8) -> String {
    match byte {
        0..128 => visible(byte as char),
        _ => format!("\\x{byte:02X}"),
    }
}

/// The name that yacc gives to the token of one character, with no blank in it.
pub(crate) fn character_name(byte: u8) -> String {
    match byte {
        b'\\' | b'\'' => format!("'\\{}'", byte as char),
        b' ' => r"'\x20'".to_owned(),
        _ => format!("'{}'", visible_byte(byte)),
    }
}

/// What goes between the brackets of a class, with each member written by `spell`.
pub(crate) fn class_body(ranges: &[(u32, u32)], spell: impl Fn(u32) -> String) -> String {
    let write = |&(low, high): &(u32, u32)| match high - low {
        0 => spell(low),
        1 => spell(low) + &spell(high),
        _ => format!("{}-{}", spell(low), spell(high)),
    };
    ranges.iter().map(write).collect()
}

/// A lex pattern in the regex crate's syntax.
///
/// A set with every byte past ASCII becomes one with every character past ASCII, which is what
/// `.` and `[^x]` are meant as. Other bytes that spell no character are written in `(?-u:…)`.
pub(crate) fn regex(node: &Node) -> String {
    match node {
        Node::Bytes(set) => byte_class(*set),
        Node::Characters(_) | Node::Assertion { .. } | Node::Shortest(_) => {
            unreachable!("lex patterns are made of bytes")
        }
        Node::Sequence(parts) => sequence(parts),
        Node::Choice(branches) if branches.is_empty() => r"[^\s\S]".to_owned(),
        Node::Choice(branches) => branches.iter().map(regex).collect::<Vec<_>>().join("|"),
        Node::Repeat { body, min, max } => {
            let operator = match (*min, *max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) if min == max => format!("{{{min}}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            match **body {
                Node::Bytes(set) => byte_class(set) + &operator,
                _ => format!("({}){operator}", regex(body)),
            }
        }
    }
}

fn sequence(parts: &[Node]) -> String {
    let single = |node: &Node| match node {
        Node::Bytes(set) => <[u8; 1]>::try_from(set.bytes()).ok().map(|[byte]| byte),
        _ => None,
    };
    let mut text = String::new();
    for run in parts.chunk_by(|a, b| single(a).is_some() && single(b).is_some()) {
        let bytes: Vec<u8> = run.iter().filter_map(single).collect();
        for chunk in bytes.utf8_chunks() {
            text.extend(chunk.valid().chars().map(escaped));
            text.extend(
                chunk
                    .invalid()
                    .iter()
                    .map(|&byte| byte_class(ByteSet::of(&[byte]))),
            );
        }
        match &run[0] {
            _ if !bytes.is_empty() => {}
            choice @ Node::Choice(_) => text += &format!("({})", regex(choice)),
            other => text += &regex(other),
        }
    }
    text
}

fn escaped(character: char) -> String {
    match character {
        '\\' | '.' | '+' | '*' | '?' | '(' | ')' | '|' | '[' | ']' | '{' | '}' | '^' | '$' => {
            format!("\\{character}")
        }
        _ => visible(character),
    }
}

fn byte_class(set: ByteSet) -> String {
    let body = |set: ByteSet| {
        class_body(&set.ranges(), |byte| match byte as u8 {
            byte @ (b'\\' | b'[' | b']' | b'^' | b'-') => format!("\\{}", byte as char),
            byte => visible_byte(byte),
        })
    };
    let missing = ByteSet::ALL.without(set);
    match (&set.bytes()[..], &missing.bytes()[..]) {
        (&[byte @ 0..128], _) => escaped(byte as char),
        (_, []) => "(?s:.)".to_owned(),
        (_, [b'\n']) => ".".to_owned(),
        (_, [.., 0..128]) => format!("[^{}]", body(missing)),
        ([.., 0..128], _) => format!("[{}]", body(set)),
        _ => format!("(?-u:[{}])", body(set)),
    }
}
