//! Rules with actions. Each action becomes a function whose parameters are the rule's bindings.
//!
//! A mid-rule action splits its rule: `A → α {…} β` becomes `P → α` and `A → P β`. The parser
//! reduces `P` just where yacc would reduce its empty marker, and the bindings of `α` travel in the
//! value of `P`, so no action has to look down the stack.

use super::expansion::{Expansion, Sequence, Value};
use super::term::{Instance, Term, Type};
use super::{Defined, Lowering, Recipe};
use crate::syntax::definition::{Alternative, Build, Element, Item};
use crate::syntax::expression::{find_variable, may_fail};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use std::rc::Rc;

/// A symbol before an action, as the action sees it.
struct Part {
    expansions: Rc<Vec<Expansion>>,
    /// The pattern for its value, and the value's type.
    value: Option<(TokenStream, Type)>,
    place: Option<Ident>,
}

impl Lowering<'_> {
    /// `terms` has `None` for each mid-rule action.
    pub(super) fn with_actions(
        &mut self,
        instance: &Instance,
        alternative: &Alternative,
        terms: &[Option<Term>],
    ) -> Option<Vec<Expansion>> {
        let (mut parts, mut bound, mut spelled) = (Vec::new(), Vec::new(), Vec::new());
        let before = self.diagnostics.count();
        for (item, term) in alternative.items.iter().zip(terms) {
            if let Some(term) = term {
                let value = self.scope.type_of(term);
                spelled.push(self.scope.spell(term));
                bound.extend(self.bindings(item, value.as_ref(), &spelled[spelled.len() - 1]));
                let value =
                    value.map(|value| (item.binding.clone().unwrap_or_else(|| quote!(_)), value));
                parts.push(Part {
                    expansions: self.expand(term, &alternative.source),
                    value,
                    place: item.place.clone(),
                });
            } else if let Element::Action(block, output) = &item.element {
                let output = output
                    .as_ref()
                    .map(|output| self.scope.written_type(output, instance));
                let own = self.bindings(item, output.as_ref(), "{…}");
                spelled.push("{…}".to_owned());
                let name = format!("[{}]", spelled.join(" "));
                parts =
                    vec![self.prefix(name, &parts, block, &mut bound, own, &alternative.source)];
            }
        }
        let output = self.scope.type_of(&Term::Rule(instance.clone()));
        let body = match &alternative.build {
            Build::Action(body) => body.clone(),
            _ if output.is_none() => quote!(()),
            _ => {
                self.diagnostics.over(&alternative.source, "a rule with a mid-rule action passes nothing on\nhelp: add an action: `=> value`");
                return None;
            }
        };
        (self.diagnostics.count() == before)
            .then(|| self.act(&parts, &body, output.as_ref(), &alternative.source))
    }

    /// The patterns that `item` binds, with their types.
    fn bindings(
        &mut self,
        item: &Item,
        value: Option<&Type>,
        spelled: &str,
    ) -> Vec<(TokenStream, Type)> {
        let mut bindings = Vec::new();
        let is_action = matches!(item.element, Element::Action(..));
        match (&item.binding, value) {
            (Some(binding), Some(value)) => bindings.push((binding.clone(), value.clone())),
            (Some(binding), None) if is_action => {
                self.diagnostics.over(
                    binding,
                    "this action has no value to bind\nhelp: give it a type: `{ … } -> Type`",
                );
            }
            (Some(binding), None) => {
                let message = format!(
                    "`{spelled}` has no value to bind\nhelp: for its span, write `{spelled}@{binding}`"
                );
                self.diagnostics.over(binding, message);
            }
            (None, _) => {}
        }
        match &item.place {
            Some(place) if is_action => self.diagnostics.at(
                place.span(),
                "an action has no span\nhelp: inside it, `span` covers the rule so far",
            ),
            Some(place) => {
                bindings.push((place.to_token_stream(), Type::named(quote!(__pw::Span))))
            }
            None => {}
        }
        bindings
    }

    /// Makes the nonterminal for `parts` and the action after them, which binds `own`.
    fn prefix(
        &mut self,
        name: String,
        parts: &[Part],
        block: &TokenStream,
        bound: &mut Vec<(TokenStream, Type)>,
        own: Vec<(TokenStream, Type)>,
        source: &TokenStream,
    ) -> Part {
        bound.retain(|(pattern, _)| pattern.to_string() != "_");
        let mut carried: Vec<TokenStream> = bound
            .iter()
            .map(|(pattern, _)| without_mut(pattern.clone()))
            .collect();
        let run = match own.first() {
            Some((_, output)) => {
                carried.push(quote!(__own));
                quote!(let __own: #output = #block;)
            }
            None => quote!(#block;),
        };
        bound.extend(own);
        let (patterns, types): (Vec<TokenStream>, Vec<Type>) = bound.iter().cloned().unzip();
        let output = Type::Tuple(types);
        let left = self.declare(
            name,
            Defined {
                value: Some(output.clone()),
                ..Defined::default()
            },
        );
        // Like yacc's marker it has no precedence, so a conflict that the action causes is reported.
        for expansion in self.act(
            parts,
            &quote!({ #run (#(#carried,)*) }),
            Some(&output),
            source,
        ) {
            self.builder.production(left, expansion.symbols);
            self.productions.push(Recipe {
                value: expansion.value,

                source: source.clone(),
            });
        }
        let expansion = Expansion {
            symbols: vec![left.into()],
            value: Some(Value::Slot(0)),
            prec: None,
        };
        Part {
            expansions: Rc::new(vec![expansion]),
            value: Some((quote!((#(#patterns,)*)), output)),
            place: None,
        }
    }

    /// The expansions of `parts`, each with a call of `body` as its value.
    fn act(
        &mut self,
        parts: &[Part],
        body: &TokenStream,
        output: Option<&Type>,
        source: &TokenStream,
    ) -> Vec<Expansion> {
        let lists: Vec<_> = parts.iter().map(|part| part.expansions.clone()).collect();
        let sequences = self.product(&lists, source).into_iter();
        let values: Vec<_> = parts
            .iter()
            .filter_map(|part| part.value.as_ref())
            .collect();
        if let ([(pattern, given)], Some(output)) = (&values[..], output)
            && given.key() == output.key()
            && pattern.to_string() == body.to_string()
        {
            let pass = |sequence: Sequence| {
                let value = sequence.values().pop();
                sequence.with_value(value)
            };
            return sequences.map(pass).collect();
        }
        let is_bound = |name: &str| {
            values
                .iter()
                .any(|(pattern, _)| find_variable(pattern, name).is_some())
                || parts
                    .iter()
                    .any(|part| part.place.as_ref().is_some_and(|place| place == name))
        };
        let [span, context] =
            ["span", "context"].map(|name| find_variable(body, name).filter(|_| !is_bound(name)));
        let fallible = may_fail(body);
        let function = format_ident!("__action_{}", self.functions.len());
        let places = parts
            .iter()
            .filter_map(|part| part.place.as_ref())
            .chain(&span);
        let (patterns, types) = (
            values.iter().map(|(pattern, _)| pattern),
            values.iter().map(|(_, given)| given),
        );
        let (contexts, output) = (context.iter(), output.cloned().unwrap_or_else(Type::unit));
        let definition = if fallible {
            quote!(-> __pw::Result<#output, __pw::BoxError> { let __value: #output = #body; __pw::Ok(__value) })
        } else {
            quote!(-> #output { #body })
        };
        self.functions.push(quote! {
            #[inline]
            fn #function<'src>(#(#patterns: #types,)* #(#places: __pw::Span,)* #(#contexts: &mut __Context<'src>)*) #definition
        });
        let expansion = |sequence: Sequence| {
            let mut arguments = sequence.values();
            let placed = parts
                .iter()
                .zip(&sequence.parts)
                .filter(|(part, _)| part.place.is_some());
            arguments.extend(placed.map(|(_, (_, range))| Value::Span(range.clone())));
            arguments.extend(span.iter().map(|_| sequence.span()));
            arguments.extend(context.iter().map(|_| Value::constant(quote!(context))));
            let function = function.clone();
            let mut value = Value::code(
                arguments,
                move |arguments| quote!(#function(#(#arguments),*)),
            );
            if fallible {
                value = Value::code(
                    vec![value, sequence.span()],
                    |parts| quote!(__pw::attempt(#(#parts),*)?),
                );
            }
            sequence.with_value(Some(value))
        };
        sequences.map(expansion).collect()
    }
}

/// A pattern of names and tuples, as the expression that puts its value together again.
fn without_mut(pattern: TokenStream) -> TokenStream {
    let strip = |tree: TokenTree| match tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(group) => {
            Some(proc_macro2::Group::new(group.delimiter(), without_mut(group.stream())).into())
        }
        other => Some(other),
    };
    pattern.into_iter().filter_map(strip).collect()
}
