//! What makes rustc explain a call of `parse` on a symbol that is no start symbol.
//!
//! The symbol gets the functions of a start symbol, in an `impl` whose bound never holds. Such an
//! `impl` overlaps no other, and a lookup passes over it, so the type may still have a `parse` of its
//! own or from any trait. Only if nothing else is found does rustc report the bound, in our words.

use crate::quoting::blamed_on;
use crate::syntax::definition::{Definition, Output};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The hints for those of `definitions` that have no `tokens = …`.
pub fn emit<'a>(definitions: impl Iterator<Item = &'a Definition>) -> TokenStream {
    let others = definitions.filter(|definition| {
        definition.settings.tokens.is_none() && definition.parameters.is_empty()
    });
    let functions = quote!(
        pub(crate) fn parser() {}
        pub(crate) fn parser_with() {}
    );
    let implementations: Vec<_> = others
        .map(|definition| {
            implementation(
                definition,
                &quote_spanned!(blamed_on(&definition.name)=> StartSymbol),
                &functions,
            )
        })
        .collect();
    if implementations.is_empty() {
        return TokenStream::new();
    }
    quote! {
        #[allow(dead_code, private_bounds, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            #[diagnostic::on_unimplemented(
                message = "`{Self}` has no parser, since it is not a start symbol",
                label = "put `#[grammar(tokens = Token)]` on it, where `Token` is the enum of your `lexer!`"
            )]
            trait StartSymbol {}
            #(#implementations)*
        };
    }
}

/// The hint for a start symbol whose tokens derive `GrammarTokens`.
pub fn for_external_tokens(start: &Definition) -> TokenStream {
    let implementation = implementation(start, &quote!(HasLexer), &TokenStream::new());
    quote! {
        #[diagnostic::on_unimplemented(
            message = "`{Self}` cannot parse text, since its tokens come from no `lexer!`",
            label = "call `parser().parse_tokens(tokens)`"
        )]
        trait HasLexer {}
        #implementation
    }
}

/// `parse`, `parse_recovering` and the `others`, for a type that implements `bound`.
fn implementation(
    definition: &Definition,
    bound: &TokenStream,
    others: &TokenStream,
) -> TokenStream {
    let name = &definition.name;
    let lifetimes = match &definition.output {
        Output::Itself { lifetimes } => vec![quote!('_); lifetimes.len()],
        Output::Written(_) => Vec::new(),
    };
    // Without `for`, a bound that cannot hold is an error.
    let never = quote_spanned!(blamed_on(name)=> for<'__any> Self: #bound);
    quote! {
        #[doc(hidden)]
        impl #name<#(#lifetimes),*> where #never {
            pub(crate) fn parse() {}
            pub(crate) fn parse_recovering() {}
            #others
        }
    }
}
