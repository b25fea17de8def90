//! The ways to run a parser besides `parse`.

use crate::json::{Token as Json, Value};
use parsewright::lab::lr::{Algorithm, Automaton, Table};
use parsewright::{Error, ErrorKind, Grammar, Span, grammar, lexer};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'src> {
        _ = " ",
        Colon = ":",
        Word(&'src str) = regex("[a-z]+"),
        /// A line break, with the width of the next line's indentation.
        Break(usize) = regex(r"(\n *)+") => |text| text.rsplit('\n').next().map_or(0, str::len),
        Newline, Indent, Dedent,
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Suite -> String { lines:Line+ => lines.join(" ") }

    Line -> String {
        word:Word Newline => word.to_owned(),
        word:Word ":" Newline Indent body:Suite Dedent => format!("{word}({body})"),
    }
}

/// Python's rule: a stack of the open indentations.
fn indented(text: &str) -> impl Iterator<Item = Result<(Token<'_>, Span), Error>> {
    let mut open = vec![0];
    Token::lexer(text).flat_map(move |item| {
        let Ok((Token::Break(width), span)) = item else {
            return vec![item];
        };
        let here = Span::new(span.end, span.end);
        let mut tokens = vec![Ok((Token::Newline, span))];
        if open.last() < Some(&width) {
            open.push(width);
            tokens.push(Ok((Token::Indent, here)));
        }
        while open.last() > Some(&width) {
            open.pop();
            tokens.push(Ok((Token::Dedent, here)));
        }
        if open.last() != Some(&width) {
            tokens.push(Err(Error::custom(
                span,
                "this indentation matches no outer one",
            )));
        }
        tokens
    })
}

#[test]
fn an_indentation_pass_sits_between_lexer_and_parser() {
    let parse = |text| Suite::parser().parse_tokens(indented(text));
    assert_eq!(
        parse("a:\n  b:\n\n    c\n    d\n  e:\n   f\ng\n").unwrap(),
        "a(b(c d) e(f)) g"
    );

    let text = "a:\nb\n";
    let mut error = parse(text).unwrap_err();
    assert_eq!(
        (error.line(), error.expected().collect::<Vec<_>>()),
        (None, vec!["Indent"])
    );
    error.locate(text);
    assert_eq!((error.line(), error.column()), (Some(2), Some(1)));

    assert_eq!(
        parse("a:\n    b\n  c\n").unwrap_err().message().to_string(),
        "this indentation matches no outer one"
    );
    let (tree, errors) = Suite::parser().parse_tokens_recovering(indented("a\n  b\nc\n"));
    assert_eq!((tree.is_some(), errors.is_empty()), (true, false));
}

#[test]
fn a_push_parser_knows_what_may_come_and_survives_a_wrong_token() {
    let mut parser = Value::parser().into_push();
    for (token, span) in Json::lexer(r#"{"a": [1"#).map(Result::unwrap) {
        assert!(parser.accepts(&token));
        parser.push(token, span).unwrap();
    }
    assert_eq!(parser.expected().collect::<Vec<_>>(), ["\"]\"", "\",\""]);
    assert!(!parser.accepts(&Json::CloseBrace));
    assert_eq!(
        parser
            .push(Json::CloseBrace, Span::new(8, 9))
            .unwrap_err()
            .span(),
        Span::new(8, 9)
    );
    parser.push(Json::CloseBracket, Span::new(8, 9)).unwrap();
    assert!(!parser.is_complete());
    parser.push(Json::CloseBrace, Span::new(9, 10)).unwrap();
    assert!(parser.is_complete());
    assert_eq!(parser.finish(), Value::parse(r#"{"a": [1]}"#));
    assert!(Value::parser().into_push().finish().is_err());
}

#[test]
fn a_compiled_grammar_gives_its_rules_to_the_lab() {
    insta::assert_snapshot!(Suite::rules(), @r#"
    Suite -> Line+
    Line+ -> Line
    Line+ -> Line+ Line
    Line -> Word Newline
    Line -> Word ":" Newline Indent Suite Dedent
    "#);
    let grammar = Value::rules().grammar();
    assert!(
        Table::new(&grammar, &Automaton::new(&grammar, Algorithm::Slr).unwrap())
            .conflicts()
            .is_empty()
    );

    let interpreter = Value::rules().interpreter().unwrap();
    let texts: Vec<String> = interpreter
        .sentences(1, 30)
        .take(60)
        .map(Result::unwrap)
        .collect();
    assert!(texts.iter().any(|text| text.contains(':')));
    for text in texts {
        assert!(Value::parse(&text).is_ok(), "{text}");
    }
}

/// Precedence makes `Eager` reduce on `y` for ever.
#[test]
fn direct_code_that_repairs_runs_no_action_for_a_token_that_never_stops_reducing() {
    lexer! { enum Letter { X = "x", Y = "y", Z = "z" } }
    grammar! {
        #[grammar(tokens = Letter, code = direct, context = usize, left("y"), left(Tight), left("z"))]
        Ranked { Eager Ranked "x", "y", "z" }
        Eager { #[prec(Tight)] => *context += 1 }
    }

    let mut actions = 0;
    let (_, errors) = Ranked::parser_with(&mut actions).parse_recovering("yx");
    assert_eq!((errors[0].kind(), actions), (&ErrorKind::EndlessLoop, 0));
}

/// So many productions share their functions.
#[test]
fn each_of_hundreds_of_productions_runs_its_own_action() {
    lexer! { enum Figure { A = "0", B = "1", C = "2", D = "3", E = "4", F = "5", G = "6", H = "7", I = "8" } }
    grammar! {
        #[grammar(tokens = Figure, code = tables)]
        Three -> u32 {
            "0" n:Two => n, "1" n:Two => 81 + n, "2" n:Two => 162 + n, "3" n:Two => 243 + n,
            "4" n:Two => 324 + n, "5" n:Two => 405 + n, "6" n:Two => 486 + n, "7" n:Two => 567 + n,
        }
        #[grammar(inline)]
        Two -> u32 { a:One b:One => 9 * a + b }
        #[grammar(inline)]
        One -> u32 { "0" => 0, "1" => 1, "2" => 2, "3" => 3, "4" => 4, "5" => 5, "6" => 6, "7" => 7, "8" => 8 }
    }

    for number in 0..8 * 81 {
        let text = format!("{}{}{}", number / 81, number / 9 % 9, number % 9);
        assert_eq!(Three::parse(&text), Ok(number));
    }
}
