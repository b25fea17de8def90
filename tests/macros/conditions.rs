//! `#[cfg]`, `#[cfg_attr]` and `cfg!`. Here `test` holds, and `not(test)` does not.

use parsewright::{Grammar, grammar, grammar_module, lexer};

lexer! {
    #[cfg(not(test))]
    enum Token { Other = "other" }
}

lexer! {
    #[cfg(test)]
    #[cfg_attr(test, derive(Debug), cfg_attr(test, derive(PartialEq)))]
    pub enum Token {
        #[cfg(test)] let digit = regex("[0-7]");
        #[cfg(not(test))] let digit = regex("[0-9]");

        _ = " ",
        #[cfg(not(test))] _ = "_",
        #[cfg(not(test))] Plus(Missing) = "+" => |text, lexer| missing(text, lexer),
        /// It has two conditions.
        #[cfg(test)] #[cfg(all())] Plus = "+",
        #[cfg(test)] #[cfg(any())] Star = "*",
        Minus = "-",
        #[cfg_attr(test, token(display = "an octal digit"))]
        #[cfg_attr(not(test), token(display = "a digit"))]
        Number(i64) = regex("(?&digit)"),

        #[cfg(not(test))] #[token(push = Unused)] _ = "<",
        #[cfg(not(test))]
        mode Unused { #[token(pop)] _ = ">" }

        #[cfg(test)] #[token(push = Comment)] _ = "[",
        #[cfg(test)]
        mode Comment {
            #[token(pop)] _ = "]",
            #[cfg(test)] _ = "a",
            #[cfg(not(test))] _ = "b",
        }
    }
}

#[test]
fn a_lexer_has_the_entries_whose_conditions_hold() {
    let tokens = |text| {
        Token::lexer(text)
            .map(|item| Ok(item?.0))
            .collect::<Result<Vec<_>, parsewright::Error>>()
    };
    assert_eq!(
        tokens("7 + [a] -"),
        Ok(vec![Token::Number(7), Token::Plus, Token::Minus])
    );
    for text in ["8", "_", "*", "<>", "[b]"] {
        assert!(tokens(text).is_err(), "{text}");
    }
}

grammar! {
    #[cfg_attr(test, grammar(tokens = Token, left("+"), right(Negate)))]
    Sum -> i64 {
        a:Sum "+" b:Sum => a + b,
        #[cfg(not(test))]
        a:Sum "*" b:Factor => a * b,
        #[cfg(test)]
        #[cfg_attr(test, prec(Negate))]
        "-" a:Sum => -a,
        Atom,
    }

    #[cfg(not(test))]
    Factor -> Missing { Sum }

    #[cfg(not(test))]
    Atom -> i64 { Number }

    #[cfg(test)]
    Atom -> i64 {
        number:Number => {
            #[cfg(not(test))]
            let number = missing(number);
            if cfg!(test) { number * 10 } else { 0 }
        }
    }
}

#[test]
fn a_block_has_the_rules_and_the_alternatives_whose_conditions_hold() {
    assert_eq!(Sum::parse("-1 + 3"), Ok(20));
    assert!(
        Sum::parse("1 +")
            .unwrap_err()
            .to_string()
            .contains("an octal digit")
    );
}

/// The same types, in whatever module it is given.
macro_rules! derived {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[allow(dead_code, reason = "`Debug` reads the fields")]
        mod $name {
            use parsewright::Grammar;

            #[derive(Debug, Grammar)]
            #[grammar(tokens = super::Token)]
            pub enum Term {
                #[cfg(not(test))]
                #[rule("*")]
                Star,
                #[cfg_attr(not(test), rule("-"))]
                #[cfg_attr(test, rule("+" Operand))]
                Signed(#[cfg(not(test))] Missing, Operand),
            }

            #[cfg(not(test))]
            #[derive(Grammar)]
            #[rule("*")]
            pub struct Operand;

            #[cfg(test)]
            #[cfg_attr(test, derive(Debug, Grammar), rule(Number))]
            pub struct Operand(#[cfg_attr(test, field(with = |number| number + 1))] i64);

            #[cfg_attr(not(test), derive(Grammar), rule("*"))]
            pub struct Plain;

            #[cfg(not(test))]
            parsewright::grammar! { Term { "*" } }

            parsewright::grammar! {
                #[grammar(tokens = super::Token)]
                pub Count -> usize {
                    #[cfg(not(test))] "*" => 0,
                    #[cfg(test)] all:Term* => all.len(),
                }
            }
        }
    };
}

derived!(apart);
derived!(
    #[grammar_module]
    together
);

#[test]
fn derived_types_mean_the_same_in_a_grammar_module() {
    assert_eq!(
        format!("{:?}", apart::Term::parse("+1")),
        "Ok(Signed(Operand(2)))"
    );
    assert_eq!(
        format!("{:?}", together::Term::parse("+1")),
        "Ok(Signed(Operand(2)))"
    );
    assert!(apart::Term::parse("-").is_err() && together::Term::parse("-").is_err());
    assert_eq!(
        (apart::Count::parse("+1+2"), together::Count::parse("+1+2")),
        (Ok(2), Ok(2))
    );
}

/// A rule with an alternative for each of `conditions`, none of which holds.
macro_rules! with_conditions {
    ([$($condition:meta),*]) => {
        grammar! {
            #[grammar(tokens = Token)]
            Start -> i64 { $(#[cfg($condition)] Number => 0,)* #[cfg(test)] Number }
        }
    };
    ([$($condition:meta),*] twice $($more:ident)*) => {
        with_conditions!([$(any($condition), all($condition, test)),*] $($more)*);
    };
}

#[test]
#[allow(clippy::non_minimal_cfg)]
fn there_may_be_more_conditions_than_the_recursion_limit_and_in_a_function() {
    with_conditions!([not(test)] twice twice twice twice twice twice twice twice);
    assert_eq!(Start::parse("5"), Ok(5));
}
