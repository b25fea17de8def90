//! The user's actions, as functions.

use super::drops::deep_shape;
use super::ownership::{Handover, bound_names};
use crate::Parser;
use crate::plan::Shape;
use crate::productions::{Action, ActionId, Body, Parameter};
use crate::quoting::blamed_on;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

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

/// The function that the parser calls.
///
/// What is bound by `_` is the parser's to drop, and so is the rest until the action needs it.
fn function(parser: &Parser, id: ActionId, action: &Action) -> TokenStream {
    if let Some(local) = &action.local {
        return call_of_local(parser, id, action, local);
    }
    let mut function = Function::new(action);
    for (index, value) in action.values.iter().enumerate() {
        let names = late_names(action, value);
        let Some((names, shape)) = names.zip(deep_shape(parser, &value.declared)) else {
            function.parameter(&value.pattern, &value.declared);
            continue;
        };
        let guard = guard(index);
        function.parameter(&guard, &value.declared);
        function.guard(&guard, &shape);
        function.hand_over(value, &names, quote!(#guard.into_inner()));
    }
    let (name, lifetimes) = (name(id), super::lifetimes(parser));
    let rest = function.finish(parser);
    quote!(#[inline] fn #name<#lifetimes> #rest)
}

/// The action as a hidden function of its rule, which takes only the values that it binds.
///
/// Only a start symbol knows which values are deep. So all that an action could leave unused by
/// failing come as closures, which own the guards.
pub fn local_function(parser: &Parser, action: &Action) -> TokenStream {
    let mut function = Function::new(action);
    for (index, value) in action.values.iter().enumerate() {
        match late_names(action, value) {
            None => function.parameter(&value.pattern, &value.declared),
            Some(names) if names.is_empty() => {}
            Some(names) => {
                let (guard, declared) = (guard(index), &value.declared);
                function.parameter(&guard, &quote!(impl __pw::FnOnce() -> #declared));
                function.hand_over(value, &names, quote!(#guard()));
            }
        }
    }
    let (name, rest) = (&action.local, function.finish(parser));
    quote!(#[doc(hidden)] #[inline] pub fn #name #rest)
}

fn call_of_local(parser: &Parser, id: ActionId, action: &Action, local: &Ident) -> TokenStream {
    let (mut function, mut arguments) = (Function::new(action), Vec::new());
    for (index, value) in action.values.iter().enumerate() {
        let (guard, names) = (guard(index), late_names(action, value));
        function.parameter(&guard, &value.declared);
        let shape = deep_shape(parser, &value.declared).filter(|_| names.is_some());
        let mut taken = quote!(#guard);
        if let Some(shape) = shape {
            function.guard(&guard, &shape);
            taken = quote!(#guard.into_inner());
        }
        match names {
            None => arguments.push(taken),
            Some(names) if names.is_empty() => {}
            Some(_) => arguments.push(quote!(move || #taken)),
        }
    }
    let others = action.spans.iter().chain(&action.context);
    arguments.extend(others.chain(&action.report).map(|name| quote!(#name)));
    let (name, lifetimes, guards) = (name(id), super::lifetimes(parser), &function.guards);
    let (model, signature) = (&parser.model, function.signature(parser));
    let path = model.scope.path(model.rules[action.rule].definition);
    // A context that does not fit is blamed on the rule.
    let call = quote_spanned!(blamed_on(path)=> #path::#local(#(#arguments),*));
    quote!(#[inline] fn #name<#lifetimes> #signature { #guards #call })
}

fn guard(index: usize) -> Ident {
    format_ident!("__guarded{index}")
}

/// The names that `value` binds, if the action may end without having used them.
fn late_names(action: &Action, value: &Parameter) -> Option<Vec<String>> {
    bound_names(value.pattern.clone()).filter(|names| action.is_fallible || names.is_empty())
}

/// An action's function while its parameters are being added.
struct Function<'a> {
    action: &'a Action,
    parameters: TokenStream,
    guards: TokenStream,
    body: TokenStream,
}

impl<'a> Function<'a> {
    fn new(action: &'a Action) -> Self {
        Self {
            action,
            parameters: TokenStream::new(),
            guards: TokenStream::new(),
            body: body(&action.body),
        }
    }

    fn parameter(&mut self, pattern: &dyn ToTokens, declared: &dyn ToTokens) {
        self.parameters.extend(quote!(#pattern: #declared,));
    }

    fn guard(&mut self, guard: &Ident, shape: &Shape) {
        self.guards
            .extend(quote!(let #guard = __pw::Flat::new(#guard, #shape);));
    }

    /// Binds the `names` of `value` to `taken`, as late as can be.
    fn hand_over(&mut self, value: &Parameter, names: &[String], taken: TokenStream) {
        if names.is_empty() {
            return;
        }
        let Parameter { pattern, declared } = value;
        // Declared outside the body, they live as long as parameters would.
        self.guards.extend(quote!(let #pattern: #declared;));
        let variables = without_mut(pattern.clone());
        let statement = quote!(#variables = #taken;);
        self.body = Handover { names, statement }.insert(std::mem::take(&mut self.body));
    }

    fn signature(&self, parser: &Parser) -> TokenStream {
        let (action, values, lifetimes) = (self.action, &self.parameters, super::lifetimes(parser));
        let (spans, context, report) = (&action.spans, action.context.iter(), action.report.iter());
        let mut output = action.output.to_token_stream();
        if action.is_fallible {
            output = quote!(__pw::Result<#output, __pw::BoxError>);
        }
        quote! {
            (#values #(#spans: __pw::Span,)* #(#context: &mut __Context<#lifetimes>,)* #(#report: &mut __pw::Report)*) -> #output
        }
    }

    /// All that follows the function's name and lifetimes.
    fn finish(self, parser: &Parser) -> TokenStream {
        let (signature, output) = (self.signature(parser), &self.action.output);
        let (guards, body) = (self.guards, self.body);
        match self.action.is_fallible {
            true => {
                quote!(#signature { #guards let __value: #output = { #body }; __pw::Ok(__value) })
            }
            false => quote!(#signature { #guards #body }),
        }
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
