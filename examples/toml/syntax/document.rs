//! A file as it is written. The types are both the tree and the grammar.

use super::datetime::Datetime;
use super::token::Token;
use parsewright::{Grammar, Span, grammar};
use std::borrow::Cow;

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
#[rule(Gap list(Line, Newline, trailing))]
pub struct Document<'src>(pub Vec<Line<'src>>);

#[derive(Debug, PartialEq, Grammar)]
pub enum Line<'src> {
    #[rule(Pair)]
    Pair(Pair<'src>),
    #[rule("[" Key "]")]
    Table(Key<'src>),
    #[rule("[[" Key "]]")]
    ArrayOfTables(Key<'src>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Key "=" Item)]
pub struct Pair<'src>(pub Key<'src>, pub Item<'src>);

/// `a.b.c`. Most keys have no parents, and so allocate nothing.
#[derive(Debug, PartialEq, Grammar)]
#[rule((Name ".")* Name)]
pub struct Key<'src> {
    pub parents: Vec<Name<'src>>,
    pub last: Name<'src>,
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "a key")]
#[rule(BareKey)]
#[rule(Quoted)]
pub struct Name<'src> {
    pub text: Cow<'src, str>,
    #[span]
    pub span: Span,
}

/// A value whose tables are still lists of pairs.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "a value")]
pub enum Item<'src> {
    #[rule(Scalar)]
    Scalar(Scalar<'src>),
    #[rule("[" Commas<Item> "]")]
    Array(Vec<Item<'src>>, #[span] Span),
    #[rule("{" Commas<Pair> "}")]
    Table(Vec<Pair<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Scalar<'src> {
    #[rule(Quoted)]
    #[rule(Multiline)]
    String(Cow<'src, str>),
    #[rule(Integer)]
    Integer(i64),
    #[rule(Float)]
    Float(f64),
    #[rule(Boolean)]
    Boolean(bool),
    #[rule(Moment)]
    Datetime(Datetime),
}

grammar! {
    /// Within brackets, a line may end before and after each element.
    Commas<X> -> Vec<X> { Gap list((X Gap), ("," Gap), trailing) }

    Gap { Newline, () }
}
