// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(bytes)]
    pub enum Token<'src> {
        Id(&'src [u8]) = regex(r"(?-u:[\x80-\x9F])+"),
        // return *yytext;
        LeftParen = "(",
        RightParen = ")",
        Star = "*",
        Plus = "+",
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    pub E {
        T EPrime,
    }

    EPrime {
        "+" T EPrime,
        (),
    }

    T {
        F TPrime,
    }

    TPrime {
        "*" F TPrime,
        (),
    }

    F {
        "(" E ")",
        Id,
    }
}
