//! The derived types as Rust. Each has the lifetime `'a`, which is the arena's or else the input's.

use super::fields::{Conversion, Field, Variant};
use crate::grammar_model::{Alternative, Model, Rule};
use std::fmt::Write;

/// `start` is the attribute of the start symbol.
pub fn types(model: &Model, start: &str) -> String {
    let each = |(index, rule): (usize, &Rule)| {
        let start = if index == 0 { start } else { "" };
        let inline = if rule.inline {
            "#[grammar(inline)]"
        } else {
            ""
        };
        let definition = definition(&format!("R{index}"), rule);
        format!(
            "#[derive(parsewright::Grammar)] {start} #[allow(deprecated)] {inline} {definition}"
        )
    };
    model.rules.iter().enumerate().map(each).collect()
}

fn variant(alternative: &Alternative) -> &Variant {
    alternative.variant.as_ref().unwrap()
}

fn definition(name: &str, rule: &Rule) -> String {
    let shared =
        |one: &Alternative, next: &Alternative| variant(one).number == variant(next).number;
    let variants: Vec<_> = rule.alternatives.chunk_by(shared).collect();
    let (mut body, mut arms) = (String::new(), String::new());
    for &alternatives in &variants {
        let (first, rules) = (&alternatives[0], attributes(alternatives));
        let number = variant(first).number;
        if variants.len() == 1 && variant(first).is_named && !variant(first).is_tuple {
            let fields = fields(first, "#[field(default)] _unused: PhantomData<&'a ()>");
            let printer = printer(name, &arm(name, "Self", first));
            return format!("{rules} pub struct {name}<'a> {fields}\n{printer}");
        }
        writeln!(body, "{rules} V{number} {},", fields(first, "")).unwrap();
        arms += &arm(name, &format!("Self::V{number}"), first);
    }
    let printer = printer(name, &(arms + "Self::Unused(_) => unreachable!(),"));
    format!("pub enum {name}<'a> {{\n{body} #[allow(dead_code)] Unused(&'a ()) }}\n{printer}")
}

fn attributes(alternatives: &[Alternative]) -> String {
    let attribute = |alternative: &Alternative| {
        let symbols: Vec<_> = alternative
            .elements
            .iter()
            .map(|one| one.to_string())
            .collect();
        let mark = alternative.mark.map(|mark| format!(", {}", mark.word()));
        format!(
            "#[rule({}{})]\n",
            symbols.join(" "),
            mark.unwrap_or_default()
        )
    };
    alternatives.iter().map(attribute).collect()
}

fn fields(alternative: &Alternative, last: &str) -> String {
    let is_tuple = variant(alternative).is_tuple;
    let label = |name: &str| {
        if is_tuple {
            String::new()
        } else {
            format!("{name}: ")
        }
    };
    let mut list = String::new();
    for field in &variant(alternative).fields {
        let (attribute, label) = (&field.attribute, label(&field.name));
        write!(list, "{attribute} {label}{}, ", field.declared).unwrap();
    }
    if alternative.spanned {
        write!(list, "#[span] {}Span, ", label("span")).unwrap();
    }
    match is_tuple {
        true => format!("({list})"),
        false => format!("{{ {list}{last} }}"),
    }
}

fn printer(name: &str, arms: &str) -> String {
    format!(
        "impl Debug for {name}<'_> {{
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {{ match self {{ {arms} }}.fmt(f) }}
        }}\n"
    )
}

/// The arm that prints a variant as the actions of `grammar!` print theirs.
fn arm(name: &str, path: &str, alternative: &Alternative) -> String {
    let variant = variant(alternative);
    let span = alternative.spanned.then(|| match variant.is_tuple {
        true => Field::of_span(variant.fields.len().to_string(), false),
        false => Field::of_span("span".to_owned(), false),
    });
    let (mut pattern, mut parts) = (String::new(), String::new());
    for (index, field) in variant.fields.iter().chain(&span).enumerate() {
        write!(pattern, "{}: v{index}, ", field.name).unwrap();
        parts += &match (field.conversion, field.is_wrapped) {
            (Conversion::Span, true) => format!("&v{index}.map(Place), "),
            (Conversion::Span, false) => format!("&Place(*v{index}), "),
            _ => format!("v{index}, "),
        };
    }
    let number = variant.number;
    format!("{path} {{ {pattern}.. }} => node(\"{name}.{number}\", &[{parts}]),\n")
}
