//! Code that is compiled where it is written, for definitions with `lexer = …`.
//!
//! An action needs the types of its symbols, which only the linker knows. So it is compiled at the
//! start symbol, where the private names of its own module are out of reach. Given the lexer, that
//! module can run the linker itself. It begins at an *anchor*, a hidden start symbol whose
//! alternatives are the local definitions, and fetches only what those name. In place of a parser
//! it writes their actions, field functions and types as hidden items of each (`rust/local.rs`).
//! A real start symbol then refers to these, and never sees the code.

use crate::expand::{Anchor, Export};
use crate::link::{Entry, Kind};
use crate::model::AlternativeId;
use crate::syntax::definition::{Definition, Source};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

const ANCHOR: &str = "__ParsewrightAnchor";

/// An anchor for each lexer and context that the local ones of `definitions` have. `exports` are theirs.
pub fn anchors(definitions: &[&Definition], exports: &[Export]) -> Vec<Anchor> {
    let keys: Vec<_> = definitions.iter().map(|one| settings(one)).collect();
    let texts: Vec<_> = keys.iter().map(TokenStream::to_string).collect();
    let mut anchors = Vec::new();
    for (first, key) in keys.iter().enumerate() {
        let lexer = &definitions[first].settings.lexer;
        let (Some(tokens), false) = (
            lexer,
            key.is_empty() || texts[..first].contains(&texts[first]),
        ) else {
            continue;
        };
        let (mut entries, mut others, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for (export, text) in exports.iter().zip(&texts) {
            if *text == texts[first] {
                entries.push(export.entry.clone());
                names.push(&export.name);
            } else {
                others.push(export.entry.clone());
            }
        }
        // Messages that name the start symbol get a name of the user's.
        let (name, shown) = (Ident::new(ANCHOR, names[0].span()), names[0]);
        entries.push(Entry {
            path: quote!(#name),
            kind: Kind::Written,
            source: quote!(#[grammar(#key)] #shown { #(self::#names),* }),
        });
        entries.append(&mut others);
        let tokens = tokens.clone();
        anchors.push(Anchor {
            name,
            tokens,
            entries,
        });
    }
    anchors
}

/// The settings of the anchor for `definition`; nothing if it needs none.
fn settings(definition: &Definition) -> TokenStream {
    let mut has_code = !definition.is_derived();
    for constructor in &definition.constructors {
        for field in &constructor.fields {
            has_code |= matches!(field.source, Source::Function(_, None));
        }
    }
    let (lexer, context) = (
        &definition.settings.lexer,
        definition.settings.context.iter(),
    );
    match has_code && definition.is_local() {
        true => quote!(tokens = #lexer #(, context = #context)*),
        false => TokenStream::new(),
    }
}

pub fn is_anchor(path: &syn::Path) -> bool {
    path.is_ident(ANCHOR)
}

/// How many of a round's `entries` keep their rules. An anchor needs only the types of those after it.
pub fn whole_entries(start: &syn::Path, entries: &[TokenTree]) -> usize {
    if is_anchor(start) {
        for (index, entry) in entries.iter().enumerate() {
            if Entry::decode(entry).is_some_and(|entry| entry.path.to_string() == ANCHOR) {
                return index + 1;
            }
        }
    }
    entries.len()
}

/// Leaves of `definition` only what gives its type.
pub fn trim(definition: &mut Definition) {
    definition.alternatives.clear();
    definition.settings.inline = None;
}

/// The hidden function for the code at `position` of an alternative.
pub fn function_name(alternative: AlternativeId, position: usize) -> Ident {
    format_ident!("__parsewright_code_{}_{position}", alternative.index)
}
