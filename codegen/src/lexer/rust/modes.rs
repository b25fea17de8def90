//! The enum of `#[lexer(modes = …)]`, by which callbacks name modes.

use crate::syntax::lexer::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

pub fn declaration(lexer: &Lexer) -> Option<TokenStream> {
    let (name, visibility) = (lexer.mode_type.as_ref()?, &lexer.visibility);
    let modes = lexer.modes.iter();
    let summary = format!("The modes of [`{}`].", lexer.name);
    Some(quote! {
        #[doc = #summary]
        #[allow(missing_docs, non_camel_case_types, clippy::all)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #visibility enum #name { #(#modes),* }
    })
}

/// The implementation of the run time's `Modes`.
pub fn implementation(lexer: &Lexer) -> Option<TokenStream> {
    let name = lexer.mode_type.as_ref()?;
    let mut all = TokenStream::new();
    for mode in lexer.modes.iter() {
        let text = mode.to_string();
        all.extend(quote!((#name::#mode, #text),));
    }
    Some(quote! {
        impl __pw::Modes for #name {
            const ALL: &'static [(Self, &'static str)] = &[#all];

            #[inline]
            fn number(__mode: Self) -> u16 {
                __mode as u16
            }
        }
    })
}
