//! What the linker writes beside the definitions with `lexer = …`. See [`crate::local`].

use super::{actions, conversions, interface, lifetimes};
use crate::Parser;
use crate::model::{Build, Filler, Function, Home, Rule, RuleId, Term, Type};
use crate::quoting::allow_lints;
use crate::syntax::definition::{Element, Field, Output};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// `parser` must begin at an anchor.
pub fn emit(parser: &Parser, runtime: &TokenStream) -> TokenStream {
    let (model, lifetimes) = (&parser.model, lifetimes(parser));
    let mut items = TokenStream::new();
    for (id, rule) in model.rules.iter_enumerated() {
        let definition = model.definition(id);
        if !definition.is_local() || definition.alternatives.is_empty() {
            continue;
        }
        let (mut this, mut functions) = (
            model.scope.path(rule.definition).to_token_stream(),
            TokenStream::new(),
        );
        if definition.is_derived() {
            this = model.type_or_unit(&Term::Rule(id)).to_token_stream();
            functions = field_functions(parser, rule);
        } else {
            items.extend(types(parser, id));
        }
        for action in parser.productions.actions.iter() {
            if action.rule == id {
                functions.extend(actions::local_function(parser, action));
            }
        }
        items.extend(quote!(impl<#lifetimes> #this { #functions }));
    }
    let (allow, aliases) = (allow_lints(), interface::input_aliases(parser));
    quote!(#allow const _: () = { use #runtime as __pw; #aliases #items };)
}

/// An implementation of `Written` for each type that a rule of `grammar!` has.
pub fn types(parser: &Parser, id: RuleId) -> TokenStream {
    let (model, definition) = (&parser.model, parser.model.definition(id));
    let mut written: Vec<&syn::Type> = Vec::new();
    if let Output::Written(Some(output)) = &definition.output {
        written.push(output);
    }
    for alternative in &definition.alternatives {
        for item in &alternative.items {
            if let Element::Action(_, Some(output)) = &item.element {
                written.push(output);
            }
        }
    }
    let (mut items, mut seen) = (TokenStream::new(), Vec::new());
    let this = model.scope.path(model.rules[id].definition);
    while let Some(next) = written.pop() {
        let text = next.to_token_stream().to_string();
        if !seen.contains(&text) {
            seen.push(text);
            items.extend(Home::implementation(this, next));
            // A flat drop asks about each of these.
            written.extend(crate::plan::tuple_members(next));
        }
    }
    items
}

/// The functions for `#[field(with = …)]`: one for each symbol that may fill such a field.
fn field_functions(parser: &Parser, rule: &Rule) -> TokenStream {
    let mut functions = TokenStream::new();
    for alternative in &rule.alternatives {
        let Build::Construct(constructor, arguments) = &alternative.build else {
            continue;
        };
        for (field, argument) in constructor.parameters().zip(arguments) {
            for filling in argument.fillings() {
                if let Filler::Function(function) = &filling.by {
                    functions.extend(field_function(parser, field, &filling.given, function));
                }
            }
        }
    }
    functions
}

fn field_function(
    parser: &Parser,
    field: &Field,
    given: &Type,
    function: &Function,
) -> Option<TokenStream> {
    let (_, name) = function.local.as_ref()?;
    let declared = with_parser_lifetimes(parser, field.declared.to_token_stream());
    let place = |value| quote!({ let __typed: #declared = #value; });
    let call = conversions::call_code(function, &quote!(__value), &place);
    let lifetimes = lifetimes(parser);
    let context = (function.takes_context).then(|| quote!(__context: &mut __Context<#lifetimes>));
    Some(quote! {
        #[doc(hidden)]
        #[inline]
        pub fn #name(__value: #given, #context) -> __pw::Result<#declared, __pw::BoxError> {
            #call
        }
    })
}

/// A field's type, with the lifetimes that a parser has for those that its owner declares.
fn with_parser_lifetimes(parser: &Parser, written: TokenStream) -> TokenStream {
    let mut free = Vec::new();
    if let Ok(parsed) = syn::parse2(written.clone()) {
        free = crate::syntax::lifetimes::free_lifetimes(&parsed);
    }
    free.retain(|lifetime| !parser.model.scope.is_context_lifetime(lifetime));
    as_input_lifetime(written, &free)
}

fn as_input_lifetime(written: TokenStream, lifetimes: &[syn::Lifetime]) -> TokenStream {
    let (mut renamed, mut after_quote) = (TokenStream::new(), false);
    for mut tree in written {
        match &mut tree {
            TokenTree::Ident(name)
                if after_quote && lifetimes.iter().any(|known| known.ident == *name) =>
            {
                *name = proc_macro2::Ident::new("src", name.span());
            }
            TokenTree::Group(group) => {
                let inside = as_input_lifetime(group.stream(), lifetimes);
                *group = Group::new(group.delimiter(), inside);
            }
            _ => {}
        }
        after_quote = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        renamed.extend([tree]);
    }
    renamed
}
