//! JSON's tokens without their values, on text and on bytes.

use logos::Logos;

macro_rules! kinds {
    ($name:ident, $utf8:tt, $string:tt) => {
        #[derive(Debug, Clone, Copy, Logos)]
        #[logos(skip r"[ \t\r\n]+", utf8 = $utf8)]
        pub enum $name {
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("null")]
            Null,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
            Number,
            #[regex($string)]
            String,
        }
    };
}

kinds!(
    Kind,
    true,
    r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#
);
kinds!(
    ByteKind,
    false,
    br#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#
);
