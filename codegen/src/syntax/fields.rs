//! The fields of a derived variant or struct, with their attributes.

use super::definition::{Constructor, Field, Source};
use super::derived::{Variant, is_rule, misplaced};
use super::{each_setting, expression, once, value};
use crate::diagnostics::Diagnostics;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use std::rc::Rc;
use syn::{DeriveInput, Token};

/// Reads the variant at `index` of `input`.
pub(super) fn constructor(
    input: &DeriveInput,
    index: usize,
    variant: &Variant,
    diagnostics: &mut Diagnostics,
) -> Rc<Constructor> {
    let has_rule = variant.attributes.iter().any(is_rule);
    let own_names = [input.ident.to_string(), "Self".to_owned()];
    let read = |(field, member): (&syn::Field, syn::Member)| {
        misplaced(&field.attrs, &["grammar", "rule"], "a field", diagnostics);
        let (source, names) = (
            source(field, diagnostics),
            names_in(field.ty.to_token_stream()),
        );
        let mut known = own_names.to_vec();
        if let Source::Function(_, Some(from)) = &source {
            known.extend(names_in(from.to_token_stream()));
        }
        // The parser makes such a field's value itself, so the type cannot be private.
        let is_filled = has_rule && matches!(source, Source::Symbol | Source::Function(_, None));
        let is_known = |name: &String| known.contains(name) || CONTAINERS.contains(&name.as_str());
        let is_exposed = is_filled || names.iter().all(is_known);
        Field {
            member,
            declared: field.ty.clone(),
            source,
            is_exposed,
            names_own_type: is_exposed && names.iter().any(|name| own_names.contains(name)),
        }
    };
    let fields: Vec<Field> = variant
        .fields
        .iter()
        .zip(variant.fields.members())
        .map(read)
        .collect();
    // The fields of a packed struct cannot be borrowed.
    let is_packed = input.attrs.iter().any(|attribute| {
        attribute.path().is_ident("repr")
            && names_in(attribute.meta.to_token_stream()).contains(&"packed".to_owned())
    });
    let has_accessor = !is_packed && fields.iter().any(|field| field.is_exposed);
    Rc::new(Constructor {
        function: format_ident!("__parsewright_{index}"),
        accessor: has_accessor.then(|| format_ident!("__parsewright_fields_{index}")),
        variant: variant.name.cloned(),
        fields,
    })
}

/// The names in the paths of the containers that a flat drop looks through.
const CONTAINERS: &[&str] = &[
    "std", "alloc", "rc", "sync", "Box", "Vec", "Option", "Rc", "Arc",
];

/// The identifiers in `tokens`, other than lifetimes.
fn names_in(tokens: TokenStream) -> Vec<String> {
    let (mut names, mut after_quote) = (Vec::new(), false);
    for tree in tokens {
        match &tree {
            TokenTree::Ident(name) if !after_quote => names.push(name.to_string()),
            TokenTree::Group(group) => names.extend(names_in(group.stream())),
            _ => {}
        }
        after_quote = matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
    }
    names
}

fn source(field: &syn::Field, diagnostics: &mut Diagnostics) -> Source {
    let (mut source, mut from) = (None, None);
    for attribute in &field.attrs {
        if let Some(key) = attribute.path().get_ident().filter(|&key| key == "span") {
            diagnostics.keep(attribute.meta.require_path_only());
            diagnostics.keep(once(&mut source, key, Source::Span));
        } else if attribute.path().is_ident("field") {
            each_setting(
                attribute,
                &["default", "with", "from"],
                diagnostics,
                |key, input| {
                    if key == "from" {
                        return once(&mut from, key, value::<Box<syn::Type>>(input)?);
                    }
                    if key == "default" && !input.peek(Token![=]) {
                        return once(&mut source, key, Source::Default(None));
                    }
                    input.parse::<Token![=]>()?;
                    let code = expression::parse(input)?;
                    let read = if key == "with" {
                        Source::Function(code, None)
                    } else {
                        Source::Default(Some(code))
                    };
                    once(&mut source, key, read)
                },
            );
        }
    }
    match (source, from) {
        (Some(Source::Function(function, _)), from) => Source::Function(function, from),
        (source, from) => {
            if let Some(from) = from {
                diagnostics.over(
                    from,
                    "`from` names the parameter type of `with = …`, which is missing",
                );
            }
            source.unwrap_or(Source::Symbol)
        }
    }
}
