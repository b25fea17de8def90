//! `#[grammar_module]`.

#![allow(dead_code, reason = "most fields are read only by `Debug`")]

use parsewright::{Grammar, grammar_module, lexer};

lexer! {
    pub enum Token { _ = " ", Plus = "+", Minus = "-", Open = "(", Close = ")", Comma = ",", Number(i64) = regex("[0-9]+") }
}

/// Declares a chain of types, each of which names the next, and a start symbol that names them all.
macro_rules! chain {
    ($first:ident $($name:ident)*) => { chain!(@ [$first $($name)*] [$($name)* Last]); };
    (@ [$($name:ident)*] [$($next:ident)*]) => {
        #[grammar_module]
        mod chain {
            $(
                #[derive(parsewright::Grammar)]
                #[rule("+" $next)]
                pub struct $name(#[field(with = |next| 1 + next.0)] pub i64);
            )*

            #[derive(parsewright::Grammar)]
            #[rule(Number)]
            pub struct Last(pub i64);
        }

        use chain::*;
        parsewright::grammar! {
            #[grammar(tokens = Token, code = tables)]
            Depths -> i64 { $(one:$name "," => one.0,)* }
        }
    };
}

chain! {
    T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11 T12 T13 T14 T15 T16 T17 T18 T19
    T20 T21 T22 T23 T24 T25 T26 T27 T28 T29 T30 T31 T32 T33 T34 T35 T36 T37 T38 T39
    T40 T41 T42 T43 T44 T45 T46 T47 T48 T49 T50 T51 T52 T53 T54 T55 T56 T57 T58 T59
    T60 T61 T62 T63 T64 T65 T66 T67 T68 T69 T70 T71 T72 T73 T74 T75 T76 T77 T78 T79
    T80 T81 T82 T83 T84 T85 T86 T87 T88 T89 T90 T91 T92 T93 T94 T95 T96 T97 T98 T99
    T100 T101 T102 T103 T104 T105 T106 T107 T108 T109 T110 T111 T112 T113 T114 T115 T116 T117 T118 T119
    T120 T121 T122 T123 T124 T125 T126 T127 T128 T129 T130 T131 T132 T133 T134 T135 T136 T137 T138 T139
}

#[test]
fn a_module_may_be_deeper_and_wider_than_the_recursion_limit() {
    for depth in [1, 70, 140] {
        assert_eq!(
            Depths::parse(&format!("{}1000,", "+".repeat(depth))),
            Ok(1000 + depth as i64)
        );
    }
    assert!(Depths::parse(&format!("{}0,", "+".repeat(141))).is_err());
}

#[grammar_module]
mod sums {
    #![allow(clippy::useless_conversion)]

    use super::Token;
    use parsewright::{Grammar, grammar};

    const SMALL: bool = 1 < 2;

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(list1(Item, "+"))]
    pub struct Sum(pub Vec<Item>);

    #[derive(Debug, Grammar)]
    pub(crate) enum Item {
        #[rule(Value)]
        Value(i64),
        #[rule("(" self::Sum ")")]
        Sum(Sum),
        #[rule(crate::modules::Outside)]
        Outside(super::Outside),
    }

    grammar! {
        pub Value -> i64 { number:Number => number * i64::from(crate::modules::sums::is_on()) }

        #[grammar(tokens = Token)]
        pub Count -> usize { sum:Sum => sum.0.len() }

        #[allow(dead_code)]
        Unused { NeverLookedUp }
    }

    pub fn is_on() -> bool {
        SMALL
    }
}

/// It has a namesake of a type of `sums`, and of one beside the start symbol.
#[grammar_module]
mod lists {
    use parsewright::Grammar;

    #[derive(Debug, Grammar)]
    #[rule("(" list(Item, ",") ")")]
    pub struct List(pub Vec<Item>);

    macro_rules! made_by_a_macro {
        () => {
            #[derive(Debug, Grammar)]
            #[rule("-")]
            pub struct Dash;
        };
    }
    made_by_a_macro!();

    #[derive(Debug, Grammar)]
    pub enum Item {
        #[rule(crate::modules::sums::Sum)]
        Sum(super::sums::Sum),
        #[rule("," crate::modules::lists::Dash)]
        Dash(Dash),
    }
}

#[derive(Debug, Grammar)]
#[rule("-" crate::modules::sums::Value)]
pub struct Outside(i64);

#[derive(Debug, Grammar)]
#[rule("+")]
struct Item;

#[derive(Debug, Grammar)]
#[grammar(tokens = Token)]
#[rule(lists::List Item sums::Item)]
struct Both(lists::List, Item, sums::Item);

#[test]
fn start_symbols_may_be_members() {
    assert_eq!(
        format!("{:?}", sums::Sum::parse("1 + (2 + -3)").unwrap()),
        "Sum([Value(1), Sum(Sum([Value(2), Outside(Outside(3))]))])"
    );
    assert_eq!(sums::Count::parse("1 + (2 + 3) + 4"), Ok(3));
}

#[test]
fn each_module_keeps_its_own_names() {
    assert_eq!(
        format!("{:?}", Both::parse("(1 + 2, , -) + -4").unwrap()),
        "Both(List([Sum(Sum([Value(1), Value(2)])), Dash(Dash)]), Item, Outside(Outside(4)))"
    );
}
