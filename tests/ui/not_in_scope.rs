use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

mod ast {
    #[derive(parsewright::Grammar)]
    #[rule(Number)]
    pub struct Literal(i64);
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Start {
    #[rule(Literal)]
    Literal(ast::Literal),
    #[rule(Plus Nmber "whlie")]
    Signed(i64),
}

fn main() {
    let _ = Start::parse("");
}
