parsewright::lexer! {
    enum Token { Plus = "+", Number(i64) = regex("[0-9]+") }
}

mod lists {
    parsewright::grammar! {
        pub List -> Vec<i64> { Item+ }
        pub Item -> i64 { Number }
    }
}
use lists::List;

parsewright::grammar! {
    #[grammar(tokens = Token)]
    Start -> Vec<i64> { List }
    Item -> i64 { "+" => 7 }
}

fn main() {}
