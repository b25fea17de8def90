//! The value stacks, and the statements that reduce on them. Tables and direct code share these.

use super::actions::any_reports;
use super::values::{self, Evaluation, span_variable, value_variable};
use crate::Parser;
use crate::plan::StackId;
use crate::productions::Value;
use parsewright_grammar::{ProductionId, Symbol};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// The variables in which direct code holds a symbol's value and span. What a symbol has and is
/// not here is on its stack.
#[derive(Clone, Default)]
pub struct Variables {
    pub value: Option<Ident>,
    pub span: Option<Ident>,
}

pub fn field(stack: StackId) -> Ident {
    format_ident!("stack{}", stack.index())
}

pub fn declaration(parser: &Parser) -> TokenStream {
    let (stacks, others) = (
        &parser.storage.stacks,
        &parser.model.scope.context_lifetimes,
    );
    let lifetimes = super::lifetimes(parser);
    let (fields, types) = (
        stacks.ids().map(field),
        stacks.iter().map(|stack| &stack.element),
    );
    let report = any_reports(parser).then(|| quote!(report: __pw::Report,));
    quote! {
        // Users hold this type, and so see its name in rustc's errors.
        pub struct GeneratedByParsewright<#lifetimes, __T, __C, __O> {
            #(#fields: __pw::Vec<#types>,)*
            #report
            spans: __pw::Vec<__pw::Span>,
            marker: __pw::PhantomData<fn(&'src () #(, &#others ())*) -> (__T, __C, __O)>,
        }
    }
}

pub fn empty(parser: &Parser) -> TokenStream {
    let fields = parser.storage.stacks.ids().map(field);
    let report = any_reports(parser).then(|| quote!(report: __pw::Default::default(),));
    quote!(Self { #(#fields: __pw::Vec::new(),)* #report spans: __pw::Vec::new(), marker: __pw::PhantomData })
}

/// Moves what `variables` hold of `symbol` onto the stacks.
pub fn push(parser: &Parser, symbol: Symbol, variables: &Variables) -> TokenStream {
    let stack = parser.storage.values_of(symbol).map(field);
    let value = variables.value.as_ref().zip(stack);
    let value = value.map(|(value, stack)| quote!(__pw::push(&mut self.#stack, #value);));
    let span = variables.span.iter();
    quote!(#value #(__pw::push(&mut self.spans, #span);)*)
}

/// Binds `__valueN` for the symbol at index N, if it has a value. That finishes it if it is a list:
/// as a `Vec`, or in the arena if it has an [`arena_slice`](Evaluation::arena_slices).
pub fn take_value(
    parser: &Parser,
    symbol: Symbol,
    variables: &Variables,
    index: usize,
    arena_slice: Option<Span>,
) -> Option<TokenStream> {
    let (name, stack) = (value_variable(index), parser.storage.values_of(symbol)?);
    let value = variable_or_pop(&variables.value, field(stack));
    let items = parser.storage.items_of(symbol).map(field);
    let items = items.map(|items| quote!(&mut self.#items, #value));
    Some(match (items, arena_slice) {
        (Some(items), Some(span)) => {
            quote_spanned!(span=> let #name = __pw::Arena::alloc_slice(__context, __pw::drain_list(#items));)
        }
        (Some(items), None) => quote!(let #name = __pw::take_list(#items);),
        (None, _) => quote!(let #name = #value;),
    })
}

/// Binds `__spanN` for the symbol at index N, if it keeps its span.
pub fn take_span(
    parser: &Parser,
    symbol: Symbol,
    variables: &Variables,
    index: usize,
) -> Option<TokenStream> {
    parser.storage.has_span(symbol).then(|| {
        let (name, span) = (
            span_variable(index),
            variable_or_pop(&variables.span, format_ident!("spans")),
        );
        quote!(let #name = #span;)
    })
}

fn variable_or_pop(variable: &Option<Ident>, stack: Ident) -> TokenStream {
    match variable {
        Some(variable) => quote!(#variable),
        None => quote!(__pw::pop(&mut self.#stack)),
    }
}

/// What a reduction does to get the value of its left side.
enum Outcome<'a> {
    /// It has none, and nothing is evaluated.
    Nothing,
    /// The value of the symbol at this index is also the new one, and stays where it is.
    Keep(usize),
    Evaluate(&'a Value),
    /// Pushes a list's first item, whose index is then the value.
    StartList(StackId, &'a Value),
    /// Pushes a further item. The list's own value, of the symbol at index 0, stays where it is.
    ExtendList(StackId, &'a Value),
}

fn outcome<'a>(parser: &'a Parser, id: ProductionId) -> Outcome<'a> {
    let (production, storage) = (parser.productions.grammar.production(id), &parser.storage);
    let recipe = &parser.productions.recipes[id];
    match (&recipe.value, storage.items_of(production.left().into())) {
        (None, _) => Outcome::Nothing,
        (Some(item), Some(items)) if recipe.extends_list => Outcome::ExtendList(items, item),
        (Some(item), Some(items)) => Outcome::StartList(items, item),
        (Some(value), None) => {
            (storage.passed_on(production, value)).map_or(Outcome::Evaluate(value), Outcome::Keep)
        }
    }
}

/// The statements that reduce by `id`, and the variables in which they leave the new symbol.
///
/// `operands` has an entry for each symbol on the right. Of those that share a stack, the ones on
/// it must come before the ones in variables. The names of the new variables end in `suffix`.
pub fn reduce(
    parser: &Parser,
    id: ProductionId,
    operands: &[Variables],
    suffix: usize,
) -> (TokenStream, Variables) {
    let production = parser.productions.grammar.production(id);
    let (left, right) = (Symbol::from(production.left()), production.right());
    let outcome = outcome(parser, id);
    let kept = match outcome {
        Outcome::Keep(index) => Some(index),
        Outcome::ExtendList(..) => Some(0),
        _ => None,
    };
    let recipe = parser.productions.recipes[id].value.as_ref();
    let mut evaluation = Evaluation::new(parser, right, recipe, kept);
    let mut code = TokenStream::new();
    for (index, (&symbol, variables)) in right.iter().zip(operands).enumerate().rev() {
        if kept != Some(index) {
            let arena_slice = evaluation.arena_slices[index];
            code.extend(take_value(parser, symbol, variables, index, arena_slice));
        }
        code.extend(take_span(parser, symbol, variables, index));
    }
    let span = parser
        .storage
        .has_span(left)
        .then(|| format_ident!("__place{suffix}"));
    if let Some(name) = &span {
        let span = values::span(parser, right, 0..right.len());
        code.extend(quote!(let #name = #span;));
    }
    let name = format_ident!("__result{suffix}");
    let evaluated = evaluate(parser, left, &outcome, &mut evaluation, &name);
    code.extend([evaluation.statements, evaluated]);
    let value = match kept {
        Some(index) => operands[index].value.clone(),
        None => parser.storage.has_value(left).then_some(name),
    };
    (code, Variables { value, span })
}

/// Evaluates a recipe, and binds `name` if that gives `left` a new value.
fn evaluate(
    parser: &Parser,
    left: Symbol,
    outcome: &Outcome,
    evaluation: &mut Evaluation,
    name: &Ident,
) -> TokenStream {
    let storage = &parser.storage;
    let mut expression = |value| evaluation.expression(value);
    match *outcome {
        Outcome::Nothing | Outcome::Keep(_) => TokenStream::new(),
        Outcome::Evaluate(value) => {
            let (value, stack) = (expression(value), storage.values_of(left));
            match stack.map(|stack| &storage.stacks[stack].element) {
                Some(declared) => quote!(let #name: #declared = #value;),
                None => quote!(let () = #value;),
            }
        }
        Outcome::StartList(items, item) => {
            let (items, item) = (field(items), expression(item));
            quote!(let #name = self.#items.len(); __pw::push(&mut self.#items, #item);)
        }
        Outcome::ExtendList(items, item) => {
            let (items, item) = (field(items), expression(item));
            quote!(__pw::push(&mut self.#items, #item);)
        }
    }
}
