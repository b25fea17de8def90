//! Errors of the user's own, and text that the lexer cannot read.

use insta::assert_snapshot;
use parsewright::lab::{Parser, lr::Algorithm};
use parsewright::{Error, ErrorKind, Grammar, Span, grammar, lexer};

use crate::support::lines;

lexer! {
    #[derive(Debug, PartialEq)]
    enum Token {
        _ = " ", Slash = "/", Semicolon = ";", Bang = "!", And = "&&", Number(u32) = regex("[0-9]+"),
        #[token(missing = 0)]
        Text(u32) = regex("'[^']*'") => |text, lexer| match text.find('\\') {
            Some(at) => {
                let start = lexer.span().start + at;
                Err(Error::custom(Span::new(start, start + 2), "unknown escape"))
            }
            None => Ok(0),
        },
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Quotients -> Vec<u32> { list1(Quotient, ";") }

    Quotient -> u32 {
        a:Number "/" b:Number@divisor => a.checked_div(b).ok_or_else(|| Error::custom(divisor, std::fmt::Error))?,
        "!" "!" => Quotients::parse("1 1")?[0],
        Text,
    }
}

#[test]
fn a_custom_error_from_an_action_keeps_its_span() {
    let error = Quotients::parse("8 / 0").unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (&ErrorKind::ActionFailed, 4..5)
    );
    assert_eq!(
        error.to_string(),
        format!("line 1, column 5: {}", std::fmt::Error)
    );
    assert!(
        error.downcast_ref::<Error>().is_some()
            && error.downcast_ref::<std::fmt::Error>().is_some()
    );
    assert_eq!(Quotients::parse_recovering("8 / 0").1, [error]);
}

#[test]
fn the_error_of_a_nested_parse_does_not_since_its_text_is_another() {
    assert_eq!(
        Quotients::parse("1/1; ! !").unwrap_err().span().range(),
        5..8
    );
}

#[test]
fn a_custom_error_from_a_callback_keeps_its_span_and_the_whole_token_is_replaced() {
    let text = r"'ab\qcd'; 4/2";
    assert_eq!(Quotients::parse(text).unwrap_err().span().range(), 3..5);
    let by_tokens = Quotients::parser().parse_tokens_recovering(Token::lexer(text));
    for (values, errors) in [Quotients::parse_recovering(text), by_tokens] {
        assert_eq!(values, Some(vec![0, 2]));
        assert_eq!(
            lines(&errors),
            r"line 1, column 4: invalid Text `\q`: unknown escape"
        );
        assert_eq!(errors[0].repair().unwrap().edits()[1].span().range(), 0..8);
    }
}

#[test]
fn a_custom_error_between_tokens_deletes_nothing() {
    let fault = Error::custom(Span::from(1..1), "inconsistent dedent");
    let mut tokens: Vec<_> = Token::lexer("4/2").collect();
    tokens.insert(1, Err(fault));
    let (values, mut errors) = Quotients::parser().parse_tokens_recovering(tokens);
    Error::locate_all(&mut errors, "4/2");
    assert_eq!(lines(&errors), "line 1, column 2: inconsistent dedent");
    assert_eq!(
        (values, errors[0].repair().unwrap().edits()),
        (Some(vec![2]), &[][..])
    );
}

#[test]
fn a_run_of_unreadable_text_is_one_error_in_every_way_to_run() {
    let text = "4 при&вет/2 ?";
    let errors = Quotients::parse_recovering(text).1;
    assert_snapshot!(lines(&errors), @r#"
    line 1, column 3: unrecognized text `при&вет`; expected "/"; delete `при&вет`
    line 1, column 13: unrecognized text `?`; expected ";" or end of input; delete `?`
    "#);
    let mut push = Quotients::parser().into_push();
    Token::lexer(text).for_each(|item| push.push_recovering(item));
    let firsts = [
        Quotients::parse(text).unwrap_err(),
        Quotients::parser().parse_prefix(text).unwrap_err(),
        Quotients::parser()
            .parse_tokens(Token::lexer(text))
            .unwrap_err(),
        Quotients::parser()
            .parse_tokens_recovering(Token::lexer(text))
            .1
            .remove(0),
        push.finish_recovering().1.remove(0),
    ];
    for error in firsts {
        assert_eq!(
            (error.kind(), error.span().range()),
            (errors[0].kind(), 2..15)
        );
    }
    let parser = Parser::read("S -> a b", Algorithm::Lalr)
        .unwrap()
        .read_lexer("a = a\nb = b")
        .unwrap();
    assert_eq!(parser.parse("aпривет?b").errors().len(), 1);
}

#[test]
fn a_long_run_is_quoted_alike_from_text_and_from_tokens() {
    let text = "?".repeat(100_000);
    let by_tokens = Quotients::parser().parse_tokens(Token::lexer(&text));
    assert_eq!(by_tokens, Quotients::parse(&text));
}

#[test]
fn a_lexer_is_cloned_with_its_modes_and_its_state() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = u32)]
        enum Counted {
            #[token(push = Inner)] _ = "<",
            mode Inner {
                #[token(pop)] _ = ">",
                Next(u32) = "x" => |_, lexer| { *lexer.state() += 1; *lexer.state() },
            }
        }
    }
    let mut tokens = Counted::lexer("<xxx>");
    tokens.next();
    assert_eq!(tokens.clone().nth(1).unwrap().unwrap().0, Counted::Next(3));
    assert_eq!(tokens.next().unwrap().unwrap().0, Counted::Next(2));
}
