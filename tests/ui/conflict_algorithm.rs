use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = slr)]
    Start { Left "==" Right, Right }
    Left { "*" Right, Name }
    Right { Left }
}

fn main() {
    let _ = Start::parse("");
}
