//! The token enum itself.

use crate::syntax::lexer::{Lexer, Variant};
use proc_macro2::TokenStream;
use quote::quote;

pub fn emit(lexer: &Lexer) -> TokenStream {
    let (attributes, visibility) = (&lexer.attributes, &lexer.visibility);
    let token = super::token_type(lexer);
    let variants = lexer.variants.iter().map(variant);
    quote!(#(#attributes)* #visibility enum #token { #(#variants),* })
}

fn variant(variant: &Variant) -> TokenStream {
    let (attributes, name) = (&variant.attributes, &variant.name);
    let summary = summary(variant);
    let inner = &variant.payload_attributes;
    let payload = variant
        .payload
        .as_ref()
        .map(|payload| quote!((#(#inner)* #payload)));
    let discriminant = variant.discriminant.iter();
    quote!(#summary #(#attributes)* #name #payload #(= #discriminant)*)
}

/// A variant without documentation gets its spelling as that.
fn summary(variant: &Variant) -> Option<TokenStream> {
    let is_documented = variant
        .attributes
        .iter()
        .any(|attribute| attribute.path().is_ident("doc"));
    let literal = variant.spellings.first().filter(|_| !is_documented)?;
    let summary = format!("`` {} ``", literal.spelling());
    Some(quote!(#[doc = #summary]))
}
