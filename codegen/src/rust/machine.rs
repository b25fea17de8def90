//! The implementation of `Machine`, through which the table-driven engine moves values.

use super::stacks::{self, Variables};
use super::values::{Evaluation, span_variable};
use super::{direct, drops, tables};
use crate::Parser;
use crate::quoting::number;
use crate::tables::Tables;
use parsewright_grammar::{ProductionId, Symbol};
use parsewright_support::compact::SortedMap;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub fn emit(parser: &Parser) -> TokenStream {
    let (functions, methods) = match &parser.tables {
        Some(tables) => {
            let groups = reduce_groups(parser);
            (
                reduce_functions(parser, &groups),
                methods(parser, tables, &groups),
            )
        }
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

fn methods(parser: &Parser, tables: &Tables, groups: &[Group]) -> TokenStream {
    let (shift, reduce, discard) = (
        shift(parser),
        reduce(parser, groups),
        discard(parser, tables),
    );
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
        fn shift(&mut self, _: u32, _: &mut __pw::Option<Self::Token>, _: __pw::Span) {}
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
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn shift(&mut self, __terminal: u32, __token: &mut __pw::Option<Self::Token>, __span: __pw::Span) {
            match __terminal { #(#arms)* _ => {} }
        }
    }
}

/// Productions that share a function.
type Group = Vec<ProductionId>;

/// The productions that have something to do.
///
/// One `match` for all would give every reduction the stack frame and the saved registers of the
/// largest. But rustc takes some time for each function, so very many productions share theirs.
fn reduce_groups(parser: &Parser) -> Vec<Group> {
    const MAX_FUNCTIONS: usize = 600;
    let mut ids: Vec<ProductionId> = parser.productions.recipes.ids().collect();
    ids.retain(|&id| id != ProductionId::ACCEPT && !parser.storage.is_idle[id]);
    let mut groups = Vec::new();
    for group in ids.chunks(if ids.len() > MAX_FUNCTIONS { 32 } else { 1 }) {
        groups.push(group.to_vec());
    }
    groups
}

/// A function is named after its first production. That of production 0 does nothing.
fn reduce_name(id: ProductionId) -> Ident {
    format_ident!("reduce{}", id.index())
}

/// `Machine::reduce`, which calls the production's function through a table.
fn reduce(parser: &Parser, groups: &[Group]) -> TokenStream {
    let count = parser.productions.recipes.len();
    let mut names = vec![reduce_name(ProductionId::ACCEPT); count];
    for group in groups {
        for id in group {
            names[id.index()] = reduce_name(group[0]);
        }
    }
    let body = match groups.is_empty() {
        true => quote!(__pw::Ok(())),
        false => quote! {
            let __functions: &[__pw::Reduce<Self, Self::Context>; #count] = const { &[#(Self::#names),*] };
            __functions[__production as usize](self, __production, __at, __context)
        },
    };
    quote! {
        #[inline(always)]
        fn reduce(&mut self, __production: u32, __at: usize, __context: &mut Self::Context) -> __pw::Reduced {
            #body
        }
    }
}

fn reduce_functions(parser: &Parser, groups: &[Group]) -> TokenStream {
    let lifetimes = super::lifetimes(parser);
    let function = |first: ProductionId, body: TokenStream| {
        let name = reduce_name(first);
        quote! {
            fn #name(&mut self, __production: u32, __at: usize, __context: &mut __Context<#lifetimes>) -> __pw::Reduced {
                #body
                __pw::Ok(())
            }
        }
    };
    let mut functions = function(ProductionId::ACCEPT, TokenStream::new());
    for group in groups {
        let mut body = reduce_on_stacks(parser, group[0]);
        if group.len() > 1 {
            let mut arms = TokenStream::new();
            for &id in &group[1..] {
                let (index, code) = (number(id.index()), reduce_on_stacks(parser, id));
                arms.extend(quote!(#index => { #code }));
            }
            body = quote!(match __production { #arms _ => { #body } });
        }
        functions.extend(function(group[0], body));
    }
    quote!(impl<#lifetimes> __Parser<#lifetimes> { #functions })
}

fn reduce_on_stacks(parser: &Parser, id: ProductionId) -> TokenStream {
    let production = parser.productions.grammar.production(id);
    let on_stacks = vec![Variables::default(); production.right().len()];
    let (mut code, result) = stacks::reduce(parser, id, &on_stacks, 0);
    code.extend(stacks::push(parser, production.left().into(), &result));
    code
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
        let value = stacks::take_value(parser, symbol, &on_stacks, 0, None);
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
