//! A wrong token is the error, even where direct code has reduced on it and the action has failed.

use parsewright::{Grammar, grammar, lexer};

lexer! { enum Token { _ = " ", Slash = "/", Bang = "!", Byte(u8) = regex("[0-9]+") } }

macro_rules! forms {
    ($($code:ident)*) => {$(
        mod $code {
            use super::*;

            grammar! {
                #[grammar(tokens = Token, code = $code)]
                Quotients -> Vec<u8> { Quotient* }
                Quotient -> u8 { a:Byte "/" b:Byte "!"? => a.checked_div(b).ok_or("by zero")? }
            }

            #[test]
            fn a_wrong_token_comes_before_the_action_that_it_would_end() {
                let start = |text| Quotients::parse(text).unwrap_err().span().start;
                assert_eq!(["8 / 0 /", "8 / 0 ?", "8 / 0 256"].map(start), [6; 3]);
                assert_eq!(["8 / 0", "8 / 0 1", "8 / 0 ! /"].map(start), [0; 3]);
            }
        }
    )*};
}

forms!(direct compact tables);
