//! The opener that an error points back at.

use alloc::{
    format,
    string::{String, ToString},
};

use super::{message, text::Escaping};
use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Opener {
    pub(crate) span: Span,
    /// As a rule spells it. A quote within a string has no name.
    pub(super) name: Option<String>,
    /// What a drawing says of it.
    pub(super) label: String,
}

impl Opener {
    /// A token whose closer is missing.
    pub(crate) fn token(span: Span, name: &str, display: Option<&str>) -> Self {
        let shown = display.map_or(name, message::without_article);
        let mut label = Escaping(String::new());
        let words = format!("this {shown} is still open");
        // Writing to a `String` cannot fail.
        let _ = core::fmt::Write::write_str(&mut label, &words);
        Self {
            span,
            name: Some(name.into()),
            label: label.0,
        }
    }

    /// The quote of a string that is the likely cause of an error elsewhere.
    pub(crate) fn quote(at: usize) -> Self {
        Self {
            span: Span::new(at, at + 1),
            name: None,
            label: "a closing quote is missing here or nearby".to_string(),
        }
    }
}
