parsewright::lexer! {
    enum Token {
        let end = regex(r"\b");
        Middle = regex("a(?&end)b"),
        Before = regex(r"\bif\b"),
        Choice = regex("^#|//"),
        Behind = regex("(?<=c)d"),
        Nested = regex("e(?=f(?!g))"),
        Far = regex("[h-k]+(?=.*;)"),
        Blank = regex("^$"),
        Name = regex("[x-z]+"),
        Keyword = regex(r"xy\b"),
    }
}

fn main() {
    let _ = Token::lexer("");
}
