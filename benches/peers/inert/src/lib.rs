//! Lets a peer compile an example's tree types without Parsewright.

use proc_macro::TokenStream;

/// Takes the attributes of the real derive, and generates nothing.
#[proc_macro_derive(Grammar, attributes(grammar, rule, span, field))]
pub fn grammar(_: TokenStream) -> TokenStream {
    TokenStream::new()
}
