// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'src> {
        _ = regex(r"[ \n]"),
        _ = regex(r"<.*?>"),
        Directive(&'src str) = regex(r"^#[a-z]+"),
        First(&'src str) = regex(r"^if"),
        If(&'src str) = regex(r"if\b"),
        Callee(&'src str) = regex(r"[a-z]+(?= *\()"),
        Name(&'src str) = regex(r"[a-z]+"),
        Last(&'src str) = regex(r";$"),
        Semicolon(&'src str) = regex(r"[;,]"),
        Number(&'src str) = regex(r"[0-9]+(?![a-z])"),
        LeftParen = "(",
        RightParen = ")",
        Minus = "-",
        Plus = "+",
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lalr)]
    pub All {
        (),
        All Item,
    }

    Item {
        Directive,
        First Number,
        If Name,
        Callee "(" ")",
        Name Semicolon,
        Number Last,
        "-" Number,
        "+" Name,
    }
}
