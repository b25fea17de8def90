//! `#[grammar_module]`, which sends all the definitions of a module as one.
//!
//! The derives and the calls of `grammar!` stay where they are, and each still gives its own Rust and
//! reports its own mistakes. The attribute only marks them, so that they send nothing themselves.

use crate::diagnostics::Diagnostics;
use crate::expand::{Expansion, Export};
use crate::link::{Entry, Kind};
use crate::quoting::fingerprint;
use crate::syntax::items::{self, Item, Shape};
use crate::syntax::{self, written};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

/// Marks a member: as the setting `#[grammar(__in_module)]` of a derive, and as the first word of a `grammar!`.
pub const MARK: &str = "__in_module";

/// The module `item`, with its members marked. `publish` gives the items that send them.
pub fn expand(
    settings: TokenStream,
    item: TokenStream,
    publish: fn(Expansion) -> TokenStream,
) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut head: Vec<TokenTree> = item.clone().into_iter().collect();
    let (name, body) = match &head[..] {
        [
            ..,
            TokenTree::Ident(word),
            TokenTree::Ident(name),
            TokenTree::Group(body),
        ] if word == "mod" => (name.clone(), body.clone()),
        _ => {
            let message = "`#[grammar_module]` goes on a module with braces: `mod name { … }`";
            diagnostics.at(Span::call_site(), message);
            return quote!(#diagnostics #item);
        }
    };
    if !settings.is_empty() {
        diagnostics.over(settings, "`#[grammar_module]` takes no settings");
    }
    let mark = Ident::new(MARK, Span::call_site());
    let (mut marked, mut members) = (Vec::new(), Vec::new());
    for mut item in items::split(body.stream()) {
        let unmarked = item.trees.clone();
        let is_member = match item.shape() {
            Shape::Type(_) => item.after_derive("Grammar", &quote!(grammar(#mark))),
            Shape::Call(name, _) if name == "grammar" => {
                item.prefix_call(&quote!(#mark));
                true
            }
            _ => false,
        };
        if is_member {
            members.extend(unmarked);
        }
        marked.extend(item.trees);
    }
    marked.extend(publish(bundle(&name, members.into_iter().collect())));
    let mut group = Group::new(Delimiter::Brace, marked.into_iter().collect());
    group.set_span(body.span());
    head.pop();
    quote!(#diagnostics #(#head)* #group)
}

/// The one export of the module `name`, given the items that are its members.
fn bundle(name: &Ident, items: TokenStream) -> Expansion {
    let fingerprint = format_ident!("__{:x}", fingerprint(&items));
    let (mut names, mut source) = (Vec::new(), quote!(#fingerprint #name));
    for item in items::split(items) {
        for (name, kind, own) in definitions(item) {
            let entry = Entry {
                path: name.to_token_stream(),
                kind,
                source: own,
            };
            entry.to_tokens(&mut source);
            names.push(name);
        }
    }
    let mut export = Export::new(name, Kind::Module, source, None);
    export.names = names;
    Expansion {
        exports: vec![export],
        ..Expansion::default()
    }
}

fn definitions(item: Item) -> Vec<(Ident, Kind, TokenStream)> {
    let mut definitions = Vec::new();
    match item.shape() {
        Shape::Type(name) => {
            definitions.push((name, Kind::Derived, item.trees.into_iter().collect()));
        }
        Shape::Call(_, body) => {
            let rules = syntax::read(body, &mut Diagnostics::default(), written::read_block);
            for rule in rules.unwrap_or_default() {
                definitions.push((rule.definition.name, Kind::Written, rule.source));
            }
        }
        Shape::Other => {}
    }
    definitions
}
