//! Rust: the plan as tokens. No stack, block or inlining is chosen here.
//!
//! Every parser gets packed tables and an implementation of `Machine`, whose methods the run time's
//! engine calls to move values. Direct code, if the plan has any, is one more method.

mod actions;
pub(crate) mod constructors;
mod conversions;
mod direct;
mod drops;
pub(crate) mod hints;
pub(crate) mod interface;
pub(crate) mod local;
mod machine;
pub(crate) mod namesakes;
mod ownership;
mod rules;
mod stacks;
mod syntax;
mod tables;
mod values;

use crate::Parser;
use crate::model::DefinitionId;
use crate::quoting::allow_lints;
use proc_macro2::TokenStream;
use quote::quote;

impl Parser<'_> {
    /// The parser's code. `runtime` is the path of the run-time crate's module `__private`.
    ///
    /// After a mistake there are no tables. The parser's functions are then still declared, so that
    /// their uses cause no further errors, and rustc still checks the actions.
    pub fn to_rust(&self, runtime: &TokenStream) -> TokenStream {
        if crate::local::is_anchor(self.model.scope.path(DefinitionId::START)) {
            return local::emit(self, runtime);
        }
        let namesakes = namesakes::warnings(self);
        let (allow, aliases, used) = (allow_lints(), interface::aliases(self), used_rules(self));
        let (stacks, actions) = (stacks::declaration(self), actions::functions(self));
        let (tables, machine) = (tables::emit(self), machine::emit(self));
        let (drops, syntax) = (drops::items(self), syntax::emit(self));
        let rules = rules::emit(&self.productions.grammar);
        let implementations = interface::implementations(self);
        quote! {
            #allow
            const _: () = {
                use #runtime as __pw;
                #aliases
                #used
                #stacks
                #drops
                #actions
                #namesakes
                #tables
                #machine
                #rules
                #syntax
                #implementations
            };
        }
    }
}

/// A rule of `grammar!` is an empty enum. Naming those in use leaves rustc to warn of the rest.
fn used_rules(parser: &Parser) -> TokenStream {
    let (scope, used) = (parser.model.scope, parser.model.used.iter());
    let written = used.filter(|&&id| !scope.definition(id).is_derived());
    let paths = written.map(|&id| scope.path(id));
    quote! { type __Used = (#(#paths,)*); }
}

/// The lifetimes that generated items take: the input's, and those of the context.
fn lifetimes(parser: &Parser) -> TokenStream {
    let others = &parser.model.scope.context_lifetimes;
    quote!('src #(, #others)*)
}
