//! Pascal's grammar. With no types and no actions it only checks a program, and gives a parse tree.

use crate::token::Token;

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lalr)]
    pub Program { "program" Name ("(" Names ")")? ";" Block "."? }

    Block { Variables* Subprogram* Compound }
    Names { (Names ",")? Name }

    Variables { "var" (Declaration ";")+ }
    Declaration { Names ":" Type }
    Type { "integer", "real", "array" "[" Bound ".." Bound "]" "of" Type }
    Bound { "-"? Whole }

    Subprogram { Heading ";" Block ";"? }
    Heading {
        "function" Name Parameters? ":" "result"? Type,
        "function" Name Parameters? "result" Type,
        "procedure" Name Parameters?,
    }
    Parameters { "(" list(("var"? Declaration), ";") ")" }

    Compound { "begin" list1(Statement, ";") "end" }

    // `else` ranks above `then`, so it goes to the nearest `if`.
    #[grammar(nonassoc("then"), nonassoc("else"))]
    Statement {
        Variable ":=" Expression,
        Name Arguments?,
        "if" Expression "then" Statement ("else" Statement)?,
        "while" Expression "do" Statement,
        "for" Name ":=" Expression "to" Expression "do" Statement,
        Compound,
        (),
    }

    #[grammar(
        nonassoc("=", "<>", "<", "<=", ">", ">="),
        left("+", "-", "or"),
        left("*", "/", "div", "mod", "and"),
        right("not")
    )]
    Expression {
        Expression ("=" | "<>" | "<" | "<=" | ">" | ">=") Expression,
        Expression ("+" | "-" | "or") Expression,
        Expression ("*" | "/" | "div" | "mod" | "and") Expression,
        ("+" | "-" | "not") Expression,
        "(" Expression ")",
        Name Arguments,
        Variable,
        Whole,
        Decimal,
        Text,
    }
    Variable { Name, Variable "[" Expression "]" }
    Arguments { "(" list(Expression, ",") ")" }
}
