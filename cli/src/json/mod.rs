//! Library values as JSON, in the shapes that `docs/command.md` lists.
//!
//! Each function gives something to serialize. Lists are made as they are written, and nothing
//! nests deeper with a larger input. Symbols appear by name and productions by number.

mod automata;
mod grammar;
mod layout;
mod lr;
mod parse;

use serde::{Serialize, Serializer};

pub use automata::{diagram, lexer_rule, token};
pub use grammar::{analysis, ll1_conflicts, ll1_table, names, productions, sets};
pub use layout::write;
pub use lr::{algorithm, classes, explanations, item_set, saved_table_as_csv, table};
pub use parse::{derivation, parsed_token, reading_count, trace, tree};

/// An array of what the function's iterator gives.
pub struct List<F>(pub F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// An object of the pairs that the function's iterator gives.
pub struct Map<F>(pub F);

impl<F, I, K: Serialize, V: Serialize> Serialize for Map<F>
where
    F: Fn() -> I,
    I: IntoIterator<Item = (K, V)>,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}

/// An object with these fields in this order. Unlike `serde_json::json!`, it builds nothing.
macro_rules! object {
    ($($field:ident: $value:expr),* $(,)?) => {{
        #[allow(non_camel_case_types, reason = "each field names its own type")]
        mod object {
            #[derive(serde::Serialize)]
            pub struct Object<$($field),*> { $(pub $field: $field),* }
        }
        object::Object { $($field: $value),* }
    }};
}
pub(crate) use object;
