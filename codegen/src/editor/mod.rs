//! What the macros give rust-analyzer in place of a parser.
//!
//! An editor needs a parser's interface and its mistakes, and never its body. But it helps only with
//! tokens that it can follow from a macro's input into that same macro's output, and a definition
//! that travels to a start symbol leaves no such trail. So each macro writes a `sketch` of its own
//! input: Rust that is never run, with each name and each action in a place where it means what it
//! means in the grammar. What only the linker knows, such as the type of a binding, is in [`facts`],
//! which the linker states as trait implementations, and these are seen from every module.
//!
//! rustc never gets this code, so it may do what only rust-analyzer allows. `.ci/checks/editor.sh`
//! tests it.
//!
//! To complete a word, rust-analyzer expands the macro again with a marker in it, and expects the
//! marker at the same offset. So a sketch comes first in an expansion, before any hash or message.

pub mod facts;
mod mentions;
pub mod mistakes;
pub mod site;
pub(crate) mod sketch;

use crate::expand::Anchor;
use crate::link::{Entry, Kind};
use crate::syntax::definition::{Definition, Output};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use std::sync::OnceLock;

/// Whether rust-analyzer runs the macros. If it is not recognised, it gets the parser that rustc gets.
pub fn is_running() -> bool {
    static IS_RUNNING: OnceLock<bool> = OnceLock::new();
    *IS_RUNNING.get_or_init(|| {
        let program = std::env::current_exe().unwrap_or_default();
        let name = program.file_name().unwrap_or_default();
        name.to_string_lossy().starts_with("rust-analyzer")
    })
}

/// The attribute that keeps an item out of completions. `doc(hidden)` does so only in other crates.
pub fn hidden() -> Option<TokenStream> {
    is_running().then(|| quote!(#[unstable(feature = "parsewright", issue = "none")]))
}

/// `tokens`, which the editor will not take for what the user wrote. Lifetimes become `'_`.
pub fn detached(tokens: TokenStream) -> TokenStream {
    let (mut detached, mut after_quote) = (Vec::new(), false);
    for mut tree in tokens {
        match &tree {
            TokenTree::Group(group) => {
                tree = Group::new(group.delimiter(), self::detached(group.stream())).into();
            }
            TokenTree::Ident(_) if after_quote => tree = Ident::new("_", Span::call_site()).into(),
            // It stands for a crate by its span alone.
            TokenTree::Ident(name) if name == "$crate" => {}
            _ => tree.set_span(Span::call_site()),
        }
        after_quote = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        detached.push(tree);
    }
    detached.into_iter().collect()
}

/// Links a start symbol without its rules, which gives `parse` and the rest their types, whatever is
/// wrong with the grammar.
pub(crate) fn interface(definition: &Definition) -> Option<Anchor> {
    let (name, visibility) = (&definition.name, &definition.visibility);
    let tokens = definition.settings.tokens.clone()?;
    let context = definition.settings.context.iter();
    let head = quote!(#[grammar(tokens = #tokens #(, context = #context)*)] #visibility);
    let (kind, source) = match &definition.output {
        Output::Itself { lifetimes } => {
            (Kind::Derived, quote!(#head enum #name<#(#lifetimes),*> {}))
        }
        Output::Written(output) => {
            let output = output.iter();
            (Kind::Written, quote!(#head #name #(-> #output)* {}))
        }
    };
    let path = quote!(#name);
    definition.parameters.is_empty().then(|| Anchor {
        name: name.clone(),
        tokens,
        entries: vec![Entry { path, kind, source }],
    })
}
