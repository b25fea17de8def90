parsewright::lexer! {
    enum Token {
        let digit = regex("[0-9]");
        _ = regex(" *"),
        Name = regex("[a-z]+"),
        Keyword = regex("if|else"),
        Plus = "+",
        Again = "+",
        Broken = regex("[0-9"),
        Comment = regex("#*?"),
        Number = regex("(?&digt)+"),
        #[token(push = Txt)]
        Quote = "\"",
        mode Text { Piece = regex("[^\"]+") }
    }
}

parsewright::lexer! {
    enum Explodes { Fine = "c", Far = regex("(a|b)*a(a|b){30}") }
}

fn main() {
    let _ = (Token::lexer(""), Explodes::lexer(""));
}
