parsewright::lexer! {
    #[lexer(byte)]
    enum Token {
        Plus = +,
        Name = regexp("[a-z]+") => |text, lexer| (),
        Pair(u8, u8) = regex("[0-9]{2}"),
        Three = "3" => |text, lexer, more| (),
        #[token(missing = 0)]
        Four = "4",
        Five(u8) = "5",
        Five(u16) = "five",
    }
}

parsewright::lexer! {
    struct NotAnEnum;
}

fn main() {}
