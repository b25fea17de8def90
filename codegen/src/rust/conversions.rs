//! Conversions from a symbol's value to a field's, as expressions.

use crate::model::{Conversion, Function, Wrapper};
use crate::quoting::blamed_on;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// Writes an expression into the place where a converted value will stand.
///
/// Some conversions depend on the field's type, which a parser cannot write down: its path belongs
/// to another module. But rustc can infer it from a closure such as `|field| Type::new(Some(field))`.
pub type Place<'a> = &'a dyn Fn(TokenStream) -> TokenStream;

/// An expression whose type names the type that `place` wants.
fn wanted_type(place: Place) -> TokenStream {
    let placed = place(quote!(__field));
    quote!(__pw::field_type(|__field| #placed))
}

/// The braces in `fill({ value })` give the argument a span of its own, so that rustc blames the
/// user's field and not the generated variable.
pub fn convert(conversion: &Conversion, value: &TokenStream, place: Place) -> TokenStream {
    let closure = |span: Span, inner: &Conversion, place: Place| {
        let item = quote_spanned!(span=> __item);
        let converted = convert(inner, &item, place);
        quote_spanned!(span=> |#item| #converted)
    };
    match *conversion {
        Conversion::Fill(span) => quote_spanned!(span=> __pw::Fill::fill({ #value })),
        Conversion::Pass(span, ref wanted) => {
            quote_spanned!(span=> __pw::Pass::<#wanted>::pass({ #value }))
        }
        Conversion::Into(span, ref wanted) => {
            quote_spanned!(span=> __pw::Into::<#wanted>::into(#value))
        }
        Conversion::Collect(span) => by_probe(span, &quote!(Collector), value, place),
        Conversion::CopyToArena(span) => {
            quote_spanned!(span=> { let __text = #value; __pw::CopyToArena::copy(&*__text, __context) })
        }
        Conversion::EachOption(span, ref inner) => {
            let closure = closure(span, inner, &|item| place(quote!(__pw::Some(#item))));
            quote_spanned!(span=> __pw::Option::map(#value, #closure))
        }
        Conversion::EachItem(span, ref inner) => {
            let closure = closure(span, inner, &|item| {
                place(quote!(<[_]>::into_vec(__pw::Box::new([#item]))))
            });
            quote_spanned!(span=> __pw::map_list(#value, #closure))
        }
        Conversion::EachMember(span, ref members) => each_member(span, members, value, place),
        Conversion::Then(span, ref inner, wrapper) => {
            let converted = convert(inner, value, &|inner| place(wrap(wrapper, span, &inner)));
            wrap(wrapper, span, &converted)
        }
    }
}

fn each_member(
    span: Span,
    members: &[Conversion],
    value: &TokenStream,
    place: Place,
) -> TokenStream {
    let name = |index| format_ident!("__item{index}", span = span).into_token_stream();
    let names: Vec<TokenStream> = (0..members.len()).map(name).collect();
    let converted = members.iter().enumerate().map(|(index, inner)| {
        convert(inner, &names[index], &|member| {
            let mut tuple = vec![quote!(__pw::never()); members.len()];
            tuple[index] = member;
            place(quote!((#(#tuple,)*)))
        })
    });
    quote_spanned!(span=> { let (#(#names,)*) = #value; (#(#converted,)*) })
}

fn wrap(wrapper: Wrapper, span: Span, value: &TokenStream) -> TokenStream {
    match wrapper {
        Wrapper::Box => quote_spanned!(span=> __pw::Box::new(#value)),
        Wrapper::Some => quote_spanned!(span=> __pw::Some(#value)),
        Wrapper::Collection => quote_spanned!(span=> __pw::collect_items(#value)),
        Wrapper::Slice => quote_spanned!(span=> __pw::Into::into(#value)),
        // The value comes first, since making it may use the context too.
        Wrapper::Arena => {
            quote_spanned!(span=> { let __value = #value; __pw::Arena::alloc(__context, __value) })
        }
        Wrapper::ArenaSlice => {
            quote_spanned!(span=> { let __items: __pw::Vec<_> = #value; __pw::Arena::alloc_slice(__context, __pw::IntoIterator::into_iter(__items)) })
        }
    }
}

/// Calls a field's function, and gives a `Result` whether or not that returned one.
pub fn call(function: &Function, value: &TokenStream, place: Place) -> TokenStream {
    let Some((path, name)) = &function.local else {
        return call_code(function, value, place);
    };
    let context = function.takes_context.then(|| quote!(__context));
    // The value comes first, since making it may use the context too.
    quote_spanned!(blamed_on(&function.code)=> { let __given = #value; #path::#name(__given, #context) })
}

/// As [`call`], in the module whose names the function's code means.
pub fn call_code(function: &Function, value: &TokenStream, place: Place) -> TokenStream {
    let (code, span) = (&function.code, blamed_on(&function.code));
    let returned = match function.takes_context {
        true => quote_spanned!(span=> __pw::through_with(#value, __context, #code)),
        false => quote_spanned!(span=> __pw::through(#value, #code)),
    };
    let probe = if function.may_wrap {
        quote!(ReturnedSome)
    } else {
        quote!(Returned)
    };
    by_probe(span, &probe, &returned, place)
}

/// Lets the run time's type `probe` choose a conversion by the two types.
fn by_probe(span: Span, probe: &TokenStream, value: &TokenStream, place: Place) -> TokenStream {
    let wanted = wanted_type(place);
    quote_spanned!(span=> { let __given = #value; __pw::#probe::new(&__given, #wanted).function()(__given) })
}
