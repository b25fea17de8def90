//! `grammar!`.

use crate::derive::Token;
use parsewright::{ErrorKind, Grammar, Span, grammar, lexer};
use std::collections::HashSet;

#[derive(Debug, PartialEq)]
struct TooLarge(u32);

impl std::fmt::Display for TooLarge {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} is too large", self.0)
    }
}

impl std::error::Error for TooLarge {}

#[test]
fn an_action_fails_with_the_users_own_error() {
    grammar! {
        #[grammar(tokens = Token)]
        Sum -> u32 {
            a:Sum "+" b:Number => if a + b > 9 { return Err(TooLarge(a + b).into()) } else { a + b },
            Number,
        }
    }
    assert_eq!(Sum::parse("4 + 5"), Ok(9));
    let error = Sum::parse(" 4 + 6 + 1").unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.column()),
        (&ErrorKind::ActionFailed, Span::new(1, 6), Some(2))
    );
    assert_eq!(error.downcast_ref(), Some(&TooLarge(10)));
    assert_eq!(Sum::parse_recovering(" 4 + 6 + 1"), (None, vec![error]));
}

#[test]
fn mid_rule_actions_run_in_order_and_see_what_is_bound() {
    /// It has no `Default`.
    struct Log(Vec<String>);
    grammar! {
        #[grammar(tokens = Token, context = Log)]
        Block -> usize {
            "("@open mut name:Name? { context.0.push(format!("enter {name:?} {}", span.end)); name = name.or(Some("_")); }
            before:{ context.0.len() } -> usize
            inner:Block* ")" => {
                context.0.push(format!("leave {} {} {before}", name.unwrap(), open.start));
                1 + inner.iter().sum::<usize>()
            }
        }
    }
    let mut log = Log(Vec::new());
    assert_eq!(Block::parser_with(&mut log).parse("(a () )"), Ok(2));
    assert_eq!(
        log.0,
        [
            "enter Some(\"a\") 2",
            "enter None 4",
            "leave _ 3 2",
            "leave a 0 1"
        ]
    );
}

#[test]
fn parameterised_rules_take_any_symbol() {
    grammar! {
        #[grammar(tokens = Token)]
        Sum -> u32 { Tier<Plus, Product> }
        Product -> u32 { Tier<Times, Atom> }
        Atom -> u32 { Number, Between<"(", Sum, ")">, (_, all):Between<"<", (Name Number+), "^"> => all.len() as u32 }

        Tier<Operator, Next> -> Next { a:Self apply:Operator b:Next => apply(a, b), Next }
        Between<Open, X, Close> -> X { Open X Close }
        Plus -> fn(u32, u32) -> u32 { "+" => u32::wrapping_add }
        #[grammar(inline)]
        Times -> fn(u32, u32) -> u32 { "*" => |a, b| a * b }
    }
    assert_eq!(Sum::parse("2 * (3 + 4) + < x 0 0 0 ^"), Ok(17));
}

mod elsewhere {
    parsewright::grammar! {
        pub Pair -> (&'src str, u32) { Name Colon Number }
        pub Colon { ":", () }
    }
}

#[test]
fn rules_and_derived_types_use_each_other_and_there_may_be_several_starts() {
    use elsewhere::{Colon, Pair};

    #[derive(Debug, PartialEq, Grammar)]
    #[rule("(" Pair Total ")")]
    struct Entry<'a>((&'a str, u32), u32);

    grammar! {
        #[grammar(tokens = Token)]
        Entries -> Vec<Entry<'src>> { Entry* }
        #[grammar(tokens = Token)]
        Total -> u32 { "+" n:Number rest:Total => n + rest, => 0 }
        #[grammar(tokens = Token)]
        Silent { Entries "," }
    }
    assert_eq!(
        Entries::parse("(a : 1 + 2 + 3) (b 4)"),
        Ok(vec![Entry(("a", 1), 5), Entry(("b", 4), 0)])
    );
    assert_eq!((Total::parse(""), Silent::parse("(a 1),")), (Ok(0), Ok(())));
}

#[test]
fn a_typedef_name_is_known_from_the_next_token_on() {
    #[derive(Default)]
    struct Scope<'src> {
        types: HashSet<&'src str>,
    }
    lexer! {
        #[lexer(state = Scope<'src>)]
        enum C<'src> {
            _ = " ", Typedef = "typedef", Int = "int", Star = "*", Semicolon = ";",
            TypeName(&'src str),
            Name(&'src str) = regex("[A-Za-z]+") => |text, lexer| {
                if lexer.state().types.contains(text) { C::TypeName(text) } else { C::Name(text) }
            },
        }
    }
    macro_rules! check {
        ($code:ident) => {{
            grammar! {
                #[grammar(tokens = C, code = $code)]
                Unit -> String { all:Statement* => all.concat() }
                Statement -> String {
                    "typedef" "int" name:Name ";" => { context.types.insert(name); String::new() }
                    of:TypeName "*" name:Name ";" => format!("[{name}: pointer to {of}]"),
                    a:Name "*" b:Name ";" => format!("[{a} times {b}]"),
                }
            }
            assert_eq!(
                Unit::parse("T * x; typedef int T; T * x;").unwrap(),
                "[T times x][x: pointer to T]"
            );
        }};
    }
    check!(direct);
    check!(tables);
}

#[test]
fn a_match_or_an_if_needs_no_comma() {
    grammar! {
        #[grammar(tokens = Token)]
        Sign -> u32 {
            "+" n:Number => match n { 0 => 0, _ => 1 }
            "*" n:Number => if n > 5 { 2 } else if n > 0 { 3 } else { 4 }
            "^" n:Number => match n { 0 => 1u32, _ => 5 }.pow(2),
        }
    }
    assert_eq!(
        ["+ 7", "* 1", "^ 1"].map(|text| Sign::parse(text).unwrap()),
        [1, 3, 25]
    );
}

#[test]
fn a_value_can_be_dropped_inside_a_group() {
    grammar! {
        #[grammar(tokens = Token)]
        Firsts -> Vec<u32> { list((Number _:Number), "+") }
    }
    assert_eq!(Firsts::parse("1 2 + 3 4"), Ok(vec![1, 3]));
}

#[test]
fn an_arrow_may_touch_the_symbol_before_it() {
    grammar! {
        Same<X> -> X { X }
        Count -> usize { "*" all:Number*=> all.len(), "+" all:Number+=> all.len(), "^" one:Same<Number>=> one as usize }
    }
    grammar! {
        #[grammar(tokens = Token)]
        Start -> usize { Count }
    }
    assert_eq!(
        ["*", "+ 1 2", "^ 7"].map(Start::parse),
        [Ok(0), Ok(2), Ok(7)]
    );
}
