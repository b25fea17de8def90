//! Expressions.

use super::{
    Arguments, Comparison, Constant, Formatted, Identifier, Operator, Parameters, Target,
    UnaryOperator,
};
use parsewright::{Grammar, Span};

/// As in Python's `ast`, its span leaves out the parentheses around it, unless they make it a tuple
/// or a generator.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(display = "an expression")]
#[rule(Kind)]
#[rule("(" (Named | Yielding) ")")]
pub struct Expr<'src> {
    pub kind: Kind<'src>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(
    inline,
    right("lambda", "if", "else"),
    // A chain such as `a < b < c` is one node. It ranks just below its operators, and so goes on.
    nonassoc(OrChain), left("or"),
    nonassoc(AndChain), left("and"),
    right(Negation),
    nonassoc(Comparisons), left("==", "!=", "<", "<=", ">", ">=", "in", "not", "is"),
    left("|"),
    left("^"),
    left("&"),
    left("<<", ">>"),
    left("+", "-"),
    left("*", "/", "//", "%", "@"),
    right(Unary),
    right("**"),
    right("await"),
    left(".", "(", "[")
)]
pub enum Kind<'src> {
    #[rule("lambda" Checked<Parameters<Identifier>> ":" Expr)]
    Lambda(Parameters<'src, Identifier<'src>>, Box<Expr<'src>>),

    #[rule(Expr "if" Disjunction "else" Expr)]
    Conditional {
        then: Box<Expr<'src>>,
        test: Box<Expr<'src>>,
        otherwise: Box<Expr<'src>>,
    },

    #[rule(Expr ("or" Disjunction)+, prec = OrChain)]
    Or(Box<Expr<'src>>, Vec<Expr<'src>>),

    #[rule(Expr ("and" Disjunction)+, prec = AndChain)]
    And(Box<Expr<'src>>, Vec<Expr<'src>>),

    #[rule("not" Disjunction, prec = Negation)]
    Not(Box<Expr<'src>>),

    #[rule(Expr (Comparison Operand)+, prec = Comparisons)]
    Compare(Box<Expr<'src>>, Vec<(Comparison, Expr<'src>)>),

    #[rule(Expr Operator Operand)]
    Binary(Box<Expr<'src>>, Operator, Box<Expr<'src>>),

    #[rule(UnaryOperator Operand, prec = Unary)]
    Unary(UnaryOperator, Box<Expr<'src>>),

    #[rule("await" Primary)]
    Await(Box<Expr<'src>>),

    #[rule(Expr "." Name)]
    Attribute(Box<Expr<'src>>, &'src str),

    #[rule(Expr CallArguments)]
    Call(Box<Expr<'src>>, Arguments<'src>),

    #[rule(Expr Index)]
    Subscript(Box<Expr<'src>>, Box<Expr<'src>>),

    #[rule(Name)]
    Name(&'src str),

    #[rule(Constant)]
    Constant(Constant<'src>),

    #[rule(Formatted)]
    Formatted(Box<Formatted<'src>>),

    #[rule("(" 0:Commas<Item>? ")")]
    Tuple(Vec<Expr<'src>>),

    #[rule("[" list(Item, ",", trailing) "]")]
    List(Vec<Expr<'src>>),

    #[rule("{" list1(Item, ",", trailing) "}")]
    Set(Vec<Expr<'src>>),

    #[rule("{" list(Entry, ",", trailing) "}")]
    Dict(Vec<Entry<'src>>),

    #[rule("(" Comprehension<Named> ")")]
    Generator(Box<Comprehension<'src, Expr<'src>>>),

    #[rule("[" Comprehension<Named> "]")]
    ListComprehension(Box<Comprehension<'src, Expr<'src>>>),

    #[rule("{" Comprehension<Named> "}")]
    SetComprehension(Box<Comprehension<'src, Expr<'src>>>),

    #[rule("{" Comprehension<Pair> "}")]
    DictComprehension(Box<Comprehension<'src, Pair<'src>>>),

    // These may stand only in some positions, and position.rs has their rules.
    Starred(Box<Expr<'src>>),
    Walrus(Box<Identifier<'src>>, Box<Expr<'src>>),
    Yield(Option<Box<Expr<'src>>>),
    YieldFrom(Box<Expr<'src>>),
    Slice {
        lower: Option<Box<Expr<'src>>>,
        upper: Option<Box<Expr<'src>>>,
        step: Option<Box<Expr<'src>>>,
    },
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Entry<'src> {
    #[rule(Pair)]
    Pair(Pair<'src>),

    #[rule("**" Operand)]
    Unpacked(Expr<'src>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Expr ":" Expr)]
pub struct Pair<'src> {
    pub key: Expr<'src>,
    pub value: Expr<'src>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(T Clause+)]
pub struct Comprehension<'src, T> {
    pub element: T,
    pub clauses: Vec<Clause<'src>>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("async"? "for" LoopTarget "in" Disjunction ("if" Disjunction)*)]
pub struct Clause<'src> {
    pub is_async: bool,
    pub target: Target<Expr<'src>>,
    pub source: Expr<'src>,
    pub conditions: Vec<Expr<'src>>,
}
