use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Chain)]
struct Start(Chain);

#[derive(Grammar)]
#[rule(Number "+" Chain)]
struct Chain(i64, Box<Chain>);

fn main() {
    let _ = Start::parse("");
}
