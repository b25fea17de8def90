//! The arguments of a call or of a class.

use super::{Check, Expr, Fault, Kind};
use parsewright::{Grammar, grammar};

#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
#[rule("(" list(Argument, ",", trailing) ")")]
pub struct Arguments<'src>(pub Vec<Argument<'src>>);

#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "an argument")]
pub enum Argument<'src> {
    #[rule((Expr | Binding | Starred<Expr>))]
    Positional(Expr<'src>),

    #[rule(Name "=" Expr)]
    Keyword(&'src str, Expr<'src>),

    #[rule("**" Expr)]
    Unpacked(Expr<'src>),
}

grammar! {
    pub CallArguments -> Arguments<'src> {
        Checked<Arguments>,
        // A generator that is the only argument shares the call's parentheses.
        "(" generator:Comprehension<Named> ")" => {
            Arguments(vec![Argument::Positional(Expr { kind: Kind::Generator(generator.into()), span })])
        }
    }
}

impl Check for Arguments<'_> {
    fn check(&mut self) -> Result<(), Fault> {
        let (mut keyword, mut unpacked) = (false, false);
        for argument in &self.0 {
            match argument {
                Argument::Keyword(..) => keyword = true,
                Argument::Unpacked(_) => unpacked = true,
                Argument::Positional(value) if unpacked => {
                    return Err((value.span, "a positional argument cannot follow `**`"));
                }
                Argument::Positional(value)
                    if keyword && !matches!(value.kind, Kind::Starred(_)) =>
                {
                    return Err((value.span, "a positional argument cannot follow a keyword"));
                }
                Argument::Positional(_) => {}
            }
        }
        Ok(())
    }
}
