//! Where the values of symbols wait, and the code of a reduction.
//!
//! Each type has a stack of its own, so nothing is wrapped in an enum and a symbol without a value
//! takes no room. Spans have one more. Direct code keeps the newest values in variables instead.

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
        };
        let grammar = &lowered.grammar;
        let tokens = (0..scope.lexer.variants.len()).map(|variant| {
            (
                Terminal::new(variant + 1).into(),
                scope.type_of(&Term::Token(variant)),
            )
        });
        let rules = grammar.nonterminals().map(|symbol| {
            (
                symbol.into(),
                lowered.nonterminals[symbol.index()].value.clone(),
            )
        });
        let mut by_key = HashMap::new();
        for (symbol, value) in tokens.chain(rules) {
            let Some(value) = value else { continue };
            let index = *by_key.entry(value.key()).or_insert(stacks.types.len());
            if index == stacks.types.len() {
                stacks.types.push(value);
            }
            stacks.of_symbol.insert(symbol, index);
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

    pub fn has_span(&self, symbol: Symbol) -> bool {
        self.spans.is_tracked(symbol)
    }

    /// Moves what `held` has onto the stacks.
    pub fn push(&self, symbol: Symbol, held: &Held) -> TokenStream {
        let value = held
            .value
            .as_ref()
            .zip(self.of(symbol))
            .map(|(value, stack)| quote!(self.#stack.push(#value);));
        let span = held.span.iter();
        quote!(#value #(self.spans.push(#span);)*)
    }

    /// Statements that reduce by `id`, and where they leave the new symbol. `held` has an entry for
    /// each symbol on the right. New variables end in `suffix`. Only the oldest symbols may be on
    /// the stacks, so the result stays there only if all that is older does too.
    pub fn reduce(&self, id: ProductionId, held: &[Held], suffix: usize) -> (TokenStream, Held) {
        let production = self.lowered.grammar.production(id);
        let (left, right) = (Symbol::from(production.left()), production.right());
        let recipe = &self.lowered.productions[id.index()];
        let kept = match recipe.value {
            _ if recipe.appends => Some(0),
            Some(Value::Slot(index))
                if self.of_symbol.get(&right[index]) == self.of_symbol.get(&left) =>
            {
                Some(index)
            }
            _ => None,
        };
        let mut code = TokenStream::new();
        for (index, &symbol) in right.iter().enumerate().rev() {
            if let Some(stack) = self.of(symbol).filter(|_| kept != Some(index)) {
                let name = format_ident!("value{index}");
                code.extend(match &held[index].value {
                    Some(variable) => quote!(let #name = #variable;),
                    None => quote!(let #name = __pw::pop(&mut self.#stack);),
                });
            }
            if self.has_span(symbol) {
                let name = format_ident!("span{index}");
                code.extend(match &held[index].span {
                    Some(variable) => quote!(let #name = #variable;),
                    None => quote!(let #name = __pw::pop(&mut self.spans);),
                });
            }
        }
        let mut result = Held::default();
        if self.has_span(left) {
            let (name, span) = (
                format_ident!("place{suffix}"),
                self.spans.expression(right, 0..right.len()),
            );
            code.extend(quote!(let #name = #span;));
            result.span = Some(name);
        }
        let value = recipe
            .value
            .as_ref()
            .filter(|_| recipe.appends || kept.is_none())
            .map(|value| self.render(value, right));
        result.value = kept.and_then(|index| held[index].value.clone());
        code.extend(
            value.map(|value| match (self.of_symbol.get(&left), &result.value) {
                (Some(_), Some(list)) => quote!(let mut #list = #list; #list.push(#value);),
                (Some(_), None) if recipe.appends => {
                    let stack = self.of(left);
                    quote!(__pw::append(&mut self.#stack, #value);)
                }
                (Some(&stack), None) => {
                    let (name, declared) = (
                        result.value.insert(format_ident!("result{suffix}")),
                        &self.types[stack],
                    );
                    quote!(let #name: #declared = #value;)
                }
                (None, _) => quote!(let () = #value;),
            }),
        );
        (code, result)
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
