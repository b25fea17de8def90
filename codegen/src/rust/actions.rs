//! The user's actions, as functions.

use super::drops::deep_shape;
use crate::Parser;
use crate::productions::{Action, ActionId, Body, Parameter};
use crate::syntax::expression::find_variable;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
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

fn function(parser: &Parser, id: ActionId, action: &Action) -> TokenStream {
    let (name, output) = (name(id), &action.output);
    let (mut patterns, mut guards) = (Vec::new(), TokenStream::new());
    let mut body = Statements::new(body(&action.body));
    for (index, Parameter { pattern, declared }) in action.values.iter().enumerate() {
        let shape = deep_shape(parser, declared);
        let Some((shape, first_use)) = shape.zip(guarded_until(pattern, action, &body)) else {
            patterns.push(pattern.clone());
            continue;
        };
        let guard = format_ident!("__guarded{index}");
        patterns.push(quote!(#guard));
        guards.extend(quote!(let #guard = __pw::Flat::new(#guard, #shape);));
        if let Some(statement) = body.statements.get_mut(first_use) {
            // Declared outside the body, it lives as long as a parameter would.
            guards.extend(quote!(let #pattern: #declared;));
            let variables = without_mut(pattern.clone());
            *statement = quote!(#variables = #guard.into_inner(); #statement);
        }
    }
    let lifetimes = super::lifetimes(parser);
    let types = action.values.iter().map(|value| &value.declared);
    let (spans, context) = (&action.spans, action.context.iter());
    let report = action.report.iter();
    let definition = if action.is_fallible {
        quote!(-> __pw::Result<#output, __pw::BoxError> { #guards let __value: #output = #body; __pw::Ok(__value) })
    } else {
        quote!(-> #output { #guards #body })
    };
    quote! {
        #[inline]
        fn #name<#lifetimes>(#(#patterns: #types,)* #(#spans: __pw::Span,)* #(#context: &mut __Context<#lifetimes>,)* #(#report: &mut __pw::Report)*) #definition
    }
}

/// For a tree that is bound by `pattern`: the index of the statement up to which the parser keeps
/// it, to drop it flat. `None` if the action owns it from the start.
///
/// In `a:Expr "/" b:Number => { check(b)?; divide(a, b) }`, that is 1 for `a`. No statement needs
/// what is bound by `_`.
fn guarded_until(pattern: &TokenStream, action: &Action, body: &Statements) -> Option<usize> {
    let names = bound_names(pattern.clone())?;
    let uses = |statement: &TokenStream| {
        names
            .iter()
            .any(|name| find_variable(statement, name).is_some())
    };
    match body.statements.iter().position(uses) {
        Some(first_use) => (first_use > 0 && action.is_fallible).then_some(first_use),
        None => names.is_empty().then_some(body.statements.len()),
    }
}

/// The variables of a pattern that has only names and tuples.
fn bound_names(pattern: TokenStream) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for tree in pattern {
        match tree {
            TokenTree::Ident(word) if word == "mut" || word == "_" => {}
            TokenTree::Ident(name) => {
                // A capital suggests a tuple struct, and a raw name has two spellings.
                let name = name.to_string();
                let is_plain = name != "ref"
                    && !name.starts_with("r#")
                    && !name.starts_with(char::is_uppercase);
                names.push(is_plain.then_some(name)?);
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                names.extend(bound_names(group.stream())?);
            }
            TokenTree::Punct(comma) if comma.as_char() == ',' => {}
            _ => return None,
        }
    }
    Some(names)
}

/// A block cut after each `;`, or any other expression as one piece.
struct Statements {
    statements: Vec<TokenStream>,
    braces: Option<Span>,
}

impl Statements {
    fn new(body: TokenStream) -> Self {
        let mut trees = body.clone().into_iter();
        let block = match (trees.next(), trees.next()) {
            (Some(TokenTree::Group(block)), None) if block.delimiter() == Delimiter::Brace => block,
            _ => {
                return Self {
                    statements: vec![body],
                    braces: None,
                };
            }
        };
        let trees: Vec<TokenTree> = block.stream().into_iter().collect();
        let pieces = trees.split_inclusive(
            |tree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';'),
        );
        Self {
            statements: pieces
                .map(|piece| piece.iter().cloned().collect())
                .collect(),
            braces: Some(block.span()),
        }
    }
}

impl ToTokens for Statements {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let statements = &self.statements;
        tokens.extend(match self.braces {
            Some(span) => quote_spanned!(span=> { #(#statements)* }),
            None => quote!(#(#statements)*),
        });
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
