//! `lexer!`: patterns to minimal DFAs, and those to Rust code.

pub mod compile;
mod components;
mod direct;
mod graph;
mod scan;
mod short;
mod table;
pub mod values;

use crate::diagnostics::Diagnostics;
use crate::quoting::allow_lints;
use crate::syntax::lexer::Lexer;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The Rust for the `lexer!` with this `source`, and the name of its enum if that could be read.
/// `runtime` is the path of the run-time support.
pub fn expand(runtime: &TokenStream, source: TokenStream) -> (TokenStream, Option<Ident>) {
    let mut diagnostics = Diagnostics::default();
    let Some(lexer) = crate::syntax::read(source, &mut diagnostics, Lexer::read) else {
        return (quote!(#diagnostics), None);
    };
    let automata = compile::compile(&lexer, &mut diagnostics);
    // After a mistake the type and its traits are still there, so that no further errors follow.
    let scan = scan::emit(
        &lexer,
        automata.as_deref().filter(|_| diagnostics.is_empty()),
    );
    let declaration = declaration(&lexer);
    let implementation = implementation(&lexer, scan);
    let allow = allow_lints();
    let rust = quote! {
        #diagnostics
        #declaration
        #allow
        const _: () = {
            use #runtime as __pw;
            #implementation
        };
    };
    (rust, Some(lexer.name))
}

fn declaration(lexer: &Lexer) -> TokenStream {
    let Lexer {
        attributes,
        visibility,
        name,
        ..
    } = lexer;
    let lifetime = lexer.lifetime.iter();
    let variants = lexer.variants.iter().map(|variant| {
        let (attributes, name, inner) = (
            &variant.attributes,
            &variant.name,
            &variant.payload_attributes,
        );
        let payload = variant
            .payload
            .as_ref()
            .map(|payload| quote!((#(#inner)* #payload)));
        let summary = variant
            .spellings
            .first()
            .filter(|_| !attributes.iter().any(|a| a.path().is_ident("doc")));
        let summary = summary
            .map(|literal| format!("`` {} ``", literal.spelling()))
            .into_iter();
        quote!(#(#[doc = #summary])* #(#attributes)* #name #payload)
    });
    quote!(#(#attributes)* #visibility enum #name #(<#lifetime>)* { #(#variants),* })
}

/// The lexer's type, and the input's lifetime, as its implementations name them.
fn self_type(lexer: &Lexer) -> (TokenStream, TokenStream) {
    let name = &lexer.name;
    match &lexer.lifetime {
        Some(lifetime) => (quote!(#name<#lifetime>), quote!(#lifetime)),
        None => (quote!(#name), quote!('src)),
    }
}

fn implementation(lexer: &Lexer, scan: scan::Scan) -> TokenStream {
    let (token, lifetime) = self_type(lexer);
    let input = if lexer.bytes {
        quote!([u8])
    } else {
        quote!(str)
    };
    let state = lexer
        .state
        .as_ref()
        .map_or_else(|| quote!(()), |state| quote!(#state));
    let (on_type, on_function) = match lexer.lifetime {
        Some(_) => (Some(&lifetime), None),
        None => (None, Some(&lifetime)),
    };
    let (on_function, visibility) = (
        on_function.map(|lifetime| quote!(#lifetime,)),
        &lexer.visibility,
    );
    let with_state = lexer.state.as_ref().map(|_| {
        quote! {
            /// The tokens of `input`. Callbacks see `state`, which may be a `&mut`.
            #visibility fn lexer_with<#on_function __State: __pw::BorrowMut<#state>>(
                input: &#lifetime #input,
                state: __State,
            ) -> __pw::Tokens<#lifetime, Self, __State> {
                __pw::tokens(input, state)
            }
        }
    });
    let scan::Scan { items, methods } = scan;
    let (conversions, payloads) = (values::methods(lexer), values::payloads(lexer));
    quote! {
        impl<#on_type> #token {
            /// The tokens of `input`, each with its span. It goes on after an error.
            #visibility fn lexer<#on_function>(input: &#lifetime #input) -> __pw::Tokens<#lifetime, Self, #state>
            where
                for<'__any> #state: __pw::Default,
            {
                __pw::tokens(input, <#state as __pw::Default>::default())
            }

            #with_state
        }

        impl<#lifetime> __pw::Lexicon<#lifetime> for #token {
            type Input = #input;
            type State = #state;
            #methods
            #conversions
        }

        #payloads
        #items
    }
}
