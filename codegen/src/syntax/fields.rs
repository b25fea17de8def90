//! The fields of a derived variant or struct, with their attributes.

use super::definition::{Alternative, Constructor, Field, Source};
use super::derived::misplaced;
use super::{bare_type, each_setting, expression, once, value};
use crate::diagnostics::Diagnostics;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote_spanned};
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{DeriveInput, Token};

pub(super) fn read(fields: &syn::Fields, diagnostics: &mut Diagnostics) -> Vec<Field> {
    let read = |(written, member)| field(written, member, diagnostics);
    fields.iter().zip(fields.members()).map(read).collect()
}

/// The variant at `index` of `input`, or the struct itself, once its `rules` are known.
pub(super) fn constructor(
    input: &DeriveInput,
    index: usize,
    variant: Option<&Ident>,
    mut fields: Vec<Field>,
    rules: &[Alternative],
    diagnostics: &mut Diagnostics,
) -> Rc<Constructor> {
    let named: Vec<syn::Member> = rules.iter().flat_map(Alternative::named_fields).collect();
    for field in &mut fields {
        field.is_named = named.contains(&field.member);
        if let (Source::Function(function, _), false) = (&field.source, field.is_parameter()) {
            let message = "this function is never called, since a field with a default is filled only by name\n\
                           help: name the field in a rule, as in `field:Symbol`";
            diagnostics.over(function, message);
        }
        expose(field, input, !rules.is_empty());
    }
    // The fields of a packed struct cannot be borrowed.
    let is_packed = input.attrs.iter().any(|attribute| {
        attribute.path().is_ident("repr")
            && names_in(attribute.meta.to_token_stream()).contains(&"packed".to_owned())
    });
    let has_accessor = !is_packed
        && fields
            .iter()
            .any(|field| field.is_exposed && may_own_a_tree(&field.declared));
    Rc::new(Constructor {
        function: format_ident!("__parsewright_{index}"),
        accessor: has_accessor.then(|| format_ident!("__parsewright_fields_{index}")),
        variant: variant.cloned(),
        fields,
    })
}

/// Whether a field of this type might have to be dropped flat. Each accessor costs the user's build some time.
fn may_own_a_tree(declared: &syn::Type) -> bool {
    const SCALARS: &[&str] = &[
        "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
        "u32", "u64", "u128", "usize",
    ];
    match bare_type(declared) {
        syn::Type::Reference(_) => false,
        syn::Type::Path(path) => !SCALARS.iter().any(|name| path.path.is_ident(name)),
        _ => true,
    }
}

/// Decides whether a parser may know the field's type.
fn expose(field: &mut Field, input: &DeriveInput, has_rule: bool) {
    let own_names = [input.ident.to_string(), "Self".to_owned()];
    let mut known = own_names.to_vec();
    known.extend(
        input
            .generics
            .type_params()
            .map(|parameter| parameter.ident.to_string()),
    );
    if let Source::Function(_, Some(from)) = &field.source {
        known.extend(names_in(from.to_token_stream()));
    }
    // The parser makes such a field's value itself, so the type cannot be private.
    let is_filled =
        has_rule && field.is_parameter() && !matches!(field.source, Source::Function(_, Some(_)));
    let names = names_in(field.declared.to_token_stream());
    let is_known = |name: &String| known.contains(name) || CONTAINERS.contains(&name.as_str());
    field.is_exposed = is_filled || names.iter().all(is_known);
    field.names_own_type = field.is_exposed && names.iter().any(|name| own_names.contains(name));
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

fn field(written: &syn::Field, member: syn::Member, diagnostics: &mut Diagnostics) -> Field {
    misplaced(&written.attrs, &["grammar", "rule"], "a field", diagnostics);
    let (mut source, mut default, mut from) = (None, None, None);
    for attribute in &written.attrs {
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
                        let span = written.ty.span();
                        return once(
                            &mut default,
                            key,
                            quote_spanned!(span=> ::core::default::Default::default()),
                        );
                    }
                    input.parse::<Token![=]>()?;
                    let code = expression::parse(input)?;
                    match key == "with" {
                        true => once(&mut source, key, Source::Function(code, None)),
                        false => once(&mut default, key, code),
                    }
                },
            );
        }
    }
    if matches!(source, Some(Source::Span)) && default.take().is_some() {
        diagnostics.over(
            &written.ty,
            "a field with `#[span]` is always filled, and takes no default",
        );
    }
    Field {
        member,
        declared: written.ty.clone(),
        source: with_parameter_type(source.unwrap_or(Source::Symbol), from, diagnostics),
        default,
        is_named: false,
        is_exposed: false,
        names_own_type: false,
    }
}

fn with_parameter_type(
    source: Source,
    from: Option<Box<syn::Type>>,
    diagnostics: &mut Diagnostics,
) -> Source {
    match (source, from) {
        (source, None) => source,
        (Source::Function(function, _), Some(from))
            if expression::closure_arity(&function) == Some(2) =>
        {
            diagnostics.over(
                from,
                "a function with `from` cannot take the context\nhelp: remove `from`",
            );
            Source::Function(function, None)
        }
        (Source::Function(function, _), from) => Source::Function(function, from),
        (source, Some(from)) => {
            diagnostics.over(
                from,
                "`from` names the parameter type of `with = …`, which is missing",
            );
            source
        }
    }
}
