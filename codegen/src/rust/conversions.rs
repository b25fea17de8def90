//! Conversions from a symbol's value to a field's, as expressions.

use crate::model::Conversion;
use crate::quoting::blamed_on;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote_spanned};

/// The braces in `fill({ value })` give the argument a span of its own, so that rustc blames the
/// user's field and not the generated variable.
pub fn convert(conversion: &Conversion, value: &TokenStream) -> TokenStream {
    let closure = |span: Span, inner: &Conversion| {
        let item = quote_spanned!(span=> __item);
        let converted = convert(inner, &item);
        quote_spanned!(span=> |#item| #converted)
    };
    match *conversion {
        Conversion::Fill(span) => quote_spanned!(span=> __pw::Fill::fill({ #value })),
        Conversion::Pass(span) => quote_spanned!(span=> __pw::Pass::pass({ #value })),
        Conversion::Into(span) => quote_spanned!(span=> __pw::Into::into(#value)),
        Conversion::Function(ref function) => {
            quote_spanned!(blamed_on(function)=> __pw::through(#value, #function))
        }
        Conversion::EachOption(span, ref inner) => {
            let closure = closure(span, inner);
            quote_spanned!(span=> __pw::Option::map(#value, #closure))
        }
        Conversion::EachItem(span, ref inner) => {
            let closure = closure(span, inner);
            quote_spanned!(span=> __pw::map_list(#value, #closure))
        }
        Conversion::EachMember(span, ref members) => {
            let name = |index| format_ident!("__item{index}", span = span).into_token_stream();
            let names: Vec<TokenStream> = (0..members.len()).map(name).collect();
            let converted = members
                .iter()
                .zip(&names)
                .map(|(inner, name)| convert(inner, name));
            quote_spanned!(span=> { let (#(#names,)*) = #value; (#(#converted,)*) })
        }
        Conversion::ThenBox(span, ref inner) => {
            let converted = convert(inner, value);
            quote_spanned!(span=> __pw::Box::new(#converted))
        }
    }
}
