//! A recipe's value as an expression.
//!
//! It reads the symbols of its production from the variables `__value0`, `__span0`, `__value1` and
//! so on, and the end of the last token from `__at`.

use super::actions;
use super::conversions::convert;
use super::drops::deep_shape;
use crate::Parser;
use crate::plan::SpanEnd;
use crate::productions::{ActionId, Operation, Value};
use parsewright_grammar::Symbol;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::ops::Range;

pub fn value_variable(index: usize) -> Ident {
    format_ident!("__value{index}")
}

pub fn span_variable(index: usize) -> Ident {
    format_ident!("__span{index}")
}

/// Writes the value of one production.
pub struct Evaluation<'a> {
    parser: &'a Parser<'a>,
    right: &'a [Symbol],
    /// For each symbol, whether its variable has been wrapped in a guard that drops it flat.
    is_guarded: Vec<bool>,
    /// Whether actions are called by statements of their own, whose results are guarded too.
    hoists_calls: bool,
    /// What must run before the expression.
    pub statements: TokenStream,
    results: usize,
}

impl<'a> Evaluation<'a> {
    /// Guards the deep trees that Rust might otherwise drop: those that `value` leaves unused, and
    /// all that would still be waiting if an action inside it failed. The symbol at `kept` is not
    /// in a variable.
    pub fn new(
        parser: &'a Parser,
        right: &'a [Symbol],
        value: Option<&Value>,
        kept: Option<usize>,
    ) -> Self {
        let hoists_calls = !parser.drops.nodes.is_empty() && value.is_some_and(may_fail_midway);
        let (mut is_guarded, mut statements) = (Vec::new(), TokenStream::new());
        for (index, &symbol) in right.iter().enumerate() {
            let is_this = |part: &Value| matches!(part, Value::Symbol(used) if *used == index);
            let is_at_risk = || hoists_calls || !value.is_some_and(|value| value.any(&is_this));
            let stack = parser
                .storage
                .items_of(symbol)
                .or(parser.storage.values_of(symbol));
            let shape =
                stack.and_then(|stack| deep_shape(parser, &parser.storage.stacks[stack].element));
            let shape = shape.filter(|_| kept != Some(index) && is_at_risk());
            is_guarded.push(shape.is_some());
            statements.extend(shape.map(|shape| {
                let name = value_variable(index);
                quote!(let #name = __pw::Flat::new(#name, #shape);)
            }));
        }
        Self {
            parser,
            right,
            is_guarded,
            hoists_calls,
            statements,
            results: 0,
        }
    }

    pub fn expression(&mut self, value: &Value) -> TokenStream {
        match value {
            Value::Symbol(index) => unguarded(&value_variable(*index), self.is_guarded[*index]),
            Value::Span(range) => span(self.parser, self.right, range.clone()),
            Value::Context => quote!(__context),
            Value::Report => quote!(&mut self.report),
            Value::Present => quote!(true),
            Value::Absent(option) => quote!(<#option as __pw::Default>::default()),
            Value::EmptyList(list) => quote!(<#list>::new()),
            Value::Apply(operation, operands) => {
                match called(value).filter(|_| self.hoists_calls) {
                    Some(action) => self.hoist(action, operation, operands),
                    None => self.apply(operation, operands),
                }
            }
        }
    }

    fn apply(&mut self, operation: &Operation, operands: &[Value]) -> TokenStream {
        let operands = operands.iter().map(|operand| match (operation, operand) {
            // The call and its `?` belong together.
            (Operation::Try, Value::Apply(call, arguments)) => self.apply(call, arguments),
            _ => self.expression(operand),
        });
        let operands: Vec<TokenStream> = operands.collect();
        apply(self.parser, operation, &operands)
    }

    fn hoist(
        &mut self,
        action: ActionId,
        operation: &Operation,
        operands: &[Value],
    ) -> TokenStream {
        let call = self.apply(operation, operands);
        self.results += 1;
        let name = format_ident!("__called{}", self.results);
        let shape = deep_shape(self.parser, &self.parser.productions.actions[action].output);
        self.statements.extend(match &shape {
            Some(shape) => quote!(let #name = __pw::Flat::new(#call, #shape);),
            None => quote!(let #name = #call;),
        });
        unguarded(&name, shape.is_some())
    }
}

fn unguarded(variable: &Ident, is_guarded: bool) -> TokenStream {
    match is_guarded {
        true => quote!(#variable.into_inner()),
        false => quote!(#variable),
    }
}

/// The action whose result `value` is.
fn called(value: &Value) -> Option<ActionId> {
    match value {
        Value::Apply(Operation::Call(action), _) => Some(*action),
        Value::Apply(Operation::Try, operands) => called(&operands[0]),
        _ => None,
    }
}

/// Whether an action may fail before all symbols have been handed over, as that of an inline rule may.
fn may_fail_midway(value: &Value) -> bool {
    match value {
        Value::Apply(Operation::Try, operands) => may_fail_midway(&operands[0]),
        Value::Apply(_, operands) => operands.iter().any(Value::may_fail),
        _ => false,
    }
}

pub fn apply(parser: &Parser, operation: &Operation, operands: &[TokenStream]) -> TokenStream {
    match operation {
        Operation::Some => quote!(__pw::Some(#(#operands)*)),
        Operation::Tuple => quote!((#(#operands),*)),
        Operation::Discard(types) => {
            let drops = operands
                .iter()
                .zip(types.iter())
                .map(|(operand, value)| match deep_shape(parser, value) {
                    Some(shape) => quote!(__pw::drop_flat(#operand, #shape);),
                    None => quote!(let _ = #operand;),
                });
            quote!({ #(#drops)* })
        }
        Operation::Convert(conversion) => convert(conversion, &operands[0]),
        Operation::Construct(definition, constructor) => {
            let (path, function) = (parser.model.scope.path(*definition), &constructor.function);
            quote!(#path::#function(#(#operands),*))
        }
        Operation::Call(action) => {
            let function = actions::name(*action);
            quote!(#function(#(#operands),*))
        }
        Operation::Try => quote!(__pw::attempt(#(#operands),*)?),
    }
}

/// The span of the symbols at `range` in `right`.
pub fn span(parser: &Parser, right: &[Symbol], range: Range<usize>) -> TokenStream {
    let source = parser.storage.span_source(right, range);
    let field = |index: usize, field: TokenStream| {
        let span = span_variable(index);
        quote!(#span.#field)
    };
    let end = match source.end {
        SpanEnd::LastToken => quote!(__at),
        SpanEnd::EndOf(index) => field(index, quote!(end)),
        SpanEnd::StartOfFirst => field(0, quote!(start)),
    };
    let mut start = match source.first_non_nullable {
        Some(index) => field(index, quote!(start)),
        None => end.clone(),
    };
    for nullable in source.nullable.rev().map(span_variable) {
        start = quote!(__pw::start_or(#nullable, #start));
    }
    quote!(__pw::Span { start: #start, end: #end })
}
