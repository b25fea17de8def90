parsewright::lexer! {
    pub enum Token { Plus = "+", Number(i64) = regex("[0-9]+") }
}

parsewright::grammar! {
    #![grammar(lexer = Token, inline)]
    #![allow(unused)]
    Setting { "+" }
}

#[derive(parsewright::Grammar)]
#[grammar(lexer = Token)]
#[rule(T)]
struct Generic<T>(T);

mod alone {
    parsewright::grammar! {
        #![grammar(lexer = crate::Token, context = u8)]
        pub Checked -> i64 { "-" => 0, number:Number => number.len() }
        pub Counted -> u8 { "+" => *context }
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, context = bool)]
    OtherContext { alone::Counted }
}

fn main() {}
