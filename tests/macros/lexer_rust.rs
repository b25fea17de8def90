//! `lexer!` beside ordinary Rust: discriminants, and names of the user's.

use parsewright::{Grammar, lexer};

#[test]
fn discriminants_are_the_users_and_leave_terminals_alone() {
    const BASE: u8 = 100;
    lexer! {
        #[derive(Clone, Copy)]
        #[repr(u8)]
        enum Token {
            #[token(discriminant = b'+')] Plus = "+",
            Comma = ",",
            #[token(discriminant = 0)] Minus = "-",
            Word = "word",
            #[token(display = "a word", discriminant = BASE + (1 << 2))] Word = regex("[0-9]"),
            #[token(discriminant = 255)] Unused,
        }
    }
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule("+" "," "-" "word")]
    struct All;

    let casts = Token::lexer("+,-7").map(|item| item.unwrap().0 as u8);
    assert_eq!(casts.collect::<Vec<_>>(), [43, 44, 0, 104]);
    assert_eq!(Token::Unused as u8, 255);
    assert!(All::parse("+,-7").is_ok() && All::parse("-,+7").is_err());
}

#[test]
fn tokens_with_values_may_have_discriminants() {
    lexer! {
        #[derive(Debug, PartialEq, PartialOrd)]
        #[repr(i8)]
        enum Token {
            #[token(discriminant = 5)] Number(u8) = regex("[0-9]"),
            #[token(discriminant = -1)] Minus = "-",
        }
    }
    let tokens: Vec<_> = Token::lexer("-7").map(|item| item.unwrap().0).collect();
    assert_eq!(tokens, [Token::Minus, Token::Number(7)]);
    // A derived order is that of the discriminants.
    assert!(tokens[0] < tokens[1]);
}

#[test]
#[allow(non_upper_case_globals, non_camel_case_types, dead_code)]
fn constants_statics_and_unit_structs_capture_no_variable() {
    const start: u8 = 1;
    const state: u8 = 2;
    const input: u8 = 4;
    static end: u8 = 8;
    static bytes: u8 = 16;
    struct at;
    struct value;
    struct error(u8);
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = u8)]
        enum Token {
            _ = regex(" +"),
            Number(u8) = regex("[0-9]+"),
            Early(u8) = "e" => |_, lexer| *lexer.state() + start + state + input,
            Late(u8) = "l" => |_| end + bytes,
        }
    }
    let tokens: Vec<_> = Token::lexer_with("7 e l", 32)
        .map(|item| item.unwrap().0)
        .collect();
    assert_eq!(
        tokens,
        [Token::Number(7), Token::Early(39), Token::Late(24)]
    );
}
