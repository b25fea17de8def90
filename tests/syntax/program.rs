#![allow(missing_docs, dead_code)]
#![cfg_attr(any(), rustfmt::skip)]
//! A lossless tree from the same rules, kept up to date under edits.
use parsewright::{Grammar, lexer};

lexer! {
    enum Token<'src> {
        _ = regex(r"\s+"),
        _ = regex("#.*"),
        Let = "let", Equals = "=", Semicolon = ";", Plus = "+", Begin = "{", End = "}",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Debug, Grammar)]
#[grammar(tokens = Token)]
#[rule(Statement*)]
struct File<'src>(Vec<Statement<'src>>);

#[derive(Debug, Grammar)]
enum Statement<'src> {
    #[rule("let" Name "=" Expr ";")]
    Let(&'src str, Expr),
    #[rule("{" Statement* "}")]
    Block(Vec<Statement<'src>>),
}

#[derive(Debug, Grammar)]
#[grammar(left("+"))]
enum Expr {
    #[rule(Expr "+" Expr)]
    Add(Box<Expr>, Box<Expr>),
    #[rule(Number)]
    Number(i64),
}

fn main() {
    let text = "let a = 1 + 2; # three\n{ let b = 4 }";
    let mut tree = File::parse_syntax(text);
    assert_eq!((tree.text(), tree.errors().len()), (text, 1));

    let pieces: Vec<&str> = tree.leaves().map(|leaf| &text[leaf.span().range()]).collect();
    assert_eq!(pieces.concat(), text);
    assert!(tree.leaves().any(|leaf| leaf.is_skipped() && &text[leaf.span().range()] == "# three"));
    assert_eq!(tree.leaves().filter(|leaf| leaf.is_missing()).count(), 1);

    let first = tree.root().children().next().unwrap();
    let kinds: Vec<String> = first.descendants().map(|node| node.kind().to_string()).collect();
    assert_eq!(kinds, ["Statement::Let", "Expr::Add", "Expr::Number", "Expr::Number"]);
    assert_eq!(first.span().range(), 0..14);
    assert_eq!(first.parent().unwrap().kind().to_string(), "File");

    tree.edit(34..34, ";");
    assert!(tree.errors().is_empty());
    assert!(tree == File::parse_syntax("let a = 1 + 2; # three\n{ let b = 4; }"));
}

#[test]
fn the_program_runs_as_it_stands() {
    main();
}
