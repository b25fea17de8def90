//! Push parsers that recover or move between threads, and parses of a prefix.

use parsewright::lab::grammar::random::Random;
use parsewright::{ErrorKind, Grammar, SendPushParser, Span, grammar, lexer};

lexer! {
    #[derive(Clone)]
    enum Token {
        _ = " ", Plus = "+", Semicolon = ";", Open = "(", Close = ")", Bang = "!", Hash = "#",
        #[token(missing = 0)]
        Number(u32) = regex("[0-9]"),
        Letter(char) = regex("[a-z]"),
    }
}

grammar! {
    #[grammar(tokens = Token, context = Vec<u32>)]
    Sums -> Vec<u32> { Statement* }
    Statement -> u32 { sum:Sum ";" => { context.push(sum); sum }, "#" Letter ";" => 0, "!" ";" => Err("failed")? }

    #[grammar(tokens = Token)]
    Sum -> u32 { a:Sum "+" b:Term => a + b, Term }
    Term -> u32 { Number, "(" Sum ")" }
}

#[test]
fn it_recovers_as_a_parse_of_all_the_tokens_does() {
    let (mut random, mut repaired) = (Random::new(1), 0);
    for _ in 0..120 {
        let pieces = [
            "1+2;",
            "(3+4)+5;",
            "6;",
            "7;",
            "(8;",
            "9 9;",
            "+",
            "??",
            ")",
            "#;",
            "1+(2+(3));",
        ];
        let text: String = (0..random.below(40))
            .map(|_| random.pick(&pieces).to_owned() + "0;0;")
            .collect();
        let mut parser = Sums::parser().into_push();
        Token::lexer(&text).for_each(|item| parser.push_recovering(item));
        let pushed = parser.finish_recovering();
        repaired += pushed.1.len();
        assert_eq!(
            pushed,
            Sums::parser().parse_tokens_recovering(Token::lexer(&text)),
            "{text}"
        );
    }
    assert!(repaired > 500, "{repaired}");
}

#[test]
fn errors_and_actions_do_not_wait_for_the_end() {
    let mut sums = Vec::new();
    let mut parser = Sums::parser_with(&mut sums).into_push();
    Token::lexer("(1;").for_each(|item| parser.push_recovering(item));
    assert!(parser.errors().is_empty() && !parser.is_complete() && parser.expected().len() == 0);
    Token::lexer(&"2;".repeat(40)).for_each(|item| parser.push_recovering(item));
    assert!(parser.errors().len() == 1 && parser.is_complete());
    drop(parser);
    assert_eq!(sums.len(), 41);
}

#[test]
fn a_strict_push_repairs_what_waits_and_finish_gives_the_first_error() {
    let mut parser = Sums::parser().into_push();
    Token::lexer("(1;").for_each(|item| parser.push_recovering(item));
    parser.push(Token::Number(2), Span::new(3, 4)).unwrap();
    assert_eq!(parser.finish().unwrap_err().span(), Span::new(2, 3));
}

#[test]
fn a_failed_action_or_the_limit_ends_it() {
    for (text, count) in [("!;1;", 1), ("1 1;!;1;", 2), ("((((((1", 1)] {
        let mut parser = Sums::parser().depth_limit(5).into_push();
        Token::lexer(text).for_each(|item| parser.push_recovering(item));
        let (sums, errors) = parser.finish_recovering();
        assert_eq!((sums, errors.len()), (None, count), "{text}");
        assert!(matches!(
            errors[count - 1].kind(),
            ErrorKind::ActionFailed | ErrorKind::TooDeep { .. }
        ));
    }
}

#[test]
fn it_moves_to_another_thread_in_the_middle_of_a_parse() {
    let mut parser: SendPushParser<'static, Token, Vec<u32>> = Sums::parser().into_send_push();
    Token::lexer("1+").for_each(|item| parser.push_recovering(item));
    let finish = std::thread::spawn(move || {
        Token::lexer("  2;").for_each(|item| parser.push_recovering(item));
        parser.finish()
    });
    assert_eq!(finish.join().unwrap(), Ok(vec![3]));
}

#[test]
fn a_prefix_ends_with_its_last_token() {
    for (text, result) in [
        ("1+2", (3, 3)),
        (" 1+2  3", (3, 4)),
        ("(1) )", (1, 3)),
        ("1 ?+2", (1, 1)),
    ] {
        assert_eq!(Sum::parser().parse_prefix(text), Ok(result), "{text}");
    }
    assert_eq!(Sums::parser().parse_prefix(") 1;"), Ok((vec![], 0)));
    for text in ["", "1+;", "(1 ?", "(1"] {
        assert_eq!(
            Sum::parser().parse_prefix(text).err(),
            Sum::parse(text).err(),
            "{text}"
        );
    }
}

#[test]
fn nothing_is_read_after_an_item_that_cannot_go_on() {
    lexer! {
        #[lexer(state = u32)]
        enum Counted { Open = "(" => |_, lexer| *lexer.state() += 1, Close = ")" }
    }
    grammar! {
        #[grammar(tokens = Counted)]
        Group { "(" Group* ")" }
    }
    impl Group {
        /// A program may have this name already.
        fn parse_prefix(text: &str, opened: &mut u32) -> usize {
            Self::parser_with(opened).parse_prefix(text).unwrap().1
        }
    }
    let mut opened = 0;
    assert_eq!((Group::parse_prefix("(())()", &mut opened), opened), (4, 2));
}
