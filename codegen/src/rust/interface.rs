//! What the user sees of a parser, and the names by which the rest refers to the user's types.

use crate::Parser;
use crate::model::{DefinitionId, RuleId, Term, Type};
use crate::quoting::with_plain_parameters;
use crate::syntax::definition::Output;
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// The type aliases for the tokens and the context.
pub fn input_aliases(parser: &Parser) -> TokenStream {
    let (scope, lifetimes) = (parser.model.scope, super::lifetimes(parser));
    let tokens = &scope.tokens.path;
    let lifetime = scope.tokens.lexer.lifetime.as_ref().map(|_| quote!(<'src>));
    let context = scope
        .start()
        .settings
        .context
        .as_ref()
        .map_or_else(|| quote!(__State<'src>), |context| quote!(#context));
    quote! {
        type __Token<'src> = #tokens #lifetime;
        type __State<'src> = <__Token<'src> as __pw::Lexicon<'src>>::State;
        type __Payload<'src, const __TERMINAL: u32> = <__Token<'src> as __pw::Payload<'src, __TERMINAL>>::Value;
        type __Context<#lifetimes> = #context;
    }
}

/// The type aliases that all other generated code uses.
pub fn aliases(parser: &Parser) -> TokenStream {
    let (inputs, lifetimes) = (input_aliases(parser), super::lifetimes(parser));
    let output = parser.model.type_or_unit(&Term::Rule(RuleId::START));
    quote! {
        #inputs
        type __Output<#lifetimes> = #output;
        // The parameters make the implementation as private as the most private of these types,
        // so that a public start symbol may have a private lexer or context.
        type __Parser<#lifetimes> = GeneratedByParsewright<#lifetimes, __Token<'src>, __Context<#lifetimes>, __Output<#lifetimes>>;
    }
}

/// The trait `Grammar` and the functions beside it, on the start symbol.
pub fn implementations(parser: &Parser) -> TokenStream {
    let (scope, lifetimes) = (parser.model.scope, super::lifetimes(parser));
    let (start, path) = (scope.start(), scope.path(DefinitionId::START));
    let own: Vec<syn::Lifetime> = match &start.output {
        Output::Itself { lifetimes } => lifetimes
            .iter()
            .map(|declared| scope.lifetime(declared))
            .collect(),
        Output::Written(_) => Vec::new(),
    };
    let this = Type::derived(path, &own, &[]);
    let input_lifetime = syn::Lifetime::new("'src", Span::call_site());
    let all = [&input_lifetime]
        .into_iter()
        .chain(&scope.context_lifetimes);
    let (on_type, others): (Vec<_>, Vec<_>) = all.partition(|lifetime| own.contains(lifetime));
    // The trait has no place for a lifetime that only the context has.
    let implements_trait = others.iter().all(|&lifetime| *lifetime == input_lifetime);
    let (on_type, on_function) = (quote!(#(#on_type),*), quote!(#(#others,)*));
    let input = if scope.tokens.lexer.bytes {
        quote!([u8])
    } else {
        quote!(str)
    };
    let visibility = &start.visibility;
    // With `for`, a context that has no default leaves these unusable instead of being an error.
    let has_default = quote!(for<'__any> __Context<#lifetimes>: __pw::Default);
    let parser = quote!(__pw::parser::<__Parser<#lifetimes>, _>(
        <__Context<#lifetimes> as __pw::Default>::default()
    ));
    let is_external = scope.tokens.lexer.external.is_some();
    let hints = is_external.then(|| super::hints::for_external_tokens(start));
    let implementation = (implements_trait && !is_external).then(|| quote! {
        impl<#lifetimes> __pw::Grammar<'src> for #this where #has_default {
            type Input = #input;
            type Output = __Output<#lifetimes>;

            fn parse(input: &'src #input) -> __pw::Result<__Output<#lifetimes>, __pw::Error> {
                #parser.parse(input)
            }

            #[inline]
            fn parse_recovering(input: &'src #input) -> (__pw::Option<__Output<#lifetimes>>, __pw::Vec<__pw::Error>) {
                #parser.parse_recovering(input)
            }

            #[inline]
            fn parse_syntax(input: &#input) -> __pw::SyntaxTree<#input> {
                __pw::parse_syntax::<__Syntax>(input)
            }
        }
    });
    let with_syntax = (!is_external).then(|| {
        quote! {
            impl<#lifetimes> __pw::WithSyntax<'src> for __Parser<#lifetimes> {
                #[inline]
                fn parse_syntax(input: &#input) -> __pw::SyntaxTree<#input> {
                    __pw::parse_syntax::<__Syntax>(input)
                }
            }
        }
    });
    let items = quote! {
        #implementation
        #hints

        #with_syntax

        impl<#on_type> #this {
            /// A parser for every way to run, with the default context.
            #[inline]
            #visibility fn parser<#on_function>() -> __pw::Parser<__Parser<#lifetimes>, __Context<#lifetimes>> where #has_default {
                #parser
            }

            /// A parser whose actions and callbacks see `context`, which may be a `&mut`.
            #visibility fn parser_with<#on_function __Given: __pw::BorrowMut<__Context<#lifetimes>>>(
                context: __Given,
            ) -> __pw::Parser<__Parser<#lifetimes>, __Given> {
                __pw::parser(context)
            }

            /// The rules of the grammar, for analysis and snapshots.
            #[inline]
            #visibility fn rules() -> &'static __pw::Rules {
                &__RULES
            }
        }
    };
    with_plain_parameters(&["input", "context"], &items)
}
