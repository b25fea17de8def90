use parsewright::Grammar;

parsewright::lexer! {
    enum Token<'src> {
        Plus = "+", Star = "*", Equal = "==", Comma = ",", If = "if", Else = "else", While = "while",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token, algoritm = lalr, code = fast, left(Plus))]
enum Start {
    #[rule(Number, Name)]
    Comma(i64),
    #[rule(Number | Name)]
    Choice(i64),
    #[rule(list(Number))]
    List(Vec<i64>),
    #[rule("+" Start, prec = Unary)]
    #[grammar(left("+"))]
    Plus(Box<Start>),
    #[rule("*" Number)]
    Field(#[field(deflt)] i64),
}

#[derive(Grammar)]
#[grammar(context = u8)]
struct Empty<const N: usize>;

#[derive(Grammar)]
enum NoRules {
    One,
}

fn main() {
    let _ = Start::parse("");
}
