//! Errors inside several modes, of which the outer ones hold syntax.

use insta::assert_snapshot;
use parsewright::lab::grammar::random::Random;
use parsewright::{ErrorKind, Grammar, Span, grammar, lexer};

use crate::support::lines;

lexer! {
    #[lexer(state = Vec<usize>)]
    enum Token<'src> {
        Newline = "\n",
        Key(&'src str) = regex("[a-z]+") => |text, lexer| {
            let start = lexer.span().start;
            lexer.state().push(start);
            text
        },
        #[token(push = Value)] Equals = "=",
        #[token(push = Value)] Colon = ":",
        mode Value { #[token(pop)] Semicolon = ";" }
        mode Value, Array {
            Number = regex("[0-9]+"),
            #[token(push = Text)] Quote = regex("\""),
            #[token(push = Array)] Open = "[",
        }
        mode Array { _ = regex(r"\s+|#.*"), #[token(pop)] Close = "]" }
        mode Text { Piece = regex("[^\"]+"), #[token(pop)] Unquote = regex("\"") }
    }
}

grammar! {
    #[grammar(tokens = Token, code = direct)]
    Direct -> String { keys:Line* => keys.concat() }
    #[grammar(tokens = Token, code = tables)]
    Tables -> String { keys:Line* => keys.concat() }

    Line -> &'src str { key:Key "=" Value ";" "\n" => key, key:Key ":" Value* ";"? "\n" => key }
    Value { Number => (), Quote Piece Unquote => (), "[" Value* "]" => () }
}

/// The keys, and each error with the offset of its opener.
fn recover(text: &str) -> String {
    let (keys, errors) = Direct::parse_recovering(text);
    assert_eq!(
        Tables::parse_recovering(text),
        (keys.clone(), errors.clone())
    );
    let first = Direct::parse(text).unwrap_err();
    assert_eq!(
        (first.kind(), first.span()),
        (errors[0].kind(), errors[0].span())
    );
    let openers: Vec<_> = errors
        .iter()
        .filter_map(|error| Some(error.opener()?.start))
        .collect();
    format!("{} {openers:?}\n{}", keys.unwrap(), lines(&errors))
}

#[test]
fn the_end_of_the_input_shows_what_is_missing_and_the_innermost_opener() {
    assert_snapshot!(recover("x=[1 2\n"), @r#"
    x [2]
    line 2, column 1: unexpected end of input; expected Number, Quote, "[" or "]"; insert "]" ";" "\n"
    "#);
    assert_snapshot!(recover("x=[1 [2\n# note\n"), @r#"
    x [5]
    line 3, column 1: unexpected end of input; expected Number, Quote, "[" or "]"; insert "]" "]" ";" "\n"
    "#);
    assert_snapshot!(recover("x=1"), @r#"
    x []
    line 1, column 4: unexpected end of input; expected ";"; insert ";" "\n"
    "#);
    let text = "x=[1 [2\n";
    let interpreted = Direct::rules().interpreter().unwrap().parse(text).errors()[0].clone();
    let by_tokens = Direct::parser()
        .parse_tokens(Token::lexer(text))
        .unwrap_err();
    for error in [Direct::parse(text).unwrap_err(), by_tokens, interpreted] {
        assert_eq!(
            (error.kind(), error.opener()),
            (&ErrorKind::UnexpectedEnd, Some(Span::new(5, 6)))
        );
    }
}

#[test]
fn so_does_the_end_of_a_line() {
    assert_snapshot!(recover("x=1\ny=2;\n"), @r#"
    xy []
    line 1, column 4: unexpected "\n"; expected ";"; insert ";"
    "#);
}

#[test]
fn a_mode_is_named_if_the_parser_misses_nothing() {
    assert_snapshot!(recover("x:1\ny=2;\n"), @r#"
    xy []
    line 1, column 2: unclosed `:`
    "#);
}

#[test]
fn a_token_iterator_names_the_outermost_mode() {
    for text in ["x=[1 2\n", "x=\"abc"] {
        let error = Token::lexer(text).find_map(Result::err).unwrap();
        assert!(matches!(error.kind(), ErrorKind::UnclosedMode { mode, .. } if mode == "Value"));
        assert_eq!(error.span(), Span::new(1, 2));
    }
}

#[test]
fn an_unclosed_string_is_one_error_and_the_modes_around_it_get_back_in_step() {
    assert_snapshot!(recover("x=\"abc;\ny=2;\n"), @r#"
    xy []
    line 1, column 3: unclosed string
    "#);
    assert_snapshot!(recover("x=[[\"abc]];\ny=2;\n"), @r#"
    xy []
    line 1, column 5: unclosed string
    "#);
    assert_snapshot!(recover("x=[[\"abc]\n 1];\ny=2;\n"), @r#"
    xy []
    line 1, column 5: unclosed string
    "#);
    assert_snapshot!(recover("x=[\"abc"), @r#"
    x []
    line 1, column 4: unclosed string; insert Unquote "]" ";" "\n"
    "#);
}

#[test]
fn so_is_one_that_runs_on_to_the_next_quote() {
    assert_snapshot!(recover("x=\"abc;\ny=\"2\";\nz=3;\n"), @r#"
    xz [2]
    line 2, column 4: unexpected Number `2`; expected ";"
    "#);
    assert_snapshot!(recover("x=\"abc;\ny=\"two\";\nz=\"3\";\nw=4;\n"), @r#"
    xzw [2]
    line 2, column 4: unrecognized text `two`; expected ";"
    "#);
}

#[test]
fn in_noise_errors_are_in_order_and_parse_runs_no_callback_twice() {
    let pieces = [
        "a=", "b:", "c=1;\n", "1", "[", "]", ";", "\"", "\n", "\n", " ", "?",
    ];
    let mut random = Random::new(1);
    for _ in 0..500 {
        let text: String = (0..random.below(12))
            .map(|_| random.pick(&pieces))
            .collect();
        let (keys, errors) = Direct::parse_recovering(&text);
        assert!(
            errors.is_sorted_by_key(|error| error.span().start),
            "{text:?}"
        );
        let mut seen = Vec::new();
        let is_valid = Direct::parser_with(&mut seen).parse(&text).is_ok();
        assert_eq!(is_valid, errors.is_empty(), "{text:?}");
        assert!(seen.is_sorted_by(|a, b| a < b), "{text:?}");
        assert_eq!(Tables::parse_recovering(&text), (keys, errors), "{text:?}");
    }
}

#[test]
fn finding_an_opener_runs_no_callback() {
    let mut seen = Vec::new();
    let error = Direct::parser_with(&mut seen)
        .parse("x=1;\ny=[1")
        .unwrap_err();
    assert_eq!((error.opener(), seen), (Some(Span::new(7, 8)), vec![0, 5]));
}
