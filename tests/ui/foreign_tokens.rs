use parsewright::Grammar;

enum Token {
    Digit(u8),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Digit)]
struct Start(u8);

fn main() {
    let _ = Start::parse("1");
}
