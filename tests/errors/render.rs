//! Lines, columns and drawings.

use insta::assert_snapshot;
use parsewright::{Error, ErrorKind, Span};
use proptest::prelude::*;

use crate::support::{Built, STATEMENTS, cases};

fn at(source: &str, text: &str) -> Error {
    let start = source.find(text).unwrap();
    Error::unrecognized(Span::new(start, start + text.len()))
}

#[test]
fn the_fix_is_drawn_on_the_line_before() {
    let source = format!("{}n = 1\r\n\tn = 1;\r\n", "\r\n".repeat(8));
    let (_, errors) = Built::new(STATEMENTS).recover(&source);
    assert_snapshot!(errors[0], @r#"line 10, column 2: unexpected n; expected ";" or "+"; insert ";""#);
    assert_snapshot!(errors[0].render_named("a.txt", &source), @r#"
    error: unexpected n
      --> a.txt:10:2
       |
     9 | n = 1
       |      + insert ";"
    10 |     n = 1;
       |     ^ expected ";" or "+"
    "#);
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    use parsewright::Grammar;
    parsewright::lexer! { enum Token { _ = regex(r"\s+"), A = "a", B = "b" } }
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule("a" "a" "a")]
    struct Three;

    let error = Three::parse("a\ra\rb\r").unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(3), Some(1)));

    let drawing = |end: &str| {
        let source = ["n = 1;", "n = 1", "n = 1;", ""].join(end);
        Built::new(STATEMENTS).recover(&source).1[0].render(&source)
    };
    assert!(drawing("\r").contains("\n2 | n = 1\n"));
    assert_eq!(drawing("\r"), drawing("\n"));
}

#[test]
fn marks_on_one_line_share_it() {
    let source = "n ? 1;";
    assert_snapshot!(Built::new(STATEMENTS).recover(source).1[0].render(source), @r#"
    error: unrecognized text `?`
     --> line 1, column 3
      |
    1 | n ? 1;
      |  + insert "="
      |   ^ expected "="
      |   - delete `?`
    "#);
}

#[test]
fn the_caret_counts_cells() {
    let source = "\u{feff}日本e\u{301}\x1b[0m\u{202e} 語\x07\nnext";
    assert_snapshot!(at(source, "語\x07\nn").render(source), @r"
    error: unrecognized text `語\u{7}\nn`
     --> line 1, column 11
      |
    1 | 日本é\u{1b}[0m\u{202e} 語\u{7}
      |                        ^^^^^^^
    ");
    assert_snapshot!(Error::unrecognized(Span::new(3, 4)).render(b"a\xb5 \xff"), @r"
    error: unrecognized text `\xff`
     --> line 1, column 4
      |
    1 | a\xb5 \xff
      |       ^^^^
    ");
}

#[test]
fn a_long_line_is_cut() {
    let source = format!("{}{}", "a".repeat(1_000_000), "b".repeat(9_000_000));
    let mut error = Error::unrecognized(Span::new(1_000_000, source.len()));
    error.locate(&source);
    let (a, b, carets) = ("a".repeat(40), "b".repeat(60), "^".repeat(60));
    assert!(
        matches!(error.kind(), ErrorKind::UnrecognizedText { text: Some(text), .. } if text.chars().count() == 41)
    );
    let ending = format!("column 1000001\n  |\n1 | …{a}{b}…\n  | {:41}{carets}", "");
    assert!(error.render(&source).ends_with(&ending));
}

#[test]
fn every_kind_has_a_message() {
    let span = Span::new(2, 5);
    let cause = "300".parse::<u8>().unwrap_err();
    let mut errors = [
        Error::invalid(span, "Byte", Some(cause.into())),
        Error::unclosed(span, "Comment"),
        Error::action(span, "no such\nname".into()),
    ];
    assert_eq!((errors[0].line(), errors[0].column()), (None, None));
    assert_snapshot!(errors[0], @"offset 2: invalid Byte: number too large to fit in target type");
    Error::locate_all(&mut errors, "\n 300");
    assert_snapshot!(errors.map(|error| error.to_string()).join("\n"), @r"
    line 2, column 2: invalid Byte `300`: number too large to fit in target type
    line 2, column 2: unclosed comment
    line 2, column 2: no such\nname
    ");
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn places_are_right_in_any_order(source in "[a\né日\r😀]{0,30}", picks in prop::collection::vec(0..99usize, 8)) {
        let starts = picks.iter().map(|pick| source.floor_char_boundary(pick % (source.len() + 1)));
        let mut errors: Vec<_> = starts.map(|start| Error::unrecognized(Span::new(start, start))).collect();
        Error::locate_all(&mut errors, &source);
        for error in errors {
            // Only the CR of a CRLF ends no line.
            let unified = source.replace("\r\n", "?\n");
            let lines: Vec<_> = unified[..error.span().start].split(['\n', '\r']).collect();
            let column = lines[lines.len() - 1].chars().count() + 1;
            prop_assert_eq!((error.line(), error.column()), (Some(lines.len()), Some(column)));
        }
    }

    #[test]
    fn any_span_of_any_bytes_can_be_drawn(
        source in prop::collection::vec(prop::sample::select(&b"a\r\n\t\x1b\xef\xbb\xbf\xe6\x97\xff"[..]), 0..12),
        start in 0..15usize,
        end in 0..15usize,
    ) {
        let drawing = Error::unrecognized(Span::new(start, end)).render(&source);
        prop_assert_eq!(drawing.lines().count(), 5);
        prop_assert!(!drawing.contains(|letter: char| letter.is_control() && letter != '\n'));
    }
}

#[test]
fn a_faulty_token_gets_no_advice_to_replace_it() {
    use parsewright::Grammar;
    parsewright::lexer! {
        enum Token { _ = " ", Open = "(", Close = ")", End = ";", Byte(u8) = regex("[0-9]+") }
    }
    parsewright::grammar! {
        #[grammar(tokens = Token)]
        Call { "(" Byte ")" ";" }
    }
    let first = |text| Call::parse_recovering(text).1.remove(0);
    let fault = "invalid Byte `300`: number too large to fit in target type";
    assert_eq!(first("(300);").repair().unwrap().edits().len(), 2);
    assert_eq!(
        first("(300);").to_string(),
        format!("line 1, column 2: {fault}")
    );
    assert!(first("(300);").render("(300);").ends_with("^^^"));
    assert!(first("(300;").to_string().contains("\")\""));
}
