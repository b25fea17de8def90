//! A token whose conversion fails is an error where it stands, in every form of code.

use parsewright::lab::grammar::random::Random;
use parsewright::{grammar, lexer};

lexer! {
    enum Token {
        _ = " ", If = "if", Else = "else",
        #[token(missing = 0)]
        Byte(u8) = regex("[0-9]+"),
        #[token(missing = ' ')]
        Letter(char) = regex("[x-z]+") => |text| text.parse(),
    }
}

macro_rules! forms {
    ($($code:ident)*) => {$(
        mod $code {
            use super::*;

            grammar! {
                #[grammar(tokens = Token, code = $code, context = Vec<String>)]
                Program { Statement* }
                Statement {
                    "if" => context.push("if".into()),
                    "if" "else" => context.push("if-else".into()),
                    byte:Byte => context.push(byte.to_string()),
                    letter:Letter => context.push(letter.into()),
                }
            }

            /// The actions that ran, and each error with what it expects.
            pub fn recovered(text: &str) -> (Vec<String>, Vec<String>) {
                let mut actions = Vec::new();
                let (_, errors) = Program::parser_with(&mut actions).parse_recovering(text);
                let describe = |error: &parsewright::Error| format!("{error}; {:?}", Vec::from_iter(error.expected()));
                (actions, errors.iter().map(describe).collect())
            }
        }
    )*};
}

forms!(direct compact tables);

#[test]
fn it_causes_no_reduction() {
    let (actions, errors) = direct::recovered("if 256 else");
    assert_eq!(actions, ["if-else"]);
    assert!(
        errors.len() == 1 && errors[0].contains("else"),
        "{errors:?}"
    );
}

#[test]
fn direct_code_repairs_it_as_the_tables_do() {
    let (words, mut random) = (["if", "if", "else", "7", "256", "x", "xy"], Random::new(1));
    for _ in 0..500 {
        let text = [(); 5].map(|()| words[random.below(words.len())]).join(" ");
        assert_eq!(direct::recovered(&text), tables::recovered(&text), "{text}");
        assert_eq!(
            compact::recovered(&text),
            tables::recovered(&text),
            "{text}"
        );
    }
}
