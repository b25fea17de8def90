//! The library's values as the JSON that the page draws.

mod cell;
mod check;
mod conflicts;
mod download;
mod graph;
mod picture;
mod sheet;
mod steps;
mod transform;

use parsewright::lab::grammar::decode;
use serde_json::{Value, json};

use super::{
    protocol::{Outcome, Query},
    session::Session,
};

pub fn answer(session: &Session, query: Query) -> Outcome<Value> {
    match query {
        Query::Decode { bytes } => {
            let bytes: Result<Vec<_>, _> = bytes.chars().map(u8::try_from).collect();
            Ok(json!(decode(&bytes.map_err(|error| error.to_string())?)))
        }
        Query::Check => Ok(check::definitions(session)),
        Query::Read => Ok(check::input(session)),
        Query::Classes => check::classes(session),
        Query::Transform { steps } => transform::apply(session, &steps),
        Query::Sheet { sheet } => Ok(sheet::of(session, sheet)?.outline()),
        Query::Rows { sheet, from, count } => Ok(sheet::of(session, sheet)?.rows(from, count)),
        Query::Cell { row, column } => cell::describe(session, row, column),
        Query::Automaton { machine, focus } => graph::automaton(session, machine, focus),
        Query::States { focus } => graph::states(session, focus),
        Query::Conflicts { index, cell } => conflicts::explain(session, index, cell),
        Query::Tree => picture::parse_tree(session),
        Query::Steps => steps::overview(session),
        Query::Step { index } => steps::step(session, index),
        Query::Download { file } => download::text(session, file).map(Value::from),
    }
}
