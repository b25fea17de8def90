use std::fs;
use std::io::Read;

use insta::assert_snapshot;

use crate::support::{EXAMPLES, Folder, command, example, pipe, run};

fn as_people_save(text: &str) -> [Vec<u8>; 5] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.chars().map(|character| character as u8).collect(),
    ]
}

#[test]
fn every_kind_of_file_is_decoded() {
    let files = [
        (
            "grammar",
            format!("// café au lait\n{}", example("tiny/tiny.bnf")),
        ),
        (
            "lexer",
            format!("# café au lait\n{}", example("tiny/tiny.lex")),
        ),
        (
            "input",
            format!("{{ café au lait }}\n{}", example("tiny/factorial.tiny")),
        ),
        ("table", run("table tiny/tiny.bnf -f csv").quiet()),
        ("table", run("table tiny/tiny.bnf -f json").quiet()),
    ];
    let (folder, call) = (
        Folder::new(),
        "parse grammar input --lexer lexer --table table",
    );
    for (name, text) in &files {
        folder.write(name, text);
    }
    let clean = folder.run(call).quiet();
    for (name, text) in &files {
        for bytes in as_people_save(text) {
            assert_eq!(folder.write(name, bytes).run(call).quiet(), clean, "{name}");
        }
    }
}

#[test]
fn a_carriage_return_can_end_a_line_comment() {
    let (text, call) = (example("clike/calls.c"), "lex clike/clike.l -");
    assert_eq!(pipe(text.replace('\n', "\r"), call), pipe(text, call));
}

#[test]
fn a_lex_file_gets_the_inputs_own_bytes() {
    let folder = Folder::new();
    folder.write(
        "l",
        "%%\n[\\200-\\377]+ return HIGH;\n\\r return CR;\n[a-z] return LOW;",
    );
    let ends = |input: &[u8], flag| {
        let tokens = folder
            .pipe(input, &format!("lex l - -f json {flag}"))
            .json();
        let ends = tokens
            .as_array()
            .unwrap()
            .iter()
            .map(|token| token["end"].as_u64().unwrap());
        ends.collect::<Vec<_>>()
    };
    assert_eq!(ends(b"\xE9\ra", ""), [1, 2, 3]);
    assert_eq!(ends(b"\xEF\xBB\xBFa", ""), [1]);
    assert_eq!(ends(b"\xEF\xBB\xBFa", "--bytes"), [3, 4]);
}

#[test]
fn a_lone_carriage_return_ends_a_line_of_an_input() {
    let folder = Folder::new();
    folder.write("l", "_ = \\s+\nA = a");
    let table = folder.pipe("a\r\na\ra\na", "lex l - -f csv").quiet();
    let lines: Vec<_> = table.lines().skip(1).map(|row| &row[..2]).collect();
    assert_eq!(lines, ["1,", "2,", "3,", "4,"]);
}

#[test]
fn a_fault_has_its_place_in_text_and_in_json() {
    let text = "%%\r\n/* é */ s: 'a' t;\r\n";
    assert_snapshot!(pipe(text, "check -"));
    assert_snapshot!(pipe(text, "check - --format json"));
    assert_snapshot!(run("check --format json"));
}

#[test]
fn unusable_files_are_named() {
    run("check missing.y").refuses("cannot read missing.y");
    run("check tiny").refuses("cannot read tiny");
    run("check -").refuses("<stdin>");
    run("check tiny/tiny.bnf -o tiny").refuses("cannot write tiny");
    pipe("S -> a", "parse - -").refuses("only one file");
    let folder = Folder::new();
    fs::File::create(folder.path().join("huge"))
        .unwrap()
        .set_len(129 << 20)
        .unwrap();
    folder
        .run("check huge")
        .refuses("over the limit of 128 MiB");
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let folder = Folder::new();
    folder.write("g", "S -> a").write("out", "older");
    assert_eq!(folder.run("table missing -o out").status, 2);
    assert_eq!(folder.pipe("a a", "parse g - -o out").status, 1);
    assert_eq!(
        fs::read_to_string(folder.path().join("out")).unwrap(),
        "older"
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for call in [
        "generate tiny/tiny.bnf -n 1000000",
        "states clike/clike.y -f json",
    ] {
        let mut child = command(EXAMPLES, call).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
fn colour_is_for_terminals_and_never_comes_from_a_file() {
    for call in ["check textbook/ambiguous.y", "parse textbook/pairs.bnf -"] {
        assert!(!run(call).to_string().contains('\x1b'));
        assert!(
            run(&format!("{call} --color always"))
                .to_string()
                .contains('\x1b')
        );
    }
    for call in [
        "lex textbook/expression.lex -",
        "check -",
        "parse textbook/pairs.bnf -",
    ] {
        let outcome = pipe("a \x1b[2J", &format!("{call} --color always"));
        assert!(
            outcome.status != 0 && !outcome.to_string().contains("\x1b[2J"),
            "{outcome}"
        );
    }
}

/// Each place of a fault is drawn: at the end of a file, inside a character, among wide ones.
#[test]
fn damaged_files_get_a_message_and_no_panic() {
    let texts = [
        (
            "check -",
            "%token 名 \"é\"\r\n%%\r\ns:\t名 { \"}\" } | s s\u{301} ;\r\n",
        ),
        (
            "lex - tiny/faulty.tiny",
            "%x 名\n%%\n<名>\"é\"+\t{ return A; }\r\n[^名] ;",
        ),
        ("lex clike/clike.l -", "名\t/* é\r\n\u{301}@"),
    ];
    for (call, text) in texts {
        for end in 0..=text.len() {
            let outcome = pipe(&text.as_bytes()[..end], call);
            assert!(outcome.status <= 2, "{outcome}");
        }
    }
}

#[test]
fn an_input_is_not_overwritten() {
    let folder = Folder::new();
    folder
        .write("g.bnf", "S -> a\n")
        .run("check g.bnf -o ./g.bnf")
        .refuses("it is an input");
    assert_eq!(
        std::fs::read_to_string(folder.path().join("g.bnf")).unwrap(),
        "S -> a\n"
    );
}

#[test]
fn common_slips_are_named() {
    let folder = Folder::new();
    folder.write("in.txt", "if");
    for (text, call, advice) in [
        (
            "S -> aA/b\nA -> a\n",
            "check -",
            "write `|` between alternatives",
        ),
        ("S->aS|#\n", "check -", "write `ε` for the empty string"),
        ("%%\ne: e + e;\n", "check -", "it is written `'+'`"),
        ("S -> id\n", "parse - in.txt", "token names between spaces"),
        (
            "%%\n\"if\" | \"else\" return K;\n[a-z]+ return I;\n",
            "lex - in.txt",
            "no spaces around its `|`",
        ),
        (
            "%%\n[a-z]+ printf(\"word\");\n",
            "lex - in.txt",
            "`--skipped`",
        ),
    ] {
        let outcome = folder.pipe(text, call);
        assert!(outcome.to_string().contains(advice), "{outcome}");
    }
    assert_eq!(
        folder.pipe("S -> a S | ∈\n", "sets -").quiet(),
        folder.pipe("S -> a S | ε\n", "sets -").quiet()
    );
    assert!(
        folder
            .pipe("S -> a\nA -> A b | d\n", "sets -")
            .stdout
            .contains("LL(1)    yes")
    );
}
