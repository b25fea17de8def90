//! What needs only Rust. .ci/checks/python.sh compares the example with CPython itself.

#[allow(dead_code)]
#[path = "../../../tests/syntax/check.rs"]
mod check;
mod literals;
mod verdicts;

use crate::syntax::Module;
use crate::{outline, source};
use parsewright::Grammar;

/// Each node's class and text.
fn outline(text: &str) -> Vec<String> {
    let module = Module::parse(text).unwrap_or_else(|error| panic!("{}", error.render(text)));
    let nodes = outline::of(&module).into_iter();
    nodes
        .map(|(class, span)| format!("{class} {}", &text[span.range()]))
        .collect()
}

/// The outline without names, constants and expression statements.
fn shape(text: &str) -> Vec<String> {
    let mut nodes = outline(text);
    nodes.retain(|node| {
        !["Name ", "Constant ", "Expr "]
            .iter()
            .any(|leaf| node.starts_with(leaf))
    });
    nodes
}

#[test]
fn the_sample_has_the_outline_that_cpython_gives() {
    let module = Module::parse(include_str!("../sample.py")).unwrap();
    let nodes = outline::of(&module).into_iter();
    let lines: Vec<_> = nodes
        .map(|(class, span)| format!("{class} {} {}", span.start, span.end))
        .collect();
    assert_eq!(
        lines,
        include_str!("sample.outline").lines().collect::<Vec<_>>()
    );
}

#[test]
fn operators_group_as_in_python() {
    assert_eq!(
        shape("-a ** -b * c"),
        [
            "BinOp -a ** -b * c",
            "UnaryOp -a ** -b",
            "BinOp a ** -b",
            "UnaryOp -b"
        ]
    );
    assert_eq!(
        shape("await a.b ** c"),
        ["BinOp await a.b ** c", "Await await a.b", "Attribute a.b"]
    );
    assert_eq!(
        shape("not a not in b | c"),
        [
            "UnaryOp not a not in b | c",
            "Compare a not in b | c",
            "BinOp b | c"
        ]
    );
    assert_eq!(
        shape("a or b and c or d"),
        ["BoolOp a or b and c or d", "BoolOp b and c"]
    );
    assert_eq!(
        shape("(a < b) < c is not d"),
        ["Compare (a < b) < c is not d", "Compare a < b"]
    );
    assert_eq!(
        shape("lambda: a if b else c"),
        ["Lambda lambda: a if b else c", "IfExp a if b else c"]
    );
}

#[test]
fn parentheses_after_with_hold_items_where_they_can() {
    assert_eq!(shape("with (a, b): c")[1..], [""; 0]);
    assert_eq!(shape("with (a, b) as c: d")[1..], ["Tuple (a, b)"]);
    assert_eq!(
        shape("with (a, *b): c")[1..],
        ["Tuple (a, *b)", "Starred *b"]
    );
    assert_eq!(shape("with (a).b: c")[1..], ["Attribute (a).b"]);
}

#[test]
fn soft_keywords_are_also_names() {
    assert_eq!(
        shape("match (a):\n case b: c"),
        ["Match match (a):\n case b: c"]
    );
    assert_eq!(shape("match (a)"), ["Call match (a)"]);
    assert_eq!(
        shape("match [a]: case"),
        ["AnnAssign match [a]: case", "Subscript match [a]"]
    );
    assert_eq!(
        outline("type type = type"),
        ["TypeAlias type type = type", "Name type", "Name type"]
    );
}

#[test]
fn each_slip_is_one_error() {
    let (_, errors) = Module::parse_recovering(include_str!("../faulty.py"));
    let lines: Vec<_> = errors.iter().map(|error| error.line().unwrap()).collect();
    assert_eq!(lines, [1, 3, 4, 5, 6], "{errors:#?}");
}

#[test]
fn files_are_read_in_the_encoding_that_they_declare() {
    let read = |bytes| source::decode(bytes).map_err(|error| error.span().start);
    assert_eq!(
        read(b"#!\n# -*- coding: Latin_1 -*-\n\xe9\x80")
            .unwrap()
            .lines()
            .last(),
        Some("é\u{80}")
    );
    assert_eq!(
        read(b"# coding=koi8-r\n\xc1").unwrap().lines().last(),
        Some("а")
    );
    assert_eq!(read(b"a\n# coding: latin-1\n\xe9"), Err(20));
    assert_eq!(read(b"# coding: unheard\n\xe9"), Err(18));
    assert_eq!(read(b"\xef\xbb\xbf# coding: latin-1\n"), Err(0));
    assert_eq!(read(b"\xff\xfea\0"), Err(3));
}

#[test]
fn edits_of_the_syntax_tree_equal_fresh_parses() {
    let words = [
        "a", " ", "    ", "\n", "(", ")", ":", "match ", "with ", "f'", "'", "\"\"\"", "{", "}",
        "\\", "#", "é",
    ];
    let (seed, count) = check::batch(60);
    let correct = check::random_edits(
        Module::parse_syntax,
        include_str!("../sample.py"),
        &words,
        seed,
        count,
    );
    assert!(
        correct > count / 20 && correct < count * 9 / 10,
        "{correct} of {count}"
    );
}

#[test]
fn a_lost_bracket_or_a_stray_indent_spoils_no_later_line() {
    for slip in ["a = f(b\n", "a = (f(b)\n", "a = [b)\n", "  a = b\n"] {
        let text = format!("import c\n{slip}d = 1\nwhile d:\n    d -= 1\ndel d\n");
        let (module, errors) = Module::parse_recovering(&text);
        assert!(module.is_some() && errors.len() == 1, "{errors:#?}");
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_no_class() {
    let classes = |text: &str| -> Vec<_> {
        let nodes = outline::of(&Module::parse(text).unwrap()).into_iter();
        nodes.map(|(class, _)| class).collect()
    };
    let text = format!("{}a = \\\n  b\n", include_str!("../sample.py"));
    for line_end in ["\r\n", "\r"] {
        let saved = format!("\u{feff}{}", text.replace('\n', line_end));
        assert_eq!(classes(&saved), classes(&text));
    }
}
