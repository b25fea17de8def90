parsewright::lexer! {
    enum Token {
        Plus = 43,
        #[token(discriminant = 1)]
        _ = " ",
        #[token(discriminant = 2)]
        Minus = "-",
        #[token(discriminant = 3)]
        Minus = "minus",
    }
}

parsewright::lexer! {
    enum Twice {
        #[token(discriminant = 1)]
        Plus = "+",
        #[token(discriminant = 1)]
        Minus = "-",
    }
}

fn main() {}
