//! Where the linker runs, and which definitions lie in other files and other crates.

use crate::syntax::definition::Definition;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};

pub struct Site {
    /// The path of the run-time support.
    pub runtime: TokenStream,
    /// The start symbol's name, with the hygiene of the user's file.
    pub start: Span,
    foreign_files: Vec<String>,
}

impl Site {
    /// `entries` are the encoded ones that the linker has.
    pub fn new(runtime: TokenStream, start: Span, entries: &[TokenTree]) -> Self {
        let (own, mut foreign_files) = (this_crate().to_string(), Vec::new());
        for entry in entries {
            let last = crate::syntax::inside(entry).and_then(|parts| parts.into_iter().last());
            if let Some(TokenTree::Literal(origin)) = last {
                foreign_files.extend(file(origin.span()).filter(|_| origin.to_string() != own));
            }
        }
        Self {
            runtime,
            start,
            foreign_files,
        }
    }

    pub(super) fn is_in_own_file(&self, span: Span) -> bool {
        file(span).is_some_and(|own| Some(own) == file(self.start))
    }

    /// Whether `definition` is another crate's, whose sketch cannot see what this one implements.
    pub(super) fn is_foreign(&self, definition: &Definition) -> bool {
        !self.foreign_files.is_empty()
            && file(definition.name.span()).is_some_and(|own| self.foreign_files.contains(&own))
    }
}

/// What ends the entry of the exported definition `name`, in an editor: its crate, in its file.
pub fn origin(name: &Ident) -> Option<Literal> {
    super::is_running().then(|| {
        let mut origin = this_crate();
        origin.set_span(name.span());
        origin
    })
}

fn this_crate() -> Literal {
    let parts = ["CARGO_PKG_NAME", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    Literal::string(
        &parts
            .map(|name| std::env::var(name).unwrap_or_default())
            .join(" "),
    )
}

/// What tells the file of `span` from others. rust-analyzer answers `Span::file` with nothing, but
/// prints a span with `FileId(7, …)` in it.
fn file(span: Span) -> Option<String> {
    let printed = format!("{span:?}");
    let (_, rest) = printed.split_once("FileId(")?;
    Some(rest.split([',', ')']).next()?.to_owned())
}
