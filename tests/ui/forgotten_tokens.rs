use parsewright::Grammar;

parsewright::lexer! {
    enum Token { Digit(u8) = regex("[0-9]") }
}

#[derive(Grammar)]
#[rule(Digit)]
struct Start(u8);

parsewright::grammar! {
    Digits { Digit+ }
}

// These two have a `parse` from elsewhere, and keep it.
#[derive(Grammar)]
#[rule(Digit)]
struct Own(u8);

impl Own {
    fn parse(_: u8) {}
}

#[derive(Grammar)]
#[rule(Digit)]
struct Borrowed(u8);

trait Other {
    fn parse(_: bool) {}
}

impl Other for Borrowed {}

fn main() {
    let _ = Start::parse("1");
    let _ = Digits::parser();
    Own::parse(1);
    Borrowed::parse(true);
}
