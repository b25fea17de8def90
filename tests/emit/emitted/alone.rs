// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        Plus = "+",
        Star = "*",
        LeftParen = "(",
        RightParen = ")",
        // No pattern gives these directly. Add one, or make them in a callback or another lexer.
        Id,
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lalr, yacc_defaults)]
    pub E {
        E "+" E,
        E "*" E,
        "(" E ")",
        Id,
    }
}
