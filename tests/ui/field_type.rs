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
    #[rule(Number)]
    Number(u8),
    #[rule("+" Start?)]
    Plus(Box<Start>),
    #[rule("*" list(Name, ","))]
    Names(Vec<i64>),
}

fn main() {
    let _ = Start::parse("");
}
