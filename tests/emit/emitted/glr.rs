// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        Semicolon = ";",
        LeftBracket = "[",
        X = "x",
        Y = "y",
        RightBracket = "]",
        Z = "z",
        N = "n",
        T = "t",
        LeftParen = "(",
        RightParen = ")",
        Plus = "+",
        Equal = "=",
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lalr)]
    pub Program {
        Statement,
        Program Statement,
    }

    Statement {
        Expression ";",
        Declaration,
        "[" Left "x" "y" "]",
        "[" Right "x" "z" "]",
    }

    Expression {
        #[fork]
        "n",
        "t" "(" Expression ")",
        Expression "+" "n",
    }

    Declaration {
        "t" Declarator ";",
        "t" Declarator "=" Expression ";",
    }

    Declarator {
        #[prefer]
        "n",
        "(" Declarator ")",
    }

    Left {
        #[fork]
        "n",
    }

    Right {
        "n",
    }
}
