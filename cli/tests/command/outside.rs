//! Tests that need outside tools or files. `.ci/checks/command.sh` runs them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::support::{EXAMPLES, Folder, example, run};

fn folder(variable: &str) -> PathBuf {
    let root = Path::new(EXAMPLES).join("..");
    root.join(env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set")))
}

fn rows(table: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(folder("PARSEWRIGHT_SHARED").join("data").join(table)).unwrap();
    text.lines()
        .skip(1)
        .map(|row| row.split('\t').map(str::to_owned).collect())
        .collect()
}

fn json(folder: &Path, call: &str) -> serde_json::Value {
    crate::support::finish(&mut crate::support::command(folder, call), b"").json()
}

/// Compiles the lexer's C scanner, and gives the names of the tokens that it finds in `input`.
fn names_by_c(folder: &Folder, lexer: &str, input: &str) -> String {
    folder.write("lexer", lexer).write("input", input);
    folder.run("emit c lexer --main -o scanner.c").quiet();
    let flags = "-std=c99 -Wall -Wextra -Werror -o scanner scanner.c".split(' ');
    assert!(
        Command::new("gcc")
            .current_dir(folder.path())
            .args(flags)
            .status()
            .unwrap()
            .success()
    );
    let mut scanner = Command::new(folder.path().join("scanner"));
    let output = scanner
        .current_dir(folder.path())
        .args(["--names", "input"])
        .output()
        .unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs gcc"]
fn tiny_parses_from_its_c_scanner() {
    let folder = Folder::new();
    let names = names_by_c(
        &folder,
        &example("tiny/tiny.lex"),
        &example("tiny/factorial.tiny"),
    );
    folder.write(
        "grammar",
        run("transform tiny/tiny.bnf remove-left-recursion left-factor").quiet(),
    );
    assert_eq!(
        folder
            .pipe(names, "parse grammar - -a ll1 -s derivation")
            .quiet(),
        folder
            .run("parse grammar input -l lexer -a ll1 -s derivation")
            .quiet(),
    );
}

#[test]
#[ignore = "needs gcc and PARSEWRIGHT_SHARED"]
fn minic_has_one_conflict_and_parses_from_its_c_scanner() {
    let data = folder("PARSEWRIGHT_SHARED").join("data");
    let report = json(&data, "check minic.y -a lalr -f json");
    assert_eq!(
        [
            &report["states"],
            &report["shift_reduce"],
            &report["reduce_reduce"]
        ],
        [95, 1, 0]
    );
    assert_eq!(json(&data, "check minic.y -a lr1 -f json")["states"], 221);

    let folder = Folder::new();
    let program = "struct { int x; }* p; int f(int n) { if (n == 0) return -p[1].x else n = f(n - 1) * 2.5; }";
    let names = names_by_c(&folder, &example("minic/minic.lex"), program);
    folder.write("grammar", fs::read(data.join("minic.y")).unwrap());
    let from_c = folder.pipe(names, "parse grammar - -s derivation");
    assert!(
        from_c.status == 0 && from_c.stdout.contains("ifstatement ELSE statement"),
        "{from_c}"
    );
    assert_eq!(
        from_c.stdout,
        folder
            .run("parse grammar input -l lexer -s derivation")
            .stdout
    );
}

#[test]
#[ignore = "needs PARSEWRIGHT_SHARED and PARSEWRIGHT_CORPUS"]
fn corpus_grammars_have_bisons_figures() {
    let (corpus, rows) = (folder("PARSEWRIGHT_CORPUS"), rows("grammars.tsv"));
    assert_eq!(rows.len(), 13);
    for row in rows {
        let check = |algorithm: &str| {
            let call = format!(
                "check grammars/{}.y -a {algorithm} --no-examples -f json",
                row[0]
            );
            let report = json(&corpus, &call);
            // Bison also counts the state after the end marker.
            [
                ("rules", 0),
                ("states", 1),
                ("shift_reduce", 0),
                ("reduce_reduce", 0),
            ]
            .map(|(field, more)| (report[field].as_u64().unwrap() + more).to_string())
        };
        assert_eq!(check("lalr"), row[5..9], "{}", row[0]);
        assert_eq!(check("ielr")[1..], row[9..12], "{}", row[0]);
        if row[12] != "-" {
            assert_eq!(check("lr1")[1], row[12], "{}", row[0]);
        }
    }
}

#[test]
#[ignore = "needs PARSEWRIGHT_SHARED and PARSEWRIGHT_CORPUS"]
fn corpus_lexers_have_flexs_rule_counts() {
    let (corpus, rows) = (folder("PARSEWRIGHT_CORPUS"), rows("lexers.tsv"));
    assert_eq!(rows.len(), 7);
    for row in rows {
        let rules = json(&corpus, &format!("lex lexers/{}.l --rules -f json", row[0]));
        assert_eq!(
            rules.as_array().unwrap().len().to_string(),
            row[5],
            "{}",
            row[0]
        );
    }
}
