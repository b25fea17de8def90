//! A recipe's value as an expression.
//!
//! It reads the symbols of its production from the variables `__value0`, `__span0`, `__value1` and
//! so on, and the end of the last token from `__at`.

use super::actions;
use crate::Parser;
use crate::model::Conversion;
use crate::plan::SpanEnd;
use crate::productions::{Operation, Value};
use crate::quoting::blamed_on;
use parsewright_grammar::Symbol;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::ops::Range;

pub fn value_variable(index: usize) -> Ident {
    format_ident!("__value{index}")
}

pub fn span_variable(index: usize) -> Ident {
    format_ident!("__span{index}")
}

/// `right` is the right side of the production that `value` belongs to.
pub fn expression(parser: &Parser, value: &Value, right: &[Symbol]) -> TokenStream {
    match value {
        Value::Symbol(index) => value_variable(*index).into_token_stream(),
        Value::Span(range) => span(parser, right, range.clone()),
        Value::Context => quote!(__context),
        Value::Present => quote!(true),
        Value::Absent(option) => quote!(<#option as __pw::Default>::default()),
        Value::EmptyList(list) => quote!(<#list>::new()),
        Value::Apply(operation, operands) => {
            let operands = operands
                .iter()
                .map(|operand| expression(parser, operand, right));
            apply(parser, operation, &operands.collect::<Vec<_>>())
        }
    }
}

fn apply(parser: &Parser, operation: &Operation, operands: &[TokenStream]) -> TokenStream {
    match operation {
        Operation::Some => quote!(__pw::Some(#(#operands)*)),
        Operation::Tuple => quote!((#(#operands),*)),
        Operation::Discard => quote!({ #(let _ = #operands;)* }),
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

/// The braces in `fill({ value })` give the argument a span of its own, so that rustc blames the
/// user's field and not the generated variable.
fn convert(conversion: &Conversion, value: &TokenStream) -> TokenStream {
    let closure = |span: Span, inner: &Conversion| {
        let item = quote_spanned!(span=> __item);
        let converted = convert(inner, &item);
        quote_spanned!(span=> |#item| #converted)
    };
    match *conversion {
        Conversion::Fill(span) => quote_spanned!(span=> __pw::Fill::fill({ #value })),
        Conversion::Pass(span) => quote_spanned!(span=> __pw::Pass::pass({ #value })),
        Conversion::Into(span) => quote_spanned!(span=> __pw::Into::into(#value)),
        Conversion::Function(ref function) => {
            quote_spanned!(blamed_on(function)=> __pw::through(#value, #function))
        }
        Conversion::EachOption(span, ref inner) => {
            let closure = closure(span, inner);
            quote_spanned!(span=> __pw::Option::map(#value, #closure))
        }
        Conversion::EachItem(span, ref inner) => {
            let closure = closure(span, inner);
            quote_spanned!(span=> __pw::map_list(#value, #closure))
        }
        Conversion::EachMember(span, ref members) => {
            let name = |index| format_ident!("__item{index}", span = span).into_token_stream();
            let names: Vec<TokenStream> = (0..members.len()).map(name).collect();
            let converted = members
                .iter()
                .zip(&names)
                .map(|(inner, name)| convert(inner, name));
            quote_spanned!(span=> { let (#(#names,)*) = #value; (#(#converted,)*) })
        }
        Conversion::ThenBox(span, ref inner) => {
            let converted = convert(inner, value);
            quote_spanned!(span=> __pw::Box::new(#converted))
        }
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
