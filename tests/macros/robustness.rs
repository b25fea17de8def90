//! Input that is long, deep or hostile. A scan that took square time would not end here.

use crate::json::{self, Value};
use crate::on_small_stack;
use parsewright::{ErrorKind, Grammar, grammar, lexer};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

const MILLION: usize = 1_000_000;

lexer! {
    #[derive(Debug, PartialEq)]
    enum C { _ = " ", _ = regex(r"/\*([^*]|\*+[^*/])*\*+/"), Slash = "/", Star = "*", A = "a", Run = regex("a*b") }
}

#[test]
fn rules_that_back_up_without_bound_take_linear_time() {
    let count = |text: &str, wanted: C| {
        C::lexer(text)
            .filter(|item| item.as_ref().unwrap().0 == wanted)
            .count()
    };
    assert_eq!(count(&"a".repeat(MILLION), C::A), MILLION);
    assert_eq!(count(&"/* ".repeat(MILLION), C::Slash), MILLION);
    assert_eq!(
        count(&("a".repeat(100) + " " + &"a".repeat(100) + "b"), C::Run),
        1
    );
    // Each of these quotes could begin a string that runs to the end and fails.
    assert_eq!(json::Token::lexer(&"\"\\".repeat(MILLION)).count(), 1);
}

#[test]
fn long_tokens_and_many_skips_need_no_stack() {
    on_small_stack(|| {
        let text = format!("\"{}\"", r"é€\n\u00e9😀".repeat(10 * MILLION / 17 + 1));
        assert_eq!(
            Value::parse(&text),
            Ok(Value::String(&text[1..text.len() - 1]))
        );
        let tokens: Vec<_> = C::lexer(&("/* */ ".repeat(MILLION) + "a"))
            .map(|item| item.unwrap().0)
            .collect();
        assert_eq!(tokens, [C::A]);
    });
}

#[test]
fn long_lists_keep_their_items_whatever_is_open_around_them() {
    let numbers = |count: usize| {
        (0..count)
            .map(|number| Value::Number(number as f64))
            .collect::<Vec<_>>()
    };
    let text = |count: usize| {
        (0..count)
            .map(|number| format!("{number},"))
            .collect::<String>()
    };
    for (before, inner) in [(0, 5000), (3, 5000), (6000, 5000), (5000, 3)] {
        let mut outer = numbers(before);
        outer.extend([Value::Array(numbers(inner)), Value::Null]);
        let source = format!(
            "[{}[{}],null]",
            text(before),
            text(inner).trim_end_matches(',')
        );
        assert!(
            Value::parse(&source) == Ok(Value::Array(outer)),
            "{before} and {inner}"
        );
    }
}

#[test]
fn the_deepest_tree_that_the_default_allows_can_be_dropped() {
    on_small_stack(|| {
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert!(Value::parse(&nested(8190)).is_ok());
        assert!(Value::parse(&(r#"{"a":"#.repeat(2700) + "1" + &"}".repeat(2700))).is_ok());
        let error = Value::parse(&nested(MILLION)).unwrap_err();
        assert!(matches!(
            error.kind(),
            ErrorKind::TooDeep { limit: 8192, .. }
        ));
        assert_eq!(error.span().start, 8192);
        assert_eq!(
            Value::parse_recovering(&"[".repeat(MILLION)),
            (None, vec![error])
        );
    });
}

#[test]
fn a_repair_invents_no_value_that_could_be_the_users() {
    lexer! {
        enum Token<'src> {
            Open = "(", Close = ")", Bang = "!", Hash = "#", Percent = "%", Dollar = "$",
            Name(&'src str) = regex("[a-z]"),
            Number(u8) = regex("[0-9]+"),
            #[token(missing = None)]
            Letter(Option<char>) = regex("[A-Z]") => |text| text.chars().next(),
        }
    }
    grammar! {
        #[grammar(tokens = Token)]
        Items -> Vec<String> { Item+ }
        Item -> String {
            "!" "(" value:Name ")" => format!("{value:?}"),
            "#" "(" value:Number ")" => format!("{value:?}"),
            "%" "(" value:Number ")" => format!("{value:?}"),
            "#" "(" "#" ")" => "nothing".to_owned(),
            "$" "(" value:Letter ")" => format!("{value:?}"),
        }
    }
    let outcome = |text| {
        let (items, errors) = Items::parse_recovering(text);
        (items.map(|items| items.join(" ")), errors.len())
    };
    assert_eq!(outcome("!()#(1)$()"), (Some("\"\" 1 None".to_owned()), 2));
    assert_eq!(
        outcome("#()!(a)!(b"),
        (Some("nothing \"a\" \"b\"".to_owned()), 2)
    );
    assert_eq!(outcome("%()!(a)!(b"), (None, 2));
    assert_eq!(outcome("#(300)!(a)"), (None, 1));
}

/// Every text that a callback or an action has seen. Each value holds a count of it.
type Ledger = Rc<RefCell<Vec<usize>>>;

lexer! {
    #[lexer(state = Ledger)]
    enum Counted {
        _ = " ", Open = "(", Close = ")", Bang = "!", Query = "?", Semicolon = ";",
        Leaf(Ledger) = regex("x") => |_, lexer| {
            let start = lexer.span().start;
            lexer.state().borrow_mut().push(start);
            lexer.state().clone()
        },
    }
}

macro_rules! values_are_dropped_once_and_nothing_runs_twice {
    ($($code:ident),*) => {$(
        #[test]
        fn $code() {
            grammar! {
                #[grammar(tokens = Counted, code = $code)]
                Tree -> Vec<Ledger> {
                    leaf:Leaf => { context.borrow_mut().push(1000 + span.start); vec![leaf] }
                    "(" trees:Tree* ")" => trees.concat(),
                    "!" Tree => panic!("in an action"),
                    "?" Tree => Err("in an action")?,
                    "(" ";" Tree error ")" => Vec::new(),
                }
            }
            for text in ["(x (x x) x)", "(x (x x", "(x x)) x x", "(x (x ~ x) x", "(x (x ? x) x)", "(x (x ! x) x)", "(x (; x x (x x) x"] {
                for recovering in [false, true] {
                    let ledger = Ledger::default();
                    let mut parser = Tree::parser_with(ledger.clone());
                    let run = || if recovering { drop(parser.parse_recovering(text)) } else { drop(parser.parse(text)) };
                    assert_eq!(catch_unwind(AssertUnwindSafe(run)).is_err(), text.contains('!'));
                    drop(parser);
                    let mut seen = Rc::into_inner(ledger).expect("a value has leaked").into_inner();
                    seen.sort_unstable();
                    assert!(seen.len() >= 4 || !recovering, "{text}");
                    assert!(seen.windows(2).all(|pair| pair[0] < pair[1]), "{text}: {seen:?}");
                }
            }
        }
    )*};
}

mod values_are_dropped_once_and_nothing_runs_twice {
    use super::*;

    values_are_dropped_once_and_nothing_runs_twice!(direct, tables);
}
