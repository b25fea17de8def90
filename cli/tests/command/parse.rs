use insta::assert_snapshot;

use crate::support::{Folder, example, pipe, run};

#[test]
fn each_view() {
    for view in ["tree", "trace", "derivation", "leftmost", "rightmost"] {
        let call = format!("parse textbook/pairs.bnf - --show {view}");
        let [text, json] =
            ["text", "json"].map(|format| pipe("c d d", &format!("{call} -f {format}")).quiet());
        assert_snapshot!(view, text + &json);
    }
    assert_eq!(
        pipe("d d", "parse textbook/pairs.bnf - --show nothing").quiet(),
        ""
    );
}

#[test]
fn a_format_must_fit_the_view() {
    run("parse textbook/pairs.bnf - -f csv").refuses("--show trace");
    run("parse textbook/pairs.bnf - -f svg --show trace").refuses("--show tree");
    run("check textbook/pairs.bnf -f svg").refuses("possible values: text, json");
}

#[test]
fn a_repaired_tree_is_shown_only_on_request() {
    assert_eq!(pipe("id +", "parse textbook/expression.bnf -").stdout, "");
    assert_snapshot!(pipe("id +", "parse textbook/expression.bnf - --repair"));
    assert_snapshot!(pipe("id +", "parse textbook/expression.bnf - -f json"));
}

#[test]
fn conflicts_are_a_warning_for_lr_and_stop_ll1() {
    let settled = pipe("id + id + id", "parse textbook/ambiguous.y -");
    assert!(
        settled.status == 0 && settled.stderr.contains("4 shift/reduce"),
        "{settled}"
    );
    let stopped = pipe("id", "parse textbook/expression.bnf - -a ll1");
    assert!(
        stopped.status == 1 && stopped.stderr.contains("not LL(1)"),
        "{stopped}"
    );
}

#[test]
fn conflicts_that_make_the_table_loop_reject_only_the_input_that_gets_there() {
    let folder = Folder::new();
    folder.write("g.y", "%start s\n%%\nt: ; s: t s 'c' | u 'd' | 'e'; u: ;");
    assert_eq!(folder.pipe("e", "parse g.y -").status, 0);
    let endless = folder.pipe("d", "parse g.y -");
    assert!(
        endless.status == 1 && endless.stderr.contains("loops"),
        "{endless}"
    );
}

#[test]
fn saved_tables_load_and_stale_ones_do_not() {
    let folder = Folder::new();
    let grammar = "%nonassoc '='\n%left '+'\n%%\ne: e '=' e | e '+' e | 'n'";
    folder
        .write("g.y", grammar)
        .write("newer.y", format!("{grammar} | 'n' 'n'"));
    for format in ["csv", "json"] {
        folder
            .run(&format!("table g.y -f {format} -o saved"))
            .quiet();
        for input in ["n + n = n + n", "n = n = n"] {
            let built = folder.pipe(input, "parse g.y - -s trace");
            assert_eq!(
                folder.pipe(input, "parse g.y - -s trace --table saved"),
                built
            );
        }
        folder
            .run("parse newer.y - --table saved")
            .refuses("writes a new table");
    }
    let json = folder.run("table g.y -f json").quiet();
    for (text, cause) in [
        (
            json.replace("\"version\": 1", "\"version\": 2"),
            "version 2",
        ),
        (json.replace("'+'", "'-'"), "no symbol `'-'`"),
        (json[..json.len() / 2].to_owned(), "not a saved table"),
        (String::new(), "saved"),
    ] {
        folder
            .write("saved", text)
            .run("parse g.y - --table saved")
            .refuses(cause);
    }
}

#[test]
fn a_deep_tree_needs_no_stack_in_any_format() {
    const DEPTH: usize = 30_000;
    let folder = Folder::new();
    folder
        .write("g", "S -> a S | b")
        .write("input", "a ".repeat(DEPTH) + "b");
    for format in ["text", "dot", "svg"] {
        assert!(
            folder
                .run(&format!("parse g input -f {format}"))
                .quiet()
                .lines()
                .count()
                > DEPTH
        );
    }
    assert_eq!(
        folder.run("parse g input -f json").json()["tree"]["root"],
        2 * DEPTH + 1
    );
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let input = example("textbook/expression.txt")
        .replace('\n', " ? + ")
        .repeat(150)
        + "a";
    for call in [
        "lex textbook/expression.lex -",
        "parse textbook/expression.bnf - -l textbook/expression.lex",
    ] {
        let stderr = pipe(&input, call).stderr;
        assert_eq!(stderr.matches("error:").count(), 100);
        assert!(stderr.contains("50 more not shown"));
    }
}
