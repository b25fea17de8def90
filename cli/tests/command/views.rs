use insta::assert_snapshot;

use crate::support::{pipe, run};

#[test]
fn sets() {
    assert_snapshot!(run("sets textbook/predictive.bnf"));
    assert_snapshot!(run("sets textbook/expression.bnf -f json"));
    assert!(
        run("sets textbook/expression.bnf -f csv")
            .quiet()
            .contains("\nF,no,")
    );
}

#[test]
fn tables() {
    assert_snapshot!(run("table textbook/expression.bnf -a slr"));
    assert_snapshot!(run("table textbook/pairs.bnf -a lalr -f json"));
    assert_snapshot!(run("table textbook/predictive.bnf -a ll1"));
    assert_snapshot!(run("table textbook/pairs.bnf -a ll1 -f json"));
    assert_eq!(run("table textbook/expression.bnf -a ll1 -f csv").status, 1);
}

#[test]
fn states() {
    assert_snapshot!(run("states textbook/pairs.bnf -a lr1 --state 0,2"));
    assert_snapshot!(run("states textbook/pairs.bnf --state 2 -f json"));
    assert!(
        run("states textbook/pairs.bnf -f dot")
            .quiet()
            .starts_with("digraph")
    );
    run("states textbook/pairs.bnf --state 7").refuses("the last is 6");
    run("states textbook/pairs.bnf -a ll1").refuses("has no states");
}

#[test]
fn automata() {
    let count = |stage| {
        let outcome = run(&format!("automaton -r (a|b)*abb --stage {stage} -f json"));
        outcome.json()["states"].as_array().unwrap().len()
    };
    assert_eq!(["nfa", "dfa", "minimal"].map(count), [11, 5, 4]);
    assert_snapshot!(run("automaton textbook/expression.lex"));
    assert_snapshot!(run("automaton -r a+b -f json"));
    assert_snapshot!(run("automaton -r a(b"));
    assert!(run("automaton -r a -f dot").quiet().starts_with("digraph"));
}

#[test]
fn tokens() {
    assert_snapshot!(pipe("a +\n? 12", "lex textbook/expression.lex -"));
    assert_snapshot!(pipe(
        "a ?",
        "lex textbook/expression.lex - --skipped -f json"
    ));
    assert_snapshot!(run("lex textbook/expression.lex --rules -f csv"));
}

#[test]
fn a_transform_warns_when_it_drops_precedence() {
    let text = "%left '+'\n%%\ne: e '+' e | 'n';";
    assert_snapshot!(pipe(text, "transform - remove-left-recursion"));
    assert!(
        pipe(text, "transform - remove-useless")
            .quiet()
            .contains("%left")
    );
}

#[test]
fn generated_sentences_follow_the_seed_and_parse() {
    let files = "tiny/tiny.bnf --lexer tiny/tiny.lex";
    let generate = |flags| run(&format!("generate {files} {flags} -f json")).json();
    assert_eq!(generate("--seed 1"), generate("--seed 1"));
    assert_ne!(generate("--seed 1"), generate("--seed 2"));
    let mut used = std::collections::BTreeSet::new();
    for sentence in generate("--cover").as_array().unwrap() {
        let text = sentence["text"].as_str().unwrap();
        let derivation = pipe(text, &format!("parse {files} - --show derivation")).quiet();
        used.extend(derivation.lines().map(|line| line.trim().to_owned()));
    }
    assert_eq!(used.len(), 21);
    let short = run("generate textbook/pairs.bnf -n 3 --max-length 2").quiet();
    assert_eq!(short, "d d\nd d\nd d\n");
    run("generate textbook/pairs.bnf --max-length 1").refuses("the shortest sentence has 2 tokens");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            run(&format!("completions {shell}"))
                .quiet()
                .contains("no-examples")
        );
    }
}

#[test]
fn emit_warns_of_what_it_cannot_translate() {
    let lexer = "%%\n[a-z]+ return id;\n[+*()]?/. return yytext[0];\n";
    let outcome = pipe(lexer, "emit rust textbook/expression.bnf --lexer -");
    assert!(
        outcome.stdout.contains("// TODO") && outcome.stderr.contains("<stdin>:3:1"),
        "{outcome}"
    );
    run("emit c tiny/tiny.lex --prefix 9").refuses("not a C identifier");
}

#[test]
fn every_subcommand_has_json() {
    for call in [
        "check tiny/tiny.bnf -a ll1",
        "lex tiny/tiny.lex --rules",
        "parse tiny/tiny.bnf tiny/faulty.tiny -l tiny/tiny.lex -s trace",
        "transform tiny/tiny.bnf left-factor",
        "generate tiny/tiny.bnf -n 0",
        "emit c tiny/tiny.lex",
        "emit rust tiny/tiny.bnf",
        "completions bash",
    ] {
        let value = run(&format!("{call} --format json")).json();
        assert!(value.is_object() || value.is_array(), "{call}");
    }
}
