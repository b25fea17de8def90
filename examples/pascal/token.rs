//! Pascal's tokens: keywords in any letter case, and a mode for each kind of comment.

parsewright::lexer! {
    pub enum Token {
        _ = regex(r"\s+"),
        #[token(push = Comment)] _ = "{",
        #[token(push = StarComment)] _ = "(*",
        mode Comment {
            #[token(pop)] _ = "}",
            _ = regex("[^}]+"),
        }
        mode StarComment {
            #[token(pop)] _ = "*)",
            _ = regex(r"[^*]+|\*"),
        }

        Program = caseless("program"), Var = caseless("var"), Array = caseless("array"),
        Of = caseless("of"), Integer = caseless("integer"), Real = caseless("real"),
        Function = caseless("function"), Procedure = caseless("procedure"),
        Result = caseless("result"), Begin = caseless("begin"), End = caseless("end"),
        If = caseless("if"), Then = caseless("then"), Else = caseless("else"),
        While = caseless("while"), For = caseless("for"), To = caseless("to"), Do = caseless("do"),

        Or = caseless("or"), And = caseless("and"), Not = caseless("not"),
        Div = caseless("div"), Mod = caseless("mod"),
        Plus = "+", Minus = "-", Star = "*", Slash = "/", Becomes = ":=",
        Equal = "=", Unequal = "<>", Less = "<", AtMost = "<=", Greater = ">", AtLeast = ">=",

        Open = "(", Close = ")", OpenBracket = "[", CloseBracket = "]",
        Comma = ",", Colon = ":", Semicolon = ";", Dot = ".", Range = "..",

        #[token(display = "a name")]
        Name = regex("[A-Za-z_][A-Za-z0-9_]*"),
        #[token(display = "an integer")]
        Whole(i64) = regex("[0-9]+"),
        Whole(i64) = regex(r"\$[0-9A-Fa-f]+") => |text| i64::from_str_radix(&text[1..], 16),
        // A digit must follow the point, so `1..9` is three tokens.
        #[token(display = "a real")]
        Decimal(f64) = regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
        #[token(display = "a string")]
        Text(String) = regex(r"'([^'\r\n]|'')*'") => |text| text[1..text.len() - 1].replace("''", "'"),
        Text(String) = regex(r"'([^'\r\n]|'')*") => |_| Err("it is not closed on its line"),
    }
}

impl Token {
    /// The token's class, with its value if it has one.
    pub fn class(self) -> String {
        use Token::*;
        match self {
            Program | Var | Array | Of | Integer | Real | Function | Procedure | Result | Begin
            | End | If | Then | Else | While | For | To | Do => "keyword".into(),
            Or | And | Not | Div | Mod | Plus | Minus | Star | Slash | Becomes | Equal
            | Unequal | Less | AtMost | Greater | AtLeast => "operator".into(),
            Open | Close | OpenBracket | CloseBracket | Comma | Colon | Semicolon | Dot | Range => {
                "delimiter".into()
            }
            Name => "identifier".into(),
            Whole(value) => format!("integer {value}"),
            Decimal(value) => format!("real {value:?}"),
            Text(value) => format!("string {value:?}"),
        }
    }
}
