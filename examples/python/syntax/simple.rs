//! Statements that fit on a line.

use super::{Deletion, Expr, Generics, Identifier, Operator, SingleTarget, Target};
use parsewright::{Grammar, Span, grammar};

/// One statement, and those that follow it after semicolons.
#[derive(Debug, PartialEq, Grammar)]
#[rule(first:Simple rest:(";" Simple)* ";"? Newline)]
pub struct Line<'src> {
    pub first: Simple<'src>,
    pub rest: Vec<Simple<'src>>,
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "a statement")]
#[rule(SimpleKind)]
pub struct Simple<'src> {
    pub kind: SimpleKind<'src>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
pub enum SimpleKind<'src> {
    #[rule(Value)]
    Expr(Expr<'src>),

    #[rule((Checked<Target<Exprs>> "=")+ Value)]
    Assign(Vec<Target<Expr<'src>>>, Expr<'src>),

    #[rule(Checked<SingleTarget> Augmented Value)]
    Augment(Box<SingleTarget<'src>>, Operator, Expr<'src>),

    #[rule(Checked<SingleTarget> ":" Expr ("=" Value)?)]
    Annotate {
        target: Box<SingleTarget<'src>>,
        annotation: Box<Expr<'src>>,
        value: Option<Expr<'src>>,
    },

    #[rule("type" Identifier Generics? "=" Expr)]
    TypeAlias(
        Box<Identifier<'src>>,
        Option<Box<Generics<'src>>>,
        Expr<'src>,
    ),

    #[rule("del" list1(Checked<Deletion>, ",", trailing))]
    Delete(Vec<Deletion<'src>>),

    #[rule("return" Exprs?)]
    Return(Option<Expr<'src>>),

    #[rule("raise" (exception:Expr ("from" cause:Expr)?)?)]
    Raise {
        exception: Option<Expr<'src>>,
        cause: Option<Box<Expr<'src>>>,
    },

    #[rule("assert" Expr ("," Expr)?)]
    Assert {
        test: Expr<'src>,
        message: Option<Box<Expr<'src>>>,
    },

    #[rule("import" list1(Alias<Dotted>, ","))]
    Import(Vec<Alias<'src, Dotted<'src>>>),

    #[rule("from" level:Dots* module:Dotted "import" names:Imported)]
    #[rule("from" level:Dots+ "import" names:Imported)]
    ImportFrom {
        /// The number of leading dots.
        #[field(with = |dots: Vec<usize>| dots.iter().sum::<usize>())]
        level: usize,
        module: Option<Box<Dotted<'src>>>,
        names: Imported<'src>,
    },

    #[rule("global" list1(Name, ","))]
    Global(Vec<&'src str>),

    #[rule("nonlocal" list1(Name, ","))]
    Nonlocal(Vec<&'src str>),

    #[rule("pass")]
    Pass,

    #[rule("break")]
    Break,

    #[rule("continue")]
    Continue,
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Imported<'src> {
    #[rule("*")]
    All,

    #[rule(list1(Alias<Name>, ","))]
    #[rule("(" list1(Alias<Name>, ",", trailing) ")")]
    Names(Vec<Alias<'src, &'src str>>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(T ("as" Name)?)]
pub struct Alias<'src, T>(pub T, pub Option<&'src str>);

/// `a` or `a.b.c`.
#[derive(Debug, PartialEq, Grammar)]
#[rule(Identifier ("." Identifier)*)]
pub struct Dotted<'src>(pub Identifier<'src>, pub Vec<Identifier<'src>>);

grammar! {
    pub Dots -> usize { "." => 1, "..." => 3 }
}
