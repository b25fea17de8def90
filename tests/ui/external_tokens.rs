use parsewright::{Grammar, GrammarTokens};

#[derive(GrammarTokens)]
struct NoEnum;

#[derive(GrammarTokens)]
#[grammar(tokens = Token)]
enum Faulty<T> {
    #[grammar(1)]
    Number,
    #[grammar(dispaly = "a name")]
    Name(#[grammar("x")] String),
    #[grammar(missing = 0)]
    Plus,
    #[grammar(display = "one", display = "two")]
    Other(std::marker::PhantomData<T>),
}

#[derive(GrammarTokens)]
#[grammar(crate = wright)]
enum WrongCrate {
    Plus,
}

#[derive(GrammarTokens)]
enum Token {
    #[grammar("+")]
    Plus,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("+")]
struct Start;

fn main() {
    let _ = Start::parse("+");
    let _ = Start::parser().parse("+");
}
