//! Tokens.
//!
//! `true`, `1` and `2024-01-31` are keys before an `=` and values after it, and `3.14` is then two
//! keys and a dot. `[[` opens a header or two arrays. So these tokens are contextual: each matches
//! only where the parser can take it.

use super::datetime::Datetime;
use super::literal;
use parsewright::lexer;
use std::borrow::Cow;

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'src> {
        let comment = regex(r"#[^\x00-\x08\n-\x1f\x7f]*");
        let basic = regex(r#"[^"\\\x00-\x08\n-\x1f\x7f]"#);
        let literal = regex(r"[^'\x00-\x08\n-\x1f\x7f]");
        let escape = regex(r"\\[^\r\n]");
        let digits = regex("[0-9]+(_[0-9]+)*");
        let decimal = regex("[+-]?(0|[1-9][0-9]*(_[0-9]+)*)");
        let exponent = regex("[eE][+-]?(?&digits)");
        let date = regex("[0-9]{4}-[0-9]{2}-[0-9]{2}");
        let time = regex(r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?");
        let offset = regex("[Zz]|[+-][0-9]{2}:[0-9]{2}");

        _ = regex(r"[ \t]+") | regex("(?&comment)"),

        /// It takes in the blank lines and comments after it, so there are never two in a row.
        #[token(display = "end of line")]
        Newline = regex(r"(\r?\n[ \t]*(?&comment)?)+"),

        Equals = "=", Comma = ",", Dot = ".",
        CloseBracket = "]", CloseBrace = "}", OpenBracket = "[", OpenBrace = "{",
        #[token(contextual)] CloseDouble = "]]",
        #[token(contextual)] OpenDouble = "[[",

        // Messages also call a misplaced `1` or `true` by this name.
        #[token(display = "a word")]
        BareKey(&'src str) = regex("[A-Za-z0-9_-]+"),

        /// A string on one line, which may also be a key.
        #[token(display = "a string", missing = Cow::default())]
        Quoted(Cow<'src, str>) = regex(r#""(?&basic)*""#) | regex("'(?&literal)*'")
            => |text| Cow::Borrowed(&text[1..text.len() - 1]),
        Quoted(Cow<'src, str>) = regex(r#""((?&basic)|(?&escape))*""#)
            => |text, lexer| literal::basic(text, lexer.span()),

        #[token(display = "a multi-line string", missing = Cow::default())]
        Multiline(Cow<'src, str>) = regex(r#""""("{0,2}((?&basic)|(?&escape)|\\?\r?\n))*"{3,5}"#)
            => |text, lexer| literal::multiline_basic(text, lexer.span()),
        Multiline(Cow<'src, str>) = regex(r"'''('{0,2}((?&literal)|\r?\n))*'{3,5}")
            => literal::multiline_literal,

        #[token(contextual, display = "a boolean", missing = false)]
        Boolean(bool) = regex("true|false"),

        #[token(contextual, display = "an integer", missing = 0)]
        Integer(i64) = regex("(?&decimal)") => |text| literal::integer(text, 10),
        #[token(contextual)]
        Integer(i64) = regex("0x[0-9A-Fa-f](_?[0-9A-Fa-f])*") => |text| literal::integer(&text[2..], 16),
        #[token(contextual)]
        Integer(i64) = regex("0o[0-7](_?[0-7])*") => |text| literal::integer(&text[2..], 8),
        #[token(contextual)]
        Integer(i64) = regex("0b[01](_?[01])*") => |text| literal::integer(&text[2..], 2),

        #[token(contextual, display = "a float", missing = 0.0)]
        Float(f64) = regex(r"(?&decimal)(\.(?&digits)(?&exponent)?|(?&exponent))|[+-]?(inf|nan)")
            => literal::float,

        #[token(contextual, display = "a date or time")]
        Moment(Datetime) = regex("(?&date)([Tt ](?&time)(?&offset)?)?|(?&time)") => Datetime::read,
    }
}
