//! How a parser refers to the code and the types of a definition with `lexer = …`, which mean what
//! they mean in its own module. See [`crate::local`].

use super::{AlternativeId, Build, Filler, Filling, Function, Input};
use crate::local::function_name;
use crate::quoting::fingerprint;
use crate::syntax::lifetimes::free_lifetimes;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::rc::Rc;

/// The rule of `grammar!` that a type was written in.
pub struct Home {
    pub path: syn::Path,
    /// Its neighbourhood, in which one spelling means one type.
    pub block: Option<String>,
}

impl Home {
    /// The type `written`, for use in any module.
    pub fn project(&self, written: &syn::Type) -> TokenStream {
        let (path, bound) = (&self.path, bound(written));
        quote!(<#path as #bound>::Type)
    }

    /// What makes [`project`](Self::project) work, to be put beside the rule `this`.
    pub fn implementation(this: &syn::Path, written: &syn::Type) -> TokenStream {
        let (bound, others) = (bound(written), free_lifetimes(written));
        quote!(impl<'src #(, #others)*> #bound for #this { type Type = #written; })
    }
}

/// The instance of the run time's trait `Written` that stands for `written`.
fn bound(written: &syn::Type) -> TokenStream {
    let tokens = written.to_token_stream();
    let (key, text) = (fingerprint(&tokens), tokens.to_string());
    let mut lifetimes = quote!(&'src (),);
    for other in free_lifetimes(written) {
        // `&'a Tree<'src>` is a type only where `'src` outlives `'a`, which `&'a &'src ()` implies.
        let referent = text.replace("& ", "&");
        let referent = referent.split_once(&format!("&{other} "));
        lifetimes.extend(match referent {
            Some((_, rest)) if rest.contains("'src") => quote!(&#other &'src (),),
            _ => quote!(&#other (),),
        });
    }
    quote!(__pw::Written<(#lifetimes), #key>)
}

/// Tells the field functions of `build` under which names the type at `path` has them.
pub fn name_functions(build: &mut Build, path: &syn::Path, alternative: AlternativeId) {
    let Build::Construct(_, arguments) = build else {
        return;
    };
    let mut position = 0;
    let mut name = |filling: &mut Filling| {
        if let Filler::Function(function) = &mut filling.by {
            *function = Rc::new(Function {
                code: function.code.clone(),
                local: Some((path.clone(), function_name(alternative, position))),
                ..**function
            });
            position += 1;
        }
    };
    for argument in arguments {
        match &mut argument.input {
            Input::Item(_, filling) | Input::Span(filling) => name(filling),
            Input::Captures(captures) => captures.iter_mut().for_each(|(_, filling)| name(filling)),
        }
    }
}
