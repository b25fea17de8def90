//! A definition as source, which is how it travels.

use crate::diagnostics::Diagnostics;
use crate::syntax::definition::Definition;
use crate::syntax::{self, derived, written};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// As tokens it is one tree, `{ (path) kind { source } }`, which can be passed on without a look inside.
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
    /// All the definitions of a `#[grammar_module]`. The source is that of the module.
    Module,
}

/// The word that stands for each kind, in the order of their declaration.
const KINDS: &[(Kind, &str)] = &[
    (Kind::Lexer, "lexer"),
    (Kind::Derived, "derived"),
    (Kind::Written, "written"),
    (Kind::Module, "module"),
];

impl ToTokens for Kind {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Ident::new(KINDS[*self as usize].1, Span::call_site()).to_tokens(tokens);
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { path, kind, source } = self;
        tokens.extend(quote!({ (#path) #kind { #source } }));
    }
}

impl Entry {
    pub fn decode(tree: &TokenTree) -> Option<Self> {
        let mut parts = syntax::inside(tree)?.into_iter();
        let (path, word) = (syntax::inside(&parts.next()?)?, parts.next()?.to_string());
        Some(Self {
            path,
            kind: KINDS.iter().find(|(_, known)| *known == word)?.0,
            source: syntax::inside(&parts.next()?)?,
        })
    }

    pub(super) fn path(&self) -> Option<syn::Path> {
        syn::parse2(self.path.clone()).ok()
    }

    pub(super) fn read(&self, diagnostics: &mut Diagnostics) -> Option<Definition> {
        let source = self.source.clone();
        match self.kind {
            Kind::Derived => {
                let mut input = syn::parse2(source).ok()?;
                crate::conditions::remove_off(&mut input);
                Some(derived::read(&input, diagnostics))
            }
            Kind::Written => {
                Some(syntax::read(source, diagnostics, written::read_rule)?.definition)
            }
            Kind::Lexer | Kind::Module => None,
        }
    }

    /// The contents of an entry of [`Kind::Module`], whose source is `fingerprint name members…`.
    pub(super) fn open(&self, locate: fn(Span) -> String) -> Option<Module> {
        let mut trees = self.source.clone().into_iter();
        let (fingerprint, name) = (trees.next()?.to_string(), trees.next()?);
        let mut members = Vec::new();
        for tree in trees {
            members.push(Self::decode(&tree)?);
        }
        Some(Module {
            key: format!("{fingerprint}@{}", locate(name.span())),
            fingerprint,
            members,
        })
    }
}

pub(super) struct Module {
    pub fingerprint: String,
    /// The same however the module was reached, and different for two that look alike.
    pub key: String,
    /// The path of each is its bare name.
    pub members: Vec<Entry>,
}
