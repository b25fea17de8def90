//! The TOML example.

#[allow(dead_code)]
#[path = "../syntax/check.rs"]
mod check;
#[path = "../../examples/toml/json.rs"]
mod json;
mod peer;
mod suite;
#[path = "../../examples/toml/syntax/mod.rs"]
mod syntax;

use serde_json::json;
use std::borrow::Cow;
use syntax::{MAX_DEPTH, Scalar, Value};

const SAMPLE: &str = include_str!("../../examples/toml/sample.toml");
const FAULTY: &str = include_str!("../../examples/toml/faulty.toml");

/// What `--json` prints.
fn tagged(text: &str) -> Result<serde_json::Value, Vec<parsewright::Error>> {
    let printed = json::Json(&syntax::parse(text)?).to_string();
    Ok(serde_json::from_str(&printed).unwrap())
}

/// Each error's line, the text at it, and its message.
fn errors(text: &str) -> Vec<String> {
    let summary = |error: &parsewright::Error| {
        let (line, blamed) = (error.line().unwrap(), &text[error.span().range()]);
        format!("{line} {blamed:?}: {}", error.message())
    };
    syntax::parse(text)
        .unwrap_err()
        .iter()
        .map(summary)
        .collect()
}

#[test]
fn one_text_is_a_key_or_a_value_by_its_place() {
    let integer = json!({"type": "integer", "value": "1"});
    assert_eq!(
        tagged("3.14 = 3.14\ntrue = true\n2024-01-31 = 2024-01-31\n[[1]]\n1 = [[1]]").unwrap(),
        json!({
            "3": {"14": {"type": "float", "value": "3.14"}},
            "true": {"type": "bool", "value": "true"},
            "2024-01-31": {"type": "date-local", "value": "2024-01-31"},
            "1": [{"1": [[integer]]}],
        })
    );
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let windows = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    assert_eq!(tagged(&windows).unwrap(), tagged(SAMPLE).unwrap());
}

#[test]
fn strings_without_escapes_are_borrowed() {
    let root =
        syntax::parse("a = \"x\"\n'b' = '\\n'\n\"c\" = \"\"\"\nx\ny\"\"\"\nd = '''x'''").unwrap();
    assert_eq!(root.entries().len(), 4);
    for (name, value) in root.entries() {
        assert!(matches!(name.text, Cow::Borrowed(_)));
        assert!(matches!(
            value,
            Value::Scalar(Scalar::String(Cow::Borrowed(_)))
        ));
    }
}

#[test]
fn every_syntax_error_is_reported() {
    assert_eq!(
        errors(FAULTY),
        [
            r#"1 "\"north\"": unexpected string `"north"`"#,
            r#"2 "2027-02-29": invalid date or time `2027-02-29`: the day must be from 01 to 28"#,
            r#"3 "\\s": invalid string `\s`: unknown escape; a backslash is written `\\`"#,
            r#"4 "3": unexpected word `3`"#,
            r#"6 "\n": unexpected end of line `\n`"#,
        ]
    );
}

#[test]
fn every_second_definition_is_reported() {
    let text = "a = 1\n'a' = 2\nb = {c = 1, c = 2}\nb.d = 1\n[t]\n[t]\nx = 1\nx = 2\n[[t]]";
    assert_eq!(
        errors(text),
        [
            r#"2 "'a'": duplicate key: it is already set to a value"#,
            r#"3 "c": duplicate key: it is already set to a value"#,
            r#"4 "b": cannot add to this key: it is an inline table"#,
            r#"6 "t": duplicate key: it is already a table with a header of its own"#,
            r#"8 "x": duplicate key: it is already set to a value"#,
            r#"9 "t": duplicate key: it is already a table with a header of its own"#,
        ]
    );
}

#[test]
fn a_large_table_finds_each_of_its_keys() {
    let keys: String = (0..100).map(|number| format!("k{number} = ''\n")).collect();
    assert_eq!(syntax::parse(&keys).unwrap().entries().len(), 100);
    assert_eq!(errors(&keys.repeat(2)).len(), 100);
}

#[test]
fn nesting_is_limited() {
    let shapes: [fn(usize) -> String; 5] = [
        |depth| {
            format!(
                "a = {}1{}",
                "[\n0,\n".repeat(depth - 1),
                "]".repeat(depth - 1)
            )
        },
        |depth| {
            format!(
                "a = {}1{}",
                "{\nb = 0,\na = ".repeat(depth - 1),
                "}".repeat(depth - 1)
            )
        },
        |depth| format!("a = {}1{}", "[".repeat(depth - 1), "]".repeat(depth - 1)),
        |depth| format!("{}a = 1", "a.".repeat(depth - 1)),
        |depth| format!("[{}a]\na = 1", "a.".repeat(depth - 2)),
    ];
    for shape in shapes {
        let printed = json::Json(&syntax::parse(&shape(MAX_DEPTH)).unwrap()).to_string();
        assert!(printed.matches(['[', '{']).count() > MAX_DEPTH);
        for depth in [MAX_DEPTH + 1, 3 * MAX_DEPTH, 50_000] {
            let errors = errors(&shape(depth));
            assert!(errors[0].contains(": nest"), "{errors:?}");
        }
    }
}

#[test]
fn edits_of_the_syntax_tree_equal_fresh_parses() {
    use parsewright::Grammar;
    let words = [
        "a", " ", "\n", "[", "]", "[[", "{", "}", "=", ".", ",", "\"", "'''", "#", "1", "-", ":",
        "é",
    ];
    let (seed, count) = check::batch(100);
    let correct = check::random_edits(
        syntax::document::Document::parse_syntax,
        SAMPLE,
        &words,
        seed,
        count,
    );
    assert!(
        correct > count / 20 && correct < count * 9 / 10,
        "{correct} of {count}"
    );
}
