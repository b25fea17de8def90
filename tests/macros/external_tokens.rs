//! `#[derive(GrammarTokens)]`. tests/consumers has it with logos, and across crates.

use parsewright::{GrammarTokens, grammar};

#[derive(Debug, GrammarTokens)]
#[repr(u8)]
enum Token<'a> {
    #[grammar("!=", "<>")]
    Unequal = 7,
    #[grammar(';')]
    End(),
    #[cfg(any())]
    #[grammar("never")]
    Never,
    #[grammar(display = "a word", missing = "?")]
    Word {
        text: &'a str,
    },
    State {
        line: u32,
        name: String,
    },
    Pair(u8, bool),
}

grammar! {
    #[grammar(tokens = Token)]
    Line -> String {
        left:Word "<>" right:Word ";" => format!("{left} differs from {right}"),
        (line, name):State (number, flag):Pair => format!("{line} {name} {number} {flag}"),
    }
}

#[test]
fn a_variant_of_any_shape_gives_its_fields() {
    let (a, b) = (Token::Word { text: "a" }, Token::Word { text: "b" });
    let line = Line::parser().parse_tokens([a, Token::Unequal, b, Token::End()]);
    assert_eq!(line.unwrap(), "a differs from b");

    let state = Token::State {
        line: 3,
        name: "x".into(),
    };
    let line = Line::parser().parse_tokens([state, Token::Pair(4, true)]);
    assert_eq!(line.unwrap(), "3 x 4 true");
}

#[test]
fn messages_and_repairs_use_the_settings() {
    let tokens = [Token::Word { text: "a" }, Token::Unequal, Token::End()];
    let (line, errors) = Line::parser().parse_tokens_recovering(tokens);
    assert_eq!(line.unwrap(), "a differs from ?");
    assert!(
        errors[0].to_string().contains("expected a word"),
        "{}",
        errors[0]
    );

    let mut parser = Line::parser().into_push();
    parser
        .push(Token::Word { text: "a" }, (0..1).into())
        .unwrap();
    assert!(
        parser
            .push(Token::End(), (1..2).into())
            .unwrap_err()
            .expected()
            .eq([r#""!=""#])
    );
}
