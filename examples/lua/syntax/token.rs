//! Tokens. The lexer reads bytes, since Lua's strings and comments need not be UTF-8.

use super::literal::{self, Malformed};
use parsewright::{Cursor, lexer};
use std::borrow::Cow;

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    #[lexer(bytes)]
    pub enum Token<'src> {
        let line = regex(r"(?-u)[^\r\n]*");
        let decimal = regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?");
        let hex = regex(r"(?i-u)0x([0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+)(p[+-]?[0-9]+)?");
        let numeral = regex("(?&decimal)|(?&hex)");
        let escape = regex(r"(?s-u)\\(z\s*|\r\n|\n\r|.)");
        let double_quoted = regex(r#"(?-u)"([^"\\\r\n]|(?&escape))*"#);
        let single_quoted = regex(r"(?-u)'([^'\\\r\n]|(?&escape))*");

        _ = regex(r"(?-u)\s+"),
        // A comment runs to the end of its line, unless it starts with a long bracket.
        _ = regex(r"(?-u)--([^\[\r\n](?&line)|\[=*([^=\[\r\n](?&line))?)?"),
        _ = regex(r"--\[=*\[") => |text, lexer| literal::long_bracket(&text[2..], lexer).map(drop),
        // The first line, after a byte-order mark. Without one, it starts as a `Hash`.
        _ = regex(r"\u{feff}#(?-u:[^\n])*") => |_, lexer| match lexer.span().start {
            0 => Ok(()),
            _ => Err(Malformed::ByteOrderMark),
        },

        // Messages list tokens in this order, and of two equal repairs the earlier token wins.
        CloseParen = ")", CloseBracket = "]", CloseBrace = "}", Comma = ",", Semicolon = ";",
        OpenParen = "(", OpenBracket = "[", OpenBrace = "{", Assign = "=",
        Equal = "==", Unequal = "~=", Less = "<", LessEqual = "<=", Greater = ">", GreaterEqual = ">=",
        Plus = "+", Minus = "-", Star = "*", Slash = "/", SlashSlash = "//", Percent = "%",
        Caret = "^", Ampersand = "&", Tilde = "~", Bar = "|", ShiftLeft = "<<", ShiftRight = ">>",
        Colon = ":", ColonColon = "::", Dot = ".", DotDot = "..", Ellipsis = "...",
        Hash = "#" => |_, lexer| hash_or_first_line(lexer),

        Nil = "nil", False = "false", True = "true", And = "and", Or = "or", Not = "not",
        If = "if", Then = "then", ElseIf = "elseif", Else = "else", Do = "do", End = "end",
        While = "while", Repeat = "repeat", Until = "until", For = "for", In = "in",
        Function = "function", Local = "local", Return = "return", Break = "break", Goto = "goto",

        #[token(display = "a name", missing = "")]
        Name(&'src str) = regex("[A-Za-z_][A-Za-z0-9_]*"),

        /// A numeral as it is written.
        #[token(display = "a number", missing = "")]
        Number(&'src str) = regex("(?&numeral)") => std::str::from_utf8,
        // `3x` and `1..2` are mistakes, not several tokens.
        Number(&'src str) = regex("(?&numeral)[A-Za-z0-9_.]+") => |_| Err(Malformed::Number),

        /// The bytes that a string stands for. They are borrowed unless it had to be decoded.
        #[token(display = "a string", missing = Cow::default())]
        String(Cow<'src, [u8]>) = regex(r#"(?&double_quoted)"|(?&single_quoted)'"#) => literal::quoted,
        String(Cow<'src, [u8]>) = regex(r"\[=*\[") => |text, lexer| literal::long_string(text, lexer),
        String(Cow<'src, [u8]>) = regex("(?&double_quoted)|(?&single_quoted)")
            => |_| Err(Malformed::UnfinishedString),
    }
}

/// Lua skips a first line that starts with `#`, such as `#!/usr/bin/lua`.
fn hash_or_first_line<'src>(lexer: &mut Cursor<'_, 'src, (), [u8]>) -> Option<Token<'src>> {
    if lexer.span().start > 0 {
        return Some(Token::Hash);
    }
    lexer.advance(
        lexer
            .rest()
            .iter()
            .take_while(|&&byte| byte != b'\n')
            .count(),
    );
    None
}
