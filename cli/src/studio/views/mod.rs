//! The library's values as the JSON that the page draws.

mod cell;
mod check;
mod conflicts;
mod download;
mod graph;
mod picture;
mod readings;
mod sheet;
mod steps;
mod transform;

use parsewright::lab::grammar::{CodePage, decode};
use serde_json::{Value, json};

use super::{
    protocol::{Outcome, Query},
    session::Session,
};

pub fn answer(session: &Session, query: Query) -> Outcome<Value> {
    match query {
        Query::Decode { bytes } => {
            let (bytes, page) = opened(session, &bytes)?;
            Ok(json!(page.map_or_else(
                || decode(&bytes),
                |page| page.decode(&bytes)
            )))
        }
        Query::Encoding { bytes } => Ok(json!(opened(session, &bytes)?.1.map(CodePage::name))),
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
        Query::Tree => picture::draw(session, session.tree()?),
        Query::Readings => readings::trees(session),
        Query::Steps => steps::overview(session),
        Query::Step { index } => steps::step(session, index),
        Query::Download { file } => download::text(session, file).map(Value::from),
    }
}

/// The bytes of a file that the page opens, and the code page that they seem to be in.
fn opened(session: &Session, bytes: &str) -> Outcome<(Vec<u8>, Option<CodePage>)> {
    let bytes: Result<Vec<_>, _> = bytes.chars().map(u8::try_from).collect();
    let bytes = bytes.map_err(|error| error.to_string())?;
    let page = CodePage::guess(
        &bytes,
        &[&*session.work.grammar, &session.work.lexer].concat(),
    );
    Ok((bytes, page))
}
