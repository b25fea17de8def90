//! JSON (RFC 8259), parsed to a tree that borrows its strings from the text.

use parsewright::{Grammar, lexer};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'src> {
        let digits = regex("[0-9]+");
        let escape = regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#);

        _ = regex(r"[ \t\r\n]+"),
        OpenBrace = "{", CloseBrace = "}", OpenBracket = "[", CloseBracket = "]",
        Colon = ":", Comma = ",",
        Null = "null", True = "true", False = "false",

        #[token(display = "a number")]
        Number(f64) = regex(r"-?(0|[1-9][0-9]*)(\.(?&digits))?([eE][+-]?(?&digits))?"),

        /// The text between the quotes, with its escapes as written.
        #[token(display = "a string", missing = "")]
        String(&'src str) = regex(r#""([^"\\\x00-\x1f]|(?&escape))*""#)
            => |text| &text[1..text.len() - 1],
    }
}

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
pub enum Value<'src> {
    #[rule("null")]
    Null,
    #[rule(Boolean)]
    Boolean(Boolean),
    #[rule(Number)]
    Number(f64),
    #[rule(String)]
    String(&'src str),
    #[rule("[" list(Value, ",") "]")]
    Array(Vec<Value<'src>>),
    #[rule("{" list((String ":" Value), ",") "}")]
    Object(Vec<(&'src str, Value<'src>)>),
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Boolean {
    #[rule("true")]
    True,
    #[rule("false")]
    False,
}
