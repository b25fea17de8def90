//! An enum or a struct under `#[derive(Grammar)]`.

use super::definition::{Alternative, Build, Definition, Item, Output};
use super::settings::{Mark, Settings};
use super::symbol::Dialect;
use super::{fields, peek_word, symbol, value};
use crate::diagnostics::{Diagnostics, lint_level, lints};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Token};

pub fn read(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Definition {
    let before = diagnostics.count();
    let settings = Settings::read(&input.attrs, diagnostics);
    let parameters = parameters(input, &settings, diagnostics);
    let (mut alternatives, mut constructors) = (Vec::new(), Vec::new());
    if let Data::Enum(_) = input.data {
        alternatives = rules(&input.attrs, diagnostics);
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
        let fields = fields::read(variant.fields, diagnostics);
        let mut own = rules(variant.attributes, diagnostics);
        let constructor =
            fields::constructor(input, index, variant.name, fields, &own, diagnostics);
        for alternative in &mut own {
            alternative.build = Build::Construct(constructor.clone());
        }
        alternatives.extend(own);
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
            lifetimes: (input.generics.lifetimes())
                .map(|parameter| parameter.lifetime.clone())
                .collect(),
        },
        parameters,
        block: None,
        lints: lints(&input.attrs),
        alternatives,
        constructors,
    }
}

/// A variant, or the whole of a struct.
struct Variant<'a> {
    name: Option<&'a Ident>,
    attributes: &'a [Attribute],
    fields: &'a syn::Fields,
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

/// The type parameters, which stand for symbols in the type's rules.
fn parameters(
    input: &DeriveInput,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) -> Vec<Ident> {
    for parameter in input.generics.const_params() {
        diagnostics.over(
            parameter,
            "a derived symbol cannot have a constant parameter",
        );
    }
    let parameters: Vec<Ident> = (input.generics.type_params())
        .map(|parameter| parameter.ident.clone())
        .collect();
    if let (Some(first), Some(_)) = (parameters.first(), &settings.tokens) {
        let message = "a start symbol cannot have type parameters\nhelp: start at a type whose rule gives them";
        diagnostics.at(first.span(), message);
    }
    if let (Some(_), Some(lexer)) = (parameters.first(), &settings.lexer) {
        let message = "a type with parameters has its functions compiled at the start symbol\n\
                       help: remove `lexer`, and write their paths from `crate::`";
        diagnostics.over(lexer, message);
    }
    parameters
}

/// The `#[rule(…)]`s among `attributes`, as rules that pass their value on.
fn rules(attributes: &[Attribute], diagnostics: &mut Diagnostics) -> Vec<Alternative> {
    let read = |attribute: &Attribute| {
        let rule = attribute.parse_args_with(|input: ParseStream| rule(input, attribute));
        let lints = lints(attributes);
        diagnostics
            .keep(rule)
            .map(|rule| Alternative { lints, ..rule })
    };
    let attributes = attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("rule"));
    attributes.filter_map(read).collect()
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

fn rule(input: ParseStream, attribute: &Attribute) -> syn::Result<Alternative> {
    let at_prec = |input: ParseStream| peek_word(input, "prec") && input.peek2(Token![=]);
    let symbols = if at_prec(input) {
        Vec::new()
    } else {
        symbol::sequence(input, Dialect::Derive)?
    };
    if input.peek(Token![|]) {
        return Err(input.error(
            "a rule has one alternative\nhelp: write another `#[rule(…)]`, or a group: `(A | B)`",
        ));
    }
    input.parse::<Option<Token![,]>>()?;
    let (mut prec, mut mark) = (None, None);
    while !input.is_empty() {
        if at_prec(input) {
            super::once(&mut prec, &input.parse::<Ident>()?, value(input)?)?;
        } else if peek_word(input, "fork") || peek_word(input, "prefer") {
            Mark::set(&mut mark, &input.parse()?)?;
        } else {
            return Err(input.error(
                "only `prec = …`, `fork` or `prefer` may follow a comma\nhelp: symbols have spaces between them, and a comma token is `\",\"`",
            ));
        }
        super::comma(input)?;
    }
    let items = symbols.into_iter().map(Item::plain).collect();
    Ok(Alternative {
        source: attribute.meta.to_token_stream(),
        items,
        prec,
        mark,
        build: Build::Pass,
        lints: Vec::new(),
    })
}
