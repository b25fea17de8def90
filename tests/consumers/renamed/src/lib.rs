//! Both macros where the dependency has another name, and so has much of the prelude.

#![cfg(test)]
#![allow(dead_code, non_upper_case_globals)]

struct Vec;
struct Box;
struct Result;
struct Error;
const Some: () = ();
const None: () = ();
const Ok: () = ();
const Err: () = ();

wright::lexer! {
    enum Token { _ = " ", Equal = "=", Comma = ",", Number(u8) = regex("[0-9]+") }
}

#[derive(Debug, PartialEq, Eq, Default, wright::Grammar)]
#[rule(Number)]
struct Default(u8);

#[derive(Debug, PartialEq, Eq, wright::Grammar)]
#[rule(Default "=" Default?)]
struct Eq(Default, std::option::Option<Default>);

#[derive(Debug, PartialEq, Eq, wright::Grammar)]
#[grammar(tokens = Token)]
#[rule(list(Eq, ","))]
struct Option(std::vec::Vec<Eq>);

wright::grammar! {
    #[grammar(tokens = Token)]
    Count -> usize { all:Option => all.0.len() }
}

#[test]
fn both_macros_parse() {
    use wright::Grammar;
    assert_eq!(
        format!("{:?}", Option::parse("1 = 2, 3 =").unwrap()),
        "Option([Eq(Default(1), Some(Default(2))), Eq(Default(3), None)])"
    );
    assert_eq!(Count::parse("1 = 2, 3 =").unwrap(), 2);
}
