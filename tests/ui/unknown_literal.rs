use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token, left("-"))]
enum Start {
    #[rule("whlie" Other)]
    Loop(Other),
    #[rule(Token::Nmber "=" ";")]
    Assign(i64),
}

#[derive(Grammar)]
#[rule("iff")]
struct Other;

fn main() {
    let _ = Start::parse("");
}
