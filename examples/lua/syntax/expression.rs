//! Expressions.

use super::statement::Function;
use parsewright::Grammar;
use std::borrow::Cow;

#[derive(Debug, PartialEq, Grammar)]
#[grammar(
    left("or"),
    left("and"),
    left("<", ">", "<=", ">=", "~=", "=="),
    left("|"),
    left("~"),
    left("&"),
    left("<<", ">>"),
    right(".."),
    left("+", "-"),
    left("*", "/", "//", "%"),
    right(Unary),
    right("^"),
    // In `a = f (g)()`, the `(` calls `f`. It does not start a statement.
    nonassoc(Complete),
    nonassoc("(")
)]
pub enum Expr<'src> {
    #[rule("nil")]
    Nil,

    #[rule("true")]
    True,

    #[rule("false")]
    False,

    #[rule("...")]
    Varargs,

    #[rule(Number)]
    Number(&'src str),

    #[rule(String)]
    String(Cow<'src, [u8]>),

    #[rule("function" Function)]
    Function(Box<Function<'src>>),

    #[rule(Table)]
    Table(Table<'src>),

    #[rule(Prefix, prec = Complete)]
    Prefix(Prefix<'src>),

    #[rule(UnaryOp Expr, prec = Unary)]
    Unary(UnaryOp, Box<Expr<'src>>),

    #[rule(Expr BinaryOp Expr)]
    Binary(Box<Expr<'src>>, BinaryOp, Box<Expr<'src>>),
}

/// What may be called or indexed.
#[derive(Debug, PartialEq, Grammar)]
// Inline, so that the parser need not tell a called `f()` from the statement `f()` before the `(`.
#[grammar(inline)]
pub enum Prefix<'src> {
    #[rule(Variable)]
    Variable(Variable<'src>),

    #[rule(Call)]
    Call(Box<Call<'src>>),

    /// The brackets are kept, since they cut a call's results to one.
    #[rule("(" Expr ")")]
    Parenthesised(Box<Expr<'src>>),
}

/// What may be assigned to.
#[derive(Debug, PartialEq, Grammar)]
pub enum Variable<'src> {
    #[rule(Name)]
    Name(&'src str),

    #[rule(Prefix "." Name)]
    Member(Box<Prefix<'src>>, &'src str),

    #[rule(Prefix "[" Expr "]")]
    Index(Box<Prefix<'src>>, Box<Expr<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Prefix (":" Name)? Arguments)]
pub struct Call<'src> {
    pub callee: Prefix<'src>,
    pub method: Option<&'src str>,
    pub arguments: Arguments<'src>,
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Arguments<'src> {
    #[rule("(" list(Expr, ",") ")")]
    List(Vec<Expr<'src>>),

    #[rule(Table)]
    Table(Table<'src>),

    #[rule(String)]
    String(Cow<'src, [u8]>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("{" list(Field, ("," | ";"), trailing) "}")]
pub struct Table<'src>(pub Vec<Field<'src>>);

#[derive(Debug, PartialEq, Grammar)]
pub enum Field<'src> {
    #[rule(Expr)]
    Positional(Expr<'src>),

    #[rule(Name "=" Expr)]
    Named(&'src str, Expr<'src>),

    #[rule("[" Expr "]" "=" Expr)]
    Keyed(Expr<'src>, Expr<'src>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Grammar)]
#[rustfmt::skip]
pub enum UnaryOp {
    #[rule("-")]   Negate,
    #[rule("not")] Not,
    #[rule("#")]   Length,
    #[rule("~")]   Complement,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Grammar)]
// Inline, so that precedence sees each operator.
#[grammar(inline)]
#[rustfmt::skip]
pub enum BinaryOp {
    #[rule("or")]  Or,
    #[rule("and")] And,
    #[rule("<")]   Less,
    #[rule(">")]   Greater,
    #[rule("<=")]  LessEqual,
    #[rule(">=")]  GreaterEqual,
    #[rule("~=")]  Unequal,
    #[rule("==")]  Equal,
    #[rule("|")]   BitOr,
    #[rule("~")]   BitXor,
    #[rule("&")]   BitAnd,
    #[rule("<<")]  ShiftLeft,
    #[rule(">>")]  ShiftRight,
    #[rule("..")]  Concatenate,
    #[rule("+")]   Add,
    #[rule("-")]   Subtract,
    #[rule("*")]   Multiply,
    #[rule("/")]   Divide,
    #[rule("//")]  FloorDivide,
    #[rule("%")]   Modulo,
    #[rule("^")]   Power,
}
