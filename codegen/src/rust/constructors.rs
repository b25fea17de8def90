//! What a derive emits beside its type, so that private fields and local paths work from any parser.

use crate::syntax::definition::{Build, Constructor, Definition, Source};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use std::rc::Rc;
use syn::spanned::Spanned;

pub fn emit(definition: &Definition, generics: &syn::Generics) -> TokenStream {
    let mut constructors: Vec<&Rc<Constructor>> = Vec::new();
    for alternative in &definition.alternatives {
        if let Build::Construct(constructor) = &alternative.build {
            constructors.push(constructor);
        }
    }
    constructors.dedup_by(|one, other| Rc::ptr_eq(one, other));
    let functions = constructors
        .into_iter()
        .map(|constructor| function(constructor));
    let name = &definition.name;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #[allow(dead_code, private_interfaces, clippy::all, clippy::pedantic, clippy::nursery)]
        impl #parameters #name #arguments #bounds {
            #(#functions)*
        }
    }
}

fn function(constructor: &Constructor) -> TokenStream {
    let (mut parameters, mut fields) = (Vec::new(), Vec::new());
    for (index, field) in constructor.fields.iter().enumerate() {
        let (name, member, declared) = (
            format_ident!("__field{index}"),
            &field.member,
            &field.declared,
        );
        let (parameter, value) = match &field.source {
            Source::Default(Some(value)) => (None, value.clone()),
            Source::Default(None) => (
                None,
                quote_spanned!(declared.span()=> ::core::default::Default::default()),
            ),
            Source::Function(function, Some(from)) => {
                // Through a pointer, so that a closure learns its parameter's type.
                (
                    Some(&**from),
                    quote!({ let __function: &dyn ::core::ops::Fn(#from) -> #declared = &(#function); __function(#name) }),
                )
            }
            Source::Symbol | Source::Span | Source::Function(_, None) => {
                (Some(declared), quote!(#name))
            }
        };
        parameters.extend(parameter.map(|parameter| quote!(#name: #parameter)));
        fields.push(quote!(#member: #value));
    }
    let function = &constructor.function;
    let variant = constructor.variant.iter();
    quote! {
        #[doc(hidden)]
        #[inline]
        pub(crate) fn #function(#(#parameters),*) -> Self {
            Self #(::#variant)* { #(#fields),* }
        }
    }
}
