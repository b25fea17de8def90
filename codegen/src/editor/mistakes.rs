//! The linker's errors, each shown in the file where it is made.
//!
//! The editor shows a macro's error only in the file that has the call. So any other becomes a fact
//! that makes a type error in the sketch, with the message in the name of the type:
//! ``expected Mistake<"`Token` has no token …">, found ()``.

use super::facts::{Fact, Subject};
use super::mentions::{mentions, places};
use super::site::Site;
use crate::model::{Model, path_key};
use crate::syntax::definition::Definition;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The items that the run-time crate has for an editor alone. rustc allows no such parameter.
pub fn runtime_items() -> TokenStream {
    match super::is_running() {
        true => quote!(
            pub struct Mistake<const MESSAGE: &'static str>;
        ),
        false => TokenStream::new(),
    }
}

/// The first line of `message` and its advice, and whether that is all.
fn abridged(message: &str) -> (String, bool) {
    let mut lines = message.lines();
    let mut text = lines.next().unwrap_or_default().to_owned();
    if let Some(help) = lines.find(|line| line.starts_with("help:")) {
        text = format!("{text}; {help}");
    }
    let is_whole = text.len() >= message.len();
    (text, is_whole)
}

/// The type for `text`. It needs a constant, which is added to `items`.
fn mistake(text: &str, number: usize, items: &mut TokenStream) -> TokenStream {
    let (name, text) = (format_ident!("__MESSAGE{number}"), text.replace('"', "'"));
    items.extend(quote!(const #name: &str = #text;));
    // The detour has the constant evaluated, so that the facts of two start symbols agree.
    quote!(<[__pw::Mistake<#name>; 0] as __pw::IntoIterator>::Item)
}

/// The items that show `errors`, for a place where `__pw` is in scope; and those for the module itself.
pub(super) fn show(model: &Model, site: &Site, errors: Vec<syn::Error>) -> [TokenStream; 2] {
    let (mut here, mut elsewhere) = (TokenStream::new(), Vec::new());
    for error in errors {
        if site.is_in_own_file(error.span()) {
            // With a macro's hygiene, it would be shown at the macro's call.
            let span = error.span().resolved_at(site.start);
            here.extend(syn::Error::new(span, error).into_compile_error());
        } else {
            elsewhere.push((format!("{:?}", error.span()), error));
        }
    }
    let (scope, mut facts) = (model.scope, TokenStream::new());
    for &id in &model.used {
        if elsewhere.is_empty() {
            break;
        } else if site.is_foreign(scope.definition(id)) {
            continue;
        }
        let (mut members, before) = (TokenStream::new(), elsewhere.len());
        for place in places(scope.definition(id)) {
            let (place, mut member) = (format!("{place:?}"), quote!(()));
            while let Some(index) = elsewhere.iter().rposition(|(at, _)| *at == place) {
                let (_, error) = elsewhere.remove(index);
                let (text, is_whole) = abridged(&error.to_string());
                member = mistake(&text, elsewhere.len(), &mut facts);
                // A conflict, with its example. Two start symbols may also disagree about it.
                if !is_whole {
                    here.extend(error.into_compile_error());
                }
            }
            members.extend(quote!(#member,));
        }
        if elsewhere.len() < before {
            let mut subject = Subject::new(scope.path(id), scope.definition(id));
            subject.state(Fact::Mistakes, quote!((#members)));
            facts.extend(subject.facts);
        }
    }
    for (_, error) in elsewhere {
        here.extend(error.into_compile_error());
    }
    [facts, here]
}

/// The mistakes for those of the `missing` names that turn out to have no definition.
///
/// `askers` are the definitions that may mention them. `if_defined` wraps an item so that it is there
/// only if the path has a carrier, and that item hides the alias that stands for the mistake.
pub fn unknown_names(
    askers: &[(syn::Path, Definition)],
    missing: &[(syn::Path, String)],
    site: &Site,
    if_defined: fn(&syn::Path, TokenStream) -> TokenStream,
) -> TokenStream {
    let (mut outer, mut inner) = (TokenStream::new(), TokenStream::new());
    let mut keys = Vec::new();
    for (index, (path, _)) in missing.iter().enumerate() {
        let (alias, key) = (format_ident!("__Name{index}"), path_key(path));
        // Without the advice, which is not the same for each start symbol.
        let message =
            format!("`{key}` is neither a token nor a type that is in scope at the start symbol");
        let message = mistake(&message, index, &mut outer);
        outer.extend(quote!(type #alias = #message;));
        inner.extend(if_defined(path, quote!(type #alias = ();)));
        keys.push((key, alias));
    }
    for (path, definition) in askers {
        let (mut members, mut is_asking) = (TokenStream::new(), false);
        for mention in mentions(definition) {
            let key = path_key(&mention.path);
            let found = keys
                .iter()
                .find(|(known, _)| !mention.is_rank && *known == key);
            is_asking |= found.is_some();
            members.extend(found.map_or(quote!((),), |(_, alias)| quote!(#alias,)));
        }
        if is_asking && !site.is_foreign(definition) {
            let mut subject = Subject::new(path, definition);
            subject.state(Fact::UnknownNames, quote!((#members)));
            inner.extend(subject.facts);
        }
    }
    let runtime = &site.runtime;
    quote!(const _: () = { use #runtime as __pw; #outer const _: () = { #inner }; };)
}
