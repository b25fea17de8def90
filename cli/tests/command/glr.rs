//! `parse --algorithm glr`.

use std::process::Command;

use insta::assert_snapshot;
use parsewright_support::random::Random;
use serde_json::json;

use crate::support::{Folder, finish, piped};

fn with_grammar(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("g", text);
    folder
}

const SUMS: &str = "E -> E + E | id";

fn sum(operands: usize) -> String {
    vec!["id"; operands].join(" + ")
}

#[test]
fn the_readings_are_counted_and_the_first_are_shown() {
    let folder = with_grammar(SUMS);
    let run =
        |operands, options| folder.pipe(sum(operands), &format!("parse g - -a glr {options}"));
    assert_snapshot!(run(3, "").quiet());
    assert_eq!(run(1, "").quiet(), "1 reading\n\nreading 1:\nE\n  id\n");
    assert_eq!(run(5, "-s nothing").quiet(), "14 readings\n");
    assert_eq!(run(5, "-s trace").quiet().matches("accept").count(), 3);

    let report = run(5, "-f json --readings 20").json();
    assert_eq!(
        (&report["readings"], &report["accepted"]),
        (&json!(14), &json!(true))
    );
    assert_eq!(report["trees"].as_array().unwrap().len(), 14);
    assert_eq!(report["trees"][0], report["tree"]);

    for format in ["-f svg", "-f dot"] {
        let picture = run(4, format).quiet();
        assert!(
            picture.contains("5 readings") && picture.contains("reading 3"),
            "{picture}"
        );
    }
    assert!(
        run(3, "-s trace -f csv")
            .stderr
            .contains("the first of 2 readings")
    );
    run(3, "--readings 0").refuses("1..=1000");
    folder
        .pipe("id", "parse g - --readings 2")
        .refuses("needs `--algorithm glr`");
}

#[test]
fn two_hundred_operands_have_catalans_number() {
    // C(398, 199) / 200.
    let catalan = "129013158064429114001222907669676675134349530552728882499810851598901419013348319045534580850847735528275750122188940";
    let output = with_grammar(SUMS).pipe(sum(200), "parse g - -a glr -f json -s nothing");
    assert!(
        output.stdout.contains(&format!("\"readings\": {catalan},")),
        "{output}"
    );
}

#[test]
fn what_no_json_number_holds_is_a_string() {
    let count = |grammar: &str, input: &str| {
        with_grammar(grammar)
            .pipe(input, "parse g - -a glr -f json")
            .json()["readings"]
            .clone()
    };
    assert_eq!(count("S -> S | a", "a"), "infinite");
    let digits = format!("%%\ns: | s d;\nd: {};", ["'x'"; 10].join(" | "));
    assert_eq!(
        count(&digits, &"x ".repeat(400)),
        format!("1{}", "0".repeat(400))
    );
}

#[test]
fn hostile_input_meets_the_bound() {
    let folder = with_grammar("S -> S S S S S S | S S | a");
    let outcome = folder.pipe("a ".repeat(10_000), "parse g - -a glr -f json");
    let report = outcome.json();
    assert_eq!((outcome.status, &report["readings"]), (1, &json!(null)));
    assert_eq!(report["errors"][0]["kind"], "too_many_readings");
}

#[test]
fn a_glr_file_defaults_to_it() {
    let folder = with_grammar("%glr-parser\n%%\ns: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';");
    assert_eq!(
        folder.pipe("n x z", "parse g -").quiet(),
        "s\n  b\n    'n'\n  'x'\n  'z'\n"
    );
    assert_eq!(folder.pipe("n x z", "parse g - -a lalr").status, 1);
    let outcome = folder.pipe("n x x", "parse g - -f json");
    let report = outcome.json();
    assert_eq!((outcome.status, &report["readings"]), (1, &json!(0)));
    assert_eq!(report["errors"][0]["expected"], json!(["'y'", "'z'"]));
    assert_eq!(folder.run("table g -a glr"), folder.run("table g"));
}

/// Rules with no cycle and no empty one, each with a rank of its own. A rule prints its number.
fn random_ranked_rules(random: &mut Random) -> String {
    let mut ranks: Vec<_> = (1..=9).collect();
    let mut text = String::new();
    for number in 1..=9 {
        let left = ["s", "t", "u"][(number - 1) / 3];
        let right = match number % 3 {
            0 => random.pick(&["'a'", "'a'", "'b'"]).to_owned(),
            _ => {
                let length = 2 + random.below(2);
                let symbols = (0..length).map(|_| random.pick(&["s", "t", "u", "'a'", "'b'"]));
                symbols.collect::<Vec<_>>().join(" ")
            }
        };
        let rank = ranks.swap_remove(random.below(ranks.len()));
        text += &format!("{left}: {right} %dprec {rank} {{ puts(\"{left} -> {right}\"); }};\n");
    }
    text
}

const C_PARTS: [&str; 2] = [
    "%glr-parser\n%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n%%\n",
    "%%\nint yylex(void) { char c; return scanf(\" %c\", &c) == 1 ? c : 0; }\n\
     void yyerror(const char *text) { fputs(text, stderr); }\n\
     int main(void) { return yyparse(); }\n",
];

/// Bison gives up where one rule derives a text in two ways, even if a higher rank would later
/// discard both, and its stacks can multiply until its memory is exhausted. So only its
/// trees and its syntax errors are compared.
#[test]
#[ignore = "needs Bison and gcc"]
fn dprec_picks_the_tree_that_bison_does() {
    let (mut random, folder) = (Random::new(16), Folder::new());
    let [mut settled, mut refused] = [0; 2];
    for _ in 0..25 {
        let rules = random_ranked_rules(&mut random);
        folder.write("g.y", C_PARTS.join(&rules));
        folder.write(
            "unranked.y",
            C_PARTS.join(&rules.replace("%dprec", "%expect")),
        );
        for call in ["bison -Wnone -o g.c g.y", "gcc -w -o g g.c"] {
            let words: Vec<_> = call.split(' ').collect();
            let mut tool = Command::new(words[0]);
            assert!(
                tool.args(&words[1..])
                    .current_dir(folder.path())
                    .status()
                    .unwrap()
                    .success()
            );
        }
        let sentences = folder
            .run("generate g.y -n 12 --max-length 8")
            .stdout
            .replace('\'', "");
        for input in sentences.lines().chain(["a b", "b a a", "b b a b"]) {
            let mut bison = piped(Command::new(folder.path().join("g")));
            let theirs = finish(&mut bison, input.as_bytes());
            let ours = folder
                .pipe(input, "parse g.y - -s derivation -f json")
                .json();
            if theirs.status == 0 {
                let steps = ours["derivation"].as_array().unwrap().iter();
                let steps: Vec<_> = steps.map(|step| step["text"].as_str().unwrap()).collect();
                assert_eq!(ours["readings"], 1, "{rules}{input}");
                assert_eq!(
                    steps,
                    theirs.stdout.lines().collect::<Vec<_>>(),
                    "{rules}{input}"
                );
                let all = folder
                    .pipe(input, "parse unranked.y - -s nothing -f json")
                    .json();
                settled += usize::from(all["readings"] != 1);
            } else {
                let is_refused = theirs.stderr.contains("syntax error");
                assert_eq!(ours["readings"] == 0, is_refused, "{rules}{input}");
                refused += usize::from(is_refused);
            }
        }
    }
    assert!(settled >= 10 && refused >= 10, "{settled} and {refused}");
}
