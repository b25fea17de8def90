//! Small pieces that all generated code shares.
//!
//! **Every name that generated code declares begins with `__`**: variables and parameters as well as
//! items. Hygiene cannot do this job. With the user's `const start: u8` in scope, `let start = …` is
//! a pattern that compares with the constant, whatever span the name has; and so with a static or a
//! unit struct. The exceptions are [`with_plain_parameters`], and the few types and traits whose names
//! users read in rustc's errors. `tests/hygiene.rs` checks the rule.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use std::hash::{DefaultHasher, Hasher};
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

/// Lets `items` have parameters with plain `names`, for functions that users see in documentation.
///
/// A function of each name hides any constant of the user's, and a pattern does not compare with a
/// function. It hides the user's functions too, so `items` must quote none of the user's expressions.
pub fn with_plain_parameters(names: &[&str], items: &TokenStream) -> TokenStream {
    let names = names.iter().map(|name| Ident::new(name, Span::call_site()));
    quote!(const _: () = { #(fn #names() {})* #items };)
}

/// A number that takes its type from where it stands.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// For generated tokens that errors blame on `source`, yet that see the generated variables.
pub fn blamed_on(source: &impl Spanned) -> Span {
    Span::call_site().located_at(source.span())
}

/// A hash of `source` that is the same on every run, and after `crate` has become `$crate`.
pub fn fingerprint(source: &TokenStream) -> u64 {
    let mut hasher = DefaultHasher::new();
    // Where rustc breaks its lines depends on their length.
    let text = source.to_string().replace("$crate", "crate");
    for word in text.split_ascii_whitespace() {
        hasher.write(word.as_bytes());
    }
    hasher.finish()
}

/// `tokens` with a space before each `=>` that follows other punctuation.
///
/// Rust reads `X*=>` as `X`, `*=` and `>`. A macro still sees that the three touch, but no longer once
/// they have travelled through a `macro_rules!`.
pub fn part_arrows(tokens: TokenStream) -> TokenStream {
    use proc_macro2::{Group, Punct, Spacing, TokenTree};
    // A group that is made again loses the spans of its brackets, so the others are left alone.
    let has_joined_arrow = |group: &Group| {
        let mut is_joined = false;
        group.stream().into_iter().any(|tree| {
            let punct = if let TokenTree::Punct(punct) = tree {
                Some(punct)
            } else {
                None
            };
            let is_joint = |wanted: &str| {
                punct.as_ref().is_some_and(|punct| {
                    punct.spacing() == Spacing::Joint && wanted.contains(punct.as_char())
                })
            };
            std::mem::replace(&mut is_joined, is_joint("*+>")) && is_joint("=")
        })
    };
    let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
    for index in 0..trees.len() {
        let mut parted: TokenTree = match &trees[index..] {
            [TokenTree::Group(group), ..] if has_joined_arrow(group) => {
                Group::new(group.delimiter(), part_arrows(group.stream())).into()
            }
            [
                TokenTree::Punct(before),
                TokenTree::Punct(equals),
                TokenTree::Punct(angle),
                ..,
            ] if (equals.as_char(), angle.as_char()) == ('=', '>') => {
                Punct::new(before.as_char(), Spacing::Alone).into()
            }
            _ => continue,
        };
        parted.set_span(trees[index].span());
        trees[index] = parted;
    }
    trees.into_iter().collect()
}
