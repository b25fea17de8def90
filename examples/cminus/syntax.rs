//! The syntax tree of C--, which is also its grammar.

use crate::token::Token;
use parsewright::{Grammar, Span};

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Item*)]
pub struct Program<'src>(pub Vec<Item<'src>>);

#[derive(Grammar)]
pub enum Item<'src> {
    #[rule(Declaration)]
    Declaration(Declaration<'src>),
    #[rule(Function)]
    Function(Function<'src>),
}

#[derive(Grammar)]
#[rule("const"? Type list1((Name ("=" Expr)?), ",") ";")]
pub struct Declaration<'src> {
    pub constant: bool,
    pub ty: Type,
    pub names: Vec<(Name<'src>, Option<Expr<'src>>)>,
}

#[derive(Grammar)]
#[rule(Type Name "(" Parameters ")" "{" BlockItem* "}")]
pub struct Function<'src> {
    pub result: Type,
    pub name: Name<'src>,
    pub parameters: Vec<(Type, Name<'src>)>,
    pub body: Vec<BlockItem<'src>>,
}

parsewright::grammar! {
    Parameters -> Vec<(Type, Name<'src>)> {
        list((Type Name), ","),
        "void" => Vec::new(),
    }
}

#[derive(Clone, Copy, PartialEq, Grammar)]
pub enum Type {
    #[rule("int")]
    Int,
    #[rule("float")]
    Float,
    #[rule("void")]
    Void,
}

#[derive(Clone, Copy, Grammar)]
#[rule(Identifier)]
pub struct Name<'src> {
    pub text: &'src str,
    #[span]
    pub span: Span,
}

#[derive(Grammar)]
pub enum BlockItem<'src> {
    #[rule(Declaration)]
    Declaration(Declaration<'src>),
    #[rule(Statement)]
    Statement(Statement<'src>),
}

/// `else` ranks above the `)` of an `if` that has none yet, so it goes to the nearest.
#[derive(Grammar)]
#[grammar(nonassoc(")"), nonassoc("else"))]
pub enum Statement<'src> {
    #[rule(Name "=" Expr ";")]
    Assign(Name<'src>, Expr<'src>),
    #[rule(Expr ";")]
    Expr(Expr<'src>),
    #[rule(";")]
    Empty,
    #[rule("{" BlockItem* "}")]
    Block(Vec<BlockItem<'src>>),
    #[rule("if" "(" Expr ")" Statement ("else" Statement)?)]
    If(Expr<'src>, Box<Self>, Option<Box<Self>>),
    #[rule("return" Expr? ";")]
    Return(Option<Expr<'src>>, #[span] Span),
}

#[derive(Grammar)]
#[grammar(
    left("||"),
    left("&&"),
    left("==", "!="),
    left("<", ">", "<=", ">="),
    left("+", "-"),
    left("*", "/", "%"),
    right(Prefix)
)]
#[rule("(" Expr ")")]
pub enum Expr<'src> {
    #[rule(Expr Operator Expr)]
    Binary(Box<Self>, Operator, Box<Self>, #[span] Span),
    #[rule(Expr "&&" Expr)]
    And(Box<Self>, Box<Self>),
    #[rule(Expr "||" Expr)]
    Or(Box<Self>, Box<Self>),
    #[rule("+" Expr, prec = Prefix)]
    Plus(Box<Self>),
    #[rule("-" Expr, prec = Prefix)]
    Negate(Box<Self>),
    #[rule("!" Expr, prec = Prefix)]
    Not(Box<Self>),
    #[rule(Name "(" list(Expr, ",") ")")]
    Call(Name<'src>, Vec<Self>),
    #[rule(Name)]
    Variable(Name<'src>),
    #[rule(Integer)]
    Integer(u32, #[span] Span),
    #[rule(Real)]
    Real(f32),
}

/// Inline, so that `Expr`'s precedence sees the token.
#[derive(Clone, Copy, Debug, PartialEq, Grammar)]
#[grammar(inline)]
#[rustfmt::skip]
pub enum Operator {
    #[rule("+")] Add,
    #[rule("-")] Subtract,
    #[rule("*")] Multiply,
    #[rule("/")] Divide,
    #[rule("%")] Remainder,
    #[rule("==")] Equal,
    #[rule("!=")] Unequal,
    #[rule("<")] Less,
    #[rule(">")] Greater,
    #[rule("<=")] AtMost,
    #[rule(">=")] AtLeast,
}

impl Type {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Void => "void",
        }
    }
}
