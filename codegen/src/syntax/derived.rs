//! An enum or a struct under `#[derive(Grammar)]`.

use super::definition::{Alternative, Build, Definition, Item, Output};
use super::fields::constructor;
use super::settings::Settings;
use super::{peek_word, symbol, value};
use crate::diagnostics::{Diagnostics, lint_level, lints};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Token};

pub fn read(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Definition {
    let before = diagnostics.count();
    let settings = Settings::read(&input.attrs, diagnostics);
    for parameter in &input.generics.params {
        if !matches!(parameter, syn::GenericParam::Lifetime(_)) {
            diagnostics.over(
                parameter,
                "a derived symbol may have lifetimes, but no other parameters\n\
                 help: a parameterised rule of `grammar!` can build a generic type",
            );
        }
    }
    let (mut alternatives, mut constructors) = (Vec::new(), Vec::new());
    if let Data::Enum(_) = input.data {
        alternatives = rules(&input.attrs, &|| Build::Pass, diagnostics);
    }
    for (index, variant) in variants(input, diagnostics).into_iter().enumerate() {
        if variant.name.is_some() {
            misplaced(
                variant.attributes,
                &["grammar", "span", "field"],
                "a variant",
                diagnostics,
            );
        }
        let constructor = constructor(input, index, &variant, diagnostics);
        let build = || Build::Construct(constructor.clone());
        alternatives.extend(rules(variant.attributes, &build, diagnostics));
        constructors.push(constructor);
    }
    misplaced(&input.attrs, &["span", "field"], "a type", diagnostics);
    if alternatives.is_empty() && diagnostics.count() == before {
        let place = if matches!(input.data, Data::Enum(_)) {
            "its variants"
        } else {
            "it"
        };
        let message = format!(
            "`{}` has no rule\nhelp: put `#[rule(…)]` on {place}",
            input.ident
        );
        diagnostics.at(input.ident.span(), message);
    }
    Definition {
        name: input.ident.clone(),
        visibility: input.vis.clone(),
        settings,
        output: Output::Itself {
            lifetimes: input.generics.lifetimes().count(),
        },
        parameters: Vec::new(),
        block: None,
        lints: lints(&input.attrs),
        alternatives,
        constructors,
    }
}

/// A variant, or the whole of a struct.
pub(super) struct Variant<'a> {
    pub name: Option<&'a Ident>,
    pub attributes: &'a [Attribute],
    pub fields: &'a syn::Fields,
}

fn variants<'a>(input: &'a DeriveInput, diagnostics: &mut Diagnostics) -> Vec<Variant<'a>> {
    match &input.data {
        Data::Struct(data) => vec![Variant {
            name: None,
            attributes: &input.attrs,
            fields: &data.fields,
        }],
        Data::Enum(data) => (data.variants.iter())
            .map(|variant| Variant {
                name: Some(&variant.ident),
                attributes: &variant.attrs,
                fields: &variant.fields,
            })
            .collect(),
        Data::Union(data) => {
            diagnostics.over(data.union_token, "only enums and structs derive `Grammar`");
            Vec::new()
        }
    }
}

fn rules(
    attributes: &[Attribute],
    build: &dyn Fn() -> Build,
    diagnostics: &mut Diagnostics,
) -> Vec<Alternative> {
    let read = |attribute: &Attribute| {
        let rule = attribute.parse_args_with(|input: ParseStream| rule(input, attribute, build()));
        let lints = lints(attributes);
        diagnostics
            .keep(rule)
            .map(|rule| Alternative { lints, ..rule })
    };
    attributes
        .iter()
        .filter(|attribute| is_rule(attribute))
        .filter_map(read)
        .collect()
}

/// `input` without the documentation and other attributes that the linker has no use for, so that
/// editing them does not rebuild the parser.
pub fn essentials(input: &DeriveInput) -> TokenStream {
    let strip = |attributes: &mut Vec<Attribute>| {
        let ours = ["grammar", "rule", "span", "field", "repr"];
        attributes.retain(|attribute| {
            ours.iter().any(|name| attribute.path().is_ident(name))
                || lint_level(attribute).is_some()
        });
    };
    let mut input = input.clone();
    strip(&mut input.attrs);
    match &mut input.data {
        Data::Struct(data) => data
            .fields
            .iter_mut()
            .for_each(|field| strip(&mut field.attrs)),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                strip(&mut variant.attrs);
                variant.discriminant = None;
                variant
                    .fields
                    .iter_mut()
                    .for_each(|field| strip(&mut field.attrs));
            }
        }
        Data::Union(_) => {}
    }
    input.into_token_stream()
}

pub(super) fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("rule")
}

pub(super) fn misplaced(
    attributes: &[Attribute],
    names: &[&str],
    place: &str,
    diagnostics: &mut Diagnostics,
) {
    for attribute in attributes {
        if let Some(name) = names.iter().find(|name| attribute.path().is_ident(name)) {
            let home = match *name {
                "grammar" => "the type; a rule's precedence is `#[rule(…, prec = Name)]`",
                "rule" => "a variant or a type",
                _ => "a field",
            };
            diagnostics.over(
                attribute,
                format!("`#[{name}]` means nothing on {place}\nhelp: it goes on {home}"),
            );
        }
    }
}

fn rule(input: ParseStream, attribute: &Attribute, build: Build) -> syn::Result<Alternative> {
    let at_prec = |input: ParseStream| peek_word(input, "prec") && input.peek2(Token![=]);
    let symbols = if at_prec(input) {
        Vec::new()
    } else {
        symbol::sequence(input)?
    };
    if input.peek(Token![|]) {
        return Err(input.error(
            "a rule has one alternative\nhelp: write another `#[rule(…)]`, or a group: `(A | B)`",
        ));
    }
    input.parse::<Option<Token![,]>>()?;
    let mut prec = None;
    if at_prec(input) {
        input.parse::<Ident>()?;
        prec = Some(value(input)?);
        super::comma(input)?;
    }
    if !input.is_empty() {
        return Err(input.error(
            "only `prec = …` may follow a comma\nhelp: symbols have spaces between them, and a comma token is `\",\"`",
        ));
    }
    let items = symbols.into_iter().map(Item::plain).collect();
    Ok(Alternative {
        source: attribute.meta.to_token_stream(),
        items,
        prec,
        build,
        lints: Vec::new(),
    })
}
