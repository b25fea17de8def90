use parsewright::{Grammar, Span, lexer};

lexer! { enum Token { Plus = "+", Number(i64) = regex("[0-9]+") } }

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(inner:Start)]
enum Start {
    #[rule(vaule:Number)]
    Misspelled { value: i64 },
    #[rule(value:Number "+" value:Number?)]
    Twice { value: i64 },
    #[rule(("+" value:Number)*)]
    InList { value: Vec<i64> },
    #[rule("+"@whole)]
    Whole {
        #[span]
        whole: Span,
    },
    #[rule("+"@place?)]
    Suffix { place: Span },
    #[rule("+" "+")]
    Uncalled(#[field(default, with = i64::abs)] i64),
    #[rule("+" "+" "+")]
    SpanDefault(
        #[span]
        #[field(default)]
        Span,
    ),
    #[rule(Number "+")]
    Context(#[field(from = i64, with = |value, _| value)] i64),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(T)]
struct Generic<T>(T);

#[derive(Grammar)]
#[rule(Number)]
struct Constant<const N: usize>(i64);

#[derive(Grammar)]
#[grammar(inline, display = "a sign")]
#[rule("+")]
struct Sign;

fn main() {}
