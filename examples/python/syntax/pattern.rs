//! The patterns of `match`.

use super::{Check, Constant, Dotted, Fault, Formatted, Identifier, Number};
use parsewright::{Grammar, Span};

/// What follows `case`, or stands in parentheses.
#[derive(Debug, PartialEq, Grammar)]
pub enum Patterns<'src> {
    #[rule(Pattern)]
    One(Pattern<'src>),

    #[rule(Commas<Element>)]
    Sequence(Vec<Element<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(list1(Checked<Closed>, "|") ("as" Checked<Capture>)?)]
pub struct Pattern<'src> {
    pub alternatives: Vec<Closed<'src>>,
    pub name: Option<Capture<'src>>,
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "a pattern")]
pub enum Closed<'src> {
    /// It matches anything, and is bound unless it is `_`.
    #[rule(Identifier)]
    Name(Identifier<'src>),

    #[rule(Compared)]
    Value(Compared<'src>),

    /// `()` is an empty sequence.
    #[rule("(" Patterns? ")")]
    Parenthesised(Option<Patterns<'src>>),

    #[rule("[" list(Element, ",", trailing) "]")]
    List(Vec<Element<'src>>),

    #[rule("{" Checked<list(MappingItem, ",", trailing)> "}")]
    Mapping(Vec<MappingItem<'src>>),

    #[rule(Dotted "(" Checked<list(ClassItem, ",", trailing)> ")")]
    Class(Dotted<'src>, Vec<ClassItem<'src>>),
}

/// What the subject, or a key of it, is compared with.
#[derive(Debug, PartialEq, Grammar)]
pub enum Compared<'src> {
    #[rule(without(Constant, Constant::Ellipsis, Constant::Real, Constant::Imaginary))]
    Constant(Constant<'src>, #[span] Span),

    /// Only CPython's compiler refuses it.
    #[rule(Formatted)]
    Formatted(Formatted<'src>, #[span] Span),

    #[rule(Signed<Real>)]
    Real(Signed<Number>),

    #[rule(Signed<Imaginary>)]
    Imaginary(Signed<f64>),

    #[rule(real:Signed<Real> ("+" | subtracted:"-") imaginary:Imaginary@place)]
    Complex {
        real: Signed<Number>,
        subtracted: bool,
        imaginary: f64,
        place: Span,
    },

    #[rule(Identifier ("." Identifier)+)]
    Attribute(Identifier<'src>, Vec<Identifier<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(negative:"-"? magnitude:T@digits)]
pub struct Signed<T> {
    pub negative: bool,
    pub magnitude: T,
    pub digits: Span,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Element<'src> {
    #[rule(Pattern)]
    One(Pattern<'src>),

    #[rule("*" Identifier)]
    Rest(Identifier<'src>),
}

#[derive(Debug, PartialEq, Grammar)]
pub enum MappingItem<'src> {
    #[rule(Compared ":" Pattern)]
    Entry(Compared<'src>, Pattern<'src>),

    #[rule("**" Checked<Capture>)]
    Rest(Capture<'src>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule((Identifier "=")? Pattern)]
pub struct ClassItem<'src> {
    pub keyword: Option<Identifier<'src>>,
    pub pattern: Pattern<'src>,
    #[span]
    pub span: Span,
}

/// A name other than `_`.
#[derive(Debug, PartialEq, Grammar)]
#[rule(Identifier)]
pub struct Capture<'src>(pub Identifier<'src>);

impl Check for Capture<'_> {
    fn check(&mut self) -> Result<(), Fault> {
        no_wildcard(&self.0)
    }
}

impl Check for Closed<'_> {
    fn check(&mut self) -> Result<(), Fault> {
        match self {
            Self::Value(Compared::Attribute(first, _)) | Self::Class(Dotted(first, _), _) => {
                no_wildcard(first)
            }
            _ => Ok(()),
        }
    }
}

fn no_wildcard(name: &Identifier) -> Result<(), Fault> {
    match *name {
        Identifier("_", span) => Err((span, "`_` is not a name in a pattern")),
        _ => Ok(()),
    }
}

impl Check for Vec<MappingItem<'_>> {
    fn check(&mut self) -> Result<(), Fault> {
        for pair in self.windows(2) {
            if let MappingItem::Rest(Capture(Identifier(_, span))) = pair[0] {
                return Err((span, "`**` must be the last item"));
            }
        }
        Ok(())
    }
}

impl Check for Vec<ClassItem<'_>> {
    fn check(&mut self) -> Result<(), Fault> {
        for pair in self.windows(2) {
            if pair[0].keyword.is_some() && pair[1].keyword.is_none() {
                return Err((pair[1].span, "a positional pattern cannot follow a keyword"));
            }
        }
        Ok(())
    }
}
