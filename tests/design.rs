//! The program that the design fixes, as it stands.

#![allow(missing_docs)]
#![cfg_attr(any(), rustfmt::skip)]

use parsewright::{Grammar, grammar, lexer};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'src> {
        _ = regex(r"[ \t\r\n]+"),                       // skipped
        Plus = "+", Minus = "-", Star = "*", Comma = ",", Open = "(", Close = ")",
        Nil = caseless("nil"),
        Name(&'src str) = regex("[a-z_]+"),             // borrows the text
        Number(i64) = regex("[0-9]+"),                  // by FromStr
        Hex(i64) = regex("0x[0-9a-f]+") => |text| i64::from_str_radix(&text[2..], 16),
    }
}

#[derive(Debug, Grammar)]
#[grammar(tokens = Token, left("+", "-"), left("*"), right(Negate))]   // loosest first
#[rule("(" Expr ")")]                                   // on the type: passes its one value through
pub enum Expr<'src> {
    #[rule(Expr Op Expr)]
    Binary(Box<Expr<'src>>, Op, Box<Expr<'src>>),
    #[rule("-" Expr, prec = Negate)]
    Negate(Box<Expr<'src>>),
    #[rule(Name "(" list(Expr, ",") ")")]
    Call { name: &'src str, arguments: Vec<Expr<'src>>, #[span] span: parsewright::Span },
    #[rule(Number)]
    #[rule(Hex)]
    Number(i64),
    #[rule("nil")]
    Nil,
}

#[derive(Debug, Grammar)]
#[grammar(inline)]                                      // expanded where used, so precedence sees the operator
pub enum Op {
    #[rule("+")] Add,
    #[rule("-")] Subtract,
    #[rule("*")] Multiply,
}

grammar! {                                              // rules with actions, where no tree is wanted
    #[grammar(tokens = Token, left("+"), left("*"))]
    pub Sum -> i64 {
        a:Sum "+" b:Sum => a + b,
        a:Sum "*" b:Sum => a * b,
        "(" inner:Sum ")" => inner,
        n:Number => n,
    }
}

#[test]
fn the_design_runs() {
    let tokens = Token::lexer("1 + 2");
    let tree = Expr::parse("max(1, -2) * 3");
    let seven = Sum::parse("1 + 2 * 3");
    let (repaired, errors) = Expr::parse_recovering("(1 + 2");

    let tokens: Vec<_> = tokens.map(|item| item.unwrap()).map(|(token, span)| (token, span.start, span.end)).collect();
    assert_eq!(tokens, [(Token::Number(1), 0, 1), (Token::Plus, 2, 3), (Token::Number(2), 4, 5)]);
    assert_eq!(
        format!("{:?}", tree.unwrap()),
        "Binary(Call { name: \"max\", arguments: [Number(1), Negate(Number(2))], \
         span: Span { start: 0, end: 10 } }, Multiply, Number(3))"
    );
    assert_eq!(seven, Ok(7));
    assert_eq!(format!("{:?}", repaired.unwrap()), "Binary(Number(1), Add, Number(2))");
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0].expected().collect::<Vec<_>>(), ["\"+\"", "\"-\"", "\"*\"", "\")\""]);
}

#[test]
fn errors_are_what_the_design_says() {
    fn portable<E: core::error::Error + Send + Sync + 'static>(error: E) -> E {
        error
    }
    let error = portable(Expr::parse("NIL -\n 0x1f 2").unwrap_err());
    assert_eq!((error.span().start, error.span().end, error.line(), error.column()), (12, 13, Some(2), Some(7)));
    assert_eq!(error.expected().collect::<Vec<_>>(), ["\"+\"", "\"-\"", "\"*\"", "end of input"]);
}
