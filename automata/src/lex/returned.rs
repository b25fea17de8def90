//! Works out which token a C expression stands for.

use super::class;
use super::code::{self, bracketed, is_name, split};
use crate::Outcome;

/// Longer expressions are not looked into, which bounds the depth of the search.
const MAX_EXPRESSION_TOKENS: usize = 200;

/// The tokens of `expression` without parentheses, casts, assignments and what precedes a comma.
pub(super) fn core<'t, 'a>(mut expression: &'t [&'a str]) -> &'t [&'a str] {
    while expression.len() <= MAX_EXPRESSION_TOKENS {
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
            // The constructor of a token in Bison's C++ parsers takes its kind first.
            ["symbol_type", "(" | "{", arguments @ .., ")" | "}"] => {
                expression = split(arguments, ",").next().unwrap_or_default();
            }
            [
                "static_cast" | "int" | "char" | "token_type" | "token_kind_type" | "yytokentype",
                ..,
                ")",
            ] => {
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

/// Whether the name that `expression` comes down to follows a scope, as in `parser::make_NUMBER(…)`.
pub(super) fn is_scoped(expression: &[&str]) -> bool {
    let name = core(expression).first();
    let is_name = |token: &&str| name.is_some_and(|name| std::ptr::eq(name, token));
    (expression.windows(3)).any(|three| three[0] != "std" && three[1] == "::" && is_name(&three[2]))
}

/// The outcome of returning the token with this name. Bison predefines three, which may have the
/// prefix of `api.token.prefix`.
fn named(name: &str) -> Outcome {
    if name.ends_with("YYEOF") {
        Outcome::End
    } else if name.ends_with("YYerror") || name.ends_with("YYUNDEF") {
        Outcome::Error
    } else {
        Outcome::Token(name.to_owned())
    }
}

/// The outcome of returning `expression`, where that is plain.
pub(super) fn certain(expression: &[&str]) -> Option<Outcome> {
    Some(match *core(expression) {
        ["EOF" | "YY_NULL"] | ["-", "1"] => Outcome::End,
        ["*", ref text @ ..] | [ref text @ .., "[", "0", "]"] if is_matched_text(text) => {
            Outcome::FirstByte
        }
        ["yylex", "(", .., ")"] if scans_on(core(expression)) => Outcome::Skip,
        [token] if token.starts_with('\'') => match class::byte(&token.as_bytes()[1..])? {
            (_, length) if token.get(1 + length..) != Some("'") => return None,
            (0, _) => Outcome::End,
            (byte, _) => Outcome::Character(byte),
        },
        [token] if is_name(token) => named(token),
        [token] => match code::number(token)? {
            0 => Outcome::End,
            number => Outcome::Token(number.to_string()),
        },
        // The token constructors of Bison's C++ parsers. A bare `make_token(…)` is the file's own.
        [function, "(", .., ")"] => {
            let name = function
                .strip_prefix("make_")
                .filter(|name| is_name(name))?;
            (is_constant(name) || is_scoped(expression)).then(|| named(name))?
        }
        _ => return None,
    })
}

/// Whether `expression` is a call of `yylex` and no more. To return that is to skip the text.
fn scans_on(expression: &[&str]) -> bool {
    matches!(expression, ["yylex", call @ ..] if bracketed(call).1.is_empty())
}

fn is_matched_text(expression: &[&str]) -> bool {
    matches!(
        expression,
        ["yytext"] | ["(", "yytext", ")"] | ["YYText", "(", ")"] | ["yyget_text", "(", _, ")"]
    )
}

/// The outcomes that an expression which is not [`certain`] mentions: the sides of a `?:`, or the
/// first argument of a call that looks like a token.
pub(super) fn likely(expression: &[&str]) -> Vec<Outcome> {
    let expression = core(expression);
    if expression.len() > MAX_EXPRESSION_TOKENS {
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

/// The likeliest of the tokens that a function returns, and whether it returns nothing else.
pub(super) fn of_function(body: &[&str]) -> Option<(Outcome, bool)> {
    let token = |rest: &[&str]| {
        let value = rest.split(|&token| token == ";").next()?;
        let is_assigned = |name: &&str| {
            body.windows(2)
                .take(MAX_EXPRESSION_TOKENS)
                .any(|pair| pair == [name, "="])
        };
        let is_variable = matches!(value, [name] if is_assigned(name));
        certain(value).filter(|found| !is_variable && (is_scoped(value) || looks_like_token(found)))
    };
    let returns = body.split(|&token| token == "return").skip(1);
    let tokens: Vec<_> = returns.map(token).collect();
    let best = best(tokens.iter().flatten().cloned())?;
    let is_sole = tokens.iter().all(|token| token.as_ref() == Some(&best));
    Some((best, is_sole))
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
        Outcome::Error => 1,
        Outcome::Token(_) => 3,
        Outcome::Character(_) | Outcome::FirstByte => 2,
        _ => 0,
    })
}

fn looks_like_token(outcome: &Outcome) -> bool {
    match outcome {
        Outcome::Token(name) => is_constant(name) && !name.starts_with("YY") && name != "NULL",
        outcome => !matches!(outcome, Outcome::End | Outcome::Error),
    }
}

pub(super) fn is_constant(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
}
