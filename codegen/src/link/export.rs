//! What it takes for a definition to serve in another crate.

use crate::diagnostics::Diagnostics;
use crate::syntax::items::{is_mark, refilled};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// Whether the setting `export` is given, at `setting`, and rightly so.
pub fn is_exported(
    setting: Option<Span>,
    name: &Ident,
    visibility: &syn::Visibility,
    diagnostics: &mut Diagnostics,
) -> bool {
    let is_public = matches!(visibility, syn::Visibility::Public(_));
    if let (Some(span), false) = (setting, is_public) {
        let message =
            format!("`{name}` is not public, so no other crate can use it\nhelp: make it `pub`");
        diagnostics.at(span, message);
    }
    setting.is_some() && is_public
}

/// `source` for the body of a `macro_rules!`, with each `crate::` as `$crate::`.
pub fn with_own_crate(source: TokenStream) -> TokenStream {
    let mut trees: Vec<TokenTree> = Vec::new();
    for tree in source {
        match (&tree, trees.last()) {
            (TokenTree::Group(group), _) => {
                trees.push(refilled(group, with_own_crate(group.stream())));
                continue;
            }
            (_, Some(TokenTree::Ident(word))) if is_mark(&tree, ':') && word == "crate" => {
                let mut dollar = Punct::new('$', Spacing::Alone);
                dollar.set_span(word.span());
                trees.insert(trees.len() - 1, dollar.into());
            }
            _ => {}
        }
        trees.push(tree);
    }
    trees.into_iter().collect()
}

/// Tells apart two texts that are alike, but whose `$crate`s may be different crates: the files
/// that these were written in. It is empty if `tokens` have none.
pub fn crates_in(tokens: TokenStream) -> String {
    let mut files = String::new();
    for tree in tokens {
        match tree {
            // Only rustc makes such a name, so this runs inside a macro.
            TokenTree::Ident(name) if name == "$crate" => {
                files += &format!("@{:?}", super::location::file(name.span()));
            }
            TokenTree::Group(group) => files += &crates_in(group.stream()),
            _ => {}
        }
    }
    files
}
