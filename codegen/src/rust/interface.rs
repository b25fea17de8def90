//! What the user sees of a parser, and the names by which the rest refers to the user's types.

use crate::model::{DefinitionId, Model, RuleId, Scope, Term};
use crate::quoting::with_plain_parameters;
use crate::syntax::definition::Output;
use proc_macro2::TokenStream;
use quote::quote;

/// The type aliases that all other generated code uses.
pub fn aliases(model: &Model) -> TokenStream {
    let scope = model.scope;
    let tokens = &scope.tokens.path;
    let lifetime = scope.tokens.lexer.lifetime.as_ref().map(|_| quote!(<'src>));
    let context = scope
        .start()
        .settings
        .context
        .as_ref()
        .map_or_else(|| quote!(__State<'src>), |context| quote!(#context));
    let output = model.type_or_unit(&Term::Rule(RuleId::START));
    quote! {
        type __Token<'src> = #tokens #lifetime;
        type __State<'src> = <__Token<'src> as __pw::Lexicon<'src>>::State;
        type __Payload<'src, const __TERMINAL: u32> = <__Token<'src> as __pw::Payload<'src, __TERMINAL>>::Value;
        type __Context<'src> = #context;
        type __Output<'src> = #output;
        // The parameters make the implementation as private as the most private of these types,
        // so that a public start symbol may have a private lexer or context.
        type __Parser<'src> = GeneratedByParsewright<'src, __Token<'src>, __Context<'src>, __Output<'src>>;
    }
}

/// The trait `Grammar` and the functions beside it, on the start symbol.
pub fn implementations(scope: &Scope) -> TokenStream {
    let (start, path) = (scope.start(), scope.path(DefinitionId::START));
    let (this, on_type, on_function) = match start.output {
        Output::Itself {
            lifetimes: count @ 1..,
        } => {
            let lifetimes = vec![quote!('src); count];
            (quote!(#path<#(#lifetimes),*>), quote!('src), quote!())
        }
        _ => (quote!(#path), quote!(), quote!('src,)),
    };
    let input = if scope.tokens.lexer.bytes {
        quote!([u8])
    } else {
        quote!(str)
    };
    let visibility = &start.visibility;
    // With `for`, a context that has no default leaves these unusable instead of being an error.
    let has_default = quote!(for<'__any> __Context<'src>: __pw::Default);
    let parser = quote!(__pw::parser::<__Parser<'src>, _>(
        <__Context<'src> as __pw::Default>::default()
    ));
    let items = quote! {
        impl<'src> __pw::Grammar<'src> for #this where #has_default {
            type Input = #input;
            type Output = __Output<'src>;

            fn parse(input: &'src #input) -> __pw::Result<__Output<'src>, __pw::Error> {
                #parser.parse(input)
            }

            #[inline]
            fn parse_recovering(input: &'src #input) -> (__pw::Option<__Output<'src>>, __pw::Vec<__pw::Error>) {
                #parser.parse_recovering(input)
            }
        }

        impl<#on_type> #this {
            /// A parser for every way to run, with the default context.
            #[inline]
            #visibility fn parser<#on_function>() -> __pw::Parser<__Parser<'src>, __Context<'src>> where #has_default {
                #parser
            }

            /// A parser whose actions and callbacks see `context`, which may be a `&mut`.
            #visibility fn parser_with<#on_function __Given: __pw::BorrowMut<__Context<'src>>>(
                context: __Given,
            ) -> __pw::Parser<__Parser<'src>, __Given> {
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
