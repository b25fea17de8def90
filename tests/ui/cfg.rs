parsewright::lexer! {
    enum Token {
        Plus = "+",
        #[cfg(windows)]
        _ = "\r",
    }
}

parsewright::grammar! {
    #[cfg(test)]
    #[grammar(tokens = Token)]
    Start { "+" }
}

fn main() {}
