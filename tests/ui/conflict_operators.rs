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
enum Start {
    #[rule(Start "+" Start)]
    Add(Box<Start>, Box<Start>),
    #[rule(Start "*" Start)]
    Multiply(Box<Start>, Box<Start>),
    #[rule(Number)]
    Number(i64),
}

fn main() {
    let _ = Start::parse("");
}
