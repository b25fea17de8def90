//! Small pieces that all generated code shares.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::spanned::Spanned;

/// Lints that generated code, and the user's code that is quoted in it, would trip for no fault.
pub fn allow_lints() -> TokenStream {
    quote! {
        #[allow(
            unused, unreachable_code, private_interfaces, private_bounds, non_camel_case_types,
            unused_qualifications, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery
        )]
    }
}

/// A number that takes its type from where it stands.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// For generated tokens that errors blame on `source`, yet that see the generated variables.
pub fn blamed_on(source: &impl Spanned) -> Span {
    Span::call_site().located_at(source.span())
}

/// A hash of `source` that is the same on every run.
pub fn fingerprint(source: &TokenStream) -> u64 {
    let mut hasher = DefaultHasher::new();
    source.to_string().hash(&mut hasher);
    hasher.finish()
}
