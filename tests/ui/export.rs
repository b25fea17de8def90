parsewright::lexer! {
    #[lexer(export)]
    enum Token { Plus = "+" }
}

#[derive(parsewright::Grammar)]
#[grammar(export)]
#[rule("+")]
pub(crate) struct Derived;

parsewright::grammar! {
    #[grammar(export)]
    Written { "+" }

    #[grammar(tokens = Token)]
    NotExported { parsewright::Span }
}

fn main() {}
