//! The parameters of functions and lambdas, and type parameters.

use super::{Check, Expr, Fault, Identifier, Kind};
use parsewright::{Grammar, Span};

/// `T` declares each name: an `Annotated` in a `def`, and an `Identifier` in a lambda.
#[derive(Debug, PartialEq, Grammar)]
#[rule(list(Parameter<T>, ",", trailing))]
pub struct Parameters<'src, T>(pub Vec<Parameter<'src, T>>);

#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "a parameter")]
pub enum Parameter<'src, T> {
    /// With its default.
    #[rule(T ("=" Expr)?)]
    Named(T, Option<Expr<'src>>, #[span] Span),

    #[rule("/")]
    Slash(#[span] Span),

    #[rule("*" T?)]
    Star(Option<T>, #[span] Span),

    #[rule("**" T)]
    Keywords(T, #[span] Span),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Name (":" (Expr | Starred<Operand>))?)]
pub struct Annotated<'src> {
    pub name: &'src str,
    pub annotation: Option<Expr<'src>>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("[" list1(TypeParameter, ",", trailing) "]")]
pub struct Generics<'src>(pub Vec<TypeParameter<'src>>);

#[derive(Debug, PartialEq, Grammar)]
pub enum TypeParameter<'src> {
    #[rule(Name (":" Expr)? ("=" Expr)?)]
    Variable {
        name: &'src str,
        bound: Option<Expr<'src>>,
        default: Option<Expr<'src>>,
    },

    #[rule("*" Name ("=" (Expr | Starred<Operand>))?)]
    Tuple(&'src str, Option<Expr<'src>>),

    #[rule("**" Name ("=" Expr)?)]
    Specification(&'src str, Option<Expr<'src>>),
}

/// What declares a parameter's name.
pub trait Declaration<'src> {
    fn annotation(&self) -> Option<&Expr<'src>>;
}

impl<'src> Declaration<'src> for Annotated<'src> {
    fn annotation(&self) -> Option<&Expr<'src>> {
        self.annotation.as_ref()
    }
}

impl<'src> Declaration<'src> for Identifier<'src> {
    fn annotation(&self) -> Option<&Expr<'src>> {
        None
    }
}

impl<'src, T: Declaration<'src>> Check for Parameters<'src, T> {
    fn check(&mut self) -> Result<(), Fault> {
        use Parameter::*;
        let (mut slash, mut star, mut defaults) = (false, false, false);
        for (index, parameter) in self.0.iter().enumerate() {
            let next = self.0.get(index + 1);
            match *parameter {
                Named(_, None, span) if defaults && !star => {
                    return Err((
                        span,
                        "this needs a default, as an earlier parameter has one",
                    ));
                }
                Slash(span) if index == 0 || slash || star => {
                    return Err((span, "`/` may come once, after a parameter and before `*`"));
                }
                Star(_, span) if star => return Err((span, "`*` may come only once")),
                Star(None, span) if !matches!(next, Some(Named(..))) => {
                    return Err((span, "a named parameter must follow a bare `*`"));
                }
                Keywords(_, span) if next.is_some() => {
                    return Err((span, "`**` must be the last parameter"));
                }
                Named(ref name, _, span) | Keywords(ref name, span)
                    if is_starred(name.annotation()) =>
                {
                    return Err((span, "only the `*` parameter may have a starred annotation"));
                }
                Named(_, Some(_), _) => defaults = true,
                Slash(_) => slash = true,
                Star(..) => star = true,
                Named(..) | Keywords(..) => {}
            }
        }
        Ok(())
    }
}

fn is_starred(annotation: Option<&Expr>) -> bool {
    annotation.is_some_and(|annotation| matches!(annotation.kind, Kind::Starred(_)))
}
