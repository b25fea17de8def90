parsewright::lexer! { enum Token { Plus = "+" } }

#[derive(parsewright::Grammar)]
#[grammar(tokens = Token)]
#[rule(Token)]
struct Any(Token);

#[derive(parsewright::Grammar)]
#[grammar(tokens = Any)]
#[rule("+")]
struct Start;

fn main() {}
