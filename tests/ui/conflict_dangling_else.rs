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
    #[rule("if" Number Start ("else" Start)?)]
    If(i64, Box<Start>, Option<Box<Start>>),
    #[rule("while")]
    Loop,
}

fn main() {
    let _ = Start::parse("");
}
