//! Finds the macros in a file of Rust, and links them as rustc's expansion would.

use crate::diagnostics::Diagnostics;
use crate::expand::{self, Export};
use crate::link::{self, Kind, Outcome, Outline, Request};
use crate::model::Scope;
use crate::syntax::{self, lexer::Lexer, symbol::path_text};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Token;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};

/// The first start symbol in `source`, with the other definitions there.
///
/// Only the top level is read, and each name is taken to mean the definition that has it. For a
/// grammar that spans several files, join them. Every `#[cfg]` in a macro is taken to hold.
pub fn scope(source: &str) -> Result<Scope, String> {
    let mut exports = exports
        .parse_str(source)
        .map_err(|error| error.to_string())?;
    let start = exports.iter().position(|export| export.tokens.is_some());
    exports[..=start.ok_or("no definition has `tokens = …`")?].rotate_right(1);
    let (start, tokens) = (exports[0].name.clone(), exports[0].tokens.clone());
    let name = tokens.as_ref().map(path_text).unwrap_or_default();
    let (lexers, others): (Vec<_>, Vec<_>) =
        (exports.into_iter()).partition(|export| export.entry.kind == Kind::Lexer);
    let lexer = lexers.into_iter().find(|lexer| lexer.name == name);
    let (lexer, tokens) = (lexer.zip(tokens)).ok_or(format!("`{name}` is no `lexer!` here"))?;
    let request = Request {
        start: start.into(),
        tokens,
        lexer: lexer.entry,
        entries: others
            .iter()
            .flat_map(|export| export.entry.to_token_stream())
            .collect(),
        outline: Outline::default(),
        unanswered: Vec::new(),
    };
    match link::round(request, |_| String::new(), &mut Diagnostics::default()) {
        Some(Outcome::Complete(scope, _)) if !scope.has_mistakes() => Ok(*scope),
        Some(Outcome::Missing(paths, ..)) => {
            Err(format!("`{}` is not defined here", path_text(&paths[0].0)))
        }
        _ => Err("a definition has a mistake, which rustc would show".to_owned()),
    }
}

fn exports(input: ParseStream) -> syn::Result<Vec<Export>> {
    let mut exports = Vec::new();
    while !input.is_empty() {
        let (as_type, as_call) = (input.fork(), input.fork());
        if let Some(item) = as_type.parse().ok().filter(derives_grammar) {
            input.advance_to(&as_type);
            exports.extend(expand::derive(&item).exports);
            continue;
        }
        match macro_call(&as_call) {
            Ok((name, body)) if name == "lexer" => exports.extend(lexer(body)),
            Ok((name, body)) if name == "grammar" => exports.extend(expand::grammar(body).exports),
            _ => {}
        }
        input.parse::<TokenTree>()?;
    }
    Ok(exports)
}

/// The export of a `lexer!`, without the cost of its automaton.
fn lexer(source: TokenStream) -> Option<Export> {
    let lexer = syntax::read(source.clone(), &mut Diagnostics::default(), Lexer::read)?;
    Some(Export::new(&lexer.name, Kind::Lexer, source, None))
}

fn derives_grammar(item: &syn::DeriveInput) -> bool {
    let lists = item
        .attrs
        .iter()
        .filter_map(|attribute| attribute.meta.require_list().ok());
    let mut derived = lists
        .filter(|list| list.path.is_ident("derive"))
        .flat_map(|list| list.tokens.clone());
    derived.any(|tree| matches!(tree, TokenTree::Ident(name) if name == "Grammar"))
}

/// `name! { body }`.
fn macro_call(input: ParseStream) -> syn::Result<(Ident, TokenStream)> {
    let name = input.parse()?;
    input.parse::<Token![!]>()?;
    Ok((
        name,
        crate::conditions::settle(input.parse::<Group>()?.stream(), &mut |_| true),
    ))
}
