use parsewright::{Grammar, lexer};

lexer! { enum Token { A = "a", B = "b", C = "c", D = "d", E = "e", Number(i64) = regex("[0-9]+") } }

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Start<'a> {
    #[rule("a" value:Number?)]
    MayBeAbsent { value: i64 },
    #[rule("b" Number*)]
    NoCollection(u8),
    #[rule("c" Number)]
    OtherResult(#[field(with = u8::try_from)] u16),
    #[rule("d" Start)]
    NoArena(&'a Start<'a>),
    #[rule("d" Number)]
    OtherType(#[field(with = i64::is_positive)] u16),
    #[rule("e" Number)]
    NoError(#[field(with = |number| Err::<i64, i64>(number))] i64),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("a"@keyword Number*)]
struct Forgotten {
    keyword: parsewright::Span,
    numbers: Vec<i64>,
}

fn main() {}
