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

/// The module `item`, with its members marked. `send` gives the items that send them, given the
/// input for [`bundle`].
pub fn expand(
    settings: TokenStream,
    item: TokenStream,
    send: fn(TokenStream) -> TokenStream,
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
    let is_exported = settings.to_string() == "export";
    if !is_exported && !settings.is_empty() {
        diagnostics.over(
            &settings,
            "the only setting of `#[grammar_module]` is `export`",
        );
    }
    let (mut marked, mut members) = (Vec::new(), Vec::new());
    for mut item in items::split(body.stream()) {
        let unmarked = item.trees.clone();
        if is_exported {
            export(&mut item, &settings);
        }
        if mark(&mut item) {
            members.extend(unmarked);
        }
        marked.extend(item.trees);
    }
    marked.extend(send(quote!(#name #is_exported #(#members)*)));
    let mut group = Group::new(Delimiter::Brace, marked.into_iter().collect());
    group.set_span(body.span());
    head.pop();
    quote!(#diagnostics #(#head)* #group)
}

/// Marks `item` if it is a member, and tells whether it is.
fn mark(item: &mut Item) -> bool {
    let mark = Ident::new(MARK, Span::call_site());
    match item.shape() {
        Shape::Type(_) => item.after_derive("Grammar", &quote!(grammar(#mark))),
        Shape::Call(name, _) if name == "grammar" => {
            item.prefix_call(&quote!(#mark));
            true
        }
        _ => false,
    }
}

/// Gives the setting `export` to a public lexer or type. A rule of `grammar!` has no use for it here.
fn export(item: &mut Item, export: &TokenStream) {
    match item.shape() {
        Shape::Type(_) if is_public(&item.trees) => {
            item.after_derive("Grammar", &quote!(grammar(#export)));
            item.after_derive("GrammarTokens", &quote!(grammar(#export)));
        }
        Shape::Call(name, input)
            if name == "lexer" && is_public(&Vec::from_iter(input.clone())) =>
        {
            item.prefix_call(&quote!(#[lexer(#export)]));
        }
        _ => {}
    }
}

fn is_public(item: &[TokenTree]) -> bool {
    let is_plain_pub = |pair: &[TokenTree]| matches!(pair, [TokenTree::Ident(word), TokenTree::Ident(_)] if word == "pub");
    item.windows(2).any(is_plain_pub)
}

/// The one export of a module. `input` is its name, whether it is exported, and its members.
pub fn bundle(input: TokenStream) -> Option<Expansion> {
    let mut trees = input.into_iter();
    let name: Ident = syn::parse2(trees.next()?.into()).ok()?;
    let is_public = trees.next()?.to_string() == "true";
    let items = trees.collect();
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
    let mut export = Export::new(&name, Kind::Module, source, None);
    (export.names, export.is_public) = (names, is_public);
    Some(Expansion {
        exports: vec![export],
        ..Expansion::default()
    })
}

fn definitions(item: Item) -> Vec<(Ident, Kind, TokenStream)> {
    let mut definitions = Vec::new();
    match item.shape() {
        _ if item.is_off() => {}
        // A `cfg_attr` may have taken the derive away.
        Shape::Type(_) if !item.derives("Grammar") => {}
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
