//! C's tokens for logos.

#[derive(Clone, Copy, logos::Logos)]
#[logos(skip r"[ \t-\r]+")]
#[logos(skip r"\\\n")]
#[logos(skip(r"//[^\n\x00]*", allow_greedy = true))]
#[logos(skip r"/\*([^*\x00]|\*+[^*/\x00])*\*+/")]
#[rustfmt::skip]
pub enum Kind {
    #[token("auto")] Auto, #[token("break")] Break, #[token("case")] Case, #[token("char")] Char,
    #[token("const")] Const, #[token("continue")] Continue, #[token("default")] Default,
    #[token("do")] Do, #[token("double")] Double, #[token("else")] Else, #[token("enum")] Enum,
    #[token("extern")] Extern, #[token("float")] Float, #[token("for")] For, #[token("goto")] Goto,
    #[token("if")] If, #[token("inline")] Inline, #[token("int")] Int, #[token("long")] Long,
    #[token("register")] Register, #[token("restrict")] Restrict, #[token("return")] Return,
    #[token("short")] Short, #[token("signed")] Signed, #[token("sizeof")] Sizeof,
    #[token("static")] Static, #[token("struct")] Struct, #[token("switch")] Switch,
    #[token("typedef")] Typedef, #[token("union")] Union, #[token("unsigned")] Unsigned,
    #[token("void")] Void, #[token("volatile")] Volatile, #[token("while")] While,
    #[token("_Alignas")] Alignas, #[token("_Alignof")] Alignof, #[token("_Atomic")] Atomic,
    #[token("_Bool")] Bool, #[token("_Complex")] Complex, #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary, #[token("_Noreturn")] Noreturn,
    #[token("_Static_assert")] StaticAssert, #[token("_Thread_local")] ThreadLocal,

    #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token("(")] OpenParen,
    #[token(")")] CloseParen, #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token(".")] Dot,
    #[token("->")] Arrow, #[token("++")] Increment, #[token("--")] Decrement,
    #[token("&")] Ampersand, #[token("*")] Star, #[token("+")] Plus, #[token("-")] Minus,
    #[token("~")] Tilde, #[token("!")] Bang, #[token("/")] Slash, #[token("%")] Percent,
    #[token("<<")] Left, #[token(">>")] Right, #[token("<")] Less, #[token(">")] Greater,
    #[token("<=")] LessEqual, #[token(">=")] GreaterEqual, #[token("==")] Equal,
    #[token("!=")] Unequal, #[token("^")] Caret, #[token("|")] Bar, #[token("&&")] And,
    #[token("||")] Or, #[token("?")] Question, #[token(":")] Colon, #[token(";")] Semicolon,
    #[token("...")] Ellipsis, #[token("=")] Assign, #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign, #[token("%=")] PercentAssign, #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign, #[token("<<=")] LeftAssign, #[token(">>=")] RightAssign,
    #[token("&=")] AmpersandAssign, #[token("^=")] CaretAssign, #[token("|=")] BarAssign,
    #[token(",")] Comma, #[token("#")] Hash, #[token("##")] HashHash,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"\.?[0-9]([A-Za-z0-9_.]|[eEpP][+-])*")] Number,
    #[regex(r"[LuU]?'([^'\\\n\x00]|\\[^\x00])+'")] Character,
    #[regex(r#"(u8|[LuU])?"([^"\\\n\x00]|\\[^\x00])*""#)] String,
    #[regex(r#"[$@`\\'"]|[^\x00-\x7f]+"#)] Other,
}
