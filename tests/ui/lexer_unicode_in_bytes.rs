use parsewright::lexer;

lexer! {
    #[lexer(bytes)]
    enum Token {
        let rest = regex(".*");
        High = regex(r"[\x80-\xff]+"),
        Quoted = regex(r#""[^"]*""#),
        _ = regex("#(?&rest)"),

        Bytes = regex("(?-u)'[^']*'"),
        Characters = regex("(?u)`[^`]*`"),
        #[allow(deprecated)]
        Allowed = regex("<[^>]*>"),
    }
}

lexer! {
    #[lexer(bytes)]
    #[allow(dead_code, deprecated)]
    enum Allowed { Any = regex(".") }
}

lexer! {
    enum Text { Any = regex(".") }
}

// A warning alone would not fail the build, and so would have no snapshot.
lexer! {
    #[lexer(bytes)]
    #[deny(deprecated)]
    enum Denied { Magic = regex(r"\x89PNG") }
}

lexer! {
    #[lexer(bytes)]
    enum AllowedSkip { #[allow(deprecated)] _ = regex("#.*"), A = "a" }
}

fn main() {}
