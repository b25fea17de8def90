//! TOML to the checked document of `examples/toml`, a file at a time, with the drop included.

#[path = "../../../examples/toml/syntax/mod.rs"]
#[allow(dead_code, reason = "the example reads more of the tree")]
#[allow(
    clippy::manual_is_multiple_of,
    reason = "the example keeps to Rust 1.85"
)]
mod example;

use super::{Contestant, Suite, only_valid, read};
use example::{Scalar, Table, Value};
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Formatter};
use toml::de::{DeTable, DeValue};

#[rustfmt::skip]
pub fn document() -> Suite {
    Suite {
        name: "toml",
        title: "TOML to a checked document, dropped",
        inputs: |paths| {
            let inputs = read(paths, &["toml", "orig", "lock"])?;
            Ok(only_valid(inputs, |text| DeTable::parse(text).is_ok()))
        },
        // A key may be defined only once, so the nine other copies are comments.
        tenfold: |text| {
            let comments: String = text.lines().map(|line| format!("#{line}\n")).collect();
            format!("{text}\n{}", comments.repeat(9))
        },
        contestants: vec![
            Contestant::ours(|text, probe| probe.observe_with_drop(|show| {
                example::parse(text).map(|root| show(&Ours(&Value::Table(root))))
            })),
            Contestant::new("toml", "toml, `DeTable::parse`", |text, probe| probe.observe_with_drop(|show| {
                DeTable::parse(text).map(|root| show(&Theirs(&DeValue::Table(root.into_inner()))))
            })).target(1.5),
        ],
    }
}

// Both documents are shown in one form, with their keys in order and without their dates.

struct Ours<'a>(&'a Value<'a>);

impl Debug for Ours<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.0 {
            Value::Scalar(Scalar::String(text)) => text.fmt(f),
            Value::Scalar(Scalar::Integer(number)) => number.fmt(f),
            Value::Scalar(Scalar::Float(number)) => number.fmt(f),
            Value::Scalar(Scalar::Boolean(truth)) => truth.fmt(f),
            Value::Scalar(Scalar::Datetime(_)) => ().fmt(f),
            Value::Array(items) => f.debug_list().entries(items.iter().map(Ours)).finish(),
            Value::Table(table) => {
                let entries = Table::entries(table).iter();
                BTreeMap::from_iter(entries.map(|(key, value)| (&key.text, Ours(value)))).fmt(f)
            }
        }
    }
}

struct Theirs<'a>(&'a DeValue<'a>);

impl Debug for Theirs<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.0 {
            // It keeps a carriage return in a multi-line string, which TOML leaves open.
            DeValue::String(text) => text.replace("\r\n", "\n").fmt(f),
            DeValue::Integer(number) => {
                let number = i64::from_str_radix(number.as_str(), number.radix());
                number.or(Err(fmt::Error))?.fmt(f)
            }
            DeValue::Float(number) => number.as_str().parse::<f64>().or(Err(fmt::Error))?.fmt(f),
            DeValue::Boolean(truth) => truth.fmt(f),
            DeValue::Datetime(_) => ().fmt(f),
            DeValue::Array(items) => {
                let items = items.iter().map(|item| Theirs(item.get_ref()));
                f.debug_list().entries(items).finish()
            }
            DeValue::Table(table) => {
                let entries = table.iter();
                let entries = entries.map(|(key, value)| (key.get_ref(), Theirs(value.get_ref())));
                BTreeMap::from_iter(entries).fmt(f)
            }
        }
    }
}
