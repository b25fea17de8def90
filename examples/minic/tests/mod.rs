#[path = "../../common/testing.rs"]
mod testing;

use crate::quadruple::{Op, Operand};
use crate::syntax::Program;
use crate::{quadruples, run, translate};
use insta::assert_snapshot;
use parsewright::Grammar;
use parsewright::lab::{Parser, grammar::random::Random, lr::Algorithm};
use testing::{drawn, faults, survives_mutation};

const BRANCHES: &str = include_str!("../branches.mc");
const RECORDS: &str = include_str!("../records.mc");

#[test]
fn samples() {
    assert_snapshot!("branches", quadruples(BRANCHES).unwrap());
    assert_snapshot!("records", quadruples(RECORDS).unwrap());
    assert_eq!(
        run(BRANCHES).unwrap(),
        "both = 3\nfirst = 2\nneither = -1\nmain() = -5\n"
    );
    assert_eq!(
        run(RECORDS).unwrap(),
        "points = [0: {x: 120.0, y: 0.25}, 1: {x: 7.5, y: 0.0}]\nsaved = {x: 120.0, y: 0.0}\nmain() = 127.5\n"
    );
}

#[test]
fn faulty_samples() {
    assert_snapshot!(
        "syntax",
        drawn(
            quadruples,
            "faulty-syntax.mc",
            include_str!("../faulty-syntax.mc")
        )
    );
    assert_snapshot!(
        "types",
        drawn(
            quadruples,
            "faulty-types.mc",
            include_str!("../faulty-types.mc")
        )
    );
}

#[test]
fn operands_keep_their_order_and_minus_binds_tightly() {
    let code = quadruples("int main() { return 2 - 3; return -4 * 5; }").unwrap();
    assert!(code.contains("2: (-, 2, 3, T1)\n"), "{code}");
    assert!(
        code.contains("4: (neg, 4, _, T2)\n  5: (*, T2, 5, T3)\n"),
        "{code}"
    );
}

#[test]
fn any_missing_semicolon_is_inserted_where_it_belongs() {
    for sample in [BRANCHES, RECORDS] {
        let code = sample.split_once('\n').unwrap().1;
        for (at, _) in code.match_indices(';') {
            let errors = quadruples(&[&code[..at], &code[at + 1..]].concat()).unwrap_err();
            let [error] = errors.as_slice() else {
                panic!("{errors:?}")
            };
            let repair = error.repair().unwrap();
            assert_eq!(repair.to_string(), "insert \";\"", "{error}");
            assert_eq!(repair.edits()[0].span().start, at, "{error}");
        }
    }
}

#[test]
fn each_fault_is_one_error_at_its_place() {
    for (body, fault) in [
        ("i = f", "f: expected `int`, found `float`"),
        ("i = -a", "a: expected a number, found `int*`"),
        (
            "i = s == 1",
            "s: expected a number, found `struct { int x; }`",
        ),
        ("if (a) i = 1", "a: expected a number, found `int*`"),
        ("i[0][1] = 1", "i: expected an array, found `int`"),
        ("i = a[0].x + 1", "a[0]: expected a struct, found `int`"),
        ("s.y = 1", "y: `struct { int x; }` has no field `y`"),
        ("i = main(1)", "main(1): `main` takes 0 arguments, not 1"),
        ("i = i()", "i: `i` is not a function"),
        ("main = 1", "main: `main` is a function, not a variable"),
        (
            "return (s)",
            "(s): expected `int`, found `struct { int x; }`",
        ),
        (
            "{ int b; float b; }",
            "b: `b` is already defined in this scope",
        ),
        (
            "{ struct { int b; int b; } c; }",
            "b: `b` is already a field",
        ),
        ("i = 1 / i", "1 / i: division by zero"),
        ("a[-1] = 1", "a[-1]: the index is negative"),
        ("i = main()", "main(): calls nest deeper than 100000"),
        (
            "if (i == 0) { i = 1; i = main(); }",
            "main(): this call ended without `return`",
        ),
    ] {
        let text =
            format!("int i; float f; int* a; struct {{ int x; }} s; int main() {{ {body}; }}");
        assert_eq!(faults(run, &text), [fault], "{body}");
    }
    assert_eq!(faults(run, ""), [": there is no function `main` to run"]);
}

#[test]
fn variables_of_one_name_stay_apart() {
    let text = "int main() { int T1; T1 = 5; { int x; x = 1 + 1; }; { int x; return T1 + x; }; }";
    assert_eq!(run(text).unwrap(), "main() = 5\n");
}

/// A random statement, and its effect on `x` worked out directly. An `if` without `else` gets
/// braces if an `else` is to follow it, and otherwise dangles.
fn statement(random: &mut Random, depth: usize, closed: bool, x: &mut i32) -> String {
    let (k, unused) = (random.below(3) as i32, &mut x.clone());
    let (condition, holds) = match random.below(3) {
        0 => (format!("x - x / 3 * 3 == {k}"), *x % 3 == k),
        1 => ("x - x / 2 * 2".to_owned(), *x % 2 != 0),
        _ => (
            format!("({k} == 1) + 1 == {k} == 1"),
            i32::from(k == 1) + 1 == i32::from(k == 1),
        ),
    };
    let (taken, skipped) = if holds {
        (&mut *x, unused)
    } else {
        (unused, &mut *x)
    };
    match if depth == 0 { 0 } else { random.below(6) } {
        0 => {
            *x = x.wrapping_mul(7).wrapping_add(k);
            format!("x = x * 7 + {k}")
        }
        1 | 2 => {
            let [first, second] = [(); 2].map(|()| statement(random, depth - 1, false, x));
            format!("{{ {first}; {second}; }}")
        }
        3 => {
            let text = format!(
                "if ({condition}) {}",
                statement(random, depth - 1, false, taken)
            );
            if closed {
                format!("{{ {text}; }}")
            } else {
                text
            }
        }
        _ => {
            let then = statement(random, depth - 1, true, taken);
            format!(
                "if ({condition}) {then} else {}",
                statement(random, depth - 1, closed, skipped)
            )
        }
    }
}

#[test]
fn nested_branches_give_the_values_that_the_source_means() {
    for seed in 0..300 {
        let mut x = seed;
        let body = statement(&mut Random::new(seed as u64), 5, false, &mut x);
        let text = format!("int x; int main() {{ x = {seed}; {body}; }}");
        assert_eq!(run(&text).unwrap(), format!("x = {x}\n"), "{text}");

        let code = translate(&text).unwrap();
        for quadruple in &code.quadruples {
            let jumps = matches!(quadruple.op, Op::Jump | Op::JumpIfEqual | Op::JumpIfNonzero);
            let lands = matches!(quadruple.result, Operand::Target(target) if target < code.next());
            assert_eq!(jumps, lands, "{text}");
        }
    }
}

#[test]
fn mutants() {
    survives_mutation(run, BRANCHES);
    survives_mutation(run, RECORDS);
}

#[test]
#[ignore = "needs PARSEWRIGHT_SHARED"]
fn the_language_is_that_of_the_yacc_grammar() {
    let shared = std::env::var("PARSEWRIGHT_SHARED").expect("PARSEWRIGHT_SHARED is set");
    let grammar = std::fs::read_to_string(shared + "/data/minic.y").unwrap();
    let yacc = Parser::read(&grammar, Algorithm::Lalr).unwrap();
    let yacc = yacc.read_lexer(include_str!("../minic.lex")).unwrap();
    let ours = Program::rules().interpreter().unwrap();
    let mut random = Random::new(1);
    let mut verdicts = [0; 2];
    for sentence in yacc
        .sentences(1, 80)
        .take(300)
        .chain(ours.sentences(1, 80).take(300))
    {
        let sentence = sentence.unwrap();
        let parse = yacc.parse(&sentence);
        assert_eq!(parse.errors(), [], "{sentence}");
        // A long number is grammatical, but too large for an int.
        let spell = |token: parsewright::lab::Token| match token.name {
            "NUMBER" => "1".to_owned(),
            _ => token.text.into_owned(),
        };
        let mut words: Vec<_> = parse.tokens().map(spell).collect();
        for _ in 0..2 {
            let text = words.join(" ");
            let accepted = Program::parse(&text).is_ok();
            assert_eq!(accepted, yacc.parse(&text).errors().is_empty(), "{text}");
            verdicts[usize::from(accepted)] += 1;
            if !words.is_empty() {
                words.remove(random.below(words.len()));
            }
        }
    }
    assert!(verdicts[0] > 200 && verdicts[1] >= 600, "{verdicts:?}");
}
