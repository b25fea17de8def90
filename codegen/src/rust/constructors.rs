//! What a derive emits beside its type, so that private fields and local paths work from any parser.

use crate::syntax::definition::{Build, Constructor, Definition, Source};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use std::rc::Rc;

pub fn emit(definition: &Definition, generics: &syn::Generics) -> TokenStream {
    let mut constructors: Vec<&Rc<Constructor>> = Vec::new();
    for alternative in &definition.alternatives {
        if let Build::Construct(constructor) = &alternative.build {
            constructors.push(constructor);
        }
    }
    constructors.dedup_by(|one, other| Rc::ptr_eq(one, other));
    let visibility = &match definition.settings.export {
        Some(_) => quote!(pub),
        None => quote!(pub(crate)),
    };
    let functions = constructors
        .into_iter()
        .map(|constructor| function(constructor, visibility));
    let variants = definition.constructors.iter();
    let accessors = variants.filter_map(|variant| accessor(variant, generics, visibility));
    let name = &definition.name;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #[allow(dead_code, unreachable_patterns, private_interfaces, clippy::all, clippy::pedantic, clippy::nursery)]
        impl #parameters #name #arguments #bounds {
            #(#functions)*
            #(#accessors)*
        }
    }
}

fn function(constructor: &Constructor, visibility: &TokenStream) -> TokenStream {
    let (mut parameters, mut fields) = (Vec::new(), Vec::new());
    for (index, field) in constructor.fields.iter().enumerate() {
        let (name, member, declared) = (
            format_ident!("__field{index}"),
            &field.member,
            &field.declared,
        );
        let (given, value) = match &field.source {
            // Through a pointer, so that a closure learns its parameter's type.
            Source::Function(function, Some(from)) => (
                &**from,
                quote!({ let __function: &dyn ::core::ops::Fn(#from) -> #declared = &(#function); __function(#name) }),
            ),
            Source::Symbol | Source::Span | Source::Function(_, None) => (declared, quote!(#name)),
        };
        let value = match &field.default {
            None => {
                parameters.push(quote!(#name: #given));
                value
            }
            Some(default) if field.is_named => {
                parameters.push(quote!(#name: ::core::option::Option<#given>));
                quote!(match #name { ::core::option::Option::Some(#name) => #value, _ => #default })
            }
            Some(default) => default.clone(),
        };
        fields.push(quote!(#member: #value));
    }
    let function = &constructor.function;
    let variant = constructor.variant.iter();
    // The result is `Self`. Were it spelled so, rustc would offer this for any unknown function.
    quote! {
        #[doc(hidden)]
        #[inline]
        #visibility fn #function(#(#parameters),*) -> <::core::option::Option<Self> as ::core::iter::IntoIterator>::Item {
            Self #(::#variant)* { #(#fields),* }
        }
    }
}

/// Lends out the fields of one variant, for a flat drop, or else gives the borrow back.
fn accessor(
    constructor: &Constructor,
    generics: &syn::Generics,
    visibility: &TokenStream,
) -> Option<TokenStream> {
    let accessor = constructor.accessor.as_ref()?;
    if generics.const_params().next().is_some() {
        return None;
    }
    let lifetimes: Vec<_> = generics
        .lifetimes()
        .map(|parameter| &parameter.lifetime)
        .collect();
    let parameters: Vec<_> = generics
        .type_params()
        .map(|parameter| &parameter.ident)
        .collect();
    let types = constructor
        .fields
        .iter()
        .map(|field| match (&field.declared, field.is_exposed) {
            (declared, true) => quote!(#declared),
            (_, false) => {
                quote!((impl ::core::marker::Sized + use<#(#lifetimes,)* #(#parameters),*>))
            }
        });
    let members = constructor.fields.iter().map(|field| &field.member);
    let names: Vec<_> = (0..constructor.fields.len())
        .map(|index| format_ident!("__field{index}"))
        .collect();
    // With a span of ours, a deprecated variant causes no warning.
    let variant = constructor.variant.iter().cloned().map(|mut name| {
        name.set_span(Span::call_site());
        name
    });
    Some(quote! {
        #[doc(hidden)]
        #[inline]
        #visibility fn #accessor<'__a>(&'__a mut self) -> ::core::result::Result<(#(&'__a mut #types,)*), &'__a mut Self> {
            match self {
                Self #(::#variant)* { #(#members: #names),* } => ::core::result::Result::Ok((#(#names,)*)),
                __other => ::core::result::Result::Err(__other),
            }
        }
    })
}
