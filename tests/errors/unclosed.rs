//! Strings and comments that are never closed.

use insta::assert_snapshot;
use parsewright::lab::{Parser, grammar::random::Random, lr::Algorithm};
use parsewright::{Error, Grammar, grammar, lexer};

use crate::support::lines;

/// A grammar of assignments whose strings and comments are made by `entries`.
macro_rules! language {
    ($module:ident, $string:tt, { $($entries:tt)* }) => {
        mod $module {
            use super::*;

            lexer! {
                pub enum Token<'src> {
                    _ = regex(r"\s+"), Equals = "=", Semicolon = ";", Open = "(", Close = ")",
                    Name(&'src str) = regex("[a-z]+"),
                    $($entries)*
                }
            }
            grammar! {
                #[grammar(tokens = Token, code = direct)]
                pub Direct -> String { names:Line* => names.concat() }
                #[grammar(tokens = Token, code = tables)]
                pub Tables -> String { names:Line* => names.concat() }
                Line -> &'src str { name:Name "=" Value ";" => name }
                Value { Name => (), "(" Value ")" => (), $string => () }
            }

            /// The names that were assigned to, and the errors.
            pub fn recover(text: &str) -> String {
                let (names, errors) = Direct::parse_recovering(text);
                assert_eq!(Tables::parse_recovering(text), (names.clone(), errors.clone()));
                let first = Direct::parse(text).unwrap_err();
                assert_eq!((first.kind(), first.span()), (errors[0].kind(), errors[0].span()));
                format!("{}\n{}", names.unwrap(), lines(&errors))
            }
        }
    };
}

language!(patterns, Text, {
    Text = regex(r#"@?"[^"]*"|'([^'\\\n]|\\[n'])*'|<[^>]*>"#),
    _ = regex(r"/\*([^*]|\*+[^*/])*\*+/"),
});
language!(operators, (Text ("/" | "*") Name), {
    Text = regex("[0-9]"), Slash = "/", Star = "*",
    _ = regex(r"/\*([^*]|\*+[^*/])*\*+/"),
});
language!(modes, (Quote Piece? Unquote), {
    #[token(push = Long)] Quote = regex("\""),
    #[token(push = Short)] Quote = regex("'"),
    mode Main, BlockRemark { #[token(push = BlockRemark)] _ = "/*" }
    mode BlockRemark { #[token(pop)] _ = "*/", _ = regex("[^*/]+|[*/]") }
    mode Long { Piece = regex("[^\"]+"), #[token(pop)] Unquote = regex("\"") }
    mode Short { Piece = regex("[^'\n]+"), #[token(pop)] Unquote = regex("'") }
});
language!(callbacks, Text, {
    Text = regex(r"\[\[") => |_, lexer| {
        let length = lexer.rest().find("]]");
        lexer.advance(length.map_or(usize::MAX, |length| length + 2));
        length.map(drop).ok_or("it never ends")
    },
    Text = regex(r#""[^"\n]*""#),
    Text = regex(r#""[^"\n]*"#) => |_, _| Err::<(), _>("it does not end on its line"),
});

/// What follows the faulty line. It has an error of its own.
const REST: &str = "\nb = c;\nd = ;\ne = f;\n";

#[test]
fn it_is_named_at_its_opener_and_the_next_lines_are_parsed() {
    type Recover = fn(&str) -> String;
    let cases: [(Recover, &str, &str); 11] = [
        (patterns::recover, "a = \"open;", "5: unclosed string"),
        (patterns::recover, "a = (@\"open);", "6: unclosed string"),
        (patterns::recover, "a = 'it\\'s;\r", "5: unclosed string"),
        (patterns::recover, "a = <open;", "5: unclosed `<`"),
        (patterns::recover, "a = z; /* open", "8: unclosed comment"),
        (operators::recover, "a = z; /* open", "8: unclosed comment"),
        (operators::recover, "a = 1 /* open", "7: unclosed comment"),
        (
            modes::recover,
            "a = z; /* open /* too",
            "8: unclosed comment",
        ),
        (modes::recover, "a = \"open;", "5: unclosed string"),
        (modes::recover, "a = 'open;", "5: unclosed string"),
        (
            callbacks::recover,
            "a = [[open;",
            "5: invalid Text `[[open;`: it never ends",
        ),
    ];
    for (recover, line, message) in cases {
        let outcome = recover(&format!("{line}{REST}"));
        let found: Vec<_> = outcome.lines().collect();
        assert_eq!((found[0], found.len()), ("abde", 3), "{line}: {outcome}");
        assert!(
            found[1].starts_with(&format!("line 1, column {message}")),
            "{line}: {outcome}"
        );
        assert!(
            found[2].starts_with("line 3, column 5: unexpected"),
            "{line}: {outcome}"
        );
    }
}

#[test]
fn the_interpreter_and_a_token_iterator_do_the_same() {
    let places = |errors: &[Error]| -> Vec<_> {
        errors
            .iter()
            .map(|error| (error.message().to_string(), error.span()))
            .collect()
    };
    for line in ["a = \"open;", "a = z; /* open", "a = 'x\\qy';"] {
        let text = format!("{line}{REST}");
        let expected = places(&patterns::Direct::parse_recovering(&text).1);
        let interpreter = patterns::Direct::rules().interpreter().unwrap();
        assert_eq!(places(interpreter.parse(&text).errors()), expected);
        let by_tokens =
            patterns::Direct::parser().parse_tokens_recovering(patterns::Token::lexer(&text));
        assert_eq!(places(&by_tokens.1), expected);
    }
    let text = format!("a = z; /* open{REST}");
    let interpreter = modes::Direct::rules().interpreter().unwrap();
    assert_eq!(
        places(interpreter.parse(&text).errors()),
        places(&modes::Direct::parse_recovering(&text).1)
    );
}

#[test]
fn a_lex_file_with_a_rule_for_any_character_does_too() {
    let lexer = "%%\n\\\"[^\"]*\\\" return TEXT;\n[ \\n] ;\n. return yytext[0];\n";
    let parser = Parser::read("%token TEXT\n%%\ns: | s TEXT ';';", Algorithm::Lalr).unwrap();
    let parser = parser.read_lexer(lexer).unwrap();
    assert_snapshot!(lines(parser.parse("\"a\";\n\"b c;\n").errors()), @r#"line 2, column 1: unclosed string"#);
    assert_eq!(
        parser
            .parse("\"a;\n\"b\";\n\"c\";\n\"d\";\n")
            .errors()
            .len(),
        1
    );
}

#[test]
fn a_malformed_string_ends_at_its_closing_quote() {
    assert_snapshot!(patterns::recover("a = 'x\\qy z'; b = 'c';"), @r#"
    ab
    line 1, column 5: unrecognized text `'x\qy z'`; expected "(", Name or Text; insert Text and delete `'x\qy z'`
    "#);
}

#[test]
fn strings_that_a_lost_quote_turns_inside_out_are_one_error() {
    let draw = |errors: Vec<Error>, text| {
        assert_eq!(errors.len(), 1, "{}", lines(&errors));
        errors[0].render(text)
    };
    let text = "a = \"x; b = \"y? z\";\nc = \"w\";\n";
    assert_snapshot!(draw(callbacks::Direct::parse_recovering(text).1, text), @r#"
    error: unexpected Name `y`
     --> line 1, column 14
      |
    1 | a = "x; b = "y? z";
      |              ^ expected ";"
      |                  ~ a closing quote is missing here or nearby
    "#);
    let text = "a = \"x;\nb = \"y\";\nc = \"z\";\nd = \"w\";\n";
    assert_snapshot!(draw(patterns::Direct::parse_recovering(text).1, text), @r#"
    error: unexpected Name `y`
     --> line 2, column 6
      |
    1 | a = "x;
      |     ~ a closing quote is missing here or nearby
    2 | b = "y";
      |      ^ expected ";"
    "#);
    assert!(patterns::recover(text).starts_with("acd\n"));
}

#[test]
fn so_is_a_lost_opening_quote() {
    let errors = callbacks::Direct::parse_recovering("a = (two words?\");\nb = c;\n").1;
    assert_eq!(
        errors.iter().map(Error::opener).collect::<Vec<_>>(),
        [Some((15..16).into())]
    );
}

#[test]
fn an_earlier_error_on_the_line_is_its_own() {
    assert_eq!(
        callbacks::Direct::parse_recovering("a = = b; c = \"x;\n")
            .1
            .len(),
        2
    );
}

#[test]
fn reading_the_rest_again_for_every_line_stays_linear() {
    let text = "<\n".repeat(200_000);
    let errors: Vec<_> = patterns::Token::lexer(&text)
        .map(|item| item.err().unwrap())
        .collect();
    assert!((2..100).contains(&errors.len()), "{}", errors.len());
    assert_eq!(errors.last().unwrap().span().end, text.len());
    assert!((2..100).contains(&modes::Token::lexer(&"/*\n".repeat(100_000)).count()));
}

#[test]
fn noise_gives_the_same_errors_by_direct_code_and_by_tables() {
    let pieces = [
        "a", "a = b;", "=", ";", "(", "\"", "'", "\\", "\n", "\n", "\r", " ", "/*", "*/", "<",
        "[[", "]]", "é", "1",
    ];
    let (mut random, interpreter) = (
        Random::new(1),
        modes::Direct::rules().interpreter().unwrap(),
    );
    let places = |errors: &[Error]| -> Vec<_> {
        errors
            .iter()
            .map(|error| (error.span().start, error.opener()))
            .collect()
    };
    for _ in 0..200 {
        let noise: String = (0..random.below(10))
            .map(|_| random.pick(&pieces))
            .collect();
        let text = format!("{noise}\n; ; a = b;");
        for recover in [
            patterns::recover,
            operators::recover,
            modes::recover,
            callbacks::recover,
        ] {
            recover(&text);
        }
        for error in interpreter.parse(&text).errors() {
            assert!(text.get(error.span().range()).is_some(), "{text:?}");
        }
        let tokens = callbacks::Token::lexer(&text);
        let by_tokens = callbacks::Direct::parser()
            .parse_tokens_recovering(tokens)
            .1;
        assert_eq!(
            places(&by_tokens),
            places(&callbacks::Direct::parse_recovering(&text).1),
            "{text:?}"
        );
    }
}
