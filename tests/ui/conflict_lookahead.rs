use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Start {
    #[rule(Width "," "+")]
    Wide(Width),
    #[rule(Height "," "*")]
    High(Height),
}

#[derive(Grammar)]
#[rule(Number)]
struct Width(i64);

#[derive(Grammar)]
#[rule(Number)]
struct Height(i64);

fn main() {
    let _ = Start::parse("");
}
