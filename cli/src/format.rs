//! The values of `--format`.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

/// The form of a result. Every subcommand has text and JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Dot,
    Svg,
}

impl Format {
    /// Accepts `text`, `json` and `others`, so that a subcommand's help lists only what it has.
    pub fn with(others: &[Self]) -> impl TypedValueParser<Value = Self> + use<> {
        let formats = [Self::Text, Self::Json].iter().chain(others);
        PossibleValuesParser::new(formats.filter_map(Self::to_possible_value))
            .try_map(|name| Self::from_str(&name, false))
    }
}
