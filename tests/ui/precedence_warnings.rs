#![deny(deprecated)]

use parsewright::Grammar;

parsewright::lexer! {
    enum Token { Less = "<", Joint, Not = "not", Like = "like", Equal = "=", One = "1" }
}

parsewright::grammar! {
    #[grammar(tokens = Token, nonassoc("<"), left(Joint))]
    Shift { Shift "<" Shift, Shift Joint "<" Shift, "1" }

    #[allow(deprecated)]
    #[grammar(tokens = Token, nonassoc("<"), left(Joint))]
    Meant { Meant "<" Meant, Meant Joint "<" Meant, "1" }
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Test)]
struct Filter(Test);

#[derive(Grammar)]
#[grammar(right("not"), left("="), left("like"))]
enum Test {
    #[rule("not" Test)]
    Not(Box<Test>),
    #[rule(Test "=" Test)]
    Equal(Box<Test>, Box<Test>),
    #[rule(Test "not"? "like" Test, prec = "like")]
    Like(Box<Test>, bool, Box<Test>),
    #[allow(deprecated)]
    #[rule(Test "not" "=" Test)]
    Unequal(Box<Test>, Box<Test>),
    #[rule("1")]
    One,
}

fn main() {}
