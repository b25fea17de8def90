//! The warning for a name that is looked up at the start symbol, though its own module has it.
//!
//! No macro can ask what a module holds. So each definition lets rustc work that out as a constant,
//! and the start symbol uses a constant of its own that is deprecated for one value of it.

use super::lifetimes;
use crate::Parser;
use crate::diagnostics::lint_level;
use crate::model::{DefinitionId, Term};
use crate::syntax::definition::Definition;
use crate::syntax::free_names::free_names;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

fn names(definition: &Definition) -> Vec<Ident> {
    match definition.is_local() {
        true => Vec::new(),
        false => free_names(definition),
    }
}

/// Gives each of `definitions` a constant with its module's path, and for each of its free names
/// whether the module has it. A derived type has `generics`.
///
/// To use a name would be an error if it is missing, or a generic function. So it is only imported,
/// from `__seen`, where a module of that name keeps the import from failing. If the import also finds
/// a value, that hides the `false` of `__absent`. Being private, it is not passed on, and so the
/// `true` of the outer scope is found.
pub fn probes(definitions: &[&Definition], generics: &syn::Generics) -> TokenStream {
    let (mut all, mut constants) = (Vec::new(), TokenStream::new());
    let (parameters, arguments, bounds) = generics.split_for_impl();
    for definition in definitions {
        let mut indices = Vec::new();
        for mut name in names(definition) {
            name.set_span(Span::call_site());
            if !all.contains(&name) {
                all.push(name.clone());
            }
            indices.extend(all.iter().position(|known| *known == name));
        }
        if !indices.is_empty() {
            let name = &definition.name;
            constants.extend(quote! {
                impl #parameters #name #arguments #bounds {
                    #[doc(hidden)]
                    pub const __PARSEWRIGHT_NAMES: (&'static str, &'static [bool]) =
                        (::core::module_path!(), &[#(__names::__FOUND[#indices]),*]);
                }
            });
        }
    }
    if all.is_empty() {
        return constants;
    }
    quote! {
        #[allow(unused, deprecated, nonstandard_style, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            mod __names {
                mod __absent { #(pub const #all: bool = false;)* }
                mod __seen { pub use super::super::*; #(pub mod #all {})* }
                mod __masked { pub use super::__absent::*; use super::__seen::{#(#all),*}; }
                #(const #all: bool = true;)*
                pub const __FOUND: &[bool] = { use self::__masked::*; &[#(#all),*] };
            }
            #constants
        };
    }
}

/// The warnings of a parser. They must stand where `__pw` and its aliases are in scope.
pub fn warnings(parser: &Parser) -> TokenStream {
    let (model, scope, lifetimes) = (&parser.model, parser.model.scope, lifetimes(parser));
    let (start, mut warnings, mut seen) = (scope.start(), TokenStream::new(), Vec::new());
    let around_start = scope.neighbourhood(DefinitionId::START);
    for (id, rule) in model.rules.iter_enumerated() {
        let definition = model.definition(id);
        let is_beside = rule.definition == DefinitionId::START
            || around_start.is_some() && scope.neighbourhood(rule.definition) == around_start;
        if is_beside {
            continue;
        }
        let names = names(definition);
        if names.is_empty() || rule.alternatives.is_empty() || seen.contains(&rule.definition) {
            continue;
        }
        seen.push(rule.definition);
        let this = match definition.is_derived() {
            true => model.type_or_unit(&Term::Rule(id)).to_token_stream(),
            false => scope.path(rule.definition).to_token_stream(),
        };
        let lints = start.lints.iter().chain(&definition.lints);
        let levels: TokenStream = lints.filter_map(lint_level).collect();
        for (index, name) in names.iter().enumerate() {
            let note = note(parser, definition, name);
            let used = Ident::new("PARSEWRIGHT_WARNING", name.span());
            warnings.extend(quote! {
                #levels
                const _: () = {
                    const fn __is_elsewhere<#lifetimes>() -> bool {
                        let (__module, __found) = <#this>::__PARSEWRIGHT_NAMES;
                        __found[#index] && __pw::differ(__module, ::core::module_path!())
                    }
                    struct __Name<const __IS_ELSEWHERE: bool>;
                    impl __Name<false> { const PARSEWRIGHT_WARNING: () = (); }
                    impl __Name<true> { #[deprecated(note = #note)] const PARSEWRIGHT_WARNING: () = (); }
                    let () = __Name::<{ __is_elsewhere() }>::#used;
                };
            });
        }
    }
    warnings
}

fn note(parser: &Parser, definition: &Definition, name: &Ident) -> String {
    let scope = parser.model.scope;
    let (start, lexer) = (&scope.start().name, &scope.tokens.lexer.name);
    let help = if !definition.parameters.is_empty() {
        "write its path from `crate::`".to_owned()
    } else if definition.is_derived() {
        format!("put `#[grammar(lexer = {lexer})]` on `{}`", definition.name)
    } else {
        format!("begin the block with `#![grammar(lexer = {lexer})]`")
    };
    format!(
        "this module has a `{name}`, but the name is looked up where `{start}` is defined\n\
         help: to mean this module's, {help}"
    )
}
