//! BNF as people type it: text → tokens → rules → a choice of notation → grammar, and back.

mod notation;
mod parser;
mod print;
mod resolve;
mod scanner;
mod split;

pub(super) use scanner::ARROWS;

use super::{Diagnostic, GrammarFile, Notation};

pub(super) fn read(text: &str, notation: Option<Notation>) -> Result<GrammarFile, Diagnostic> {
    let (tokens, comments) = scanner::scan(text)?;
    let mut model = parser::parse(&tokens)?;
    let (notation, doubt) = match notation.or(model.notation) {
        Some(notation) => (notation, None),
        None => notation::guess(&model),
    };
    model.warnings.extend(doubt);
    resolve::resolve(text, &model, notation, &comments)
}
