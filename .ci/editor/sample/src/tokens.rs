use parsewright::lexer;

#[derive(Default)]
pub struct Depth {
    pub open_brackets: usize,
}

lexer! {
    #[lexer(state = Depth)]
    pub enum Token<'src> {
        _ = regex(r"\s+"),
        Plus = "+", Equals = "=", Comma = ",", Semicolon = ";", Close = ")", Hash = "#", At = "@",
        Let = "let", Print = "print",
        Open = "(" => |_, lexer| lexer.state().open_brackets += 1,
        /// A word.
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+") => |text| text.parse::<i64>(),
    }
}
