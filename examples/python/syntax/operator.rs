//! Operators. The binary ones are inline, so that precedence sees each token.

use parsewright::Grammar;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Grammar)]
#[rustfmt::skip]
pub enum UnaryOperator {
    #[rule("+")] Plus,
    #[rule("-")] Minus,
    #[rule("~")] Invert,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Grammar)]
#[grammar(inline)]
#[rustfmt::skip]
pub enum Comparison {
    #[rule("==")]       Equal,
    #[rule("!=")]       Unequal,
    #[rule("<")]        Less,
    #[rule("<=")]       LessEqual,
    #[rule(">")]        Greater,
    #[rule(">=")]       GreaterEqual,
    #[rule("in")]       In,
    #[rule("not" "in")] NotIn,
    #[rule("is")]       Is,
    #[rule("is" "not")] IsNot,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Grammar)]
#[grammar(inline)]
#[rustfmt::skip]
pub enum Operator {
    #[rule("|")]  BitOr,
    #[rule("^")]  BitXor,
    #[rule("&")]  BitAnd,
    #[rule("<<")] ShiftLeft,
    #[rule(">>")] ShiftRight,
    #[rule("+")]  Add,
    #[rule("-")]  Subtract,
    #[rule("*")]  Multiply,
    #[rule("/")]  Divide,
    #[rule("//")] FloorDivide,
    #[rule("%")]  Modulo,
    #[rule("@")]  MatrixMultiply,
    #[rule("**")] Power,
}

impl Operator {
    pub(super) fn of_assignment(token: &str) -> Result<Self, &'static str> {
        Ok(match token {
            "|=" => Self::BitOr,
            "^=" => Self::BitXor,
            "&=" => Self::BitAnd,
            "<<=" => Self::ShiftLeft,
            ">>=" => Self::ShiftRight,
            "+=" => Self::Add,
            "-=" => Self::Subtract,
            "*=" => Self::Multiply,
            "/=" => Self::Divide,
            "//=" => Self::FloorDivide,
            "%=" => Self::Modulo,
            "@=" => Self::MatrixMultiply,
            "**=" => Self::Power,
            _ => return Err("no such operator"),
        })
    }
}
