//! Rules without actions: their symbols fill the fields of a type, or are passed on.

use super::Lowering;
use super::expansion::{Expansion, Sequence, Value};
use super::term::{Instance, Term, Type};
use crate::diagnostics::counted;
use crate::quoting::blamed_on;
use crate::syntax::definition::{Alternative, Constructor, Field, Output, Source};
use crate::syntax::{bare_type, outer_type};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl Lowering<'_> {
    pub(super) fn construct(
        &mut self,
        instance: &Instance,
        alternative: &Alternative,
        constructor: &Constructor,
        terms: &[Term],
    ) -> Option<Vec<Expansion>> {
        let types = self.scope.types(terms);
        let own = Term::Rule(instance.clone());
        // A struct has no other place for a pass-through rule, and cannot hold just itself.
        if constructor.variant.is_none() && types.len() == 1 && terms.contains(&own) {
            return self.pass(instance, alternative, terms);
        }
        let is_filled =
            |field: &&Field| matches!(field.source, Source::Symbol | Source::Function(..));
        let filled = constructor.fields.iter().filter(is_filled).count();
        if filled != types.len() {
            let name = constructor
                .variant
                .as_ref()
                .unwrap_or(&self.scope.definition(instance.definition).name);
            let help = if filled > types.len() {
                "mark a field that no symbol fills `#[span]` or `#[field(default)]`"
            } else {
                "every symbol with a value needs a field"
            };
            let (gives, fields) = (self.gives(terms), counted(filled, "field"));
            self.diagnostics.over(
                &alternative.source,
                format!("{gives}, but `{name}` has {fields} to fill\nhelp: {help}"),
            );
            return None;
        }
        let (path, function) = (self.scope.path(instance.definition), &constructor.function);
        let function = quote!(#path::#function);
        let expansion = |sequence: Sequence| {
            let mut values = sequence.values().into_iter().zip(&types);
            let arguments =
                constructor
                    .fields
                    .iter()
                    .filter_map(|field| match &field.source {
                        Source::Default(_) => None,
                        Source::Span => {
                            let span = blamed_on(&field.declared);
                            Some(sequence.span().map(
                                move |value| quote_spanned!(span=> __pw::Fill::fill({ #value })),
                            ))
                        }
                        Source::Symbol | Source::Function(..) => values
                            .next()
                            .map(|(value, given)| argument(value, given, field)),
                    });
            let function = function.clone();
            let value = Value::code(
                arguments.collect(),
                move |arguments| quote!(#function(#(#arguments),*)),
            );
            sequence.with_value(Some(value))
        };
        Some(
            self.sequences(terms, &alternative.source)
                .into_iter()
                .map(expansion)
                .collect(),
        )
    }

    pub(super) fn pass(
        &mut self,
        instance: &Instance,
        alternative: &Alternative,
        terms: &[Term],
    ) -> Option<Vec<Expansion>> {
        let definition = self.scope.definition(instance.definition);
        let (types, wanted) = (
            self.scope.types(terms),
            self.scope.type_of(&Term::Rule(instance.clone())),
        );
        let is_derived = matches!(definition.output, Output::Itself { .. });
        let is_unit = wanted.as_ref().is_some_and(|wanted| wanted.key() == "()");
        if is_derived && types.len() != 1 || wanted.is_some() && !is_unit && types.is_empty() {
            let help = if is_derived {
                "a rule on an enum passes on its one value; to build one, put the rule on a variant"
            } else {
                "add an action: `=> value`"
            };
            self.diagnostics.over(
                &alternative.source,
                format!("{}\nhelp: {help}", self.gives(terms)),
            );
            return None;
        }
        let given = Type::of_sequence(types);
        let span = blamed_on(&alternative.source);
        let expansion = |sequence: Sequence| {
            let values = sequence.values();
            let value = match &wanted {
                None if values.iter().all(|value| matches!(value, Value::Slot(_))) => None,
                Some(wanted) if !is_unit => Value::of_sequence(values).map(|value| match &given {
                    Some(given) if given.key() == wanted.key() => value,
                    _ if is_derived => {
                        value.map(move |value| quote_spanned!(span=> __pw::Into::into(#value)))
                    }
                    _ => {
                        value.map(move |value| quote_spanned!(span=> __pw::Pass::pass({ #value })))
                    }
                }),
                // Inline rules inside may have actions, which must still run.
                _ => Some(Value::code(
                    values,
                    |values| quote!({ #(let _ = #values;)* }),
                )),
            };
            sequence.with_value(value)
        };
        Some(
            self.sequences(terms, &alternative.source)
                .into_iter()
                .map(expansion)
                .collect(),
        )
    }

    /// Says which of `terms` carry a value.
    fn gives(&self, terms: &[Term]) -> String {
        let valued = terms
            .iter()
            .filter(|term| self.scope.type_of(term).is_some());
        let names: Vec<String> = valued
            .map(|term| format!("`{}`", self.scope.spell(term)))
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
}

/// `value` as the argument of a constructor.
fn argument(value: Value, given: &Type, field: &Field) -> Value {
    let (given, declared) = (given.clone(), field.declared.clone());
    match &field.source {
        Source::Function(function, None) => {
            let (function, span) = (function.clone(), blamed_on(function));
            value.map(move |value| quote_spanned!(span=> __pw::through(#value, #function)))
        }
        Source::Function(_, Some(from)) => {
            let from = from.clone();
            value.map(move |value| convert(value, &given, &from))
        }
        _ => value.map(move |value| convert(value, &given, &declared)),
    }
}

/// Follows the structure that `given` and `field` share, and leaves the leaves to `Fill`, so that
/// `Expr?` can become an `Option<Box<Expr>>`.
fn convert(value: &TokenStream, given: &Type, field: &syn::Type) -> TokenStream {
    let span: Span = blamed_on(field);
    let item = quote_spanned!(span=> item);
    match (given, outer_type(field), bare_type(field)) {
        (Type::Option(given), Some((name, Some(field))), _) if name == "Option" => {
            let inner = convert(&item, given, field);
            quote_spanned!(span=> __pw::Option::map(#value, |#item| #inner))
        }
        (Type::Vec(given), Some((name, Some(field))), _) if name == "Vec" && converts(field) => {
            let inner = convert(&item, given, field);
            quote_spanned!(span=> __pw::map_list(#value, |#item| #inner))
        }
        (Type::Option(_) | Type::Vec(_) | Type::Tuple(_), Some((name, Some(inner))), _)
            if name == "Box" && is_structured(inner) =>
        {
            let inner = convert(value, given, inner);
            quote_spanned!(span=> __pw::Box::new(#inner))
        }
        (Type::Tuple(given), _, syn::Type::Tuple(fields)) if given.len() == fields.elems.len() => {
            let names: Vec<_> = (0..given.len())
                .map(|index| format_ident!("item{index}", span = span))
                .collect();
            let parts = (names.iter().zip(given).zip(&fields.elems))
                .map(|((name, given), field)| convert(&quote!(#name), given, field));
            quote_spanned!(span=> { let (#(#names,)*) = #value; (#(#parts,)*) })
        }
        _ => quote_spanned!(span=> __pw::Fill::fill({ #value })),
    }
}

fn is_structured(field: &syn::Type) -> bool {
    matches!(bare_type(field), syn::Type::Tuple(_))
        || outer_type(field).is_some_and(|(name, _)| name == "Option" || name == "Vec")
}

/// Whether a value of this type may need a conversion. A list of any other is moved as it is.
fn converts(field: &syn::Type) -> bool {
    match (outer_type(field), bare_type(field)) {
        (Some((name, Some(inner))), _) if name == "Option" || name == "Vec" => converts(inner),
        (Some((name, _)), _) => ["Box", "Rc", "Arc", "String", "Cow"]
            .iter()
            .any(|owner| name == owner),
        (_, syn::Type::Tuple(fields)) => fields.elems.iter().any(converts),
        _ => false,
    }
}
