//! Statements that hold blocks. As in Python's `ast`, their spans end with their last statement.

use super::{Annotated, Arguments, Expr, Generics, Line, Parameters, Patterns, Target};
use parsewright::{Grammar, Span};

#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "a statement")]
#[rustfmt::skip]
pub enum Statement<'src> {
    #[rule(Line)]  Line(Line<'src>),
    #[rule(If)]    If(Box<If<'src>>),
    #[rule(While)] While(Box<While<'src>>),
    #[rule(For)]   For(Box<For<'src>>),
    #[rule(With)]  With(Box<With<'src>>),
    #[rule(Try)]   Try(Box<Try<'src>>),
    #[rule(Match)] Match(Box<Match<'src>>),

    /// With its decorators.
    #[rule(("@" Named Newline)* Function)]
    Function(Vec<Expr<'src>>, Box<Function<'src>>),

    /// With its decorators.
    #[rule(("@" Named Newline)* Class)]
    Class(Vec<Expr<'src>>, Box<Class<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Block<'src> {
    #[rule(":" Newline Indent Statement+ Dedent)]
    Indented(Vec<Statement<'src>>),

    #[rule(":" Line)]
    Inline(Box<Line<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("if" Named Block Elif* ("else" Block)?)]
pub struct If<'src> {
    pub test: Expr<'src>,
    pub body: Block<'src>,
    pub elifs: Vec<Elif<'src>>,
    pub otherwise: Option<Block<'src>>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("elif" Named Block)]
pub struct Elif<'src> {
    pub test: Expr<'src>,
    pub body: Block<'src>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("while" Named Block ("else" Block)?)]
pub struct While<'src> {
    pub test: Expr<'src>,
    pub body: Block<'src>,
    pub otherwise: Option<Block<'src>>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("async"? "for" LoopTarget "in" Exprs Block ("else" Block)?)]
pub struct For<'src> {
    pub is_async: bool,
    pub target: Target<Expr<'src>>,
    pub source: Expr<'src>,
    pub body: Block<'src>,
    pub otherwise: Option<Block<'src>>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("async"? "with" list1(WithItem, ",") Block)]
#[rule("async"? "with" "(" list1(WithItem, ",", trailing) ")" Block)]
pub struct With<'src> {
    pub is_async: bool,
    pub items: Vec<WithItem<'src>>,
    pub body: Block<'src>,
    #[span]
    pub span: Span,
}

// After `with (a`, the parser cannot know yet whether the parenthesis holds items or begins one, as
// in `with (a).b:`. Where both readings parse, `with (a, b):` has two items and no tuple.
#[derive(Debug, PartialEq, Grammar)]
#[rule(Expr ("as" Checked<Target<Unpacked>>)?, prefer)]
pub struct WithItem<'src> {
    pub manager: Expr<'src>,
    pub target: Option<Target<Expr<'src>>>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("try" body:Block "finally" finally:Block)]
#[rule("try" body:Block handlers:Handlers ("else" otherwise:Block)? ("finally" finally:Block)?)]
pub struct Try<'src> {
    pub body: Block<'src>,
    pub handlers: Option<Handlers<'src>>,
    pub otherwise: Option<Block<'src>>,
    pub finally: Option<Block<'src>>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Handlers<'src> {
    #[rule(("except" Caught? Block)+)]
    Plain(Vec<(Option<Caught<'src>>, Block<'src>)>),

    #[rule(("except" "*" Caught Block)+)]
    Groups(Vec<(Caught<'src>, Block<'src>)>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Expr ("as" Name)?)]
pub struct Caught<'src> {
    pub class: Expr<'src>,
    pub name: Option<&'src str>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("match" (Named | Tuple<Item>) ":" Newline Indent Case+ Dedent)]
pub struct Match<'src> {
    pub subject: Expr<'src>,
    pub cases: Vec<Case<'src>>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("case" Patterns ("if" Named)? Block)]
pub struct Case<'src> {
    pub pattern: Patterns<'src>,
    pub guard: Option<Expr<'src>>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("async"? "def" Name Generics? "(" Checked<Parameters<Annotated>> ")" ("->" Expr)? Block)]
pub struct Function<'src> {
    pub is_async: bool,
    pub name: &'src str,
    pub generics: Option<Generics<'src>>,
    pub parameters: Parameters<'src, Annotated<'src>>,
    pub returns: Option<Expr<'src>>,
    pub body: Block<'src>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("class" Name Generics? Checked<Arguments>? Block)]
pub struct Class<'src> {
    pub name: &'src str,
    pub generics: Option<Generics<'src>>,
    pub arguments: Option<Arguments<'src>>,
    pub body: Block<'src>,
    #[span]
    pub span: Span,
}
