use parsewright_grammar::{GrammarFile, decode};

use crate::oracle::rules;
use crate::yacc::{TOUR, describe};

fn read(bytes: &[u8]) -> GrammarFile {
    GrammarFile::read(&decode(bytes)).unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_grammar() {
    for clean in [TOUR, "# 句子\nS → a S 'b'\n  | ε\n"] {
        for text in [
            clean.to_owned(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
        ] {
            for text in [format!("\u{FEFF}{text}"), text] {
                let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [little, big, text.into_bytes()] {
                    assert_eq!(describe(&read(&bytes)), describe(&read(clean.as_bytes())));
                }
            }
        }
    }
}

#[test]
fn gbk_trail_bytes_are_not_syntax() {
    let file = read(b"%%\ns: 'a' { puts(\"\xD5\x5C\"); \x81\x7B // \xD6\xD0\xD5\x5C\n } | 'b' { \x81\x7D } /* \xCE\xC4 */");
    assert_eq!(rules(file.grammar()), "s -> 'a'; s -> 'b'");
}

#[test]
fn latin_1_swallows_nothing() {
    let file = read(b"/* M\xFCller, caf\xE9 */\n%%\ns: 'a' { puts(\"\xE9\\\"\"); \xE9} | 'b'");
    assert_eq!(rules(file.grammar()), "s -> 'a'; s -> 'b'");
    assert_eq!(
        rules(read(b"S \xE2\x86\x92 \xCE\xB5 # M\xFCller").grammar()),
        "S -> ε"
    );
}

#[test]
fn other_bytes_in_a_rule_are_refused_with_their_line() {
    for bytes in [
        &b"S -> a\nS -> caf\xE9"[..],
        b"S -> a\nS \xA1\xFA b",
        b"%%\ns: \"\xD6\xD0\"",
        b"S -> a\n<caf\xE9> -> b",
    ] {
        let error = GrammarFile::read(&decode(bytes)).unwrap_err();
        assert!(
            error.line() == 2 && error.message().ends_with("save the file as UTF-8"),
            "{error}"
        );
    }
}

#[test]
fn a_name_keeps_an_accent_that_is_saved_apart() {
    for text in [
        "%token e\u{301}\n%%\ns: e\u{301}",
        "%notation bnf\ns -> e\u{301}",
    ] {
        assert_eq!(rules(read(text.as_bytes()).grammar()), "s -> e\u{301}");
    }
}
