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
    Start -> i64 {
        a:Number plus:"+" => a,
        Number | Name,
        "if",
        "while" Wrapped,
        "else" (Number | "*") => 0,
        "," list(Number, Name) => 0,
        "*" (n:Number)? => 0,
        "==" Growing<Number> => 0,
    }
    Wrapped<X> -> X { X }
    Growing<X> { X, "+" Growing<(X X)> }
    Wrapped { Name }
}

fn main() {
    let _ = Start::parse("");
}
