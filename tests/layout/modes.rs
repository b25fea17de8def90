//! Callbacks that change the mode.

use parsewright::{Cursor, ErrorKind, Grammar, grammar, lexer};

fn quote(text: &str, lexer: &mut Cursor<'_, '_, u32, str, Mode>) {
    *lexer.state() += 1;
    match lexer.mode() {
        Mode::Main if text == "r'" => lexer.push(Mode::Raw),
        Mode::Main => lexer.push(Mode::Plain),
        Mode::Raw | Mode::Plain => lexer.pop(),
    }
}

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(modes = Mode, state = u32)]
    enum Token {
        _ = " ",
        Open = "(", Close = ")",
        Quote = "r'" | "'" => |text, lexer| quote(text, lexer),
        mode Plain, Raw { Unquote = "'" => |text, lexer| quote(text, lexer) }
        mode Plain { _ = "!" => |_, lexer| lexer.switch(Mode::Raw), Escape = regex(r"\\.") }
        mode Raw { Text = regex("[^']+") }
    }
}

grammar! {
    #[grammar(tokens = Token, context = u32, code = direct)]
    Item { "(" Item* ")", Token::Quote Escape* Text? Token::Unquote }
}

#[test]
fn a_callback_pushes_switches_and_pops() {
    use Token::*;
    let tokens: Vec<_> = Token::lexer(r"'\'!\' r'('")
        .map(|item| item.unwrap().0)
        .collect();
    assert_eq!(tokens, [Quote, Escape, Text, Unquote, Quote, Text, Unquote]);

    let error = Token::lexer(" r'a").find_map(Result::err).unwrap();
    assert!(matches!(error.kind(), ErrorKind::UnclosedMode { mode, .. } if mode == "Raw"));
    assert_eq!(error.span().range(), 1..3);
}

#[test]
fn a_dry_run_replays_the_changes_without_the_callbacks() {
    let (text, mut calls) = (r"(r')(' '!(' ( r'('", 0);
    let error = Item::parser_with(&mut calls).parse(text).unwrap_err();
    assert_eq!((error.opener().unwrap().start, calls), (12, 6));
    assert!(Item::parse(&format!("{text}))")).is_ok());
}
