use parsewright::Grammar;

parsewright::lexer! {
    enum Token { If = "if", Begin = "{", End = "}", Name = regex("[a-z]+") }
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("if" Expr "{" "}")]
struct If(Expr);

#[derive(Grammar)]
enum Expr {
    #[rule(Name "{" "}")]
    Record,
    #[rule(Name)]
    Variable,
}

fn main() {}
