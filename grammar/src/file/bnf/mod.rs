//! BNF as people type it: text → tokens → tidy lines → rules → a choice of notation → grammar, and
//! back. The [EBNF reader](super::ebnf) shares every stage but the parser.

pub(super) mod arrows;
pub(super) mod empty;
mod head;
mod headings;
mod labels;
pub(super) mod latex;
pub(super) mod layout;
mod names;
pub(super) mod notation;
mod operators;
pub(super) mod parser;
mod print;
mod quotes;
pub(super) mod ranges;
pub(super) mod refusal;
pub(super) mod resolve;
pub(super) mod scanner;
mod spelling;
pub(super) mod split;
pub(super) mod token;
mod warnings;

pub(super) use quotes::quote;

use super::{Diagnostic, GrammarFile, Notation};

pub(super) struct Reading {
    pub file: GrammarFile,
    /// Whether the file is surely not Wirth's or ISO's EBNF, by its arrow or its `%notation`.
    pub is_certain: bool,
}

/// Reads words or letters, as `notation`, the file's `%notation` or else its content says.
pub(super) fn read(text: &str, notation: Option<Notation>) -> Result<Reading, Diagnostic> {
    let scanned = scanner::scan(text)?;
    let layout = layout::tidy(text, &scanned.tokens, false);
    let mut model = parser::parse(&layout)?;
    model.notation = notation.or(model.notation);
    let (notation, warning) = match model.notation {
        Some(notation) => (notation, None),
        None => notation::guess(&model),
    };
    model.warnings.extend(warning);
    Ok(Reading {
        file: resolve::resolve(text, &model, notation, &scanned.comments)?,
        is_certain: model.notation.is_some() || layout.strength > arrows::Strength::Equals,
    })
}

/// Whether some line of `text` begins a rule, with whatever arrow.
pub(super) fn has_rule(text: &str) -> bool {
    scanner::scan(text)
        .is_ok_and(|scanned| !layout::tidy(text, &scanned.tokens, false).arrow.is_empty())
}
