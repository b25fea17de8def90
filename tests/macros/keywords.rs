//! Keywords that are found by their hash.

use parsewright::lab::grammar::random::Random;
use parsewright::{Grammar, grammar, lexer};

const WORDS: [&str; 9] = [
    "i",
    "if",
    "in",
    "int",
    "integer",
    "raw",
    "eight888",
    "eight8889",
    "fifteen_bytes_5",
];

macro_rules! twins {
    ($($module:ident: $code:ident, $($longest:literal)?;)*) => {$(
        mod $module {
            use super::*;

            lexer! {
                #[derive(Debug, PartialEq)]
                #[lexer(code = $code)]
                pub enum Token<'src> {
                    _ = " ",
                    I = "i", If = "if", In = "in", Int = "int", Integer = "integer", Raw = "raw",
                    Eight = "eight888", Nine = "eight8889", Fifteen = "fifteen_bytes_5",
                    $(Longest = $longest,)?
                    _ = "skip",
                    #[token(push = Inner)] Begin = "begin",
                    Truth(bool) = regex("true|false"),
                    Quoted(&'src str) = regex("r?'[a-z]*'"),
                    mode Main, Inner { Name(&'src str) = regex(r"[a-zé][a-z0-9_é\x00]*") }
                    mode Inner { #[token(pop)] End = " " }
                }
            }

            grammar! {
                #[grammar(tokens = Token, code = $code)]
                pub Keywords -> usize {
                    => 0,
                    count:Keywords ("if" | "in" | "int" | "integer" | "fifteen_bytes_5") => count + 1,
                    count:Keywords _name:Name => count,
                }
            }

            pub fn results(text: &str) -> String {
                format!("{:?}", (Vec::from_iter(Token::lexer(text)), Keywords::parse(text)))
            }
        }
    )*};
}

twins! {
    hashed: direct,;
    by_table: tables,;
    too_long: direct, "fifteen_bytes_56";
    too_long_by_table: tables, "fifteen_bytes_56";
}

#[test]
fn a_keyword_is_a_whole_word_wherever_it_stands() {
    for word in WORDS {
        for after in [0, 1, 20].map(|count| " ".repeat(count)) {
            let is_name = |tail: &str| {
                let text = format!("{word}{tail}{after}");
                let first = hashed::Token::lexer(&text).next().unwrap().unwrap();
                matches!(first.0, hashed::Token::Name(_))
            };
            assert!(!is_name(""), "{word}");
            assert!(
                ["x", "\0", "é", "_and_many_more_bytes"]
                    .into_iter()
                    .all(is_name),
                "{word}"
            );
        }
    }
}

#[test]
fn any_text_has_the_tokens_that_the_table_finds() {
    let others = [
        "skip", "begin", "true", "false", "r", "'", "6", "\0", "é", " ", " ", " ",
    ];
    let (pieces, mut random, mut counted) = ([&WORDS[..], &others].concat(), Random::new(1), 0);
    for _ in 0..2000 {
        let mut text = String::new();
        for _ in 0..random.below(8) {
            let piece = pieces[random.below(pieces.len())];
            let cut = random.below(4 * piece.len());
            text += piece.get(..cut).unwrap_or(piece);
            text += ["", " "][random.below(2)];
        }
        assert_eq!(hashed::results(&text), by_table::results(&text), "{text:?}");
        assert_eq!(
            too_long::results(&text),
            too_long_by_table::results(&text),
            "{text:?}"
        );
        counted += usize::from(hashed::Keywords::parse(&text).is_ok_and(|count| count > 0));
    }
    assert!(counted > 100, "{counted}");
}
