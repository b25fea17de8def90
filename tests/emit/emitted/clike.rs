// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'src> {
        _ = regex(r"[\t\n\r ]+"),
        _ = regex(r"#.*"),
        _ = regex(r"//.*"),
        // BEGIN(COMMENT);
        #[token(push = Comment)]
        _ = "/*",
        mode Comment {
            // BEGIN(INITIAL);
            #[token(pop)]
            _ = "*/",
            _ = regex(r".|\n"),
            // Not needed: <<EOF>>
            // { yyerror("the comment is not closed"); BEGIN(INITIAL); }
        }
        Int = "int",
        Void = "void",
        If = "if",
        Else = "else",
        While = "while",
        Return = "return",
        Id(&'src str) = regex(r"[A-Z_a-z][0-9A-Z_a-z]*"),
        Integer(&'src str) = regex(r"[0-9]+"),
        Float(&'src str) = regex(r"[0-9]+\.[0-9]+([Ee][+\-]?[0-9]+)?"),
        Float(&'src str) = regex(r"[0-9]+[Ee][+\-]?[0-9]+"),
        Le = "<=",
        Ge = ">=",
        Eq = "==",
        Ne = "!=",
        // return yytext[0];
        LeftParen = "(",
        RightParen = ")",
        Star = "*",
        Plus = "+",
        Comma = ",",
        Minus = "-",
        Slash = "/",
        Semicolon = ";",
        Less = "<",
        Equal = "=",
        Greater = ">",
        LeftBrace = "{",
        RightBrace = "}",
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lr1)]
    pub Program {
        Declaration,
        Program Declaration,
    }

    Declaration {
        Variable,
        Function,
    }

    Variable {
        "int" Id ";",
    }

    Function {
        "int" Id "(" Parameters ")" Block,
        "void" Id "(" Parameters ")" Block,
    }

    Parameters {
        "void",
        Named,
    }

    Named {
        "int" Id,
        Named "," "int" Id,
    }

    Block {
        "{" Variables Statements "}",
    }

    Variables {
        (),
        Variables Variable,
    }

    Statements {
        (),
        Statements Statement,
    }

    Statement {
        Id "=" Expression ";",
        Call ";",
        "return" ";",
        "return" Expression ";",
        "while" "(" Expression ")" Block,
        "if" "(" Expression ")" Block,
        "if" "(" Expression ")" Block "else" Block,
    }

    Expression {
        Sum,
        Expression Relation Sum,
    }

    Relation {
        "<",
        "<=",
        ">",
        ">=",
        "==",
        "!=",
    }

    Sum {
        Term,
        Sum "+" Term,
        Sum "-" Term,
    }

    Term {
        Factor,
        Term "*" Factor,
        Term "/" Factor,
    }

    Factor {
        Integer,
        Float,
        Id,
        Call,
        "(" Expression ")",
    }

    Call {
        Id "(" ")",
        Id "(" Arguments ")",
    }

    Arguments {
        Expression,
        Arguments "," Expression,
    }
}
