//! An enum or a struct under `#[derive(Grammar)]`.

use super::definition::{Alternative, Build, Constructor, Definition, Field, Item, Output, Source};
use super::settings::Settings;
use super::{each_setting, expression, once, peek_word, symbol, value};
use crate::diagnostics::Diagnostics;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};
use std::rc::Rc;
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
    let mut alternatives = Vec::new();
    let mut read_rules =
        |attributes: &[Attribute], build: &dyn Fn() -> Build, diagnostics: &mut Diagnostics| {
            for attribute in attributes.iter().filter(|attribute| is_rule(attribute)) {
                let rule =
                    attribute.parse_args_with(|input: ParseStream| rule(input, attribute, build()));
                alternatives.extend(diagnostics.keep(rule));
            }
        };
    match &input.data {
        Data::Struct(data) => {
            let constructor = constructor(0, None, &data.fields, diagnostics);
            read_rules(
                &input.attrs,
                &|| Build::Construct(constructor.clone()),
                diagnostics,
            );
        }
        Data::Enum(data) => {
            read_rules(&input.attrs, &|| Build::Pass, diagnostics);
            for (index, variant) in data.variants.iter().enumerate() {
                misplaced(
                    &variant.attrs,
                    &["grammar", "span", "field"],
                    "a variant",
                    diagnostics,
                );
                let constructor =
                    constructor(index, Some(&variant.ident), &variant.fields, diagnostics);
                read_rules(
                    &variant.attrs,
                    &|| Build::Construct(constructor.clone()),
                    diagnostics,
                );
            }
        }
        Data::Union(data) => {
            diagnostics.over(data.union_token, "only enums and structs derive `Grammar`")
        }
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
        alternatives,
    }
}

/// `input` without the documentation and other attributes that the linker has no use for, so that
/// editing them does not rebuild the parser.
pub fn essentials(input: &DeriveInput) -> TokenStream {
    let strip = |attributes: &mut Vec<Attribute>| {
        let ours = ["grammar", "rule", "span", "field"];
        attributes.retain(|attribute| ours.iter().any(|name| attribute.path().is_ident(name)));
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

fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("rule")
}

fn misplaced(attributes: &[Attribute], names: &[&str], place: &str, diagnostics: &mut Diagnostics) {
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
    })
}

fn constructor(
    index: usize,
    variant: Option<&Ident>,
    fields: &syn::Fields,
    diagnostics: &mut Diagnostics,
) -> Rc<Constructor> {
    let read = |(field, member): (&syn::Field, syn::Member)| {
        misplaced(&field.attrs, &["grammar", "rule"], "a field", diagnostics);
        Field {
            member,
            declared: field.ty.clone(),
            source: source(field, diagnostics),
        }
    };
    Rc::new(Constructor {
        function: format_ident!("__parsewright_{index}"),
        variant: variant.cloned(),
        fields: fields.iter().zip(fields.members()).map(read).collect(),
    })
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
