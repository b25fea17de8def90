//! What each macro makes of its input, apart from the transport of definitions between macros.
//!
//! A macro sees only its own input. So it gives Rust for that alone, and *exports* its definitions
//! as source. Once a start symbol's exports have been gathered, [`link`] reads them again.

use crate::diagnostics::Diagnostics;
use crate::model::{Identity, Linked, Scope};
use crate::quoting::fingerprint;
use crate::rust::{constructors, hints};
use crate::syntax::lexer::Lexer;
use crate::syntax::{self, derived, written};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// The result of one macro.
pub struct Expansion {
    pub rust: TokenStream,
    pub exports: Vec<Export>,
}

/// A definition that start symbols may ask for.
pub struct Export {
    pub name: Ident,
    pub entry: Entry,
    /// For a start symbol, the path of its lexer.
    pub tokens: Option<syn::Path>,
}

/// A definition as source.
#[derive(Clone)]
pub struct Entry {
    /// How the start symbol's module names it; for the lexer, the path of the run-time support.
    pub path: TokenStream,
    pub kind: Kind,
    pub source: TokenStream,
}

/// Which macro a definition was written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Lexer,
    Derived,
    Written,
}

impl Export {
    pub(crate) fn new(
        name: &Ident,
        kind: Kind,
        source: TokenStream,
        tokens: Option<syn::Path>,
    ) -> Self {
        let path = name.to_token_stream();
        Self {
            name: name.clone(),
            entry: Entry { path, kind, source },
            tokens,
        }
    }
}

/// `lexer!`. `runtime` is the path of the run-time crate's module `__private`.
pub fn lexer(runtime: TokenStream, source: TokenStream) -> Expansion {
    let (rust, name) = crate::lexer::expand(&runtime, source.clone());
    let export = name.map(|name| {
        let mut export = Export::new(&name, Kind::Lexer, source, None);
        export.entry.path = runtime;
        export
    });
    let exports = export.into_iter().collect();
    Expansion { rust, exports }
}

/// `#[derive(Grammar)]`.
pub fn derive(input: &syn::DeriveInput) -> Expansion {
    let mut diagnostics = Diagnostics::default();
    let definition = derived::read(input, &mut diagnostics);
    let constructors = constructors::emit(&definition, &input.generics);
    // A start symbol with other parameters than lifetimes has been refused.
    let is_nameable = input.generics.lifetimes().count() == input.generics.params.len();
    let hints = hints::emit(is_nameable.then_some(&definition).into_iter());
    let tokens = definition.settings.tokens.filter(|_| is_nameable);
    let source = derived::essentials(input);
    Expansion {
        rust: quote!(#diagnostics #constructors #hints),
        exports: vec![Export::new(&definition.name, Kind::Derived, source, tokens)],
    }
}

/// `grammar!`.
pub fn grammar(input: TokenStream) -> Expansion {
    let mut diagnostics = Diagnostics::default();
    let rules = syntax::read(input, &mut diagnostics, written::read_block).unwrap_or_default();
    let (mut rust, mut exports) = (diagnostics.into_token_stream(), Vec::new());
    for (rule, source) in rules.iter().zip(written::marked_sources(&rules)) {
        let (attributes, definition) = (&rule.attributes, &rule.definition);
        let (visibility, name) = (&definition.visibility, &definition.name);
        rust.extend(quote! {
            #(#attributes)*
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            #visibility enum #name {}
        });
        exports.push(Export::new(
            name,
            Kind::Written,
            source,
            definition.settings.tokens.clone(),
        ));
    }
    rust.extend(hints::emit(rules.iter().map(|rule| &rule.definition)));
    Expansion { rust, exports }
}

/// Reads a start symbol, its lexer and any other definitions. The start symbol must come first.
///
/// Their own macros have reported their mistakes. `locate` tells where a name was written.
pub fn link(entries: &[Entry], locate: fn(Span) -> String) -> Option<Scope> {
    let mut reported = Diagnostics::default();
    let (mut lexer, mut definitions) = (None, Vec::new());
    for entry in entries {
        let source = entry.source.clone();
        let definition = match entry.kind {
            Kind::Lexer => {
                lexer = syntax::read(source, &mut reported, Lexer::read);
                continue;
            }
            Kind::Derived => derived::read(&syn::parse2(source).ok()?, &mut reported),
            Kind::Written => syntax::read(source, &mut reported, written::read_rule)?.definition,
        };
        definitions.push(Linked {
            path: syn::parse2(entry.path.clone()).ok()?,
            identity: Identity {
                fingerprint: fingerprint(&entry.source),
                location: locate(definition.name.span()),
            },
            definition,
        });
    }
    Scope::new(lexer?, definitions, !reported.is_empty())
}
