//! The input of the macros, as plain values. Nothing here looks beyond the one item that it reads.

pub mod definition;
pub mod derived;
pub mod expression;
mod fields;
pub mod free_names;
pub mod items;
pub mod lexer;
pub mod lifetimes;
pub mod settings;
pub mod symbol;
pub mod written;

use crate::diagnostics::{Diagnostics, choices};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token};

/// Reads the list in `#[name(key …, key …)]`, calling `setting` after each key. A mistake costs
/// only its own item.
pub fn each_setting(
    attribute: &Attribute,
    keys: &[&str],
    diagnostics: &mut Diagnostics,
    mut setting: impl FnMut(&Ident, ParseStream) -> syn::Result<()>,
) {
    let Some(list) = diagnostics.keep(attribute.meta.require_list()) else {
        return;
    };
    read(list.tokens.clone(), diagnostics, |input, diagnostics| {
        each_item(input, diagnostics, |_| {
            let key = Ident::parse_any(input)?;
            if !keys.iter().any(|known| key == known) {
                let help = choices(&key.to_string(), keys.iter().copied());
                return Err(syn::Error::new(
                    key.span(),
                    format!("unknown setting `{key}`{help}"),
                ));
            }
            setting(&key, input)?;
            comma(input)
        });
        Ok(())
    });
}

/// Runs a reader that goes on after mistakes. syn objects at the end to any bracket that was left
/// half read, which would only repeat such a mistake and lose all that was read.
pub fn read<T>(
    tokens: TokenStream,
    diagnostics: &mut Diagnostics,
    reader: impl FnOnce(ParseStream, &mut Diagnostics) -> syn::Result<T>,
) -> Option<T> {
    let (mut value, before) = (None, diagnostics.count());
    let whole = |input: ParseStream| reader(input, diagnostics).map(|read| value = Some(read));
    let result = whole.parse2(tokens);
    if value.is_none() || diagnostics.count() == before {
        diagnostics.keep(result);
    }
    value
}

/// Calls `item` until `input` is used up. After a mistake it goes on from the next comma.
pub fn each_item(
    input: ParseStream,
    diagnostics: &mut Diagnostics,
    mut item: impl FnMut(&mut Diagnostics) -> syn::Result<()>,
) {
    while !input.is_empty() {
        let result = item(diagnostics);
        if diagnostics.keep(result).is_some() {
            continue;
        }
        while !input.is_empty() && input.parse::<Token![,]>().is_err() {
            if input.parse::<Token![=>]>().is_ok() {
                drop(expression::parse(input));
            } else {
                drop(input.parse::<TokenTree>());
            }
        }
    }
}

/// The comma after an item, which the last one may leave out.
pub fn comma(input: ParseStream) -> syn::Result<()> {
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(())
}

/// `= value`.
pub fn value<T: syn::parse::Parse>(input: ParseStream) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `= word`, for one of a few words.
pub fn choice<T: Copy>(input: ParseStream, options: &[(&str, T)]) -> syn::Result<T> {
    let word: Ident = value(input)?;
    let found = options.iter().find(|(name, _)| word == name);
    found.map(|&(_, option)| option).ok_or_else(|| {
        let help = choices(&word.to_string(), options.iter().map(|&(name, _)| name));
        syn::Error::new(word.span(), format!("unknown value `{word}`{help}"))
    })
}

/// Fills a setting that may be given once.
pub fn once<T>(slot: &mut Option<T>, key: &Ident, value: T) -> syn::Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => Err(syn::Error::new(
            key.span(),
            format!("`{key}` repeats an earlier setting"),
        )),
    }
}

/// The contents of `tree`, if it is a group.
pub fn inside(tree: &TokenTree) -> Option<TokenStream> {
    match tree {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    }
}

/// Whether the next token is the identifier `word`.
pub fn peek_word(input: ParseStream, word: &str) -> bool {
    input
        .cursor()
        .ident()
        .is_some_and(|(ident, _)| ident == word)
}

/// The last segment of a type's path with its first type argument, as in `Vec<T>`.
pub fn outer_type(written: &syn::Type) -> Option<(&Ident, Option<&syn::Type>)> {
    let syn::Type::Path(path) = bare_type(written) else {
        return None;
    };
    let name = &path.path.segments.last()?.ident;
    Some((name, type_arguments(written).first().copied()))
}

/// The `K` and `V` of `Map<'a, K, V>`.
pub fn type_arguments(written: &syn::Type) -> Vec<&syn::Type> {
    let syn::Type::Path(path) = bare_type(written) else {
        return Vec::new();
    };
    let last = path.path.segments.last().map(|segment| &segment.arguments);
    let Some(syn::PathArguments::AngleBracketed(arguments)) = last else {
        return Vec::new();
    };
    let types = arguments.args.iter().filter_map(|argument| match argument {
        syn::GenericArgument::Type(argument) => Some(argument),
        _ => None,
    });
    types.collect()
}

/// A type without the parentheses around it, or the invisible ones of a macro's `$ty`.
pub fn bare_type(written: &syn::Type) -> &syn::Type {
    match written {
        syn::Type::Group(group) => bare_type(&group.elem),
        syn::Type::Paren(paren) => bare_type(&paren.elem),
        other => other,
    }
}
