//! C11's keywords and preprocessing tokens, on headers. The peers have the same rules in the same order.

use super::{Contestant, Suite, read, tally};
use crate::input::Input;
use c_peers::Terminated;
use parsewright::lexer;

// No rule takes a NUL, which is re2c's sentinel.
lexer! {
    enum Kind {
        _ = regex(r"[ \t-\r]+"),
        _ = regex(r"\\\n"),
        _ = regex(r"//[^\n\x00]*"),
        _ = regex(r"/\*([^*\x00]|\*+[^*/\x00])*\*+/"),

        Auto = "auto", Break = "break", Case = "case", Char = "char", Const = "const",
        Continue = "continue", Default = "default", Do = "do", Double = "double", Else = "else",
        Enum = "enum", Extern = "extern", Float = "float", For = "for", Goto = "goto", If = "if",
        Inline = "inline", Int = "int", Long = "long", Register = "register", Restrict = "restrict",
        Return = "return", Short = "short", Signed = "signed", Sizeof = "sizeof", Static = "static",
        Struct = "struct", Switch = "switch", Typedef = "typedef", Union = "union",
        Unsigned = "unsigned", Void = "void", Volatile = "volatile", While = "while",
        Alignas = "_Alignas", Alignof = "_Alignof", Atomic = "_Atomic", Bool = "_Bool",
        Complex = "_Complex", Generic = "_Generic", Imaginary = "_Imaginary",
        Noreturn = "_Noreturn", StaticAssert = "_Static_assert", ThreadLocal = "_Thread_local",

        OpenBracket = "[", CloseBracket = "]", OpenParen = "(", CloseParen = ")", OpenBrace = "{",
        CloseBrace = "}", Dot = ".", Arrow = "->", Increment = "++", Decrement = "--",
        Ampersand = "&", Star = "*", Plus = "+", Minus = "-", Tilde = "~", Bang = "!", Slash = "/",
        Percent = "%", Left = "<<", Right = ">>", Less = "<", Greater = ">", LessEqual = "<=",
        GreaterEqual = ">=", Equal = "==", Unequal = "!=", Caret = "^", Bar = "|", And = "&&",
        Or = "||", Question = "?", Colon = ":", Semicolon = ";", Ellipsis = "...", Assign = "=",
        StarAssign = "*=", SlashAssign = "/=", PercentAssign = "%=", PlusAssign = "+=",
        MinusAssign = "-=", LeftAssign = "<<=", RightAssign = ">>=", AmpersandAssign = "&=",
        CaretAssign = "^=", BarAssign = "|=", Comma = ",", Hash = "#", HashHash = "##",

        Name = regex("[A-Za-z_][A-Za-z0-9_]*"),
        Number = regex(r"\.?[0-9]([A-Za-z0-9_.]|[eEpP][+-])*"),
        Character = regex(r"[LuU]?'([^'\\\n\x00]|\\[^\x00])+'"),
        String = regex(r#"(u8|[LuU])?"([^"\\\n\x00]|\\[^\x00])*""#),
        Other = regex(r#"[$@`\\'"]|[^\x00-\x7f]+"#),
    }
}

#[rustfmt::skip]
pub fn lexing() -> Suite {
    Suite {
        name: "c-lex",
        title: "Lexing C",
        inputs: |paths| Ok(read(paths, &["h", "c"])?.iter().map(join).collect()),
        tenfold: |text| [text; 10].join("\n"),
        // Each gets a fresh copy, as the scanners in C must, so that all find the same in the cache.
        contestants: vec![
            Contestant::ours(|text, probe| {
                let copy = text.to_owned();
                probe.observe(|| tally!(Kind::lexer(&copy)));
            }),
            Contestant::new("logos", "logos", |text, probe| {
                let copy = text.to_owned();
                probe.observe(|| c_peers::logos(&copy));
            }).target(1.3),
            Contestant::new("re2c", "re2c `-b`, NUL sentinel", |text, probe| {
                let copy = Terminated::new(text);
                probe.observe(|| copy.re2c());
            }).target(0.9),
            Contestant::new("flex", "flex `-Cf`", |text, probe| {
                let mut copy = Terminated::new(text);
                probe.observe(|| copy.flex());
            }),
        ],
    }
}

/// Most headers are too short to time alone.
fn join(input: &Input) -> Input {
    let texts: Vec<&str> = input
        .documents
        .iter()
        .map(|document| document.text.as_str())
        .collect();
    Input::single(&input.name, texts.join("\n"))
}
