//! `without`, in running parsers.

use parsewright::{Grammar, Span, grammar, lexer};

lexer! {
    enum Token {
        _ = " ", If = "if", For = "for", Let = "let", Between = "between", And = "and", In = "in",
        Plus = "+", Equals = "=", Comma = ",", Semicolon = ";", Open = "(", Close = ")", Begin = "{", End = "}",
        Name(char) = regex("[a-z]"),
    }
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
enum Statement {
    #[rule("if" condition:without(Expr, Expr::Record)@place "{" body:Statement* "}")]
    If {
        place: Span,
        body: Vec<Statement>,
        condition: Expr,
    },
    #[rule("for" without(list1(Expr, ","), Op::In) "in" Expr ";")]
    For(Vec<Expr>, Expr),
    // Here the restricted and the plain `Expr` begin at one place, and so do their lists.
    #[rule(list1(without(without(Expr, Op::And), Expr::Record), ",") "=" Expr ";")]
    Assign(Vec<Expr>, Expr),
    #[rule(list1(Expr, ",") ";")]
    Plain(Vec<Expr>),
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(
    display = "an expression",
    left("and"),
    nonassoc("between", "in"),
    left("+")
)]
#[rule("(" Expr ")")]
enum Expr {
    #[rule(Expr Op Expr)]
    Binary(Box<Expr>, Op, Box<Expr>),
    #[rule(Expr "between" without(Self, Op::And) "and" Expr, prec = "between")]
    Between(Box<Expr>, Box<Expr>, Box<Expr>),
    #[rule(Name "{" "}")]
    Record(char),
    #[rule(Name)]
    Variable(char),
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
enum Op {
    #[rule("+")]
    Add,
    #[rule("and")]
    And,
    #[rule("in")]
    In,
}

fn tree(text: &str) -> Statement {
    Statement::parse(text).unwrap()
}

#[test]
fn an_excluded_variant_needs_tokens_around_it() {
    let Statement::If { place, body, .. } = tree("if a + b { c; }") else {
        panic!()
    };
    assert_eq!((place.range(), body), (3..8, vec![tree("c;")]));
    assert!(matches!(
        tree("if (a {}) {}"),
        Statement::If {
            condition: Expr::Record('a'),
            ..
        }
    ));
    assert!(Statement::parse("if b + a {} {}").is_err());
    assert_eq!(
        tree("for a, b + c in d in e;"),
        tree("for (a), (b + c) in (d in e);")
    );
    assert_eq!(
        tree("a between b + c and d and e;"),
        tree("(a between (b + c) and d) and e;")
    );
}

#[test]
fn a_restricted_and_a_plain_symbol_may_begin_together() {
    let Statement::Plain(items) = tree("a, b and c + d {}, e;") else {
        panic!()
    };
    assert_eq!(
        Statement::Plain(items),
        tree("(a), (b and (c + d {})), (e);")
    );
    assert!(
        matches!(tree("a, b + c, (d {}) = e and f;"), Statement::Assign(targets, _) if targets.len() == 3)
    );
    for (wrong, place) in [("a, b and c, d = e;", 14..15), ("a + b {} = c;", 9..10)] {
        assert_eq!(Statement::parse(wrong).unwrap_err().span().range(), place);
    }
}

#[test]
fn messages_and_rules_name_the_copies() {
    let error = Statement::parse("if {}").unwrap_err();
    assert!(
        error.to_string().contains("expected an expression"),
        "{error}"
    );
    let rules = Statement::rules().to_string();
    assert!(
        rules.contains("Expr[-Record] -> Expr[-Record] \"+\" Expr[-Record]\n"),
        "{rules}"
    );
}

grammar! {
    /// The start symbol itself begins with a restricted copy.
    #[grammar(tokens = Token, left("+"), left("("))]
    Text -> String {
        a:Text "+" b:Text => format!("[{a}+{b}]"),
        callee:without(Text, Let) "(" ")" => format!("{callee}()"),
        Let,
        name:Name => name.to_string(),
    }

    #[grammar(inline)]
    Let -> String { "let" name:Name => format!("let {name}") }
}

#[test]
fn grammar_excludes_whole_rules() {
    assert_eq!(Text::parse("let a + b").unwrap(), "[let a+b]");
    assert_eq!(Text::parse("a()() + b").unwrap(), "[a()()+b]");
    assert_eq!(Text::parse("let a + b()").unwrap(), "[let a+b()]");
    assert_eq!(Text::parse("let a()").unwrap_err().span().range(), 5..6);
}
