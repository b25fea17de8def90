//! The tokens of C--.

parsewright::lexer! {
    #[derive(Debug)]
    pub enum Token<'src> {
        let exponent = regex("[eE][+-]?[0-9]+");

        _ = regex(r"\s+"),
        _ = regex(r"//[^\n]*"),
        #[token(push = Comment)] _ = "/*",
        mode Comment {
            #[token(pop)] _ = "*/",
            _ = regex(r"[^*]+|\*"),
        }

        Int = "int", Void = "void", Float = "float", Const = "const",
        Return = "return", If = "if", Else = "else",

        Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%", Assign = "=",
        Equal = "==", Unequal = "!=", Less = "<", Greater = ">", AtMost = "<=", AtLeast = ">=",
        And = "&&", Or = "||", Not = "!",
        Open = "(", Close = ")", OpenBrace = "{", CloseBrace = "}", Comma = ",", Semicolon = ";",

        #[token(display = "a name")]
        Identifier(&'src str) = regex("[A-Za-z_][A-Za-z0-9_]*"),
        #[token(display = "an integer")]
        Integer(u32) = regex("[1-9][0-9]*"),
        Integer(u32) = regex("0[0-7]*") => |text| u32::from_str_radix(text, 8),
        Integer(u32) = regex("0[0-9]+") => |_| Err("a leading 0 makes it octal"),
        Integer(u32) = regex("0[xX][0-9a-fA-F]+") => |text| u32::from_str_radix(&text[2..], 16),
        #[token(display = "a float")]
        Real(f32) = regex(r"[0-9]*\.[0-9]+(?&exponent)?|[0-9]+(?&exponent)"),
        Real(f32) = regex(r"[0-9]+\.") => |_| Err("a digit must follow the point"),
    }
}
