//! Yacc and Bison files: text → tokens → symbols and rules → grammar.

mod code;
mod declarations;
mod grmtools;
mod numbers;
mod parser;
mod resolve;
mod scanner;
mod symbols;

use super::{Diagnostic, GrammarFile};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Dialect {
    #[default]
    Bison,
    Grmtools,
}

/// Whatever only grmtools has is an error to Bison. If both refuse the text, the fault is that of
/// the one that got further.
pub(super) fn read(text: &str) -> Result<GrammarFile, Diagnostic> {
    let model = match parser::parse(text, Dialect::Bison) {
        Err(first) if grmtools::is_possible(text) => parser::parse(text, Dialect::Grmtools)
            .and_then(|model| model.shows_dialect.then_some(model).ok_or(first.clone()))
            .map_err(|second| match second.span().start > first.span().start {
                true => second,
                false => first,
            }),
        model => model,
    };
    resolve::resolve(model?)
}
