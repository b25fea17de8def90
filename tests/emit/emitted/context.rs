// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'src> {
        Callee(&'src str) = regex(r"[a-z]+(?= *\()"),
        Last(&'src str) = regex(r";(?=\n)"),
        // return yytext[0];
        Plus(&'src str) = regex(r"\+(?=[0-9]|x)"),
        Minus(&'src str) = regex(r"\-(?=[0-9]|x)"),
        Directive(&'src str) = regex(r"^#[a-z]+"),
        First(&'src str) = regex(r"^if"),
        If(&'src str) = regex(r"if"),
        Name(&'src str) = regex(r"[a-z]+"),
        Semicolon(&'src str) = regex(r";"),
        Number(&'src str) = regex(r"[0-9]+"),
        // return yytext[0];
        LeftParen = "(",
        RightParen = ")",
        _ = regex(r"[\n ]"),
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
        Minus Number,
        Plus Name,
    }
}
