use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token, left("+"), left("*"))]
enum Start {
    #[rule(Start Op Start)]
    Binary(Box<Start>, Op, Box<Start>),
    #[rule(Number)]
    Number(i64),
}

#[derive(Grammar)]
enum Op {
    #[rule("+")]
    Add,
    #[rule("*")]
    Multiply,
}

fn main() {
    let _ = Start::parse("");
}
