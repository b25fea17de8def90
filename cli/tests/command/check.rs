use insta::assert_snapshot;

use crate::support::{EXAMPLES, command, example, pipe, run};

#[test]
fn an_ambiguity_is_explained_at_its_rules() {
    assert_snapshot!(run("check textbook/dangling-else.bnf"));
}

#[test]
fn json_has_the_counts_at_its_top() {
    assert_snapshot!(run(
        "check textbook/ambiguous.y --no-examples --format json"
    ));
}

#[test]
fn the_algorithms_agree_with_the_dragon_book() {
    for (file, algorithm, states, conflicts) in [
        ("expression", "lr0", 12, 2),
        ("expression", "slr", 12, 0),
        ("pairs", "lr1", 10, 0),
        ("pairs", "lalr", 7, 0),
        ("assignment", "slr", 10, 1),
        ("assignment", "lalr", 10, 0),
        ("mysterious", "lalr", 13, 2),
        ("mysterious", "ielr", 14, 0),
    ] {
        let outcome = run(&format!("check textbook/{file}.bnf -a {algorithm} -f json"));
        let count = |field: &str| outcome.json()[field].as_i64().unwrap();
        assert_eq!(
            (
                count("states"),
                count("shift_reduce") + count("reduce_reduce"),
                outcome.status
            ),
            (states, conflicts, i32::from(conflicts > 0)),
            "{file} by {algorithm}"
        );
    }
}

#[test]
fn the_default_algorithm_is_the_files() {
    for (text, flag, algorithm) in [
        ("S -> a", "", "ielr"),
        ("%% s: 'a';", "", "lalr"),
        ("%define lr.type canonical-lr\n%% s: 'a';", "", "lr1"),
        ("%define lr.type ielr\n%% s: 'a';", "-a slr", "slr"),
    ] {
        assert_eq!(
            pipe(text, &format!("check - -f json {flag}")).json()["algorithm"],
            algorithm
        );
    }
}

#[test]
fn only_the_declared_number_of_conflicts_passes() {
    for (expect, status, ending) in [
        (4, 0, "4 shift/reduce conflicts, as expected\n"),
        (3, 1, "but the file expects 3 shift/reduce conflicts\n"),
        (5, 1, "but the file expects 5 shift/reduce conflicts\n"),
    ] {
        let text = format!("%expect {expect}\n{}", example("textbook/ambiguous.y"));
        let outcome = pipe(&text, "check -");
        assert!(
            outcome.status == status && outcome.stdout.ends_with(ending),
            "{outcome}"
        );
        assert_eq!(pipe(&text, "table -").status, status);
        assert_eq!(pipe(&text, "states -").status, status);
    }
}

#[test]
fn one_stray_rule_is_one_error() {
    let text = "A -> A or B | B\nB -> B + C | C\nC -> C * D | D\nD -> id | ( A ) | ! A\n";
    assert_snapshot!(pipe(text, "check -"));
    let json = pipe(text, "check - -f json").json();
    let causes = json["conflicts"].as_array().unwrap();
    assert!(causes.len() > 1 && causes.iter().all(|cause| cause["blamed"] == 9));
}

#[test]
fn expected_conflicts_take_a_line_unless_more_is_asked_for() {
    let text = "%expect 5\n%%\ns: 'i' s | 'i' s 'e' s | e;\ne: e '+' e | e '*' e | 'n';\n";
    assert_snapshot!(pipe(text, "check -"));
    let full = pipe(text, "check - --explain").quiet();
    assert_eq!(full.matches("read in two ways").count(), 2);
}

#[test]
fn drawings_fit_the_terminal() {
    let widest = |columns: usize| {
        let mut command = command(EXAMPLES, "check textbook/dangling-else.bnf");
        let output = command
            .env("COLUMNS", columns.to_string())
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let drawn = text.lines().filter(|line| line.starts_with("      "));
        drawn.map(|line| line.chars().count()).max().unwrap()
    };
    assert!(widest(100) > 60);
    for columns in [30, 45, 60] {
        assert!(widest(columns) <= columns, "{columns}");
    }
}

#[test]
fn useless_symbols_and_a_mismatched_lexer_are_warnings() {
    let text = "%token id spare\n%%\ns: id | id '-' s | loop;\nloop: loop id;\nlost: id;\n";
    assert_snapshot!(pipe(text, "check - --lexer textbook/expression.lex"));
}

#[test]
fn the_state_limit_names_its_flag() {
    run("check clike/clike.y --max-states 20").refuses("--max-states");
}

#[test]
fn the_notation_can_be_settled() {
    let right = |notation| {
        let outcome = pipe(
            "S -> ab",
            &format!("transform - --notation {notation} -f json"),
        );
        outcome.json()["productions"][1]["right"].to_string()
    };
    assert_eq!(
        [right("bnf"), right("compact")],
        [r#"["ab"]"#, r#"["a","b"]"#]
    );
    pipe("S -> ab", "check - --notation yacc").refuses("<stdin>:1:");
}
