parsewright::lexer! {
    enum Token {
        Plus = "+",
        #[cfg(any())]
        Minus = "-",
    }
}

parsewright::lexer! {
    enum Valued {
        Digit(#[cfg(any())] u8) = regex("[0-9]"),
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    Start { "+" Sign, "-" }

    #[cfg(any())]
    Sign { "+" }

    Empty { #[cfg(any())] "+" }

    Malformed { "+", #[cfg(feature == "x")] "+" "+" }
}

fn main() {}
