//! Where the values of symbols wait, and the code of a reduction.
//!
//! Each type has a stack of its own, so nothing is wrapped in an enum and a symbol without a value
//! takes no room. Spans have one more. Direct code keeps the newest values in variables instead.
//!
//! The items of open lists wait on a stack too, and a list's value is where its own begin. So a
//! finished list is allocated once, at its exact size.

use super::spans::Spans;
use crate::lower::Lowered;
use crate::lower::expansion::Value;
use crate::lower::scope::Scope;
use crate::lower::term::{Term, Type};
use parsewright_grammar::{ProductionId, Symbol, Terminal};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

pub struct Stacks<'a> {
    lowered: &'a Lowered,
    spans: Spans,
    types: Vec<Type>,
    of_symbol: HashMap<Symbol, usize>,
    /// The stack for the items of each list.
    of_items: HashMap<Symbol, usize>,
}

/// The variables that hold a symbol's value and span. What is not here is on its stack, if it exists.
#[derive(Clone, Default)]
pub struct Held {
    pub value: Option<Ident>,
    pub span: Option<Ident>,
}

impl<'a> Stacks<'a> {
    pub fn new(scope: &Scope, lowered: &'a Lowered) -> Self {
        let mut stacks = Self {
            lowered,
            spans: Spans::new(lowered),
            types: Vec::new(),
            of_symbol: HashMap::new(),
            of_items: HashMap::new(),
        };
        let mut by_key = HashMap::new();
        let mut stack = |role: &str, value: Type| {
            *by_key
                .entry(format!("{role} {}", value.key()))
                .or_insert_with(|| {
                    stacks.types.push(value);
                    stacks.types.len() - 1
                })
        };
        for variant in 0..scope.lexer.variants.len() {
            let value = scope
                .type_of(&Term::Token(variant))
                .map(|value| stack("value", value));
            stacks
                .of_symbol
                .extend(value.map(|index| (Terminal::new(variant + 1).into(), index)));
        }
        for (symbol, defined) in lowered
            .grammar
            .nonterminals()
            .map(Symbol::from)
            .zip(&lowered.nonterminals)
        {
            if let Some(item) = &defined.item {
                stacks.of_items.insert(symbol, stack("item", item.clone()));
                stacks
                    .of_symbol
                    .insert(symbol, stack("start", Type::named(quote!(usize))));
            } else if let Some(value) = &defined.value {
                stacks
                    .of_symbol
                    .insert(symbol, stack("value", value.clone()));
            }
        }
        stacks
    }

    fn fields(&self) -> impl Iterator<Item = Ident> {
        (0..self.types.len()).map(|index| format_ident!("stack{index}"))
    }

    pub fn declaration(&self) -> TokenStream {
        let (fields, types) = (self.fields(), &self.types);
        quote! {
            pub struct __Machine<'src, __T, __C, __O> {
                #(#fields: __pw::Vec<#types>,)*
                spans: __pw::Vec<__pw::Span>,
                marker: __pw::PhantomData<fn(&'src ()) -> (__T, __C, __O)>,
            }
        }
    }

    pub fn constructor(&self) -> TokenStream {
        let fields = self.fields();
        quote!(Self { #(#fields: __pw::Vec::new(),)* spans: __pw::Vec::new(), marker: __pw::PhantomData })
    }

    /// The field for the values of `symbol`, if it has any.
    pub fn of(&self, symbol: Symbol) -> Option<Ident> {
        self.of_symbol
            .get(&symbol)
            .map(|index| format_ident!("stack{index}"))
    }

    pub fn recovers(&self) -> bool {
        self.lowered.grammar.error_terminal().is_some()
    }

    pub fn has_value(&self, symbol: Symbol) -> bool {
        self.of_symbol.contains_key(&symbol)
    }

    pub fn has_span(&self, symbol: Symbol) -> bool {
        self.spans.is_tracked(symbol)
    }

    /// Moves what `held` has onto the stacks.
    pub fn push(&self, symbol: Symbol, held: &Held) -> TokenStream {
        let value = held
            .value
            .as_ref()
            .zip(self.of(symbol))
            .map(|(value, stack)| quote!(__pw::push(&mut self.#stack, #value);));
        let span = held.span.iter();
        quote!(#value #(__pw::push(&mut self.spans, #span);)*)
    }

    /// Statements that reduce by `id`, and where they leave the new symbol. `held` has an entry for
    /// each symbol on the right. New variables end in `suffix`. Of the values that share a stack,
    /// those on it must be older than those in variables.
    pub fn reduce(&self, id: ProductionId, held: &[Held], suffix: usize) -> (TokenStream, Held) {
        let production = self.lowered.grammar.production(id);
        let (left, right) = (Symbol::from(production.left()), production.right());
        let recipe = &self.lowered.productions[id.index()];
        let appends = self.items(left).is_some() && right.first() == Some(&left);
        let kept = match recipe.value {
            _ if self.items(left).is_some() => appends.then_some(0),
            Some(Value::Slot(index))
                if self.of_symbol.get(&right[index]) == self.of_symbol.get(&left) =>
            {
                Some(index)
            }
            _ => None,
        };
        let symbols = right.iter().zip(held).enumerate().rev();
        let mut code: TokenStream = symbols
            .map(|(index, (&symbol, held))| self.take(symbol, held, index, kept != Some(index)))
            .collect();
        let mut result = Held {
            value: kept.and_then(|index| held[index].value.clone()),
            span: None,
        };
        if self.has_span(left) {
            let (name, span) = (
                result.span.insert(format_ident!("place{suffix}")),
                self.spans.expression(right, 0..right.len()),
            );
            code.extend(quote!(let #name = #span;));
        }
        if let Some(value) = recipe.value.as_ref().filter(|_| appends || kept.is_none()) {
            let (value, name) = (self.render(value, right), format_ident!("result{suffix}"));
            code.extend(
                match (
                    self.items(left),
                    self.of_symbol.get(&left).map(|&stack| &self.types[stack]),
                ) {
                    (Some(items), _) if appends => quote!(__pw::push(&mut self.#items, #value);),
                    (Some(items), _) => {
                        quote!(let #name = self.#items.len(); __pw::push(&mut self.#items, #value);)
                    }
                    (None, Some(declared)) => quote!(let #name: #declared = #value;),
                    (None, None) => quote!(let () = #value;),
                },
            );
            result.value = result
                .value
                .or((!appends && self.has_value(left)).then_some(name));
        }
        (code, result)
    }

    /// Binds the span of the symbol at `index`, and its value if `with_value`.
    pub fn take(&self, symbol: Symbol, held: &Held, index: usize, with_value: bool) -> TokenStream {
        let take = |variable: &Option<Ident>, stack: Ident| match variable {
            Some(variable) => quote!(#variable),
            None => quote!(__pw::pop(&mut self.#stack)),
        };
        let value = self.of(symbol).filter(|_| with_value).map(|stack| {
            let (name, value) = (format_ident!("value{index}"), take(&held.value, stack));
            match self.items(symbol) {
                Some(items) => quote!(let #name = __pw::take_list(&mut self.#items, #value);),
                None => quote!(let #name = #value;),
            }
        });
        let span = self.has_span(symbol).then(|| {
            let (name, span) = (
                format_ident!("span{index}"),
                take(&held.span, format_ident!("spans")),
            );
            quote!(let #name = #span;)
        });
        quote!(#value #span)
    }

    fn items(&self, symbol: Symbol) -> Option<Ident> {
        self.of_items
            .get(&symbol)
            .map(|index| format_ident!("stack{index}"))
    }

    fn render(&self, value: &Value, right: &[Symbol]) -> TokenStream {
        match value {
            Value::Slot(index) => quote::ToTokens::into_token_stream(format_ident!("value{index}")),
            Value::Span(range) => self.spans.expression(right, range.clone()),
            Value::Code(template, parts) => template(
                &parts
                    .iter()
                    .map(|part| self.render(part, right))
                    .collect::<Vec<_>>(),
            ),
        }
    }
}
