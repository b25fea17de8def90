//! The JSON example against serde_json, and against Nicolas Seriot's JSONTestSuite.

use crate::json::{Boolean, Value};
use parsewright::Grammar;
use std::path::PathBuf;

fn to_serde(value: &Value) -> serde_json::Value {
    let unescape = |text: &str| serde_json::from_str::<String>(&format!("\"{text}\"")).unwrap();
    match value {
        Value::Null => serde_json::Value::Null,
        Value::Boolean(boolean) => (*boolean == Boolean::True).into(),
        Value::Number(number) if number.fract() == 0.0 => (*number as i64).into(),
        Value::Number(number) => (*number).into(),
        Value::String(text) => unescape(text).into(),
        Value::Array(items) => items.iter().map(to_serde).collect(),
        Value::Object(members) => members
            .iter()
            .map(|(key, member)| (unescape(key), to_serde(member)))
            .collect(),
    }
}

#[test]
fn the_sample_reads_as_serde_json_reads_it() {
    let text = include_str!("../../examples/json/sample.json");
    assert_eq!(
        to_serde(&Value::parse(text).unwrap()),
        serde_json::from_str::<serde_json::Value>(text).unwrap()
    );
}

#[test]
#[ignore = "needs PARSEWRIGHT_SHARED"]
fn the_suite_is_accepted_and_rejected_as_it_asks() {
    let shared = PathBuf::from(std::env::var_os("PARSEWRIGHT_SHARED").unwrap());
    let (mut accepted, mut rejected) = (0, 0);
    for entry in std::fs::read_dir(shared.join("data/json-test-suite/test_parsing")).unwrap() {
        let path = entry.unwrap().path();
        let parses = std::fs::read_to_string(&path).is_ok_and(|text| {
            assert_eq!(
                Value::parse(&text).is_ok(),
                Value::parse_recovering(&text).1.is_empty()
            );
            Value::parse(&text).is_ok()
        });
        match (&path.file_name().unwrap().to_str().unwrap()[..2], parses) {
            ("y_", true) => accepted += 1,
            ("n_", false) => rejected += 1,
            (kind, _) => assert_eq!(kind, "i_", "{}", path.display()),
        }
    }
    assert_eq!((accepted, rejected), (95, 188));
}
