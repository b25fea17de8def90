//! Derived rules that name their fields: `name:X` fills one with a value, and `X@name` with a span.
//!
//! Each such symbol becomes a *capture*, which has no value of its own. Options and groups around it
//! are written out as ever, and a production then fills a field from the one capture that it has
//! for that field, if any.

use super::{Argument, Build, CaptureId, Filling, Input, Item, Model, RuleId, Term, Type};
use crate::diagnostics::{Diagnostics, choices};
use crate::syntax::definition::{self as written, Constructor, Field, Source};
use quote::ToTokens;
use std::rc::Rc;
use syn::spanned::Spanned;

/// A symbol that fills a field.
pub struct Capture {
    pub field: syn::Member,
    pub takes: Takes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Value,
    Span,
}

/// Matches the captures in `items` with the fields of `constructor`.
pub fn construct(
    model: &Model,
    rule: RuleId,
    items: &[Item],
    constructor: &Rc<Constructor>,
) -> syn::Result<Build> {
    let terms: Vec<Term> = items.iter().filter_map(Item::term).cloned().collect();
    check_once(model, &terms)?;
    let mut captured: Vec<(CaptureId, Option<Type>)> = Vec::new();
    for term in &terms {
        term.walk(&mut |term| {
            if let Term::Captured(id, inner) = term {
                captured.push((
                    *id,
                    match model.captures[*id].takes {
                        Takes::Value => model.type_of(inner),
                        Takes::Span => Some(Type::span()),
                    },
                ));
            }
        });
    }
    for (id, _) in &captured {
        check_field(&model.captures[*id].field, constructor)?;
    }
    let arguments = constructor.parameters().map(|field| {
        let own = captured
            .iter()
            .filter(|(id, _)| model.captures[*id].field == field.member);
        let fillings =
            own.map(|(id, given)| (*id, Filling::named(model, rule, given.clone(), field)));
        let input = match field.source {
            Source::Span => Input::Span(Filling::span(field)),
            _ => Input::Captures(fillings.collect()),
        };
        let mut argument = Argument::new(field, input);
        argument.is_always_filled |= always_fills(model, &terms, &field.member);
        argument
    });
    Ok(Build::Construct(constructor.clone(), arguments.collect()))
}

/// Warns of a field that nothing fills, if `items` drop a value that it was likely meant to get.
pub fn warn_of_unfilled(
    model: &Model,
    rule: RuleId,
    written: &written::Alternative,
    items: &[Item],
    diagnostics: &mut Diagnostics,
) {
    let (definition, written::Build::Construct(constructor)) =
        (model.definition(rule), &written.build)
    else {
        return;
    };
    let is_positional = |other: &written::Alternative| {
        matches!(&other.build, written::Build::Construct(own) if Rc::ptr_eq(own, constructor))
            && other.named_fields().is_empty()
    };
    let mut unnamed = None;
    for term in items.iter().filter_map(Item::term) {
        term.walk(&mut |term| match term {
            Term::Dropped(inner) if !matches!(**inner, Term::Optional(_)) => {
                unnamed = Some(model.spell(inner))
            }
            _ => {}
        });
    }
    let Some(unnamed) = unnamed.filter(|_| !definition.alternatives.iter().any(is_positional))
    else {
        return;
    };
    for field in constructor
        .parameters()
        .filter(|field| !field.is_named && !matches!(field.source, Source::Span))
    {
        let name = field.member.to_token_stream();
        let message = format!(
            "no rule fills `{name}`: once a rule names a field, it drops the values that it does not name, such as `{unnamed}`\n\
             help: write `{name}:` before its symbol, or mark the field `#[field(default)]`"
        );
        diagnostics.warn(
            field.declared.span(),
            definition.lints.iter().chain(&written.lints),
            message,
        );
    }
}

fn always_fills(model: &Model, terms: &[Term], field: &syn::Member) -> bool {
    terms.iter().any(|term| match term {
        Term::Captured(id, _) if model.captures[*id].field == *field => true,
        Term::Captured(_, inner) | Term::Dropped(inner) => {
            always_fills(model, std::slice::from_ref(inner), field)
        }
        Term::Group(alternatives) => alternatives
            .iter()
            .all(|terms| always_fills(model, terms, field)),
        _ => false,
    })
}

fn check_field(member: &syn::Member, constructor: &Constructor) -> syn::Result<()> {
    let name = member.to_token_stream().to_string();
    let message = match constructor
        .fields
        .iter()
        .find(|field| field.member == *member)
    {
        Some(Field {
            source: Source::Span,
            ..
        }) => {
            format!("`{name}` holds the span of the whole rule\nhelp: remove `#[span]` from it")
        }
        Some(_) => return Ok(()),
        None => {
            let fields = constructor.fields.iter();
            let names: Vec<String> = fields
                .map(|field| field.member.to_token_stream().to_string())
                .collect();
            format!(
                "there is no field `{name}`{}",
                choices(&name, names.iter().map(String::as_str))
            )
        }
    };
    Err(syn::Error::new_spanned(member, message))
}

/// The fields that `terms` may fill. One that they could fill twice is an error, while the
/// alternatives of a group exclude each other.
fn check_once<'a>(model: &'a Model, terms: &[Term]) -> syn::Result<Vec<&'a syn::Member>> {
    let mut filled: Vec<&syn::Member> = Vec::new();
    for term in terms {
        let (mut fields, mut own) = (Vec::new(), None);
        match term {
            Term::Group(alternatives) => {
                for alternative in alternatives {
                    let mut new = check_once(model, alternative)?;
                    new.retain(|field| !fields.contains(field));
                    fields.extend(new);
                }
            }
            Term::Optional(inner) | Term::Dropped(inner) | Term::Captured(_, inner) => {
                fields = check_once(model, std::slice::from_ref(inner))?;
            }
            Term::Token(_) | Term::Error | Term::Rule(_) | Term::Repeat(_) | Term::Without(..) => {}
        }
        if let Term::Captured(id, _) = term {
            own = Some(&model.captures[*id].field);
        }
        for field in fields.into_iter().chain(own) {
            if filled.contains(&field) {
                let name = field.to_token_stream();
                let message = format!(
                    "this rule could fill `{name}` twice\nhelp: to gather several values, name a list: `{name}:X+`"
                );
                return Err(syn::Error::new_spanned(field, message));
            }
            filled.push(field);
        }
    }
    Ok(filled)
}
