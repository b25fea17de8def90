//! The tagged JSON of toml-test, in which `1` is `{"type": "integer", "value": "1"}`.

use super::syntax::datetime::Datetime;
use super::syntax::{Scalar, Table, Value};
use std::fmt::{self, Display, Formatter, Write};

/// Displays a table or a value as JSON, on one line.
pub struct Json<'a, T: ?Sized>(pub &'a T);

impl Display for Json<'_, Table<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('{')?;
        for (position, (name, value)) in self.0.entries().iter().enumerate() {
            let comma = if position == 0 { "" } else { ", " };
            write!(f, "{comma}{}: {}", Json(&*name.text), Json(value))?;
        }
        f.write_char('}')
    }
}

impl Display for Json<'_, Value<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Table(table) => Json(table).fmt(f),
            Value::Array(values) => {
                f.write_char('[')?;
                for (position, value) in values.iter().enumerate() {
                    let comma = if position == 0 { "" } else { ", " };
                    write!(f, "{comma}{}", Json(value))?;
                }
                f.write_char(']')
            }
            Value::Scalar(scalar) => {
                let (tag, text) = tagged(scalar);
                write!(f, r#"{{"type": "{tag}", "value": {}}}"#, Json(&*text))
            }
        }
    }
}

impl Display for Json<'_, str> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                '\n' => f.write_str("\\n")?,
                _ if character.is_control() => write!(f, "\\u{:04x}", u32::from(character))?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}

fn tagged(scalar: &Scalar) -> (&'static str, String) {
    match scalar {
        Scalar::String(text) => ("string", text.to_string()),
        Scalar::Integer(number) => ("integer", number.to_string()),
        Scalar::Float(number) if number.is_nan() => ("float", "nan".to_owned()),
        Scalar::Float(number) => ("float", format!("{number:?}")),
        Scalar::Boolean(truth) => ("bool", truth.to_string()),
        Scalar::Datetime(datetime) => {
            let tag = match datetime {
                Datetime::Offset(..) => "datetime",
                Datetime::Local(..) => "datetime-local",
                Datetime::Date(_) => "date-local",
                Datetime::Time(_) => "time-local",
            };
            (tag, datetime.to_string())
        }
    }
}
