#![allow(missing_docs)]
#![cfg_attr(any(), rustfmt::skip)]
//! What makes modern languages hard for an LR parser, each in a line.
use parsewright::{Grammar, lexer};

lexer! {
    enum Token<'src> {
        _ = regex(r"\s+"),
        _ = regex(r"/\*(?s:.*?)\*/"),
        If = "if", Equals = "=", Arrow = "=>", Comma = ",", Semicolon = ";", Dots = "..",
        Open = "(", Close = ")", Begin = "{", End = "}", Less = "<", Greater = ">", Slash = "/",
        #[token(contextual)] Alias = "type",
        #[token(contextual)] Shift = ">>",
        #[token(contextual)] Pattern(&'src str) = regex("/[^/*][^/]*/"),
        #[token(display = "a name")] Name(&'src str) = regex("[a-z]+"),
        Number(f64) = regex(r"[0-9]+|[0-9]+\.[0-9]+"),
        Number(f64) = regex(r"[0-9]+\.(?![.0-9])"),
    }
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
enum Statement<'src> {
    #[rule("type" Name "=" Type ";")]
    Alias(&'src str, Type<'src>),
    #[rule("if" without(Expr, Expr::Record) "{" Statement* "}")]
    If(Expr<'src>, Vec<Statement<'src>>),
    #[rule(Expr ";")]
    Expr(Expr<'src>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(name:Name ("<" arguments:list1(Type, ",") ">")?)]
struct Type<'src> {
    name: &'src str,
    arguments: Vec<Type<'src>>,
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(right("=>"), nonassoc(".."), left("<", ">"), left(">>"), left("/"))]
#[rule("(" Expr ")")]
enum Expr<'src> {
    #[rule(Expr Op Expr)]
    Binary(Box<Expr<'src>>, Op, Box<Expr<'src>>),
    #[rule("(" list(Name, ",") ")" "=>" Expr, fork)]
    Function(Vec<&'src str>, Box<Expr<'src>>),
    #[rule(Name "<" list1(Type, ",") ">" "(" list(Expr, ",") ")", prefer)]
    Call(&'src str, Vec<Type<'src>>, Vec<Expr<'src>>),
    #[rule(Name "{" "}")]
    Record(&'src str),
    #[rule(Name)]
    Variable(&'src str),
    #[rule(Pattern)]
    Pattern(&'src str),
    #[rule(Number)]
    Number(f64),
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(inline)]
enum Op {
    #[rule("..")] Range,
    #[rule("<")] Less,
    #[rule(">")] Greater,
    #[rule(">>")] Shift,
    #[rule("/")] Divide,
}

fn main() {
    let tree = |text| Statement::parse(text).unwrap();

    assert!(matches!(tree("type type = list<list<a>>;"), Statement::Alias("type", _)));
    assert_eq!(tree("type /* a name */ >> b /* c */;"), tree("(type) >> (b);"));
    assert_eq!(tree("a / b / c;"), tree("(a / b) / c;"));
    assert_eq!(tree("/ b /;"), Statement::Expr(Expr::Pattern("/ b /")));
    assert_eq!(tree("1..2.;"), tree("1.0 .. 2.0;"));

    assert!(matches!(tree("(a) => a;"), Statement::Expr(Expr::Function(..))));
    assert_eq!(tree("(a);"), tree("a;"));
    assert!(matches!(tree("f<a<b>>(c);"), Statement::Expr(Expr::Call(..))));
    assert_eq!(tree("f<a>c;"), tree("((f) < (a)) > c;"));

    assert_eq!(tree("if a {}"), Statement::If(Expr::Variable("a"), vec![]));
    assert_eq!(tree("if (a {}) {}"), Statement::If(Expr::Record("a"), vec![]));
    assert!(Statement::parse("if b / a {} {}").is_err());

    let (repaired, errors) = Statement::parse_recovering("if a { (x, y => x; type t = u }");
    assert!(repaired.is_some() && errors.len() == 2);
}

#[test]
fn the_program_runs_as_it_stands() {
    main();
}
