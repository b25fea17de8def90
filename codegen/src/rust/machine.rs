//! The implementation of `Machine`, through which the table-driven engine moves values.

use super::stacks::{self, Variables};
use super::values::{Evaluation, span_variable};
use super::{direct, drops, tables};
use crate::Parser;
use crate::quoting::number;
use crate::tables::Tables;
use parsewright_grammar::{ProductionId, Symbol};
use parsewright_support::compact::SortedMap;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The borrow checker's time and a debug build's stack frame both grow with this.
const MAX_PRODUCTIONS_PER_FUNCTION: usize = 256;

/// A grammar that needs several functions anyway gets small ones, which rustc checks sooner.
fn productions_per_function(parser: &Parser) -> usize {
    match parser.productions.recipes.len() {
        ..=MAX_PRODUCTIONS_PER_FUNCTION => MAX_PRODUCTIONS_PER_FUNCTION,
        _ => 32,
    }
}

pub fn emit(parser: &Parser) -> TokenStream {
    let (functions, methods) = match &parser.tables {
        Some(tables) => (reduce_functions(parser), methods(parser, tables)),
        None => (TokenStream::new(), placeholder_methods()),
    };
    let direct = parser
        .direct
        .as_ref()
        .map(|plan| direct::emit(parser, plan));
    let (empty, drop_output, growth) = (
        stacks::empty(parser),
        drops::drop_output(parser),
        tables::growth(parser),
    );
    let reports = super::actions::any_reports(parser).then(|| {
        quote! {
            const REPORTS: bool = true;

            fn take_reported(&mut self) -> __pw::Vec<__pw::Error> {
                self.report.take()
            }
        }
    });
    let lifetimes = super::lifetimes(parser);
    let shares_state = parser.model.scope.tokens.lexer.state.is_some();
    let state = match shares_state {
        true => quote!(__pw::BorrowMut::borrow_mut(__context)),
        false => quote!(__pw::no_state()),
    };
    quote! {
        #functions

        impl<#lifetimes> __pw::Machine<'src> for __Parser<#lifetimes> {
            type Token = __Token<'src>;
            type Context = __Context<#lifetimes>;
            type Output = __Output<#lifetimes>;

            const TABLES: &'static __pw::Packed = &__TABLES;
            const GROWTH: __pw::Pairs = #growth;
            const SHARES_STATE: bool = #shares_state;

            #[inline]
            fn with_empty_stacks() -> Self {
                #empty
            }

            #[inline(always)]
            fn state(__context: &mut Self::Context) -> &mut __State<'src> {
                #state
            }

            #methods
            #reports
            #drop_output
            #direct
        }
    }
}

fn methods(parser: &Parser, tables: &Tables) -> TokenStream {
    let (shift, reduce, discard) = (shift(parser), reduce(parser), discard(parser, tables));
    let start = parser
        .storage
        .values_of(parser.productions.grammar.start().into());
    let stack = start.map(stacks::field).into_iter();
    let forks = (tables.sparse.has_forks()).then(|| quote! { const FORKS: bool = true; });
    quote! {
        #forks
        #shift
        #reduce
        #discard

        #[inline]
        fn finish(&mut self) -> Self::Output {
            #(__pw::pop(&mut self.#stack))*
        }
    }
}

/// The same methods for a grammar with mistakes, which is never run.
fn placeholder_methods() -> TokenStream {
    quote! {
        fn shift(&mut self, _: u32, _: __pw::Option<Self::Token>, _: __pw::Span) {}
        fn reduce(&mut self, _: u32, _: usize, _: &mut Self::Context) -> __pw::Result<(), __pw::Error> { __pw::Ok(()) }
        fn discard(&mut self, _: u32) -> __pw::Option<__pw::Span> { __pw::None }
        fn finish(&mut self) -> Self::Output { __pw::present(__pw::None) }
    }
}

fn shift(parser: &Parser) -> TokenStream {
    let arms = parser
        .productions
        .grammar
        .terminals()
        .filter_map(|terminal| {
            let (index, symbol) = (number(terminal.index()), Symbol::from(terminal));
            let value = parser.storage.values_of(symbol).map(stacks::field).map(|stack| {
            quote!(__pw::push(&mut self.#stack, __pw::payload::<Self::Token, #index>(__token));)
        });
            let span = (parser.storage.has_span(symbol))
                .then(|| quote!(__pw::push(&mut self.spans, __span);));
            (value.is_some() || span.is_some()).then(|| quote!(#index => { #value #span }))
        });
    quote! {
        #[inline]
        fn shift(&mut self, __terminal: u32, __token: __pw::Option<Self::Token>, __span: __pw::Span) {
            match __terminal { #(#arms)* _ => {} }
        }
    }
}

/// `fn name(…) { body }`, with the signature of `Machine::reduce`.
fn reduce_function(parser: &Parser, name: &str, body: TokenStream) -> TokenStream {
    let name = format_ident!("{name}");
    let lifetimes = super::lifetimes(parser);
    quote! {
        #[inline]
        fn #name(&mut self, __production: u32, __at: usize, __context: &mut __Context<#lifetimes>) -> __pw::Result<(), __pw::Error> {
            #body
        }
    }
}

/// `Machine::reduce`, which calls the one of `reduce0`, `reduce1`, … that has the production.
fn reduce(parser: &Parser) -> TokenStream {
    let count = parser
        .productions
        .recipes
        .len()
        .div_ceil(productions_per_function(parser));
    let (indices, names) = (
        (1..count).map(number),
        (1..count).map(|index| format_ident!("reduce{index}")),
    );
    let divisor = number(productions_per_function(parser));
    let body = quote! {
        match __production / #divisor {
            #(#indices => self.#names(__production, __at, __context),)*
            _ => self.reduce0(__production, __at, __context),
        }
    };
    reduce_function(parser, "reduce", body)
}

fn reduce_functions(parser: &Parser) -> TokenStream {
    let ids: Vec<ProductionId> = parser.productions.recipes.ids().collect();
    let functions = ids
        .chunks(productions_per_function(parser))
        .enumerate()
        .map(|(index, ids)| {
            let arms = ids.iter().filter_map(|&id| reduce_arm(parser, id));
            let body = quote!(match __production { #(#arms)* _ => {} } __pw::Ok(()));
            reduce_function(parser, &format!("reduce{index}"), body)
        });
    let lifetimes = super::lifetimes(parser);
    quote!(impl<#lifetimes> __Parser<#lifetimes> { #(#functions)* })
}

/// The arm for a production, unless it has nothing to do.
fn reduce_arm(parser: &Parser, id: ProductionId) -> Option<TokenStream> {
    if id == ProductionId::ACCEPT {
        return None;
    }
    let production = parser.productions.grammar.production(id);
    let on_stacks = vec![Variables::default(); production.right().len()];
    let (code, result) = stacks::reduce(parser, id, &on_stacks, 0);
    let (index, push) = (
        number(id.index()),
        stacks::push(parser, production.left().into(), &result),
    );
    (!code.is_empty()).then(|| quote!(#index => { #code #push }))
}

/// Only a grammar with `error` drops symbols, so the method is empty for any other.
fn discard(parser: &Parser, tables: &Tables) -> TokenStream {
    let mut states_after: SortedMap<Symbol, Vec<Literal>> = SortedMap::new();
    if parser.productions.grammar.error_terminal().is_some() {
        for state in tables.sparse.states() {
            if let Some(symbol) = tables.sparse[state].accessing_symbol {
                states_after
                    .get_or_default(symbol)
                    .push(number(state.index()));
            }
        }
    }
    let arms = states_after.into_iter().filter_map(|(symbol, states)| {
        let (on_stacks, name) = (Variables::default(), span_variable(0));
        let value = stacks::take_value(parser, symbol, &on_stacks, 0);
        let guard = Evaluation::new(parser, &[symbol], None, None).statements;
        let span = stacks::take_span(parser, symbol, &on_stacks, 0);
        let span = span.map(|take| quote!(#take return __pw::Some(#name);));
        (value.is_some() || span.is_some()).then(|| quote!(#(#states)|* => { #value #guard #span }))
    });
    quote! {
        #[inline]
        fn discard(&mut self, __state: u32) -> __pw::Option<__pw::Span> {
            match __state { #(#arms)* _ => {} }
            __pw::None
        }
    }
}
