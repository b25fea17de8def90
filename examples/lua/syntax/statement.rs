//! Blocks and statements.

use super::expression::*;
use super::token::Token;
use parsewright::{Grammar, Span};

/// A file, or the body of a function, a loop or a branch.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
#[rule(Statement* ("return" list(Expr, ",") (";" | ()))?)]
pub struct Block<'src> {
    pub statements: Vec<Statement<'src>>,
    pub returns: Option<Vec<Expr<'src>>>,
}

#[derive(Debug, PartialEq, Grammar)]
// `f() (g)()` could be two statements, but Lua reads one: a `(` goes on with what is before it.
#[grammar(nonassoc(Complete), nonassoc("("))]
pub enum Statement<'src> {
    #[rule(";")]
    Empty,

    #[rule(list1(Variable, ",") "=" list1(Expr, ","))]
    Assign {
        targets: Vec<Variable<'src>>,
        values: Vec<Expr<'src>>,
    },

    #[rule(Call, prec = Complete)]
    Call(Call<'src>),

    #[rule("::" Name "::")]
    Label(&'src str),

    #[rule("goto" Name)]
    Goto(&'src str),

    #[rule("break")]
    Break,

    #[rule("do" Block "end")]
    Do(Block<'src>),

    #[rule("while" Expr "do" Block "end")]
    While {
        condition: Expr<'src>,
        body: Block<'src>,
    },

    #[rule("repeat" Block "until" Expr)]
    Repeat {
        body: Block<'src>,
        until: Expr<'src>,
    },

    #[rule("if" list1((Expr "then" Block), "elseif") ("else" Block)? "end")]
    If {
        branches: Vec<(Expr<'src>, Block<'src>)>,
        otherwise: Option<Block<'src>>,
    },

    #[rule("for" Name "=" Range "do" Block "end")]
    NumericFor {
        name: &'src str,
        range: Box<Range<'src>>,
        body: Block<'src>,
    },

    #[rule("for" list1(Name, ",") "in" list1(Expr, ",") "do" Block "end")]
    GenericFor {
        names: Vec<&'src str>,
        values: Vec<Expr<'src>>,
        body: Block<'src>,
    },

    #[rule("function" list1(Name, ".") (":" Name)? Function)]
    Function {
        path: Vec<&'src str>,
        method: Option<&'src str>,
        function: Box<Function<'src>>,
    },

    #[rule("local" "function" Name Function)]
    LocalFunction {
        name: &'src str,
        function: Box<Function<'src>>,
    },

    #[rule("local" list1(Local, ",") ("=" list1(Expr, ","))?)]
    Local {
        names: Vec<Local<'src>>,
        values: Option<Vec<Expr<'src>>>,
    },
}

/// The `1, 10, 2` of a numeric `for`.
#[derive(Debug, PartialEq, Grammar)]
#[rule(Expr "," Expr ("," Expr)?)]
pub struct Range<'src> {
    pub first: Expr<'src>,
    pub last: Expr<'src>,
    pub step: Option<Expr<'src>>,
}

/// A declared name, such as `x` or `file <close>`.
#[derive(Debug, PartialEq, Grammar)]
#[rule(Name ("<" Name ">")?)]
pub struct Local<'src> {
    pub name: &'src str,
    pub attribute: Option<&'src str>,
}

/// A function from its parameters to its `end`.
#[derive(Debug, PartialEq, Grammar)]
#[rule("(" Parameters ")" Block "end")]
pub struct Function<'src> {
    pub parameters: Parameters<'src>,
    pub body: Block<'src>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Parameters<'src> {
    #[rule(list(Name, ","))]
    Fixed(Vec<&'src str>),

    #[rule((list1(Name, ",") ",")? "...")]
    Variadic(Option<Vec<&'src str>>),
}
