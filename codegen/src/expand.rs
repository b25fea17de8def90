//! What each macro makes of its input, apart from the transport of definitions between macros.
//!
//! A macro sees only its own input. So it gives Rust for that alone, and *exports* its definitions
//! as source. Once a start symbol's exports have been gathered, [`link`](crate::link) reads them again.

use crate::diagnostics::Diagnostics;
use crate::editor::{self, sketch};
use crate::link::export::is_exported;
use crate::link::{Entry, Kind};
use crate::local;
use crate::rust::{constructors, hints, namesakes};
use crate::syntax::definition::Definition;
use crate::syntax::{self, derived, written};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The result of one macro.
#[derive(Default)]
pub struct Expansion {
    pub rust: TokenStream,
    pub exports: Vec<Export>,
    /// Whether a `#[grammar_module]` sends the exports, so that only start symbols have anything to do.
    pub in_module: bool,
    pub anchors: Vec<Anchor>,
}

/// A hidden start symbol, for which the linker writes something other than a parser.
pub struct Anchor {
    pub name: Ident,
    pub tokens: syn::Path,
    /// What the linker begins with.
    pub entries: Vec<Entry>,
}

/// A definition that start symbols may ask for.
pub struct Export {
    pub name: Ident,
    /// The names that it answers to: its own, or those of a module's members.
    pub names: Vec<Ident>,
    pub entry: Entry,
    /// Whether other crates may ask for it too.
    pub is_public: bool,
    /// For a start symbol, the path of its lexer.
    pub tokens: Option<syn::Path>,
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
            names: vec![name.clone()],
            entry: Entry { path, kind, source },
            is_public: false,
            tokens,
        }
    }
}

/// The export of a derived type, or of a rule of `grammar!`.
fn export(definition: &Definition, source: TokenStream, diagnostics: &mut Diagnostics) -> Export {
    let (name, settings) = (&definition.name, &definition.settings);
    let kind = if definition.is_derived() {
        Kind::Derived
    } else {
        Kind::Written
    };
    Export {
        is_public: is_exported(settings.export, name, &definition.visibility, diagnostics),
        ..Export::new(name, kind, source, settings.tokens.clone())
    }
}

/// `lexer!`. `runtime` is the path of the run-time crate's module `__private`.
pub fn lexer(runtime: TokenStream, source: TokenStream) -> Expansion {
    let (rust, name) = crate::lexer::expand(&runtime, source.clone());
    let export = name.map(|(name, is_public)| {
        let mut export = Export::new(&name, Kind::Lexer, source, None);
        export.entry.path = runtime;
        export.is_public = is_public;
        export
    });
    let exports = export.into_iter().collect();
    Expansion {
        rust,
        exports,
        ..Expansion::default()
    }
}

/// `#[derive(Grammar)]`.
pub fn derive(input: &syn::DeriveInput) -> Expansion {
    let mut diagnostics = Diagnostics::default();
    let definition = derived::read(input, &mut diagnostics);
    // A start symbol with other parameters than lifetimes has been refused.
    let is_nameable = input.generics.lifetimes().count() == input.generics.params.len();
    let in_module = definition.settings.in_module;
    let source = if in_module && !definition.is_local() {
        TokenStream::new()
    } else {
        derived::essentials(input)
    };
    let mut export = export(&definition, source, &mut diagnostics);
    export.tokens = export.tokens.filter(|_| is_nameable);
    let mut exports = vec![export];
    let rust = if editor::is_running() {
        let sketch = sketch::definition(&definition, &input.generics);
        quote!(#sketch #diagnostics)
    } else {
        let constructors = constructors::emit(&definition, &input.generics);
        let hints = hints::emit(is_nameable.then_some(&definition).into_iter());
        let probes = namesakes::probes(&[&definition], &input.generics);
        quote!(#diagnostics #constructors #hints #probes)
    };
    Expansion {
        rust,
        anchors: anchors(&[&definition], &mut exports),
        exports,
        in_module,
    }
}

/// `grammar!`.
pub fn grammar(input: TokenStream) -> Expansion {
    let mut trees = input.into_iter().peekable();
    let is_mark =
        |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == crate::module::MARK);
    let in_module = trees.next_if(is_mark).is_some();
    let input = trees.collect();
    let mut diagnostics = Diagnostics::default();
    let rules = syntax::read(input, &mut diagnostics, written::read_block).unwrap_or_default();
    let (mut rust, mut exports) = (TokenStream::new(), Vec::new());
    let definitions: Vec<_> = rules.iter().map(|rule| &rule.definition).collect();
    let (generics, mut sketches) = (syn::Generics::default(), TokenStream::new());
    for (rule, source) in rules.iter().zip(written::marked_sources(&rules)) {
        let (attributes, definition) = (&rule.attributes, &rule.definition);
        let (visibility, name) = (&definition.visibility, &definition.name);
        rust.extend(quote! {
            #(#attributes)*
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            #visibility enum #name {}
        });
        exports.push(export(definition, source, &mut diagnostics));
    }
    if editor::is_running() {
        for definition in &definitions {
            sketches.extend(sketch::definition(definition, &generics));
        }
    } else {
        rust.extend(hints::emit(definitions.iter().copied()));
        rust.extend(namesakes::probes(&definitions, &generics));
    }
    Expansion {
        rust: quote!(#sketches #diagnostics #rust),
        anchors: anchors(&definitions, &mut exports),
        exports,
        in_module,
    }
}

/// The hidden start symbols for `definitions`, which have these `exports`.
fn anchors(definitions: &[&Definition], exports: &mut [Export]) -> Vec<Anchor> {
    let mut anchors = local::anchors(definitions, exports);
    if editor::is_running() {
        for (definition, export) in definitions.iter().zip(exports) {
            anchors.extend(editor::interface(definition));
            // The linker would take it for the interface, and write that twice.
            export
                .tokens
                .take_if(|_| definition.alternatives.is_empty());
        }
    }
    anchors
}
