//! The LR loop, its limits, and push parsing.

use parsewright::engine::{self, Client, Start, Stepper};
use parsewright::lab::lr::Algorithm;
use parsewright::{Error, ErrorKind};

use crate::support::{Built, Printer, STATEMENTS};

#[test]
fn an_error_is_one_box_that_can_go_anywhere() {
    fn portable<T: core::error::Error + Clone + Send + Sync + 'static>() -> usize {
        size_of::<Option<T>>()
    }
    assert_eq!(portable::<Error>(), size_of::<usize>());
}

#[test]
fn no_action_runs_for_a_bad_token() {
    let built = Built::new("S: E ; | ( E )\nE: T | T + E\nT: n");
    let mut client = Printer::new(&built, "n + n )");
    let error = engine::parse(&built, &mut client, Start::new(), 100).unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["\";\"", "\"+\""]);
    assert_eq!(client.values, ["n", "+", "n"]);
}

#[test]
fn a_lone_reduction_comes_before_the_next_read() {
    let built = Built::new("S: A b\nA: a");
    let mut client = Printer::new(&built, "ab");
    engine::parse(&built, &mut client, Start::new(), 100).unwrap();
    assert_eq!(client.reductions, [(2, 1), (1, 2)]);
}

#[test]
fn the_limit_counts_symbols() {
    let built = Built::new("S: ( S ) | n");
    let parse = |input, limit| {
        engine::parse(
            &built,
            &mut Printer::new(&built, input),
            Start::new(),
            limit,
        )
    };
    assert_eq!(parse("((n))", 4), Ok(()));
    let error = parse("((n))", 3).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1, column 4: nesting exceeds the limit of 3"
    );

    let brackets = "(".repeat(1_000_000);
    for (input, count) in [(brackets.clone(), 1), (format!("){brackets}"), 2)] {
        let mut client = Printer::new(&built, &input);
        let (tree, errors) = client.recover(100);
        assert_eq!((tree, errors.len()), (None, count));
        assert!(matches!(
            errors[count - 1].kind(),
            ErrorKind::TooDeep { limit: 100, .. }
        ));
        assert_eq!(
            (errors[count - 1].span().start, client.position),
            (99 + count, 100 + count)
        );
    }
}

#[test]
fn endless_reductions_are_an_error_and_long_ones_are_not() {
    for (text, input) in [("S: A S | b c\nA: ", "c"), ("S: B c\nA: A | a\nB: A", "ac")] {
        for compressed in [false, true] {
            let error = Built::with(text, Algorithm::Lr0, compressed)
                .parse(input)
                .unwrap_err();
            assert_eq!(*error.kind(), ErrorKind::EndlessLoop, "{text}");
        }
    }
    assert!(Built::new("S: a S | ").parse(&"a".repeat(5000)).is_ok());
    let wide = format!("S: {} a\nA: B B B\nB: ", "A".repeat(100));
    let built = Built::with(&wide, Algorithm::Lalr, false);
    assert_eq!(built.parse("a").unwrap(), "a");
    assert_eq!(
        built.parse("").unwrap_err().expected().collect::<Vec<_>>(),
        ["a"]
    );
}

#[test]
fn a_failed_action_ends_the_parse() {
    let built = Built::new(STATEMENTS);
    for (input, count) in [("n = 1 + 1; n n", 1), ("n = 1 1; n = 1 + 1;", 2)] {
        let mut client = Printer::new(&built, input);
        client.failing = "<1+1>";
        let (tree, errors) = client.recover(100);
        assert_eq!((tree, errors.len()), (None, count));
        assert_eq!(*errors[count - 1].kind(), ErrorKind::ActionFailed);
        assert_eq!(
            errors[count - 1].clone().downcast_ref(),
            Some(&std::fmt::Error)
        );
    }
}

#[test]
fn a_stepper_is_unchanged_by_a_refused_token() {
    let built = Built::new(STATEMENTS);
    let mut client = Printer::new(&built, "n = 1 ) ;");
    let mut stepper = Stepper::new(&built, &mut client, 100);
    let mut push = |stepper: &mut Stepper| {
        let lexeme = client.read().unwrap();
        stepper.push(&built, &mut client, lexeme)
    };
    assert_eq!(stepper.expected(&built), ["n", "\"{\"", "end of input"]);
    (0..3).for_each(|_| push(&mut stepper).unwrap());
    assert!(!stepper.accepts(&built, engine::END));
    let error = push(&mut stepper).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"line 1, column 7: unexpected ")"; expected ";" or "+""#
    );
    assert_eq!(stepper.expected(&built), ["\";\"", "\"+\""]);
    push(&mut stepper).unwrap();
    assert!(stepper.accepts(&built, engine::END));
    push(&mut stepper).unwrap();
    assert!(push(&mut stepper).is_err() && stepper.expected(&built).is_empty());
    assert_eq!(client.tree(), "<n=1;>");
}

#[test]
fn a_stepper_stays_failed() {
    let built = Built::new(STATEMENTS);
    let mut client = Printer::new(&built, "n = 1 ;");
    client.failing = "1";
    let mut stepper = Stepper::new(&built, &mut client, 100);
    let failures = (0..5).map(|_| {
        let lexeme = client.read().unwrap();
        let outcome = stepper.push(&built, &mut client, lexeme);
        outcome.is_err_and(|error| *error.kind() == ErrorKind::ActionFailed)
    });
    assert_eq!(
        failures.collect::<Vec<_>>(),
        [false, false, true, true, true]
    );
}
