use parsewright::lexer;

lexer! {
    #[lexer(tab_width = 4)]
    enum Halves {
        #[token(dedent)] Dedent,
        #[token(open)] Open = "(",
        #[token(close)] Close = ")",
        #[token(newline)] _ = "\n",
    }
}

lexer! {
    #[lexer(tab_width = 0)]
    enum Patterns {
        #[token(newline)] Newline,
        #[token(newline)] Return = "\r",
        #[token(indent)] Indent = "\t",
        #[token(dedent)] Dedent(u32),
        #[token(open)] Bar = "|",
        #[token(close)] Bar = "!",
    }
}

lexer! {
    #[lexer(modes = Mode)]
    enum Misspelt {
        Quote = "'" => |_, lexer| lexer.push(Mode::Txet),
        mode Text { Letter = regex("[a-z]") }
    }
}

lexer! {
    enum NoModes {
        Quote = "'" => |_, lexer| lexer.pop(),
    }
}

fn main() {}
