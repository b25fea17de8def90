//! Yacc and Bison files: text → tokens → symbols and rules → grammar.

mod code;
mod declarations;
mod parser;
mod resolve;
mod scanner;
mod symbols;

use super::{Diagnostic, GrammarFile};

pub(super) fn read(text: &str) -> Result<GrammarFile, Diagnostic> {
    resolve::resolve(parser::parse(text)?)
}
