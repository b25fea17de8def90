//! Blocks without a start symbol.

use crate::tokens::Token;
use parsewright::grammar;
use std::collections::BTreeSet;

grammar! {
    /// How long some words are.
    pub Lengths -> Vec<usize> { "print" all:Commas<Length> => all.into_iter().rev().collect() }

    pub Length -> usize {
        word:Name@at => word.len() + at.start,
        "#" count:Number => usize::try_from(count)?,
    }

    pub Commas<X> -> Vec<X> { "(" items:list(X, ",") ")" => items }
}

fn doubled(number: i64) -> i64 {
    2 * number
}

grammar! {
    #![grammar(lexer = Token)]
    pub Set -> BTreeSet<i64> { "@" Token::Hash numbers:Number+ => numbers.into_iter().map(doubled).collect() }
}

grammar! {
    pub Unused -> i64 { unknown:Number => doubled(1) + unknown.abs() + i64::try_from(span.start)? }
}
