//! Tokens, indentation, and the modes that read f-strings.

use super::string::{self, Quote};
use super::{Number, Operator, number};
use parsewright::lexer;
use std::borrow::Cow;

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'src> {
        let line_break = regex(r"\r\n?|\n");

        let digits = regex("[0-9](_?[0-9])*");
        let fraction = regex(r"(?&digits)?\.(?&digits)|(?&digits)\.");
        let exponent = regex("[eE][+-]?(?&digits)");
        let float = regex("(?&fraction)(?&exponent)?|(?&digits)(?&exponent)");
        let imaginary = regex("((?&float)|(?&digits))[jJ]");
        let prefixed = regex("0([bB](_?[01])+|[oO](_?[0-7])+|[xX](_?[0-9a-fA-F])+)");
        let integer = regex("[1-9](_?[0-9])*|0(_?0)*|(?&prefixed)");

        let escape = regex(r"\\(\r\n|(?s:.))");
        let short = regex(r#"'([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*""#);
        let long_single = regex(r"'''('{0,2}([^'\\]|(?&escape)))*");
        let long_double = regex(r#""""("{0,2}([^"\\]|(?&escape)))*"#);
        let quoted = regex(r#"(?&short)|(?&long_single)'''|(?&long_double)""""#);
        let unclosed = regex("(?&long_single)|(?&long_double)");

        // In an f-string a backslash does not escape a brace, but `\N{DASH}` is no field unless the string is raw.
        let raw_pair = regex(r"\\(\r\n|[^{}])|\{\{|\}\}");
        let named = regex(r"\\N\{[-\w &&\p{ASCII}]*\}");
        let pair = regex("(?&raw_pair)|(?&named)");

        #[token(indent)] Indent,
        #[token(dedent)] Dedent,

        // Code is read in `Main`, at the top level of an f-string's `Field`, and `Nested` in brackets there.
        mode Main {
            #[token(close)] CloseParen = ")",
            #[token(close)] CloseBracket = "]",
            #[token(close)] CloseBrace = "}",
            #[token(open)] OpenParen = "(",
            #[token(open)] OpenBracket = "[",
            #[token(open)] OpenBrace = "{",
            #[token(newline)] Newline = regex("(?&line_break)"),
        }
        mode Main, Nested {
            Colon = ":", Walrus = ":=",
        }
        mode Field, Nested {
            _ = regex("(?&line_break)"),
            #[token(pop)] CloseParen = ")",
            #[token(pop)] CloseBracket = "]",
            #[token(pop)] CloseBrace = "}",
            #[token(push = Nested)] OpenParen = "(",
            #[token(push = Nested)] OpenBracket = "[",
            #[token(push = Nested)] OpenBrace = "{",
        }
        mode Main, Field, Nested {
            _ = regex(r"[ \t\f]+"),
            // A line may be continued, but not the last.
            _ = regex(r"\\\r?\n(?=(?s:.))") | regex(r"\\\r(?=[^\n])"),
            _ = regex(r"#[^\r\n]*"),

            Comma = ",", Assign = "=", Dot = ".", Semicolon = ";", Arrow = "->", Ellipsis = "...",
            Equal = "==", Unequal = "!=", Less = "<", LessEqual = "<=", Greater = ">", GreaterEqual = ">=",
            Plus = "+", Minus = "-", Star = "*", Slash = "/", SlashSlash = "//", Percent = "%", StarStar = "**",
            At = "@", Ampersand = "&", Bar = "|", Caret = "^", Tilde = "~", ShiftLeft = "<<", ShiftRight = ">>",
            #[token(display = "an augmented assignment", missing = Operator::Add)]
            Augmented(Operator) = regex(r"([-+*/%@&|^]|//|\*\*|<<|>>)=") => Operator::of_assignment,

            #[token(display = "a name")]
            Name(&'src str) = regex(r"[_\p{XID_Start}]\p{XID_Continue}*"),

            None = "None", True = "True", False = "False", And = "and", Or = "or", Not = "not", In = "in", Is = "is",
            If = "if", Elif = "elif", Else = "else", While = "while", For = "for", With = "with", As = "as",
            Try = "try", Except = "except", Finally = "finally", Def = "def", Class = "class", Lambda = "lambda",
            Pass = "pass", Break = "break", Continue = "continue", Return = "return", Raise = "raise",
            Import = "import", From = "from", Global = "global", Nonlocal = "nonlocal", Del = "del",
            Assert = "assert", Async = "async", Await = "await", Yield = "yield",

            #[token(display = "a number", missing = Number::Integer(0))]
            Real(Number) = regex("(?&integer)") => number::integer,
            Real(Number) = regex("(?&float)") => |text| number::float(text).map(Number::Float),
            Real(Number) = regex("(?&digits)") => |_| Err("a decimal integer cannot begin with 0"),
            // A keyword may touch a number, as in `1if x else 2`, but not these.
            Real(Number) = regex("((?&integer)|(?&float)|(?&imaginary))(_|as|from)|0[bBoOxX]")
                => |_| Err("malformed number"),
            #[token(display = "an imaginary number", missing = 0.0)]
            Imaginary(f64) = regex("(?&imaginary)") => |text| number::float(&text[..text.len() - 1]),

            #[token(display = "a string", missing = Cow::default())]
            Str(Cow<'src, str>) = regex("[rRuU]?(?&quoted)") => string::text,
            Str(Cow<'src, str>) = regex("([rRuUbB]|[bB][rR]|[rR][bB])?(?&unclosed)") => |_| Err("it is never closed"),
            #[token(display = "a bytes literal", missing = Cow::default())]
            Bytes(Cow<'src, [u8]>) = regex("([bB][rR]?|[rR][bB])(?&quoted)") => string::bytes,

            #[token(display = "an f-string", missing = Quote::of("''"), push = Single)]
            Opening(Quote<'src>) = regex("[fF]'") => Quote::of,
            #[token(push = Double)]
            Opening(Quote<'src>) = regex("[fF]\"") => Quote::of,
            #[token(push = LongSingle)]
            Opening(Quote<'src>) = regex("[fF]'''") => Quote::of,
            #[token(push = LongDouble)]
            Opening(Quote<'src>) = regex("[fF]\"\"\"") => Quote::of,
            #[token(push = RawSingle)]
            Opening(Quote<'src>) = regex("([fF][rR]|[rR][fF])'") => Quote::of,
            #[token(push = RawDouble)]
            Opening(Quote<'src>) = regex("([fF][rR]|[rR][fF])\"") => Quote::of,
            #[token(push = RawLongSingle)]
            Opening(Quote<'src>) = regex("([fF][rR]|[rR][fF])'''") => Quote::of,
            #[token(push = RawLongDouble)]
            Opening(Quote<'src>) = regex("([fF][rR]|[rR][fF])\"\"\"") => Quote::of,
        }
        mode Main {
            #[token(contextual)] Match = "match",
            #[token(contextual)] Case = "case",
            #[token(contextual)] Type = "type",
        }

        mode Single, RawSingle { #[token(display = "a closing quote", pop)] Closing = regex("'") }
        mode Double, RawDouble { #[token(pop)] Closing = regex("\"") }
        mode LongSingle, RawLongSingle { #[token(pop)] Closing = regex("'''") }
        mode LongDouble, RawLongDouble { #[token(pop)] Closing = regex("\"\"\"") }

        mode Single, Double, LongSingle, LongDouble, RawSingle, RawDouble, RawLongSingle, RawLongDouble, Format {
            #[token(push = Field)] OpenBrace = "{",
            #[token(display = "text")] Piece(&'src str) = regex(r"\\"),
        }
        mode Single        { Piece(&'src str) = regex(r"([^'{}\\\r\n]|(?&pair))+") }
        mode RawSingle     { Piece(&'src str) = regex(r"([^'{}\\\r\n]|(?&raw_pair))+") }
        mode Double        { Piece(&'src str) = regex(r#"([^"{}\\\r\n]|(?&pair))+"#) }
        mode RawDouble     { Piece(&'src str) = regex(r#"([^"{}\\\r\n]|(?&raw_pair))+"#) }
        mode LongSingle    { Piece(&'src str) = regex(r"('{0,2}([^'{}\\]|(?&pair)))+|'") }
        mode RawLongSingle { Piece(&'src str) = regex(r"('{0,2}([^'{}\\]|(?&raw_pair)))+|'") }
        mode LongDouble    { Piece(&'src str) = regex(r#"("{0,2}([^"{}\\]|(?&pair)))+|""#) }
        mode RawLongDouble { Piece(&'src str) = regex(r#"("{0,2}([^"{}\\]|(?&raw_pair)))+|""#) }

        mode Field {
            #[token(display = "a conversion", missing = 'r')]
            Conversion(char) = regex("![sra]") => |text| text[1..].parse(),
            #[token(display = "a format", switch = Format)]
            FormatColon = regex(":"),
        }
        mode Format {
            Piece(&'src str) = regex(r"([^{}\\]|\\[^{}]|(?&named))+"),
            #[token(pop)] CloseBrace = "}",
        }
    }
}
