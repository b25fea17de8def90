//! From a match to a token or to its value, and from a token to its terminal.

use super::{input_lifetime, token_type};
use crate::lexer::numbering;
use crate::lexer::values::{
    is_insertable, is_number, is_surely_copy, is_verbatim, may_fail_late, runs_at_once,
};
use crate::quoting::{blamed_on, number};
use crate::syntax::lexer::{Lexer, Rule};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

pub fn terminal_number(variant: usize) -> Literal {
    number(numbering::terminal(variant).index())
}

/// `Lexicon::has_value` and `Lexicon::build`.
pub fn build(lexer: &Lexer) -> TokenStream {
    let lifetime = input_lifetime(lexer);
    let arms = lexer.variants.iter().enumerate().map(|(index, variant)| {
        let (name, terminal) = (&variant.name, terminal_number(index));
        let value = variant.payload.is_some().then(|| {
            quote!((<Self as __pw::Payload<#terminal>>::take(__scanner, __span.start, __span.end)?))
        });
        lexer
            .external
            .is_none()
            .then(|| quote!(#terminal => Self::#name #value,))
    });
    let mut with_values = Vec::new();
    for (index, variant) in lexer.variants.iter().enumerate() {
        with_values.extend(variant.payload.as_ref().map(|_| terminal_number(index)));
    }
    quote! {
        #[inline(always)]
        fn has_value(__terminal: u32) -> bool {
            match __terminal { #(#with_values => true,)* _ => false }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn build(__scanner: &mut __pw::Scanner<#lifetime, Self>, __terminal: u32, __span: __pw::Span) -> __pw::Option<Self> {
            __pw::Some(match __terminal {
                #(#arms)*
                _ => return __pw::None,
            })
        }
    }
}

/// `Lexicon::terminal`.
pub fn terminal(lexer: &Lexer) -> TokenStream {
    // In a struct pattern, `Self::State` could also be the associated type.
    let token = &lexer.name;
    let names = lexer.variants.iter().map(|variant| &variant.name);
    let terminals = (0..lexer.variants.len()).map(terminal_number);
    quote! {
        #[inline]
        fn terminal(&self) -> u32 {
            match *self {
                #(#token::#names { .. } => #terminals,)*
            }
        }
    }
}

/// `Payload`, for each variant that holds a value.
pub fn payloads(lexer: &Lexer) -> TokenStream {
    let variants = lexer.variants.iter().enumerate();
    variants
        .filter_map(|(index, variant)| Some(payload(lexer, index, variant.payload.as_ref()?)))
        .collect()
}

fn payload(lexer: &Lexer, variant: usize, value_type: &syn::Type) -> TokenStream {
    let (token, lifetime) = (token_type(lexer), input_lifetime(lexer));
    let terminal = terminal_number(variant);
    let (take_held, missing) = (take_held(lexer, variant), missing(lexer, variant));
    let deferred = deferred(lexer, variant, value_type);
    let unwrapping = unwrapping(lexer, variant, value_type);
    quote! {
        impl<#lifetime> __pw::Payload<#lifetime, #terminal> for #token {
            type Value = #value_type;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn take(__scanner: &mut __pw::Scanner<#lifetime, Self>, __start: usize, __end: usize) -> __pw::Option<#value_type> {
                #take_held
                #deferred
            }

            #[inline]
            fn unwrap(self) -> __pw::Option<#value_type> {
                #unwrapping
            }

            fn missing() -> __pw::Option<#value_type> {
                #missing
            }
        }
    }
}

/// The body of `Payload::unwrap`.
///
/// The token is never of another variant, and so there is nothing else to drop. If it could be dropped,
/// it would be copied whole to give it an address, and that copy stalls the processor.
fn unwrapping(lexer: &Lexer, variant: usize, value_type: &syn::Type) -> TokenStream {
    let name = &lexer.variants[variant].name;
    if let Some(members) = lexer.external.as_ref().and_then(|all| all.get(variant)) {
        let arm = crate::external_tokens::unwrapping_arm(&lexer.name, name, members);
        return quote!(match self { #arm _ => __pw::None });
    }
    // A pattern would copy such a value, and leave the whole token to be dropped.
    let (token, forget) = match is_surely_copy(value_type) {
        true => (quote!(*__pw::ManuallyDrop::new(self)), None),
        false => (quote!(self), Some(quote!(__pw::forget(self);))),
    };
    quote! {
        match #token {
            Self::#name(__value) => __pw::Some(__value),
            _ => { #forget __pw::None }
        }
    }
}

/// A statement that returns the value that a callback or a parser left in the scanner, if any can have.
fn take_held(lexer: &Lexer, variant: usize) -> Option<TokenStream> {
    // A callback that sees the lexer may give any variant.
    let sees_lexer = |rule: &Rule| {
        rule.callback
            .as_ref()
            .is_some_and(|callback| callback.sees_lexer)
    };
    let may_be_held = lexer.rules.iter().any(sees_lexer)
        || may_fail_late(lexer, variant)
        || lexer
            .rules_of(variant)
            .any(|rule| runs_at_once(lexer, rule));
    let terminal = terminal_number(variant);
    may_be_held.then(|| {
        quote! {
            if __scanner.held.is_some() {
                return <Self as __pw::Payload<#terminal>>::unwrap(__scanner.held.take()?);
            }
        }
    })
}

/// An `Option` of the value that a repair gives the variant.
fn missing(lexer: &Lexer, variant: usize) -> TokenStream {
    match &lexer.variants[variant].missing {
        Some(missing) => quote!(__pw::Some(#missing)),
        None if is_insertable(lexer, variant) => quote!(__pw::Some(__pw::Default::default())),
        None => quote!(__pw::None),
    }
}

/// The conversion that was put off, as an `Option` of the value.
fn deferred(lexer: &Lexer, variant: usize, value_type: &syn::Type) -> TokenStream {
    let Some(rule) = lexer
        .rules_of(variant)
        .find(|rule| !runs_at_once(lexer, rule))
    else {
        return quote!(__pw::None);
    };
    let checked = |result| value_or_return(lexer, variant, &result);
    let place = quote!(__scanner.input, __start, __end);
    let value = checked(match &rule.callback {
        Some(callback) => converted(&callback.code, &value_type.to_token_stream()),
        None if is_verbatim(value_type) => {
            quote!(<#value_type as __pw::Verbatim<_>>::verbatim(#place))
        }
        None => {
            let text = if lexer.bytes {
                checked(quote!(__pw::utf8(#place)))
            } else {
                quote!(__scanner.text(__start, __end))
            };
            quote_spanned!(blamed_on(value_type)=> <#value_type as __pw::Parsed<_>>::parsed(#text))
        }
    });
    let shortcut = (rule.callback.is_none() && is_number(value_type)).then(|| {
        quote! {
            if let __number @ __pw::Some(_) = <#value_type as __pw::Number>::read(__scanner.bytes(), __start, __end) {
                return __number;
            }
        }
    });
    quote!(#shortcut __pw::Some(#value))
}

/// The value of `result`. An error is recorded, and returns `None`.
fn value_or_return(lexer: &Lexer, variant: usize, result: &TokenStream) -> TokenStream {
    let record_error = record_error(lexer, Some(variant));
    quote! {
        match #result {
            __pw::Ok(__value) => __value,
            __pw::Err(__error) => {
                #record_error
                return __pw::None;
            }
        }
    }
}

/// The `Result` of the user's conversion of the match.
pub fn converted(conversion: &TokenStream, value_type: &TokenStream) -> TokenStream {
    quote_spanned! {blamed_on(conversion)=>
        __pw::Converted::<#value_type>::value(__pw::convert(__scanner.text(__start, __end), #conversion))
    }
}

/// Records in the scanner that `__error` made the match invalid.
pub fn record_error(lexer: &Lexer, variant: Option<usize>) -> TokenStream {
    let name = variant.map_or("text".into(), |variant| lexer.spelling(variant));
    let display = variant.and_then(|variant| lexer.variants[variant].display.as_ref());
    let label = display.map(|display| quote!(.labelled(#display)));
    quote! {{
        use __pw::{OpaqueCause as _, ShownCause as _, WholeCause as _};
        let __cause = (&&__pw::Cause::new(__error)).cause();
        __scanner.fail(__pw::Error::invalid(__pw::Span::new(__start, __end), #name, __cause) #label);
    }}
}
