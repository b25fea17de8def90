//! The user's actions, as functions.

use super::drops::deep_shape;
use super::ownership::{Handover, bound_names};
use crate::Parser;
use crate::productions::{Action, ActionId, Body, Parameter};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub fn name(id: ActionId) -> Ident {
    format_ident!("__action_{}", id.index())
}

/// Whether the machine needs a list for the errors that actions report.
pub fn any_reports(parser: &Parser) -> bool {
    parser
        .productions
        .actions
        .iter()
        .any(|action| action.report.is_some())
}

pub fn functions(parser: &Parser) -> TokenStream {
    let actions = parser.productions.actions.iter_enumerated();
    actions
        .map(|(id, action)| function(parser, id, action))
        .collect()
}

fn function(parser: &Parser, id: ActionId, action: &Action) -> TokenStream {
    let (name, output) = (name(id), &action.output);
    let (mut patterns, mut guards) = (Vec::new(), TokenStream::new());
    let mut body = body(&action.body);
    for (index, Parameter { pattern, declared }) in action.values.iter().enumerate() {
        // What is bound by `_` is the parser's to drop, and so is the rest until the action needs it.
        let names =
            bound_names(pattern.clone()).filter(|names| action.is_fallible || names.is_empty());
        let Some((names, shape)) = names.zip(deep_shape(parser, declared)) else {
            patterns.push(pattern.clone());
            continue;
        };
        let (guard, variables) = (
            format_ident!("__guarded{index}"),
            without_mut(pattern.clone()),
        );
        patterns.push(quote!(#guard));
        guards.extend(quote!(let #guard = __pw::Flat::new(#guard, #shape);));
        if !names.is_empty() {
            // Declared outside the body, they live as long as parameters would.
            guards.extend(quote!(let #pattern: #declared;));
            let statement = quote!(#variables = #guard.into_inner(););
            body = Handover {
                names: &names,
                statement,
            }
            .insert(body);
        }
    }
    let lifetimes = super::lifetimes(parser);
    let types = action.values.iter().map(|value| &value.declared);
    let (spans, context) = (&action.spans, action.context.iter());
    let report = action.report.iter();
    let definition = if action.is_fallible {
        quote!(-> __pw::Result<#output, __pw::BoxError> { #guards let __value: #output = { #body }; __pw::Ok(__value) })
    } else {
        quote!(-> #output { #guards #body })
    };
    quote! {
        #[inline]
        fn #name<#lifetimes>(#(#patterns: #types,)* #(#spans: __pw::Span,)* #(#context: &mut __Context<#lifetimes>,)* #(#report: &mut __pw::Report)*) #definition
    }
}

fn body(body: &Body) -> TokenStream {
    match body {
        Body::Final(code) => code.clone(),
        Body::MidRule {
            block,
            carried,
            bound,
        } => {
            let carried = carried.iter().cloned().map(without_mut);
            match bound {
                Some(bound) => quote!({ let __own: #bound = #block; (#(#carried,)* __own,) }),
                None => quote!({ #block; (#(#carried,)*) }),
            }
        }
    }
}

/// A pattern of names and tuples, as the expression that puts its value together again.
fn without_mut(pattern: TokenStream) -> TokenStream {
    let strip = |tree: TokenTree| match tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(group) => {
            Some(Group::new(group.delimiter(), without_mut(group.stream())).into())
        }
        other => Some(other),
    };
    pattern.into_iter().filter_map(strip).collect()
}
