//! The user's actions, as functions.

use crate::productions::{Action, ActionId, Body, Productions};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub fn name(id: ActionId) -> Ident {
    format_ident!("__action_{}", id.index())
}

pub fn functions(productions: &Productions) -> TokenStream {
    let actions = productions.actions.iter_enumerated();
    actions.map(|(id, action)| function(id, action)).collect()
}

fn function(id: ActionId, action: &Action) -> TokenStream {
    let (name, body, output) = (name(id), body(&action.body), &action.output);
    let patterns = action.values.iter().map(|value| &value.pattern);
    let types = action.values.iter().map(|value| &value.declared);
    let (spans, context) = (&action.spans, action.context.iter());
    let definition = if action.is_fallible {
        quote!(-> __pw::Result<#output, __pw::BoxError> { let __value: #output = #body; __pw::Ok(__value) })
    } else {
        quote!(-> #output { #body })
    };
    quote! {
        #[inline]
        fn #name<'src>(#(#patterns: #types,)* #(#spans: __pw::Span,)* #(#context: &mut __Context<'src>)*) #definition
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
