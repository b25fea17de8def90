//! `lexer!` without a parser.

use parsewright::{Cursor, Error, ErrorKind, Span, lexer};
use std::borrow::Cow;
use std::fmt::Debug;

/// Each token, and each error as its span.
fn show<T: Debug>(tokens: impl Iterator<Item = Result<(T, Span), Error>>) -> String {
    let show = |item: Result<(T, Span), Error>| match item {
        Ok((token, _)) => format!("{token:?}"),
        Err(error) => format!("!{:?}", error.span().range()),
    };
    tokens.map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_longer_rule_that_fails_late_falls_back() {
    lexer! {
        #[derive(Debug)]
        enum Token { Dot = ".", Ellipsis = "...", One = "1", OneAndAHalf = "1.5", X = "x" }
    }
    assert_eq!(show(Token::lexer("..")), "Dot Dot");
    assert_eq!(show(Token::lexer(".....")), "Ellipsis Dot Dot");
    assert_eq!(
        show(Token::lexer("1.x1.51.")),
        "One Dot X OneAndAHalf One Dot"
    );
}

#[test]
fn the_longest_wins_then_a_literal_then_the_earlier_rule() {
    lexer! {
        #[derive(Debug)]
        enum Token { _ = " ", Hex = regex("[a-f]+"), Word = regex("[a-zA-Z]+"), Add = "add", Kill = caseless("kill") }
    }
    assert_eq!(
        show(Token::lexer("add adds face KiLL kills \u{212a}")),
        "Add Word Hex Kill Word !25..28"
    );
}

#[test]
fn it_goes_on_after_an_error_which_has_a_place() {
    lexer! {
        #[derive(Debug)]
        enum Token { _ = regex(r"\s"), Byte(u8) = regex("[0-9]+"), Text = regex(r#""[^"\n]*""#) }
    }
    let text = "1 é\n256 \"open\n2";
    assert_eq!(
        show(Token::lexer(text)),
        "Byte(1) !2..4 !5..8 !9..14 Byte(2)"
    );
    let errors: Vec<_> = Token::lexer(text).filter_map(Result::err).collect();
    let places: Vec<_> = errors
        .iter()
        .map(|error| (error.line().unwrap(), error.column().unwrap()))
        .collect();
    assert_eq!(places, [(1, 3), (2, 1), (2, 5)]);
    assert_eq!(
        errors[1].downcast_ref::<std::num::ParseIntError>(),
        "256".parse::<u8>().err().as_ref()
    );
}

#[test]
fn values_come_from_the_text() {
    #[derive(Debug)]
    struct Odd;
    impl std::str::FromStr for Odd {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            if text.len() % 2 == 1 {
                Ok(Self)
            } else {
                Err(())
            }
        }
    }
    struct OnlyShown;
    impl std::fmt::Display for OnlyShown {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("not today")
        }
    }
    lexer! {
        #[derive(Debug)]
        #[allow(dead_code)]
        enum Token<'a> {
            _ = ' ',
            Truth(bool) = "true" | "false",
            Owned(String) = regex("s+"),
            Either(Cow<'a, str>) = regex("c+"),
            Length(usize) = regex("l+") => str::len,
            Length(usize) = "L" => |_| 50,
            Length(usize) = regex("[0-9]+"),
            Odd(Odd) = regex("o+"),
            Never = "!" => |_| Err(OnlyShown),
        }
    }
    assert_eq!(
        show(Token::lexer("false ss cc lll L 7 o oo !")),
        r#"Truth(false) Owned("ss") Either("cc") Length(3) Length(50) Length(7) Odd(Odd) !22..24 !25..26"#
    );
    assert!(
        Token::lexer("!")
            .next()
            .unwrap()
            .unwrap_err()
            .to_string()
            .contains("not today")
    );
}

#[test]
fn sub_patterns_nest_and_leave_classes_alone() {
    lexer! {
        #[derive(Debug)]
        enum Token {
            let digit = regex("0|1");
            let pair = regex("(?&digit)(?&digit)");
            Pairs = regex("(?&pair)+"),
            Mark = regex(r"[(?&digit)]|\(?&x\)"),
        }
    }
    assert_eq!(
        show(Token::lexer("0110?g&x)0")),
        "Pairs Mark Mark Mark !9..10"
    );
}

#[test]
fn bytes_need_not_be_utf8() {
    lexer! {
        #[derive(Debug)]
        #[lexer(bytes)]
        #[allow(dead_code)]
        enum Token<'src> {
            Magic = b"\x89P",
            High(&'src [u8]) = regex(r"(?-u:[\xf8-\xff])+"),
            Number(u8) = regex("[0-9]+"),
            Text(&'src str) = regex(r"'(?-u:[^'])*'"),
        }
    }
    assert_eq!(
        show(Token::lexer(b"\x89P\xff\xfe12'a''\xff'")),
        r#"Magic High([255, 254]) Number(12) Text("'a'") !9..12"#
    );
}

#[test]
fn a_byte_order_mark_is_skipped_at_the_start_unless_a_rule_matches_it() {
    lexer! { #[derive(Debug)] enum Plain { A = "a" } }
    lexer! { #[derive(Debug)] enum Aware { A = "a", Mark = "\u{feff}" } }
    assert_eq!(show(Plain::lexer("\u{feff}a\u{feff}")), "A !4..7");
    assert_eq!(show(Aware::lexer("\u{feff}a")), "Mark A");
}

#[test]
fn modes_nest_switch_and_report_where_they_began() {
    lexer! {
        #[derive(Debug)]
        enum Token {
            Word = regex("[a-z]+"),
            #[token(switch = Digits)] _ = "#",
            mode Main, Comment { #[token(push = Comment)] _ = "(*" }
            mode Comment { #[token(pop)] _ = "*)", _ = regex("(?s:.)") }
            mode Digits { Digit = regex("[0-9]"), #[token(switch = Main)] _ = "#" }
        }
    }
    assert_eq!(
        show(Token::lexer("a(* (* # *) *)b#12#c#3a")),
        "Word Word Digit Digit Word Digit !22..23"
    );
    assert_eq!(show(Token::lexer("a(* (* *) (*")), "Word !1..3");
    let error = Token::lexer("(*").next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnclosedMode { mode, .. } if mode == "Comment"));
}

#[test]
fn callbacks_read_on_skip_choose_and_keep_state() {
    struct Lines(usize);
    fn rest_of_line(lexer: &mut Cursor<'_, '_, Lines>) {
        lexer.advance(lexer.rest().find('\n').unwrap_or(usize::MAX));
    }
    lexer! {
        #[derive(Debug)]
        #[lexer(state = Lines)]
        #[allow(dead_code)]
        enum Token<'src> {
            _ = "\n" => |_, lexer| lexer.state().0 += 1,
            _ = "#" => |_, lexer| rest_of_line(lexer),
            Line(usize) = "@" => |_, lexer| lexer.state().0,
            Escape(&'src str) = "\\" => |_, lexer| { lexer.advance(1); lexer.text() },
            Late = "?" => |_, lexer| (lexer.state().0 > 0).then_some(Token::Late),
        }
    }
    let mut lines = Lines(0);
    assert_eq!(
        show(Token::lexer_with("?@# @\n\n@\\é?#", &mut lines)),
        r#"Line(0) Line(2) Escape("\\é") Late"#
    );
    assert_eq!(lines.0, 2);
}

#[test]
fn unicode_identifiers_and_their_neighbours() {
    lexer! {
        #[derive(Debug)]
        enum Token { _ = regex(r"\s"), Name = regex(r"\p{XID_Start}\p{XID_Continue}*"), Lambda = "λ", If = "if", Arrow = "→" }
    }
    assert_eq!(
        show(Token::lexer("λ λx\u{a0}ifé if→𝒳٣ ٣")),
        "Lambda Name Name If Arrow Name !25..27"
    );
}

#[test]
fn variants_may_share_names_with_associated_types_and_own_their_text() {
    lexer! {
        #[derive(Debug)]
        #[allow(dead_code)]
        enum Token {
            State = "s",
            Input(#[doc = "An attribute."] Box<str>) = regex("i+"),
            Value(std::rc::Rc<str>) = regex("v+") => |text, _| Token::Value(text.into()),
        }
    }
    assert_eq!(
        show(Token::lexer("siiv")),
        r#"State Input("ii") Value("v")"#
    );
}
