// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'src> {
        If = "if",
        Then = "then",
        Else = "else",
        End = "end",
        Repeat = "repeat",
        Until = "until",
        Read = "read",
        Write = "write",
        ColonEqual = ":=",
        Less = "<",
        Equal = "=",
        Plus = "+",
        Minus = "-",
        Star = "*",
        Slash = "/",
        LeftParen = "(",
        RightParen = ")",
        Semicolon = ";",
        Id(&'src str) = regex(r"[A-Za-z]+"),
        Number(&'src str) = regex(r"[0-9]+"),
        _ = regex(r"[ \t\r\n]+"),
        _ = regex(r"\{[^}]*\}"),
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    pub Program {
        Sequence,
    }

    Sequence {
        Sequence ";" Statement,
        Statement,
    }

    Statement {
        "if" Expression "then" Sequence "end",
        "if" Expression "then" Sequence "else" Sequence "end",
        "repeat" Sequence "until" Expression,
        Id ":=" Expression,
        "read" Id,
        "write" Expression,
    }

    Expression {
        Sum "<" Sum,
        Sum "=" Sum,
        Sum,
    }

    Sum {
        Sum "+" Term,
        Sum "-" Term,
        Term,
    }

    Term {
        Term "*" Factor,
        Term "/" Factor,
        Factor,
    }

    Factor {
        "(" Expression ")",
        Number,
        Id,
    }
}
