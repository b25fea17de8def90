use parsewright::Grammar;

parsewright::lexer! {
    enum Token {
        While = "while", Begin = "{", End = "}", Open = "(", Close = ")", Comma = ",", Arrow = "->",
        Name = regex("[a-z]+"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("while" Value "{" "}")]
struct Loop(Value);

#[derive(Grammar)]
#[grammar(inline)]
#[rule(Name)]
struct Parameter;

#[derive(Grammar)]
#[rule("(" Value ")")]
enum Value {
    #[rule(Name)]
    Variable,
    #[rule(Name "{" "}")]
    Record,
    #[rule("(" list1(Parameter, ",") ")" "->" Value)]
    Lambda(Vec<Parameter>, Box<Value>),
}

fn main() {}
