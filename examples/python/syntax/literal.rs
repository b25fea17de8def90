//! Names and constants.

use super::Number;
use parsewright::{Grammar, Span, grammar};
use std::borrow::Cow;

/// A name as it is written, and its place.
#[derive(Debug, PartialEq, Grammar)]
#[rule(Name)]
pub struct Identifier<'src>(pub &'src str, #[span] pub Span);

#[derive(Debug, PartialEq, Grammar)]
#[rustfmt::skip]
pub enum Constant<'src> {
    #[rule("None")]      None,
    #[rule("True")]      True,
    #[rule("False")]     False,
    #[rule("...")]       Ellipsis,
    #[rule(Real)]        Real(Number),
    #[rule(Imaginary)]   Imaginary(f64),
    #[rule(JoinedStr)]   Str(Cow<'src, str>),
    #[rule(JoinedBytes)] Bytes(Cow<'src, [u8]>),
}

// Neighbouring literals are one.
grammar! {
    pub JoinedStr -> std::borrow::Cow<'src, str> {
        Str,
        mut all:JoinedStr more:Str => { all.to_mut().push_str(&more); all }
    }

    pub JoinedBytes -> std::borrow::Cow<'src, [u8]> {
        Bytes,
        mut all:JoinedBytes more:Bytes => { all.to_mut().extend_from_slice(&more); all }
    }
}
