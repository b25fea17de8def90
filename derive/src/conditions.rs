//! Asks rustc which of a source's conditions hold.
//!
//! rustc evaluates every `#[cfg]` of an item before it calls a derive. So one enum, with a variant under
//! each condition, asks about all of them, and three nested calls do for any number:
//!
//! | rustc expands | which gives |
//! | --- | --- |
//! | `grammar! { source }` | `#[derive(Conditions)] enum Hidden { #[cfg(a)] _0, #[cfg(b)] _1 }` and `Hidden! { grammar source }` |
//! | the derive, which sees only `_1` | the macro `Hidden` |
//! | `Hidden!` | `configured! { [_1] grammar source }` |

use parsewright_codegen::conditions::Conditions;
use parsewright_codegen::quoting::fingerprint;
use parsewright_codegen::syntax::inside;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

/// What a macro does with its source, once no condition is left in it.
pub type Run = fn(&str, TokenStream) -> TokenStream;

/// Runs the macro called `name`: now if `source` has no conditions, and otherwise in [`resume`].
pub fn settle(name: &str, source: TokenStream, run: Run) -> TokenStream {
    let conditions = Conditions::of(&source).written;
    if conditions.is_empty() {
        return run(name, source);
    }
    let place = parsewright_codegen::link::locate(Span::call_site());
    let hidden = format_ident!("__parsewright_{:x}", fingerprint(&quote!(#place #source)));
    let (deriving, root) = (format_ident!("{hidden}_derive"), this_crate());
    let variants = (0..conditions.len()).map(|index| format_ident!("_{index}"));
    let name = Ident::new(name, Span::call_site());
    quote! {
        macro_rules! #deriving {
            ($($item:tt)*) => { #[derive(#root::Conditions)] $($item)* };
        }
        #deriving! {
            #[allow(dead_code, non_camel_case_types, clippy::all, clippy::pedantic)]
            enum #hidden { #(#[cfg(#conditions)] #variants),* }
        }
        #hidden! { #name #source }
    }
}

/// In the body of a `macro_rules!`, the path of this crate, whatever the user calls the one that re-exports it.
fn this_crate() -> TokenStream {
    quote_spanned!(Span::mixed_site()=> $crate)
}

/// `#[derive(Conditions)]`.
pub fn answer(input: &syn::DeriveInput) -> TokenStream {
    let (hidden, root, mut holding) = (&input.ident, this_crate(), Vec::new());
    if let syn::Data::Enum(data) = &input.data {
        for variant in &data.variants {
            holding.push(&variant.ident);
        }
    }
    quote! {
        macro_rules! #hidden {
            ($($source:tt)*) => { #root::configured! { [#(#holding)*] $($source)* } };
        }
    }
}

/// `configured!`.
pub fn resume(input: TokenStream, run: Run) -> Option<TokenStream> {
    let mut trees = input.into_iter();
    let (holding, name) = (inside(&trees.next()?)?, trees.next()?.to_string());
    let source: TokenStream = trees.collect();
    let conditions = Conditions::of(&source);
    let mut holds = vec![false; conditions.written.len()];
    for variant in holding {
        let TokenTree::Ident(variant) = variant else {
            return None;
        };
        let index: usize = variant.to_string().strip_prefix('_')?.parse().ok()?;
        *holds.get_mut(index)? = true;
    }
    Some(run(&name, conditions.apply(source, &holds)))
}
