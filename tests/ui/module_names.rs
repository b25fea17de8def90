#![deny(deprecated)]

parsewright::lexer! {
    pub enum Token { Plus = "+", Number(i64) = regex("[0-9]+") }
}

fn scale(number: i64) -> i64 {
    number
}

mod parts {
    fn scale(number: i64) -> i64 {
        2 * number
    }
    fn private(number: i64) -> i64 {
        number
    }

    parsewright::grammar! {
        pub Namesake -> i64 { number:Number => scale(number) }
        pub Private -> i64 { number:Number => private(number) }
    }

    #[derive(parsewright::Grammar)]
    #[rule(Number)]
    pub struct Field(#[field(with = scale)] i64);
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    Start { parts::Namesake parts::Private parts::Field }
}

fn main() {}
