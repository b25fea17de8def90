//! Repairs, `error` rules, the fallback and the bounds on them all.

use std::cell::Cell;

use parsewright::lab::lr::Algorithm;
use parsewright::{EditKind, Error, ErrorKind, Strategy};
use proptest::prelude::{prop, prop_assert, prop_assert_eq, proptest};

use crate::support::{ALGORITHMS, Built, Printer, STATEMENTS, cases, random_grammar};

/// The tree, then each repair and how it was found.
fn summary((tree, errors): (Option<String>, Vec<Error>)) -> String {
    let mut text = tree.unwrap_or("no tree".into());
    for error in errors {
        text += &match error.repair() {
            Some(repair) => format!(" | {:?}: {repair}", repair.strategy()),
            None => " | no repair".into(),
        };
    }
    text
}

fn mend(input: &str, errors: &[Error]) -> String {
    let (mut text, mut at) = (String::new(), 0);
    for edit in errors
        .iter()
        .flat_map(|error| error.repair().unwrap().edits())
    {
        text += &input[at.min(edit.span().start)..edit.span().start];
        at = at.max(edit.span().end);
        if edit.kind() == EditKind::Insert {
            text += edit.token().unwrap().trim_matches('"');
        }
    }
    text + &input[at..]
}

/// Whether at most `cost` edits, after `done` and `shifts` tokens since the last edit, get on.
fn repairable(built: &Built, done: &[u8], rest: &[u8], shifts: usize, cost: usize) -> bool {
    let progress = built.progress(done);
    if progress < done.len() {
        return false;
    }
    if shifts == 3 || (rest.is_empty() && progress > done.len()) {
        return true;
    }
    let with = |letter: u8| [done, &[letter]].concat();
    let inserting = |letter| repairable(built, &with(letter), rest, 0, cost - 1);
    rest.split_first().is_some_and(|(&next, rest)| {
        repairable(built, &with(next), rest, shifts + 1, cost)
            || (cost > 0 && repairable(built, done, rest, 0, cost - 1))
    }) || (cost > 0 && built.letters().into_iter().any(inserting))
}

/// Says whether there was anything to repair.
fn check_repairs(built: &Built, input: &str) -> bool {
    let (tree, errors) = built.recover(input);
    assert_eq!(
        tree,
        Some(built.parse(&mend(input, &errors)).unwrap()),
        "{input}"
    );
    let Some(first) = errors.first() else {
        return false;
    };
    let repair = first.repair().unwrap();
    let (done, rest) = input.as_bytes().split_at(first.span().start);
    let cost = repair.edits().len();
    if repair.strategy() == Strategy::Search && cost <= 4 {
        assert!(repairable(built, done, rest, 0, cost), "{input}: {repair}");
        assert!(
            !repairable(built, done, rest, 0, cost - 1),
            "{input}: {repair}"
        );
    } else {
        assert!(!repairable(built, done, rest, 0, 3), "{input}: {repair}");
    }
    true
}

#[test]
fn repairs_are_cheapest_and_give_the_tree() {
    let repaired = Cell::new(0);
    proptest!(cases(500), |(text in random_grammar(), mut input in "[a-d]{0,9}")| {
        for algorithm in ALGORITHMS {
            let built = Built::with(&text, algorithm, algorithm != Algorithm::Lr1);
            input.retain(|letter| built.terminal(letter as u8).is_some());
            if built.table.conflicts().is_empty() && check_repairs(&built, &input) {
                repaired.set(repaired.get() + 1);
            }
        }
    });
    let repaired = repaired.get();
    assert!(repaired > 1000, "only {repaired} inputs were repaired");
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn statements_are_repaired(pieces in prop::collection::vec("n=1;|n=\\(n\\+1\\);|[n=;{}+1()]", 0..7)) {
        check_repairs(&Built::new(STATEMENTS), &pieces.concat());
    }

    #[test]
    fn error_rules_always_give_a_tree(input in "[n=;{}+1()?]{0,20}") {
        let built = Built::new(&format!("{STATEMENTS}\nS: ! ;\nT: ( ! )"));
        let (tree, errors) = built.recover(&input);
        let by_rule = |error: &&Error| error.repair().unwrap().strategy() == Strategy::ErrorRule;
        prop_assert!(tree.unwrap().matches('!').count() <= errors.iter().filter(by_rule).count());
        prop_assert!(errors.is_sorted_by_key(|error| error.span().start));
    }
}

// Conflicts can leave a stack that nothing completes, which spends the whole budget.
proptest! {
    #![proptest_config(cases(20))]

    #[test]
    fn recovery_ends_in_spite_of_conflicts(text in random_grammar(), input in "[a-d]{0,9}") {
        let built = Built::with(&text, Algorithm::Lr0, false);
        let (tree, errors) = built.recover(&input);
        prop_assert_eq!(errors.is_empty(), built.parse(&input).is_ok());
        prop_assert!(tree.is_some() || !errors.is_empty());
    }
}

#[test]
fn repairs_are_natural() {
    let built = Built::new(STATEMENTS);
    for (input, expected) in [
        ("n = 1 n = 1;", r#"<<n=1;><n=1;>> | Search: insert ";""#),
        ("n = (1 + 1;", r#"<n=<(<1+1>)>;> | Search: insert ")""#),
        ("n = 1 + + 1;", r#"<n=<1+1>;> | Search: delete "+""#),
        ("{ n = (1", r#"<{<n=<(1)>;>}> | Search: insert ")" ";" "}""#),
        ("n = 1?;", "<n=1;> | Search: delete `?`"),
        ("n ? 1;", r#"<n=1;> | Search: insert "=" and delete `?`"#),
        (
            "n 1; ? n = 1",
            r#"<<n=1;><n=1;>> | Search: insert "=" | Search: delete `?` | Search: insert ";""#,
        ),
    ] {
        assert_eq!(summary(built.recover(input)), expected);
    }
}

#[test]
fn a_distant_token_chooses_the_repair() {
    let built = Built::new("S: ( L ) | [ L ]\nL: L n | n");
    for (closer, opener) in [(')', "\"(\""), (']', "\"[\"")] {
        let (_, errors) = built.recover(&format!("{}{closer}", "n".repeat(3000)));
        assert_eq!(errors.len(), 1);
        assert_eq!(errors[0].repair().unwrap().edits()[0].token(), Some(opener));
    }
}

#[test]
fn a_valueless_insertion_loses_only_the_tree() {
    let built = Built::new(STATEMENTS);
    let recover = |valueless, never| {
        let mut client = Printer::new(&built, "n = ; n = 1; n = 1");
        (client.valueless, client.never) = (valueless, never);
        (summary(client.recover(100)), client.values.concat())
    };
    assert!(
        recover("n", "")
            .0
            .starts_with("<<<n=1;><n=1;>><n=1;>> | Search: insert 1 |")
    );
    let lost = r#"no tree | Search: insert n | Search: insert ";""#;
    assert_eq!(recover("n1", ""), (lost.into(), "n=".into()));
    assert!(recover("", "n1").0.contains(r#"Search: delete ";""#));

    let mut client = Printer::new(&built, "n =");
    client.never = "n1";
    assert_eq!(summary(client.recover(100)), "no tree | no repair");
}

#[test]
fn an_error_rule_comes_first() {
    let built = Built::new("P: P S | \nS: n = n ; | ! ;");
    for (input, expected) in [
        ("n==n; n=n;", "<<!2..4;><n=n;>> | ErrorRule: skip `=n`"),
        (
            "n=; n;",
            "<<!2..2;><!5..5;>> | ErrorRule: change nothing | ErrorRule: change nothing",
        ),
        ("n=?;", "<!2..3;> | ErrorRule: delete `?`"),
        ("n=?n;", "<n=n;> | Search: delete `?`"),
        (
            "n=n; n n",
            r#"<<n=n;><!7..8;>> | ErrorRule: insert ";" and delete n"#,
        ),
    ] {
        assert_eq!(summary(built.recover(input)), expected);
    }
    let elsewhere = Built::new("S: n = T\nT: n | ( ! )");
    assert_eq!(
        summary(elsewhere.recover("n n")),
        r#"<n=n> | Search: insert "=""#
    );
}

#[test]
fn the_fallback_skips_and_closes() {
    let built = Built::new(STATEMENTS);
    let input = format!("n = ((1 {} n = 1; n 1;", "=".repeat(50));
    let (tree, errors) = built.recover(&input);
    assert_eq!(tree, Some(built.parse(&mend(&input, &errors)).unwrap()));
    let repairs: Vec<_> = errors.iter().map(|error| error.repair().unwrap()).collect();
    assert_eq!(repairs[0].strategy(), Strategy::Fallback);
    assert_eq!(repairs.last().unwrap().to_string(), r#"insert "=""#);

    let (tree, errors) = built.recover(&format!("{} n = {}", "{".repeat(2000), "(".repeat(2000)));
    assert!(tree.is_some());
    assert_eq!(
        (errors.len(), errors[0].kind()),
        (1, &ErrorKind::UnexpectedEnd)
    );
    assert_eq!(errors[0].repair().unwrap().edits().len(), 4002);
}

fn lookups(built: &Built, input: &str) -> (u64, usize) {
    built.lookups.set(0);
    let (tree, errors) = built.recover(input);
    assert!(tree.is_some());
    (built.lookups.get(), errors.len())
}

#[test]
fn an_error_costs_the_same_at_any_depth() {
    for text in ["L: n , L | n", "S: L | ( ! )\nL: n , L | n"] {
        let built = Built::new(text);
        let cost = |count: usize| lookups(&built, &("n , n , n ".repeat(count)));
        let (small, large) = (cost(300), cost(3000));
        assert_eq!((small.1, large.1), (299, 2999));
        assert!(large.0 < 11 * small.0, "{small:?} {large:?}");
    }
}

#[test]
fn noise_takes_linear_work() {
    let built = Built::with(STATEMENTS, Algorithm::Lalr, false);
    let mut seed = 1u32;
    let mut letter = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        char::from(b"n=;{}+1()"[(seed >> 16) as usize % 9])
    };
    let length = 20_000;
    let (work, errors) = lookups(&built, &(0..length).map(|_| letter()).collect::<String>());
    assert!(
        errors > 100 && work < 4_000_000 + 100 * length,
        "{work} {errors}"
    );
}

#[test]
fn a_short_input_with_no_repair_takes_little_work() {
    // The shift of `a` always wins, so the table accepts nothing.
    let built = Built::with("S: A a\nA: a A | b A | ", Algorithm::Lalr, false);
    let (tree, errors) = built.recover("a b");
    assert_eq!((tree, errors.len()), (None, 1));
    assert!(built.lookups.get() < 20_000, "{:?}", built.lookups);
}
