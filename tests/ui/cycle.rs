use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    Start { Maybe* "," }
    Maybe { Name? }
}

fn main() {
    let _ = Start::parse("");
}
