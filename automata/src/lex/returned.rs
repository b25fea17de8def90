//! Works out which token a C expression stands for.

use super::class;
use super::code::{bracketed, is_name, split};
use crate::Outcome;

/// Longer expressions are not looked into, which bounds the depth of the search.
const LONGEST: usize = 200;

/// The tokens of `expression` without parentheses, casts, assignments and what precedes a comma.
pub(super) fn core<'t, 'a>(mut expression: &'t [&'a str]) -> &'t [&'a str] {
    while expression.len() <= LONGEST {
        let before = expression.len();
        for separator in [",", "="] {
            expression = split(expression, separator).last().unwrap_or_default();
        }
        match expression {
            ["(", ..] => match bracketed(expression) {
                (inside, []) => expression = inside,
                (cast, rest)
                    if cast.iter().all(|&token| is_name(token) || token == "::")
                        && !matches!(rest[0], "?" | "+" | "-") =>
                {
                    expression = rest
                }
                _ => {}
            },
            ["static_cast" | "int" | "token_type", .., ")"] => {
                expression = &expression[expression
                    .iter()
                    .position(|&token| token == "(")
                    .unwrap_or(0)..];
            }
            [scope, "::", rest @ ..] if is_name(scope) => expression = rest,
            ["::", rest @ ..] => expression = rest,
            _ => {}
        }
        if expression.len() == before {
            break;
        }
    }
    expression
}

/// The outcome of returning `expression`, where that is plain.
pub(super) fn certain(expression: &[&str]) -> Option<Outcome> {
    Some(match *core(expression) {
        ["0" | "EOF" | "YYEOF" | "YY_NULL"] | ["-", "1"] | ["make_YYEOF", ..] => Outcome::End,
        ["*", "yytext"] | ["yytext", "[", "0", "]"] | ["YYText", "(", ")", "[", "0", "]"] => {
            Outcome::FirstByte
        }
        [token] if token.starts_with('\'') => match class::byte(&token.as_bytes()[1..])? {
            (_, length) if token.get(1 + length..) != Some("'") => return None,
            (0, _) => Outcome::End,
            (byte, _) => Outcome::Character(byte),
        },
        [token] if is_name(token) || token.bytes().all(|byte| byte.is_ascii_digit()) => {
            Outcome::Token(token.to_owned())
        }
        // The token constructors of Bison's C++ parsers.
        [function, "(", .., ")"] => Outcome::Token(
            function
                .strip_prefix("make_")
                .filter(|name| is_constant(name))?
                .to_owned(),
        ),
        _ => return None,
    })
}

/// The outcomes that an expression which is not [`certain`] mentions: the sides of a `?:`, or the
/// first argument of a call that looks like a token.
pub(super) fn likely(expression: &[&str]) -> Vec<Outcome> {
    let expression = core(expression);
    if expression.len() > LONGEST {
        return Vec::new();
    }
    let sides = split(expression, "?")
        .skip(1)
        .filter_map(|sides| Some((sides, split(sides, ":").next()?)));
    let mut outcomes: Vec<_> = sides
        .flat_map(|(sides, first)| [first, &sides[sides.len().min(first.len() + 1)..]])
        .filter_map(certain)
        .collect();
    if let [_, "(", arguments @ .., ")"] = expression {
        outcomes.extend(
            split(arguments, ",")
                .filter_map(certain)
                .find(looks_like_token),
        );
    }
    outcomes
}

/// The outcomes of a function's `return`s that look like tokens.
pub(super) fn of_function(body: &[&str]) -> Vec<Outcome> {
    let returns = body.split(|&token| token == "return").skip(1);
    let values = returns.filter_map(|rest| certain(rest.split(|&token| token == ";").next()?));
    values.filter(looks_like_token).collect()
}

/// The best guess among outcomes: the last name that does not speak of an error, since the
/// general case is written last.
pub(super) fn best(outcomes: impl IntoIterator<Item = Outcome>) -> Option<Outcome> {
    outcomes.into_iter().max_by_key(|outcome| match outcome {
        Outcome::Token(name)
            if ["ERR", "INVALID"]
                .iter()
                .any(|sign| name.to_uppercase().contains(sign)) =>
        {
            1
        }
        Outcome::Token(_) => 3,
        Outcome::Character(_) | Outcome::FirstByte => 2,
        _ => 0,
    })
}

fn looks_like_token(outcome: &Outcome) -> bool {
    match outcome {
        Outcome::Token(name) => is_constant(name) && !name.starts_with("YY") && name != "NULL",
        outcome => *outcome != Outcome::End,
    }
}

pub(super) fn is_constant(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
}
