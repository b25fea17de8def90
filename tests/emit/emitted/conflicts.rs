// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token {
        _ = " ",
        // return yytext[0];
        Plus = "+",
        N1 = "1",
        N2 = "2",
        N3 = "3",
        N4 = "4",
        N5 = "5",
        N6 = "6",
        N7 = "7",
        N8 = "8",
        N9 = "9",
        Semicolon = ";",
        Less = "<",
        A = "a",
        B = "b",
        C = "c",
        N = "n",
        P = "p",
        X = "x",
        Y = "y",
        Z = "z",
        _ = regex(r".") => |_| Err("it is not allowed here"),
    }
}

parsewright::grammar! {
    // Yacc ranks a rule by its last token alone.
    // `Unranked` is on a scale of its own, so it settles nothing.
    #[grammar(tokens = Token, algorithm = lalr, yacc_defaults)]
    #[allow(deprecated, reason = "the precedence is the yacc file's")]
    #[grammar(left(Unranked))]
    pub Program {
        ProgramBody,
    }

    Early {
        "x",
    }

    Unit {
        Late "b",
        Other "c" "c",
    }

    #[grammar(nonassoc("<"))]
    #[grammar(left("+"))]
    #[grammar(right("p"))]
    #[grammar(left(Low))]
    ProgramBody {
        (),
        ProgramBody Statement ";",
        // { yyerrok; }
        ProgramBody error ";",
    }

    Statement {
        "1" Sum,
        "2" Late "a",
        "2" Early "a" "a",
        "3" Mixed "+" "z",
        "4" Ranked "+" "z",
        "5" Tie "p" "z",
        "6" StatementAction "x" "a",
        "6" "x" "b",
        "7" Scattered "a",
        "7" Between "a" "a",
        "8" Unit,
        "9" StatementAction2 "x",
        "9" Nothing "x" "x",
    }

    StatementAction {
        // { enter(); }
        (),
    }

    StatementAction2 {
        // { first(); }
        (),
    }

    Sum {
        Sum "<" Sum,
        // { $$ = $1 + $3; }
        Sum "+" Sum,
        "n",
    }

    Late {
        "x",
    }

    Other {
        "x",
    }

    Mixed {
        #[prec(Unranked)]
        "+" "x",
        "+" "x" "+" "y",
    }

    Ranked {
        #[prec(Low)]
        "x",
        "x" "+" "y",
    }

    Tie {
        "p",
        "p" "p" "y",
    }

    Between {
        "x",
    }

    Scattered {
        "y",
        "x",
    }

    Nothing {
        (),
    }
}
