//! Errors as serde data. `docs/errors.md` lists the fields.

use alloc::{string::ToString, vec::Vec};

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Edit, EditKind, Error, ErrorKind, Opener, Repair, Strategy};

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (token, text, mode, limit) = match self.kind() {
            ErrorKind::UnexpectedToken { name, text } | ErrorKind::InvalidToken { name, text } => {
                (Some(name), text.as_ref(), None, None)
            }
            ErrorKind::UnrecognizedText { text } | ErrorKind::UnclosedToken { text } => {
                (None, text.as_ref(), None, None)
            }
            ErrorKind::UnclosedMode { mode } => (None, None, Some(mode), None),
            ErrorKind::TooDeep { limit }
            | ErrorKind::TooTall { limit }
            | ErrorKind::TooManyReadings { budget: limit } => (None, None, None, Some(limit)),
            _ => (None, None, None, None),
        };
        let count = 11 + usize::from(self.0.opener.is_some());
        let mut fields = serializer.serialize_struct("Error", count)?;
        fields.serialize_field("kind", self.kind().code())?;
        fields.serialize_field("message", &self.message().to_string())?;
        fields.serialize_field("span", &self.span())?;
        fields.serialize_field("line", &self.line())?;
        fields.serialize_field("column", &self.column())?;
        fields.serialize_field("token", &token)?;
        fields.serialize_field("text", &text)?;
        fields.serialize_field("mode", &mode)?;
        fields.serialize_field("limit", &limit)?;
        fields.serialize_field("expected", &self.expected().collect::<Vec<_>>())?;
        fields.serialize_field("repair", &self.repair())?;
        match &self.0.opener {
            Some(opener) => fields.serialize_field("opener", opener)?,
            None => fields.skip_field("opener")?,
        }
        fields.end()
    }
}

impl Serialize for Opener {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Opener", 2)?;
        fields.serialize_field("span", &self.span)?;
        fields.serialize_field("token", &self.name)?;
        fields.end()
    }
}

impl Serialize for Repair {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let strategy = match self.strategy {
            Strategy::Search => "search",
            Strategy::ErrorRule => "error_rule",
            Strategy::Fallback => "fallback",
        };
        let mut fields = serializer.serialize_struct("Repair", 2)?;
        fields.serialize_field("strategy", strategy)?;
        fields.serialize_field("edits", self.edits())?;
        fields.end()
    }
}

impl Serialize for Edit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kind = match self.kind {
            EditKind::Insert => "insert",
            EditKind::Delete => "delete",
            EditKind::Skip => "skip",
        };
        let mut fields = serializer.serialize_struct("Edit", 4)?;
        fields.serialize_field("kind", kind)?;
        fields.serialize_field("span", &self.span)?;
        fields.serialize_field("token", &self.token())?;
        fields.serialize_field("text", &self.text())?;
        fields.end()
    }
}
