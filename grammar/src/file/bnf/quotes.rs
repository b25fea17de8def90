//! Where a quoted terminal ends, in the quotes of any language.

use super::scanner::MAX_SEARCH_LENGTH;
use crate::file::lexical::quoted_length;

/// The marks that can close a quote which `open` begins. Word often curls only one of a pair, or
/// curls both the same way.
fn closers(open: char) -> &'static [char] {
    match open {
        '‘' => &['’', '\'', '‘'],
        '“' => &['”', '"', '“'],
        '\'' => &['’'],
        '"' => &['”'],
        '’' => &['’'],
        '”' => &['”'],
        '„' => &['“', '”', '"'],
        '‚' => &['‘', '’', '\''],
        '«' => &['»'],
        '»' => &['«'],
        '「' => &['」'],
        '＂' => &['＂'],
        '＇' => &['＇'],
        '`' => &['\'', '’'],
        _ => &[],
    }
}

/// Whether a mark is never anything but a quote, so that it must be closed.
pub(super) fn is_quote(mark: char) -> bool {
    matches!(mark, '\'' | '"' | '‘' | '“')
}

/// The length of the quoted terminal that `text` begins with.
pub(super) fn quote_length(text: &str, open: char) -> Option<usize> {
    let straight = match text.as_bytes() {
        // A quote or a backslash alone needs no escape.
        [b'\'', b'\'', b'\'', ..] | [b'"', b'"', b'"', ..] => Some(3),
        bytes @ [open @ (b'\'' | b'"'), b'\\', close, after @ ..] if open == close => match after {
            [b' ' | b'\t' | b'|', ..] => Some(3),
            _ => quoted_length(&bytes[..bytes.len().min(MAX_SEARCH_LENGTH)], false).or(Some(3)),
        },
        bytes @ [b'\'' | b'"', ..] => quoted_length(bytes, false),
        _ => None,
    };
    straight.or_else(|| curly_length(text, open))
}

fn curly_length(text: &str, open: char) -> Option<usize> {
    let after = &text[open.len_utf8()..];
    let closers = closers(open);
    let is_sure = matches!(open, '‘' | '“');
    let find = |reach, closers: &[char]| {
        let mut line = (after.char_indices().take(reach)).take_while(|&(_, found)| found != '\n');
        line.find(|(_, found)| closers.contains(found))
    };
    // The other marks can be terminals themselves, as in `S → « S »`, so they quote only one word.
    let is_word = |inside: &str| {
        let may_be_nonterminal = matches!(open, '«' | '»' | '「' | '`');
        let fits =
            |found: char| !(found.is_whitespace() || may_be_nonterminal && found.is_uppercase());
        inside == "|" || !inside.is_empty() && !inside.contains('|') && inside.chars().all(fits)
    };
    let usual = closers.get(..1)?;
    let (end, close) = find(MAX_SEARCH_LENGTH, usual)
        .or_else(|| find(MAX_SEARCH_LENGTH, closers))
        .or_else(|| is_sure.then(|| find(usize::MAX, usual))?)?;
    (is_sure || is_word(&after[..end])).then_some(open.len_utf8() + end + close.len_utf8())
}

/// A terminal that reads back with this text.
pub(in crate::file) fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            // `"\"` before a space would be read as a backslash.
            '"' if quoted.len() == 1 && text.len() > 1 => quoted += "\\042",
            '"' | '\\' => quoted.extend(['\\', character]),
            _ if character.is_control() || character == char::REPLACEMENT_CHARACTER => {
                quoted += &format!("\\u{:04X}", character as u32);
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
