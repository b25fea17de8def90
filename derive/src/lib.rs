//! The macros of Parsewright. Use them through the `parsewright` crate, which documents them.
//!
//! This crate only carries definitions to their start symbol. `parsewright-codegen` does the rest.

mod link;
mod transport;

use parsewright_codegen::{expand, module, syntax};
use proc_macro::TokenStream;

/// The body of `parsewright::lexer!`, which puts the path of the run-time support first.
#[doc(hidden)]
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    let mut trees = proc_macro2::TokenStream::from(input).into_iter();
    let runtime = trees.next().and_then(|tree| syntax::inside(&tree));
    link::publish(expand::lexer(runtime.unwrap_or_default(), trees.collect())).into()
}

/// Makes an enum or a struct a symbol of a grammar.
#[proc_macro_derive(Grammar, attributes(grammar, rule, span, field))]
pub fn derive_grammar(input: TokenStream) -> TokenStream {
    link::publish(expand::derive(&syn::parse_macro_input!(input))).into()
}

/// Defines symbols of a grammar by rules with actions.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    link::publish(expand::grammar(input.into())).into()
}

/// Sends all the grammar types of an inline module to a start symbol as one.
#[proc_macro_attribute]
pub fn grammar_module(settings: TokenStream, item: TokenStream) -> TokenStream {
    module::expand(settings.into(), item.into(), link::publish).into()
}

/// Gathers the definitions that a start symbol needs, and then builds its parser.
#[doc(hidden)]
#[proc_macro]
pub fn link(input: TokenStream) -> TokenStream {
    link::resume(input.into()).into()
}
