use parsewright_grammar::{CodePage, GrammarFile, decode};

use crate::oracle::rules;
use crate::yacc::{TOUR, describe};

fn read(bytes: &[u8]) -> GrammarFile {
    GrammarFile::read(&decode(bytes)).unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_grammar() {
    for clean in [
        TOUR,
        crate::ebnf::ISO,
        "%notation ebnf\nS → { a } [ b ]\n",
        "# 句子\nS → a S 'b'\n  | ε\n",
    ] {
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

#[test]
fn a_code_page_is_guessed_from_a_few_lines() {
    for (label, text, related) in [
        ("gbk", "S → a S | ε", ""),
        ("gbk", "<表达式> ::= <表达式> + <项> | <项>", ""),
        ("gbk", "E -> （E） | id", ""),
        ("gbk", "我 跑", "句子 → 我 跑"),
        ("gbk", "S -> 我 跑", ""),
        ("cp1251", "S -> да | нет", ""),
        ("big5", "S → a S | ε", ""),
        ("shift_jis", "S → a S | ε", ""),
        ("euc-kr", "S → a S | b", ""),
        ("cp1251", "<выражение> ::= <терм> | число", ""),
        ("koi8-r", "<выражение> ::= <терм> | число", ""),
        ("866", "если то", "S -> если то"),
        ("latin1", "Größe -> Zahl | Ausdrücke", ""),
        ("latin1", "E -> id E’\nE’ -> + id E’|x", ""),
        ("latin1", "a\u{A0}b", ""),
        ("cp1251", "S -> а S б | в", ""),
        ("cp1251", "А -> а В | б\nВ -> с", ""),
        ("cp1251", "S -> или | не", ""),
        ("cp1251", "word = [а-я]+", ""),
        ("cp1251", "word = [A-Za-zА-Яа-яёЁ]+", ""),
        ("cp1250", "výraz -> číslo | proměnná | řetězec", ""),
        ("cp1250", "wyrażenie -> składnik | wartość", ""),
    ] {
        let page = CodePage::named(label).unwrap();
        let encoding = encoding_rs::Encoding::for_label(page.name().as_bytes()).unwrap();
        let bytes = encoding.encode(text).0;
        let guess = CodePage::guess(&bytes, related).unwrap();
        assert_eq!(guess.decode(&bytes), text, "{label} as {}", guess.name());
    }
}

#[test]
fn a_few_western_letters_are_not_taken_for_russian_or_chinese() {
    let letters = "é è à ç ñ ä ö ü ß å ø ã ò";
    let classes = "[a-zé] [éèê] [äöüß] [A-Za-zÄÖÜäöüß] [a-záéíóúñ] [a-zæøå] [a-zàâçéèêëîïôùû]";
    let words = "où très règle opérande année año expresión señal für Übung så città più não ação";
    for piece in [letters, classes, words].join(" ").split(' ') {
        for text in [format!("S -> a S | {piece}"), format!("x = \"{piece}\"\n")] {
            let bytes = encoding_rs::WINDOWS_1252.encode(&text).0;
            let guess = CodePage::guess(&bytes, "").unwrap();
            assert_eq!(guess.name(), "windows-1252", "{text}");
        }
    }
}

#[test]
fn unicode_is_no_code_page() {
    for bytes in [
        &b"S -> a"[..],
        b"S \xE2\x86\x92 \xFC",
        b"\xEF\xBB\xBF\xFC",
        b"S\0\xFC\0",
    ] {
        assert_eq!(CodePage::guess(bytes, ""), None);
    }
    assert_eq!(CodePage::named("utf-16"), None);
}
