//! What is assigned to or deleted. Only the `=` tells `a, b[0] = c` from an expression, so a target
//! is read as one and then checked. That takes no fork.

use super::{Check, Expr, Fault, Kind};
use parsewright::{Grammar, grammar};

/// A name, an attribute or a subscript; or a tuple, a list or a star of targets.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
#[rule(T)]
pub struct Target<T>(pub T);

/// A name, an attribute or a subscript, before `+=` or an annotation.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
#[rule(Expr)]
pub struct SingleTarget<'src>(pub Expr<'src>);

/// A target without a star.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
#[rule(Primary)]
pub struct Deletion<'src>(pub Expr<'src>);

grammar! {
    /// It has no operators, so the `in` after it is not taken for one.
    #[grammar(inline)]
    pub LoopTarget -> Target<Expr<'src>> { Checked<Target<(Unpacked | Tuple<Unpacked>)>> }

    #[grammar(display = "a target")]
    pub Unpacked -> Expr<'src> { Primary, Starred<Primary> }
}

impl Check for Target<Expr<'_>> {
    fn check(&mut self) -> Result<(), Fault> {
        nested(&self.0, true, "this cannot be assigned to")
    }
}

impl Check for Deletion<'_> {
    fn check(&mut self) -> Result<(), Fault> {
        nested(&self.0, false, "this cannot be deleted")
    }
}

impl Check for SingleTarget<'_> {
    fn check(&mut self) -> Result<(), Fault> {
        single(&self.0, "expected a name, an attribute or a subscript")
    }
}

fn nested(target: &Expr, stars: bool, message: &'static str) -> Result<(), Fault> {
    match &target.kind {
        Kind::Tuple(items) | Kind::List(items) => items
            .iter()
            .try_for_each(|item| nested(item, stars, message)),
        Kind::Starred(item) if stars => nested(item, stars, message),
        _ => single(target, message),
    }
}

fn single(target: &Expr, message: &'static str) -> Result<(), Fault> {
    match target.kind {
        Kind::Name(_) | Kind::Attribute(..) | Kind::Subscript(..) => Ok(()),
        _ => Err((target.span, message)),
    }
}
