//! Prints each rule with its alternatives, and under those, where each field comes from.

use super::text::{Outline, conversion, join, type_name};
use crate::model::{
    Alternative, Argument, Build, Filler, Filling, Input, Item, Model, Ranked, RuleId,
};
use quote::ToTokens;

pub fn print(model: &Model, outline: &mut Outline) {
    for (id, rule) in model.rules.iter_enumerated() {
        let inline = if model.is_inline(id) { "inline " } else { "" };
        let value = rule
            .value
            .as_ref()
            .map(|value| format!(" -> {}", type_name(value)));
        let heading = format!("{inline}{}{}", rule.name, value.unwrap_or_default());
        outline.section(heading, |outline| {
            for written in &rule.alternatives {
                outline.section(items(model, written), |outline| {
                    build(model, id, written, outline)
                });
            }
        });
    }
}

fn items(model: &Model, alternative: &Alternative) -> String {
    let item = |item: &Item| {
        let binding = item.binding.as_ref().map(|pattern| format!("{pattern}:"));
        let span = item.span_binding.as_ref().map(|name| format!("@{name}"));
        binding.unwrap_or_default() + &item.spell(model) + &span.unwrap_or_default()
    };
    let items = match alternative.items.is_empty() {
        true => "ε".to_owned(),
        false => join(alternative.items.iter().map(item), " "),
    };
    match &alternative.prec {
        None => items,
        Some(Ranked::Label(label)) => format!("{items}, prec = {label}"),
        Some(Ranked::Token(token)) => {
            format!("{items}, prec = {}", model.scope.tokens.spelling(*token))
        }
    }
}

fn build(model: &Model, rule: RuleId, alternative: &Alternative, outline: &mut Outline) {
    match &alternative.build {
        Build::Construct(constructor, arguments) => {
            let name = constructor
                .variant
                .as_ref()
                .unwrap_or(&model.definition(rule).name);
            outline.section(format_args!("construct {name}"), |outline| {
                for argument in arguments {
                    outline.line(field(model, alternative, argument));
                }
            });
        }
        Build::Pass(None) => outline.line("pass on"),
        Build::Pass(Some(by)) => outline.line(format_args!("pass on by {}", conversion(by))),
        Build::Discard => outline.line("discard"),
        Build::Action(body) => outline.line(format_args!("evaluate {body}")),
    }
}

fn field(model: &Model, alternative: &Alternative, argument: &Argument) -> String {
    let by = |filling: &Filling| match &filling.by {
        Filler::Conversion(by) => conversion(by),
        Filler::Function(function) => format!("with[{}]", function.code),
    };
    let input = match &argument.input {
        Input::Item(index, filling) => {
            let (item, given) = (
                alternative.items[*index].spell(model),
                type_name(&filling.given),
            );
            format!("by {} from item {index}, {item}: {given}", by(filling))
        }
        Input::Span(filling) => format!("by {} from the span", by(filling)),
        Input::Captures(captures) if captures.is_empty() => "has no symbol".to_owned(),
        Input::Captures(captures) => {
            let named = |(_, filling): &(_, Filling)| {
                format!(
                    "by {} from a named {}",
                    by(filling),
                    type_name(&filling.given)
                )
            };
            join(captures.iter().map(named), ", or ")
        }
    };
    format!("field {} {input}", argument.field.to_token_stream())
}
