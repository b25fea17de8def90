use parsewright::{Grammar, grammar_module};

parsewright::lexer! { enum Token { Plus = "+", Minus = "-" } }

#[grammar_module]
struct NoModule;

#[grammar_module(exprot)]
mod empty {}

#[grammar_module]
mod signs {
    parsewright::grammar! {
        pub Signs { Sign+ }
        pub Sign { "+" }
    }
}

mod renamed {
    use super::signs::Sign as Mark;

    parsewright::grammar! {
        #[grammar(tokens = super::Token)]
        Start { Mark }
    }
}

mod namesake {
    use super::signs::Signs;

    #[derive(parsewright::Grammar)]
    #[rule("-")]
    struct Sign;

    #[derive(parsewright::Grammar)]
    #[grammar(tokens = super::Token)]
    #[rule(Signs "-")]
    struct Start;
}

mod not_imported {
    use super::signs::Signs;

    #[derive(parsewright::Grammar)]
    #[grammar(tokens = super::Token)]
    #[rule(Signs)]
    struct Start;
}

#[derive(Grammar)]
#[grammar(tokens = signs::Sign)]
#[rule("+")]
struct NoLexer;

fn main() {}
