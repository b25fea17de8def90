//! The methods through which the table-driven engine moves values.

use super::rows::Row;
use super::stacks::{Held, Stacks};
use crate::quoting::number;
use parsewright_grammar::{Grammar, ProductionId, Symbol};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::BTreeMap;

/// Productions in one function. The borrow checker's time and a debug build's frame grow with it.
const CHUNK: usize = 256;

/// Items, and the methods of `Machine`.
pub fn emit(grammar: &Grammar, rows: &[Row], stacks: &Stacks) -> (TokenStream, TokenStream) {
    let ids: Vec<ProductionId> = (0..grammar.productions().len())
        .map(ProductionId::new)
        .collect();
    let names: Vec<_> = (0..ids.len().div_ceil(CHUNK))
        .map(|index| format_ident!("reduce{index}"))
        .collect();
    let bodies = ids
        .chunks(CHUNK)
        .map(|chunk| reductions(grammar, chunk, stacks));
    let parameters = quote!(&mut self, production: u32, at: usize, context: &mut __Context<'src>);
    let items = quote! {
        impl<'src> __Parser<'src> {
            #(#[inline] fn #names(#parameters) -> __pw::Result<(), __pw::Error> { #bodies __pw::Ok(()) })*
        }
    };
    let (chunk, first, others, indices) = (
        number(CHUNK),
        &names[0],
        &names[1..],
        (1..names.len()).map(number),
    );
    let (shift, discard) = (shift(grammar, stacks), discard(rows, stacks));
    let finish = stacks
        .of(grammar.start().into())
        .map(|stack| quote!(__pw::pop(&mut self.#stack)));
    let methods = quote! {
        #[inline]
        fn shift(&mut self, terminal: u32, token: __pw::Option<Self::Token>, span: __pw::Span) {
            #shift
        }

        #[inline]
        fn reduce(#parameters) -> __pw::Result<(), __pw::Error> {
            match production / #chunk {
                #(#indices => self.#others(production, at, context),)*
                _ => self.#first(production, at, context),
            }
        }

        #[inline]
        fn discard(&mut self, state: u32) -> __pw::Option<__pw::Span> {
            #discard
        }

        #[inline]
        fn finish(&mut self) -> Self::Output {
            #finish
        }
    };
    (items, methods)
}

/// The same methods for a grammar with mistakes, which is never run.
pub fn unbuilt() -> TokenStream {
    quote! {
        fn shift(&mut self, _: u32, _: __pw::Option<Self::Token>, _: __pw::Span) {}
        fn reduce(&mut self, _: u32, _: usize, _: &mut Self::Context) -> __pw::Result<(), __pw::Error> { __pw::Ok(()) }
        fn discard(&mut self, _: u32) -> __pw::Option<__pw::Span> { __pw::None }
        fn finish(&mut self) -> Self::Output { __pw::present(__pw::None) }
    }
}

fn reductions(grammar: &Grammar, chunk: &[ProductionId], stacks: &Stacks) -> TokenStream {
    let arms = chunk
        .iter()
        .filter(|&&id| id != ProductionId::ACCEPT)
        .filter_map(|&id| {
            let production = grammar.production(id);
            let (code, result) =
                stacks.reduce(id, &vec![Held::default(); production.right().len()], 0);
            let (id, push) = (
                number(id.index()),
                stacks.push(production.left().into(), &result),
            );
            (!code.is_empty()).then(|| quote!(#id => { #code #push }))
        });
    quote!(match production { #(#arms)* _ => {} })
}

fn shift(grammar: &Grammar, stacks: &Stacks) -> TokenStream {
    let arms = grammar.terminals().filter_map(|terminal| {
        let index = number(terminal.index());
        let value = stacks
            .of(terminal.into())
            .map(|stack| quote!(__pw::push(&mut self.#stack, __pw::payload::<Self::Token, #index>(token));));
        let span = stacks
            .has_span(terminal.into())
            .then(|| quote!(__pw::push(&mut self.spans, span);));
        (value.is_some() || span.is_some()).then(|| quote!(#index => { #value #span }))
    });
    quote!(match terminal { #(#arms)* _ => {} })
}

/// Only a grammar with `error` drops symbols.
fn discard(rows: &[Row], stacks: &Stacks) -> TokenStream {
    let mut states: BTreeMap<Symbol, Vec<usize>> = BTreeMap::new();
    if stacks.recovers() {
        for (state, row) in rows.iter().enumerate() {
            row.symbol
                .into_iter()
                .for_each(|symbol| states.entry(symbol).or_default().push(state));
        }
    }
    let arms = states.into_iter().filter_map(|(symbol, states)| {
        let take = stacks.take(symbol, &Held::default(), 0, true);
        let span = stacks
            .has_span(symbol)
            .then(|| quote!(return __pw::Some(span0);));
        let states = states.into_iter().map(number);
        (!take.is_empty()).then(|| quote!(#(#states)|* => { #take #span }))
    });
    quote!(match state { #(#arms)* _ => {} } __pw::None)
}
