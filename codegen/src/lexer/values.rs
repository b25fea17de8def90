//! From a match to a token: conversions, callbacks and values.
//!
//! A plain conversion is put off until a parser shifts the token, so that no enum is built only to
//! be taken apart. Any other callback runs at once, and leaves its token in the scanner.

use super::compile::Code;
use super::self_type;
use crate::quoting::{blamed_on, number};
use crate::syntax::lexer::{Callback, Lexer, Rule, Transition, Variant};
use crate::syntax::{bare_type, outer_type};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// Whether `rule` has a callback that must run as soon as it matches.
fn runs_at_once(lexer: &Lexer, rule: &Rule) -> bool {
    rule.callback.as_ref().is_some_and(|callback| {
        let only_rule_of_a_value = rule.variant.is_some_and(|variant| {
            lexer.variants[variant].payload.is_some() && lexer.rules_of(variant).count() == 1
        });
        callback.sees_lexer || !only_rule_of_a_value
    })
}

pub fn code(lexer: &Lexer, index: usize) -> Code {
    let rule = &lexer.rules[index];
    if rule.transition.is_some() || runs_at_once(lexer, rule) {
        Code::Special(index)
    } else {
        rule.variant
            .map_or(Code::Skip, |variant| Code::Token(variant + 1))
    }
}

/// Whether a repair can make a value for the variant. Text that no conversion has touched is never
/// empty, so the empty text can stand for "missing" without being mistaken for the user's.
pub fn is_insertable(lexer: &Lexer, index: usize) -> bool {
    let variant = &lexer.variants[index];
    variant.payload.as_ref().is_none_or(|payload| {
        let is_text =
            is_verbatim(payload) || outer_type(payload).is_some_and(|(name, _)| name == "String");
        let untouched = lexer.rules_of(index).all(|rule| rule.callback.is_none());
        variant.missing.is_some() || is_text && untouched && lexer.rules_of(index).next().is_some()
    })
}

/// Whether the type is the text itself, rather than something read from it.
fn is_verbatim(payload: &syn::Type) -> bool {
    matches!(bare_type(payload), syn::Type::Reference(_))
        || outer_type(payload).is_some_and(|(name, _)| {
            ["Cow", "Vec", "Box", "Rc", "Arc"]
                .iter()
                .any(|owner| name == owner)
        })
}

/// Records in the scanner that `error` made the text invalid.
fn fail(lexer: &Lexer, variant: Option<usize>) -> TokenStream {
    let name = variant.map_or("text".into(), |variant| lexer.spelling(variant));
    let display = variant.and_then(|variant| lexer.variants[variant].display.as_ref());
    let label = display.map(|display| quote!(.labelled(#display)));
    quote! {{
        use __pw::{OpaqueCause as _, ShownCause as _, WholeCause as _};
        let cause = (&&__pw::Cause::new(error)).cause();
        scanner.fail(__pw::Error::invalid(__pw::Span::new(start, end), #name, cause) #label);
    }}
}

/// The `Result` of a conversion of the current text.
fn converted(conversion: &TokenStream, payload: &TokenStream) -> TokenStream {
    quote_spanned! {blamed_on(conversion)=>
        __pw::Converted::<#payload>::value(__pw::convert(scanner.text(start, end), #conversion))
    }
}

/// The statements for a rule with the code `Special`, which leave the scan loop or continue it.
pub fn special(lexer: &Lexer, rule: &Rule) -> TokenStream {
    let mode = |name| number(lexer.mode(name).unwrap_or(0));
    let transition = match &rule.transition {
        Some(Transition::Push(name)) => {
            let (mode, name) = (mode(name), name.to_string());
            quote!(scanner.push(#mode, #name, start, end);)
        }
        Some(Transition::Switch(name)) => {
            let mode = mode(name);
            quote!(scanner.mode = #mode;)
        }
        Some(Transition::Pop) => quote!(scanner.pop();),
        None => quote!(),
    };
    let Some(callback) = rule.callback.as_ref().filter(|_| runs_at_once(lexer, rule)) else {
        return match rule.variant.map(|variant| number(variant + 1)) {
            Some(terminal) => quote!(#transition return (#terminal, start, end);),
            None => quote!(#transition at = end;),
        };
    };
    let run = run_callback(
        rule.variant.map(|variant| &lexer.variants[variant]),
        callback,
    );
    let fail = fail(lexer, rule.variant);
    let with_values = lexer
        .variants
        .iter()
        .filter(|variant| variant.payload.is_some())
        .map(|variant| &variant.name);
    quote! {
        #run
        #transition
        match outcome {
            __pw::Ok(__pw::Some(token)) => {
                let terminal = <Self as __pw::Lexicon>::terminal(&token);
                match token {
                    #(Self::#with_values(..) => scanner.held = __pw::Some(token),)*
                    _ => {}
                }
                return (terminal, start, end);
            }
            __pw::Ok(__pw::None) => at = end,
            __pw::Err(error) => {
                #fail
                return (__pw::INVALID, start, end);
            }
        }
    }
}

/// Binds `outcome` to a `Result` of the token, if there is one, and `end` to where it ends.
fn run_callback(variant: Option<&Variant>, callback: &Callback) -> TokenStream {
    let (payload, wrap) = match variant {
        Some(Variant {
            name,
            payload: Some(payload),
            ..
        }) => (
            payload.to_token_stream(),
            quote!(|value| __pw::Some(Self::#name(value))),
        ),
        Some(Variant { name, .. }) => (quote!(()), quote!(|()| __pw::Some(Self::#name))),
        None => (quote!(()), quote!(|()| __pw::None::<Self>)),
    };
    let code = &callback.code;
    if !callback.sees_lexer {
        let converted = converted(code, &payload);
        return quote!(let outcome = #converted.map(#wrap););
    }
    quote_spanned! {blamed_on(code)=>
        let (result, end) = __pw::call(scanner.input, __pw::Span::new(start, end), state, #code);
        let outcome = __pw::Outcome::<#payload, Self, _>::resolve(result, #wrap);
    }
}

/// `Lexicon::build` and `Lexicon::terminal`.
pub fn methods(lexer: &Lexer) -> TokenStream {
    let (_, lifetime) = self_type(lexer);
    let terminals: Vec<_> = (1..=lexer.variants.len()).map(number).collect();
    // In a struct pattern, `Self::State` could also be the associated type.
    let this = &lexer.name;
    let names = lexer.variants.iter().map(|variant| &variant.name);
    let tokens = lexer.variants.iter().zip(&terminals).map(|(Variant { name, payload, .. }, terminal)| match payload {
        Some(_) => quote!(Self::#name(<Self as __pw::Payload<#terminal>>::take(scanner, span.start, span.end)?)),
        None => quote!(Self::#name),
    });
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn build(scanner: &mut __pw::Scanner<#lifetime, Self>, terminal: u32, span: __pw::Span) -> __pw::Option<Self> {
            __pw::Some(match terminal {
                #(#terminals => #tokens,)*
                _ => return __pw::None,
            })
        }

        #[inline]
        fn terminal(&self) -> u32 {
            match *self {
                #(#this::#names { .. } => #terminals,)*
            }
        }
    }
}

/// `Payload`, for each variant that holds a value.
pub fn payloads(lexer: &Lexer) -> TokenStream {
    let (token, lifetime) = self_type(lexer);
    let any_may_be_held = lexer
        .rules
        .iter()
        .any(|rule| rule.callback.as_ref().is_some_and(|c| c.sees_lexer));
    let payloads = lexer.variants.iter().enumerate().filter_map(|(index, variant)| {
        let (name, payload, terminal) = (&variant.name, variant.payload.as_ref()?, number(index + 1));
        let held = (any_may_be_held || lexer.rules_of(index).any(|rule| runs_at_once(lexer, rule))).then(|| {
            quote! {
                if scanner.held.is_some() {
                    return <Self as __pw::Payload<#terminal>>::unwrap(scanner.held.take()?);
                }
            }
        });
        let deferred = deferred(lexer, index, payload);
        let missing = match &variant.missing {
            Some(missing) => quote!(__pw::Some(#missing)),
            None if is_insertable(lexer, index) => quote!(__pw::Some(__pw::Default::default())),
            None => quote!(__pw::None),
        };
        Some(quote! {
            impl<#lifetime> __pw::Payload<#lifetime, #terminal> for #token {
                type Value = #payload;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn take(scanner: &mut __pw::Scanner<#lifetime, Self>, start: usize, end: usize) -> __pw::Option<#payload> {
                    #held
                    #deferred
                }

                #[inline]
                fn unwrap(self) -> __pw::Option<#payload> {
                    match self {
                        Self::#name(value) => __pw::Some(value),
                        _ => __pw::None,
                    }
                }

                fn missing() -> __pw::Option<#payload> {
                    #missing
                }
            }
        })
    });
    payloads.collect()
}

/// The conversion that was put off, as an expression of type `Option<payload>`.
fn deferred(lexer: &Lexer, index: usize, payload: &syn::Type) -> TokenStream {
    let Some(rule) = lexer
        .rules_of(index)
        .find(|rule| !runs_at_once(lexer, rule))
    else {
        return quote!(__pw::None);
    };
    let fail = fail(lexer, Some(index));
    let checked = |result: TokenStream| {
        quote! {
            match #result {
                __pw::Ok(value) => value,
                __pw::Err(error) => {
                    #fail
                    return __pw::None;
                }
            }
        }
    };
    let text = quote!(scanner.text(start, end));
    let value = checked(match &rule.callback {
        Some(callback) => converted(&callback.code, &payload.to_token_stream()),
        None if is_verbatim(payload) => quote!(<#payload as __pw::Verbatim<_>>::verbatim(#text)),
        None => {
            let text = if lexer.bytes {
                checked(quote!(__pw::from_utf8(#text)))
            } else {
                text
            };
            quote_spanned!(blamed_on(payload)=> <#payload as __pw::Parsed<_>>::parsed(#text))
        }
    });
    quote!(__pw::Some(#value))
}
