parsewright::lexer! {
    enum Token { Colon = ":", Newline = "\n", Word = regex("[a-z]+") }
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    Instruction { Target? Word Word? "\n" }
    Target { Word ":"? }
}

fn main() {}
