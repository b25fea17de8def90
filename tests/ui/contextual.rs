use parsewright::lexer;

lexer! {
    enum Skipped { #[token(contextual)] _ = " ", Name = regex("[a-z]+") }
}

lexer! {
    enum Unmatched { #[token(contextual)] Start, Name = regex("[a-z]+") }
}

lexer! {
    enum ImpliedSkip { #[token(implied)] _ = ";", Name = regex("[a-z]+") }
}

lexer! {
    enum ImpliedValue { #[token(implied)] Number(u32) = regex("[0-9]+") }
}

lexer! {
    enum TwoImplied { #[token(implied)] Semicolon = ";", #[token(implied)] Comma = "," }
}

lexer! {
    enum UnknownBefore { #[token(implied(before = "}"))] Semicolon = ";" }
}

lexer! {
    enum After { #[token(implied(after = "}"))] Semicolon = ";", Close = "}" }
}

fn main() {}
