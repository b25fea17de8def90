//! Alternatives without an action: their items fill the fields of a type, or are passed on.

use super::{Argument, Build, Conversion, Filling, Input, Item, Model, RuleId, Term, Type};
use crate::diagnostics::counted;
use crate::quoting::blamed_on;
use crate::syntax::definition::{Constructor, Field, Source};
use proc_macro2::TokenStream;
use std::rc::Rc;

/// Matches the items that have a value with the fields that want one, in order.
pub fn construct(
    model: &Model,
    rule: RuleId,
    items: &[Item],
    constructor: &Rc<Constructor>,
    source: &TokenStream,
) -> syn::Result<Build> {
    let values = values(items);
    // A struct cannot hold just itself, so `#[rule("(" Self ")")]` on one passes the value on.
    let is_own = |item: &Item| item.term().map(Term::unrestricted) == Some(&Term::Rule(rule));
    // Other symbols may give that struct too, as `(Self | Other)` does, and then it is passed on
    // unless a field could take it.
    let could_take =
        |field: &Field| field.names_own_type || matches!(field.source, Source::Function(..));
    if constructor.variant.is_none()
        && values.len() == 1
        && (items.iter().any(is_own)
            || Some(values[0].1) == model.rules[rule].value.as_ref()
                && !constructor.fields.iter().any(could_take))
    {
        return pass(model, rule, items, source);
    }
    let wants_value =
        |field: &&Field| field.default.is_none() && !matches!(field.source, Source::Span);
    let wanted = constructor.fields.iter().filter(wants_value).count();
    if wanted != values.len() {
        let name = (constructor.variant.as_ref()).unwrap_or(&model.definition(rule).name);
        let help = if wanted > values.len() {
            "mark a field that no symbol fills `#[span]` or `#[field(default)]`"
        } else {
            "every symbol with a value needs a field"
        };
        let (gives, fields) = (gives(model, items), counted(wanted, "field"));
        let message = format!("{gives}, but `{name}` has {fields} to fill\nhelp: {help}");
        return Err(syn::Error::new_spanned(source, message));
    }
    let mut values = values.into_iter();
    let arguments = constructor.parameters().map(|field| {
        let input = match (
            &field.source,
            wants_value(&field).then(|| values.next()).flatten(),
        ) {
            (Source::Span, _) => Input::Span(Filling::span(field)),
            (_, Some((index, given))) => Input::Item(
                index,
                Filling::positional(model, rule, given.clone(), field),
            ),
            (_, None) => Input::Captures(Vec::new()),
        };
        Argument::new(field, input)
    });
    Ok(Build::Construct(constructor.clone(), arguments.collect()))
}

/// Makes the values of `items` the value of `rule`.
pub fn pass(
    model: &Model,
    rule: RuleId,
    items: &[Item],
    source: &TokenStream,
) -> syn::Result<Build> {
    let types: Vec<Type> = items.iter().filter_map(|item| item.value.clone()).collect();
    let Some(wanted) = model.rules[rule]
        .value
        .as_ref()
        .filter(|own| !own.is_unit())
    else {
        return Ok(Build::Discard);
    };
    let is_derived = model.definition(rule).is_derived();
    if types.is_empty() || is_derived && types.len() > 1 {
        let help = if is_derived {
            "a rule on an enum passes on its one value; to build one, put the rule on a variant"
        } else {
            "add an action: `=> value`"
        };
        let message = format!("{}\nhelp: {help}", gives(model, items));
        return Err(syn::Error::new_spanned(source, message));
    }
    if Type::of_sequence(types).as_ref() == Some(wanted) {
        return Ok(Build::Pass(None));
    }
    Ok(Build::Pass(Some(Rc::new(match is_derived {
        true => Conversion::Into(blamed_on(source), wanted.clone()),
        false => Conversion::Pass(blamed_on(source), wanted.clone()),
    }))))
}

/// The index and the type of each item that has a value.
fn values(items: &[Item]) -> Vec<(usize, &Type)> {
    let items = items.iter().enumerate();
    items
        .filter_map(|(index, item)| Some((index, item.value.as_ref()?)))
        .collect()
}

/// Says which of `items` carry a value.
fn gives(model: &Model, items: &[Item]) -> String {
    let with_value = items.iter().filter(|item| item.value.is_some());
    let names: Vec<String> = with_value
        .map(|item| format!("`{}`", item.spell(model)))
        .collect();
    match names.len() {
        0 => "this rule gives no value".to_owned(),
        count => format!(
            "this rule gives {} ({})",
            counted(count, "value"),
            names.join(", ")
        ),
    }
}
