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
#[rule("if" "else")]
enum Start {
    #[rule(Number "+" Number)]
    Few(i64),
    #[rule("*" Number)]
    Many { value: i64, span: parsewright::Span },
}

fn main() {
    let _ = Start::parse("");
}
