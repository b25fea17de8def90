//! A macro's own input as Rust, for the editor to resolve, complete and check.
//!
//! The rule `Sum -> u8 { a:Sum "+" b:Number => a + b }` becomes, in a hidden function of `Sum`:
//!
//! ```text
//! let _: Sum;  |<Token(0)>::Sum { .. }| ();          each name as a type, and as a token
//! let _: Number;  |<Token(1)>::Number { .. }| ();
//! |(a, _, b): Bindings(0)| { let _: Value = { a + b }; };
//! let ((), (), …): Mistakes;                         a `()` with the span of each word of the rule
//! ```
//!
//! `Token(1)` and the like are [facts](super::facts). One that nobody states is an unknown type, about
//! which the editor says nothing.

use super::facts::Fact;
use super::mentions::{Mention, fields, mentions, places};
use super::{detached, hidden};
use crate::syntax::definition::{Alternative, Build, Definition, Element, Field, Output, Source};
use crate::syntax::expression::{closure_arity, find_variable};
use crate::syntax::free_names::free_names;
use crate::syntax::lexer::Lexer;
use crate::syntax::symbol::Symbol;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// `generics` are those of a derived type.
pub fn definition(definition: &Definition, generics: &syn::Generics) -> TokenStream {
    let (mut body, settings) = (TokenStream::new(), &definition.settings);
    let mentions = mentions(definition);
    for (index, mention) in mentions.iter().enumerate() {
        body.extend(name(definition, index, mention));
    }
    definition.walk(&mut |symbol| {
        if let Symbol::Without(_, excluded, _) = symbol {
            body.extend(quote!(#(|#excluded { .. }| ();)*));
        }
    });
    for lexer in settings.tokens.iter().chain(&settings.lexer) {
        body.extend(quote!(let _: #lexer;));
    }
    let context = settings.context.iter();
    body.extend(quote!(#(let _: #context;)*));
    let mut own_generics = TokenStream::new();
    if let Output::Written(output) = &definition.output {
        let (output, parameters) = (output.iter(), &definition.parameters);
        body.extend(quote!(#(let _: #output;)*));
        own_generics = quote!('src #(, #parameters)*);
    }
    let calls_report = free_names(definition).iter().any(|name| name == "report");
    for (index, written) in definition.alternatives.iter().enumerate() {
        body.extend(match &written.build {
            Build::Construct(_) => named_fields(written),
            _ => actions(definition, index, written, calls_report),
        });
    }
    for (index, field) in fields(definition).into_iter().enumerate() {
        body.extend(field_code(index, field));
    }
    let names: Vec<Span> = mentions.iter().map(|mention| mention.span()).collect();
    body.extend(mistakes(Fact::UnknownNames, &names));
    body.extend(mistakes(Fact::Mistakes, &places(definition)));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let name = detached(definition.name.to_token_stream());
    let function = function(&own_generics, &body);
    quote!(impl #parameters #name #arguments #bounds { #function })
}

fn function(generics: &TokenStream, body: &TokenStream) -> TokenStream {
    let hidden = hidden();
    quote!(#hidden #[allow(warnings, unused)] fn __parsewright_sketch<#generics>() { #body })
}

/// Only the linker knows whether a name is a token's or a type's, so it is written as both.
fn name(definition: &Definition, index: usize, mention: &Mention) -> TokenStream {
    let Mention { path, .. } = mention;
    let (token, last) = (Fact::Token(index).of_self(), path.segments.last());
    // In `#[rule(Name)] struct Name<'src>(&'src str)`, the type would have to hold itself.
    let is_own_token = definition.is_derived()
        && path.is_ident(&definition.name)
        && matches!(&definition.alternatives[..], [_])
        && !fields(definition).iter().any(|field| field.names_own_type);
    let as_token = quote!(|<#token>::#last { .. }| (););
    if is_own_token || mention.is_rank && path.get_ident().is_some() {
        return as_token;
    }
    // Arguments are type arguments for a derived type alone. A pattern needs none.
    match mention.has_arguments {
        true => quote!(|#path { .. }| (); #as_token),
        false => quote!(let _: #path; #as_token),
    }
}

/// The fields that a rule names, in a pattern.
fn named_fields(alternative: &Alternative) -> TokenStream {
    let variant = alternative
        .variant()
        .map(|variant| detached(quote!(::#variant)));
    let fields = alternative.named_fields();
    quote!(#(|Self #variant { #fields: _, .. }| ();)*)
}

/// The pattern for [`Fact::Variables`], for the actions in `code`.
fn variables(code: &TokenStream, calls_report: bool) -> TokenStream {
    let names = ["span", "context", if calls_report { "_" } else { "report" }];
    let names = names.map(|name| {
        // With the hygiene of the user's code, but not its place.
        let used = find_variable(code, name).map(|used| used.span());
        let hygiene = used.or_else(|| Some(code.clone().into_iter().next()?.span()));
        Ident::new(
            name,
            Span::call_site().resolved_at(hygiene.unwrap_or_else(Span::call_site)),
        )
    });
    quote!((#(#names),*))
}

fn actions(
    definition: &Definition,
    index: usize,
    alternative: &Alternative,
    calls_report: bool,
) -> TokenStream {
    let (mut patterns, mut statements) = (TokenStream::new(), TokenStream::new());
    let mut code = TokenStream::new();
    for item in &alternative.items {
        let binding = item.binding.clone().unwrap_or_else(|| quote!(_));
        let span = item.span_binding.iter();
        let Element::Action(block, output) = &item.element else {
            patterns.extend(quote!(#binding, #(#span,)*));
            continue;
        };
        // A parameter's name there is no type that the bindings have.
        let output = output.iter().filter(|_| definition.parameters.is_empty());
        statements.extend(quote!(let #binding #(: #output)* = #block;));
        code.extend(block.clone());
    }
    if let Build::Action(body) = &alternative.build {
        let value = Fact::Value.of_self();
        statements.extend(quote!(let _: #value = { #body };));
        code.extend(body.clone());
    } else if statements.is_empty() {
        return statements;
    }
    let [bindings, supplied, result] =
        [Fact::Bindings(index), Fact::Variables, Fact::Result].map(Fact::of_self);
    let variables = variables(&code, calls_report);
    quote!(|#variables: #supplied| |(#patterns): #bindings| -> #result { #statements loop {} };)
}

fn field_code(index: usize, field: &Field) -> TokenStream {
    let (declared, default) = (&field.declared, field.default.iter());
    let mut code = quote!(#(let _: #declared = #default;)*);
    if let Source::Function(function, from) = &field.source {
        let given = match from {
            Some(from) => from.to_token_stream(),
            None => Fact::Given(index).of_self(),
        };
        // These functions give a closure the types of its parameters, and take any result.
        let option = quote!(::core::option::Option);
        let some = |value| quote!({ let __value: #value; #option::Some(__value) });
        let (given, context) = (some(given), Fact::Context.of_self());
        code.extend(match closure_arity(function) {
            Some(2) => {
                let context = some(quote!(&mut #context));
                quote!(#option::zip_with(#given, #context, #function);)
            }
            _ => quote!(#option::map(#given, #function);),
        });
    }
    code
}

/// A pattern whose member at each of `places` is a type error if `fact` has a message there.
fn mistakes(fact: Fact, places: &[Span]) -> TokenStream {
    let mut members = TokenStream::new();
    for &place in places {
        let mut unit = Group::new(Delimiter::Parenthesis, TokenStream::new());
        unit.set_span(place);
        members.extend(quote!(#unit,));
    }
    let fact = fact.of_self();
    quote!(let (#members ..): #fact;)
}

/// Takes the user's code out of `lexer`, and gives it in a function that has no other names in scope.
pub fn lexer(lexer: &mut Lexer, runtime: &TokenStream) -> TokenStream {
    let input = if lexer.bytes {
        quote!([u8])
    } else {
        quote!(str)
    };
    let (text, any) = (
        quote!(#runtime::never::<&#input>()),
        quote!(#runtime::never()),
    );
    let modes = lexer.mode_type.as_ref();
    let modes = modes.map_or(quote!(()), |modes| detached(quote!(#modes)));
    let (name, mut body) = (detached(lexer.name.to_token_stream()), TokenStream::new());
    for rule in lexer.rules.iter_mut() {
        // A variant is declared by its first entry, but a new name must reach all of them.
        let variant = rule.name.iter();
        body.extend(quote!(#(#name::#variant;)*));
        let Some(callback) = rule.callback.take() else {
            continue;
        };
        let code = callback.code;
        body.extend(match callback.sees_lexer {
            true => quote!(#runtime::call::<Self, #modes, _>(#any, #any, #any, #code);),
            false => quote!(#runtime::convert(#text, #code);),
        });
    }
    for variant in &mut lexer.variants {
        if let (Some(missing), Some(payload)) = (variant.missing.take(), &variant.payload) {
            body.extend(quote!(let _: #payload = #missing;));
        }
    }
    let (lifetime, function) = (&lexer.lifetime, function(&TokenStream::new(), &body));
    quote!(impl<#lifetime> #name<#lifetime> { #function })
}
