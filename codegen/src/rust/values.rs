//! A recipe's value as an expression.
//!
//! It reads the symbols of its production from the variables `__value0`, `__span0`, `__value1` and
//! so on, and the end of the last token from `__at`.

use super::actions;
use super::conversions::{call, convert};
use super::drops::deep_shape;
use crate::Parser;
use crate::model::{Conversion, RuleId, Term, Type, Wrapper};
use crate::plan::SpanEnd;
use crate::productions::{CellPath, Operation, Slot, Value};
use crate::syntax::definition::Constructor;
use parsewright_grammar::Symbol;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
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
    /// For each list that goes from its stack straight to the arena, without a `Vec` in between: where
    /// rustc points if its items do not fit.
    pub arena_slices: Vec<Option<Span>>,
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
            let is_record =
                |part: &Value| matches!(part, Value::Cell(record, _) if *record == index);
            if value.is_some_and(|value| value.any(&is_record)) {
                let name = value_variable(index);
                statements.extend(quote!(let mut #name = #name;));
            }
        }
        let mut arena_slices = vec![None; right.len()];
        if let Some(value) = value {
            value.walk(&mut |part| {
                if let Some((index, span)) = arena_slice(part) {
                    let is_list = parser.storage.items_of(right[index]).is_some();
                    arena_slices[index] = (is_list && !is_guarded[index]).then_some(span);
                }
            });
        }
        Self {
            parser,
            right,
            is_guarded,
            arena_slices,
            hoists_calls,
            statements,
            results: 0,
        }
    }

    pub fn expression(&mut self, value: &Value) -> TokenStream {
        if let Some((index, _)) = arena_slice(value).filter(|it| self.arena_slices[it.0].is_some())
        {
            return unguarded(&value_variable(index), false);
        }
        match value {
            Value::Symbol(index) => unguarded(&value_variable(*index), self.is_guarded[*index]),
            Value::Span(range) => span(self.parser, self.right, range.clone()),
            Value::Context => quote!(__context),
            Value::Report => quote!(&mut self.report),
            Value::NoSymbol(span) => quote_spanned!(*span=> __pw::Absent::without_symbol()),
            Value::UseDefault => quote!(__pw::None),
            Value::Cell(index, path) => {
                let (record, members) = (value_variable(*index), members(path));
                quote!(__pw::Option::take(&mut #record #members))
            }
            Value::Matched => quote!(__matched),
            Value::Present => quote!(true),
            Value::Absent(option) => quote!(<#option as __pw::Default>::default()),
            Value::EmptyList(list) => quote!(<#list>::new()),
            Value::Apply(operation, operands) => {
                match called(self.parser, value).filter(|_| self.hoists_calls) {
                    Some(result) => self.hoist(result, operation, operands),
                    None => self.apply(operation, operands),
                }
            }
        }
    }

    fn apply(&mut self, operation: &Operation, operands: &[Value]) -> TokenStream {
        // What runs on one branch only cannot be moved in front of the branching.
        let hoists_calls = self.hoists_calls;
        self.hoists_calls &= !matches!(operation, Operation::IfSome(_));
        let operands = operands.iter().map(|operand| match (operation, operand) {
            // The call and its `?` belong together.
            (Operation::Try(_), Value::Apply(call, arguments)) => self.apply(call, arguments),
            _ => self.expression(operand),
        });
        let operands: Vec<TokenStream> = operands.collect();
        self.hoists_calls = hoists_calls;
        apply(self.parser, operation, &operands)
    }

    fn hoist(&mut self, result: &Type, operation: &Operation, operands: &[Value]) -> TokenStream {
        let call = self.apply(operation, operands);
        self.results += 1;
        let blamed = if let Operation::Try(span) = operation {
            *span
        } else {
            Span::call_site()
        };
        let name = format_ident!("__called{}", self.results, span = blamed);
        let shape = deep_shape(self.parser, result);
        self.statements.extend(match &shape {
            Some(shape) => quote! {
                let #name = #call;
                let __shape = __pw::Probe::of(&#name, #shape).shape();
                let #name = __pw::Flat::new(#name, __shape);
            },
            None => quote!(let #name = #call;),
        });
        unguarded(&name, shape.is_some())
    }
}

/// If `value` moves the items of a symbol into the arena as they are: the symbol's index, and the field's place.
fn arena_slice(value: &Value) -> Option<(usize, Span)> {
    let Value::Apply(Operation::Convert(conversion, _), operands) = value else {
        return None;
    };
    match (&**conversion, &operands[..]) {
        (Conversion::Then(span, items, Wrapper::ArenaSlice), &[Value::Symbol(index)]) => {
            matches!(**items, Conversion::Fill(_)).then_some((index, *span))
        }
        _ => None,
    }
}

/// `.1.0`
fn members(path: &CellPath) -> TokenStream {
    let indices = path.iter().map(|&index| syn::Index::from(index));
    quote!(#(.#indices)*)
}

fn unguarded(variable: &Ident, is_guarded: bool) -> TokenStream {
    match is_guarded {
        true => quote_spanned!(variable.span()=> #variable.into_inner()),
        false => quote!(#variable),
    }
}

/// If `value` is the result of a user's code: its type, or for a field's function, the type of the
/// argument, whose shape the result may share.
fn called<'a>(parser: &'a Parser, value: &'a Value) -> Option<&'a Type> {
    match value {
        Value::Apply(Operation::Call(action), _) => {
            Some(&parser.productions.actions[*action].output)
        }
        Value::Apply(Operation::With(call), _) => Some(&call.given),
        Value::Apply(Operation::IfSome(given), _) if value.has_effect() => Some(given),
        Value::Apply(Operation::Try(_), operands) => called(parser, &operands[0]),
        _ => None,
    }
}

/// Whether an action may fail before all symbols have been handed over, as that of an inline rule may.
fn may_fail_midway(value: &Value) -> bool {
    match value {
        Value::Apply(Operation::Try(_), operands) => may_fail_midway(&operands[0]),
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
        Operation::Convert(conversion, slot) => {
            convert(conversion, &operands[0], &|value| match slot {
                Some(slot) => in_slot(parser, slot, value),
                None => value,
            })
        }
        Operation::Unwrap => quote!(__pw::present(#(#operands)*)),
        Operation::UnwrapOrDefault => quote!(__pw::Option::unwrap_or_default(#(#operands)*)),
        Operation::IfSome(_) => {
            let (option, then, otherwise) = (&operands[0], &operands[1], &operands[2]);
            quote!(match #option { __pw::Some(__matched) => #then, __pw::None => #otherwise })
        }
        Operation::Store(path) => {
            let (value, record, members) = (&operands[0], &operands[1], members(path));
            quote!({ let __stored = #value; let mut __record = #record; __record #members = __pw::Some(__stored); __record })
        }
        Operation::Sequence => quote!({ #(#operands);* }),
        Operation::Construct(rule, constructor) => construct(parser, *rule, constructor, operands),
        Operation::With(with) => call(&with.function, &operands[0], &|value| {
            in_slot(parser, &with.slot, value)
        }),
        Operation::Call(action) => {
            let function = actions::name(*action);
            quote!(#function(#(#operands),*))
        }
        Operation::Try(span) => quote_spanned!(*span=> __pw::attempt(#(#operands),*)?),
    }
}

fn construct(
    parser: &Parser,
    id: RuleId,
    constructor: &Constructor,
    operands: &[TokenStream],
) -> TokenStream {
    let (rule, function) = (&parser.model.rules[id], &constructor.function);
    let (path, instance) = (
        parser.model.scope.path(rule.definition),
        parser.model.type_of(&Term::Rule(id)),
    );
    match rule.arguments.is_empty() {
        true => quote!(#path::#function(#(#operands),*)),
        false => quote!(<#instance>::#function(#(#operands),*)),
    }
}

/// A call of a constructor with `value` in `slot`. It is never run.
pub fn in_slot(parser: &Parser, slot: &Slot, value: TokenStream) -> TokenStream {
    let operands = slot
        .constructor
        .parameters()
        .enumerate()
        .map(|(index, field)| match field.default {
            _ if index != slot.index => quote!(__pw::never()),
            Some(_) => quote!(__pw::Some(#value)),
            None => value.clone(),
        });
    construct(
        parser,
        slot.rule,
        &slot.constructor,
        &operands.collect::<Vec<_>>(),
    )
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
