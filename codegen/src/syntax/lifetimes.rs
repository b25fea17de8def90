//! The lifetimes that a type mentions.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;

/// The lifetimes in `written`, other than `'src`, `'static` and those that a `for<…>` declares.
pub fn free_lifetimes(written: &syn::Type) -> Vec<syn::Lifetime> {
    let (mut known, mut lifetimes) = (
        ["src", "static", "_"].map(String::from).to_vec(),
        Vec::new(),
    );
    collect(written.to_token_stream(), &mut known, &mut lifetimes);
    lifetimes
}

fn collect(written: TokenStream, known: &mut Vec<String>, lifetimes: &mut Vec<syn::Lifetime>) {
    let (mut after_quote, mut in_binder) = (false, false);
    for tree in written {
        match &tree {
            TokenTree::Ident(name) if after_quote && !known.contains(&name.to_string()) => {
                known.push(name.to_string());
                lifetimes.extend(
                    (!in_binder)
                        .then(|| syn::Lifetime::new(&format!("'{name}"), Span::call_site())),
                );
            }
            TokenTree::Ident(word) if word == "for" => in_binder = true,
            TokenTree::Punct(mark) if mark.as_char() == '>' => in_binder = false,
            TokenTree::Group(group) => collect(group.stream(), known, lifetimes),
            _ => {}
        }
        after_quote = matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
    }
}
