use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token, left("+", "*"), right("+", Negate))]
enum Start {
    #[rule("+" Start, prec = Negat)]
    Plus(Box<Start>),
    #[rule(Loop)]
    Loop(Loop),
}

#[derive(Grammar)]
#[grammar(inline)]
#[rule("while" Loop?)]
struct Loop(Option<Box<Loop>>);

fn main() {
    let _ = Start::parse("");
}
