//! The macros of Parsewright. Use them through the `parsewright` crate, which documents them.
//!
//! Input is read by `syntax`. A lexer goes on to `lexer`. A grammar is gathered by `link`, turned
//! into plain productions by `lower`, checked by `analysis`, and written out by `parser`.

mod analysis;
mod constructors;
mod diagnostics;
mod lexer;
mod link;
mod lower;
mod parser;
mod quoting;
mod syntax;
mod transport;

use proc_macro::TokenStream;

/// The body of `parsewright::lexer!`, which puts the path of the run-time support first.
#[doc(hidden)]
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexer::expand(input.into()).into()
}

/// Makes an enum or a struct a symbol of a grammar.
#[proc_macro_derive(Grammar, attributes(grammar, rule, span, field))]
pub fn derive_grammar(input: TokenStream) -> TokenStream {
    link::derive(input.into()).into()
}

/// Defines symbols of a grammar by rules with actions.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    link::block(input.into()).into()
}

/// Gathers the definitions that a start symbol needs, and then builds its parser.
#[doc(hidden)]
#[proc_macro]
pub fn link(input: TokenStream) -> TokenStream {
    link::resume(input.into()).into()
}
