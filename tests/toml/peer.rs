//! The crate `toml` as an oracle.

use crate::{SAMPLE, syntax};
use parsewright_support::random::Random;
use syntax::{Scalar, Table, Value};

fn table(ours: &Table) -> toml::Table {
    let entries = ours.entries().iter();
    entries
        .map(|(name, item)| (name.text.to_string(), value(item)))
        .collect()
}

fn value(ours: &Value) -> toml::Value {
    match ours {
        Value::Table(inner) => table(inner).into(),
        Value::Array(values) => toml::Value::Array(values.iter().map(value).collect()),
        Value::Scalar(Scalar::String(text)) => text.to_string().into(),
        Value::Scalar(Scalar::Integer(number)) => (*number).into(),
        Value::Scalar(Scalar::Float(number)) => (*number).into(),
        Value::Scalar(Scalar::Boolean(truth)) => (*truth).into(),
        Value::Scalar(Scalar::Datetime(datetime)) => {
            toml::Value::Datetime(datetime.to_string().parse().unwrap())
        }
    }
}

/// The peer tells `06:00` from `06:00:00`, and `Z` from `+00:00`.
fn normalize(value: &mut toml::Value) {
    match value {
        toml::Value::Table(table) => table.iter_mut().for_each(|(_, value)| normalize(value)),
        toml::Value::Array(values) => values.iter_mut().for_each(normalize),
        toml::Value::Datetime(datetime) => {
            if let Some(time) = &mut datetime.time {
                time.second.get_or_insert(0);
                time.nanosecond.get_or_insert(0);
            }
            datetime.offset = datetime.offset.map(|offset| match offset {
                toml::value::Offset::Z => toml::value::Offset::Custom { minutes: 0 },
                custom => custom,
            });
        }
        _ => {}
    }
}

/// Asserts that both read `text` alike, and tells whether it is valid.
fn compare(text: &str) -> bool {
    let ours = syntax::parse(text).ok().map(|root| table(&root));
    let [ours, theirs] = [ours, text.parse().ok()].map(|root| {
        let mut root = toml::Value::Table(root?);
        normalize(&mut root);
        Some(root)
    });
    assert_eq!(ours, theirs, "{text:?}");
    ours.is_some()
}

#[test]
fn the_sample_and_slips_in_it() {
    assert!(compare(SAMPLE));
    let parts: Vec<_> = SAMPLE.split("\n\n").collect();
    let slips: Vec<char> = "\"'\\[]{},.=#:_-+ \n01eTx".chars().collect();
    let (mut random, mut valid) = (Random::new(1), 0);
    for _ in 0..500 {
        let mut text: Vec<char> = parts[random.below(parts.len())].chars().collect();
        let at = random.below(text.len());
        match random.below(2) {
            0 => text.insert(at, slips[random.below(slips.len())]),
            _ => drop(text.remove(at)),
        }
        valid += usize::from(compare(&String::from_iter(text)));
    }
    assert!((100..400).contains(&valid), "{valid}");
}

#[test]
fn random_definitions_of_a_few_keys() {
    let lines = [
        "[K]",
        "[[K]]",
        "[a.K]",
        "K = 1",
        "K = []",
        "K = [{}]",
        "K = {a.b = 1}",
    ];
    // With three parts, the peer lets a pair's key lead into an array of tables, which TOML forbids.
    let keys = ["a", "b", "a.a", "a.b", "b.a"];
    let (mut random, mut valid) = (Random::new(1), 0);
    for _ in 0..3000 {
        let mut text = String::new();
        for _ in 0..2 + random.below(4) {
            text += &lines[random.below(lines.len())].replace('K', keys[random.below(keys.len())]);
            text.push('\n');
        }
        valid += usize::from(compare(&text));
    }
    assert!((500..2500).contains(&valid), "{valid}");
}
