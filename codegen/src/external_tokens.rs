//! `#[derive(GrammarTokens)]`, for an enum whose tokens come from some other scanner.
//!
//! It becomes a call of `lexer!` that declares nothing and scans nothing. So the enum gets the traits
//! and the carrier that any lexer has, and the path of the run-time crate as `$crate`.
//!
//! ```text
//! enum Token { #[grammar("+")] Plus, Pair { left: u8, right: u8 } }
//!
//! lexer! { #[__external(() (left right))] enum Token { Plus = "+", Pair((u8, u8)) } }
//! ```

use crate::diagnostics::{Diagnostics, choices};
use crate::syntax::symbol::Literal;
use crate::syntax::{self, comma, each_item, each_setting, expression, once, value};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Token};

pub fn expand(input: &DeriveInput) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let Data::Enum(data) = &input.data else {
        let message = "only an enum derives `GrammarTokens`\nhelp: derive it for the enum of kinds, and give the parser `(kind, span)` pairs";
        diagnostics.at(input.ident.span(), message);
        return diagnostics.into_token_stream();
    };
    let (mut root, mut export) = (None::<syn::Path>, None);
    for attribute in ours(&input.attrs) {
        each_setting(
            attribute,
            &["crate", "export"],
            &mut diagnostics,
            |key, input| {
                if key == "crate" {
                    return once(&mut root, key, value(input)?);
                }
                export = Some(quote!(#[lexer(#key)]));
                Ok(())
            },
        );
    }
    let root = root.map_or_else(|| quote!(::parsewright), ToTokens::into_token_stream);
    let (mut members, mut entries) = (TokenStream::new(), TokenStream::new());
    for variant in &data.variants {
        let own = variant.fields.members();
        members.extend(quote!((#(#own)*)));
        entries.extend(entry(variant, &mut diagnostics));
    }
    let (visibility, name, generics) = (&input.vis, &input.ident, &input.generics);
    quote! {
        #diagnostics
        #root::lexer! { #[__external(#members)] #export #visibility enum #name #generics { #entries } }
    }
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|one| one.path().is_ident("grammar"))
}

/// A variant as an entry of `lexer!`.
fn entry(variant: &syn::Variant, diagnostics: &mut Diagnostics) -> TokenStream {
    let (mut literals, mut settings) = (Vec::new(), Vec::new());
    for attribute in ours(&variant.attrs) {
        if let Some(list) = diagnostics.keep(attribute.meta.require_list()) {
            syntax::read(list.tokens.clone(), diagnostics, |input, diagnostics| {
                each_item(input, diagnostics, |_| {
                    setting(input, &mut literals, &mut settings)
                });
                Ok(())
            });
        }
    }
    if literals.is_empty() {
        for attribute in &variant.attrs {
            literals.extend(logos_literal(attribute));
        }
    }
    let mut types = Vec::new();
    for field in &variant.fields {
        for attribute in ours(&field.attrs) {
            let message = "`#[grammar]` means nothing on a field\nhelp: it goes on the variant";
            diagnostics.over(attribute, message);
        }
        types.push(&field.ty);
    }
    let payload = match types[..] {
        [] => TokenStream::new(),
        [one] => quote!((#one)),
        _ => quote!(((#(#types),*))),
    };
    let equals = (!literals.is_empty()).then(<Token![=]>::default);
    let name = &variant.ident;
    quote!(#[token(#(#settings),*)] #name #payload #equals #(#literals)|*,)
}

/// One item of a variant's `#[grammar(…)]`, with its comma.
fn setting(
    input: syn::parse::ParseStream,
    literals: &mut Vec<TokenTree>,
    settings: &mut Vec<TokenStream>,
) -> syn::Result<()> {
    const KEYS: [&str; 2] = ["display", "missing"];
    if input.peek(syn::Lit) {
        input.fork().parse::<Literal>()?;
        literals.push(input.parse()?);
        return comma(input);
    }
    let key: Ident = input.parse()?;
    if !KEYS.iter().any(|known| key == known) {
        let help = choices(&key.to_string(), KEYS);
        return Err(syn::Error::new(
            key.span(),
            format!("unknown setting `{key}`{help}"),
        ));
    }
    input.parse::<Token![=]>()?;
    let value = expression::parse(input)?;
    settings.push(quote!(#key = #value));
    comma(input)
}

/// The text in logos's `#[token("text", …)]`.
fn logos_literal(attribute: &Attribute) -> Option<TokenTree> {
    let list = attribute.meta.require_list().ok()?;
    let first = list.tokens.clone().into_iter().next()?;
    let is_text =
        list.path.is_ident("token") && syn::parse2::<Literal>(first.clone().into()).is_ok();
    is_text.then_some(first)
}

/// For each variant, the names of its fields, from the attribute `#[__external(…)]`.
pub fn members(mark: &Attribute) -> Vec<Vec<TokenTree>> {
    let mut members = Vec::new();
    if let syn::Meta::List(list) = &mark.meta {
        for group in list.tokens.clone() {
            members.push(
                syntax::inside(&group)
                    .unwrap_or_default()
                    .into_iter()
                    .collect(),
            );
        }
    }
    members
}

/// An arm of a `match` on a token, which gives the value of the variant `name` with these `members`.
pub fn unwrapping_arm(token: &Ident, name: &Ident, members: &[TokenTree]) -> TokenStream {
    let mut variables = Vec::new();
    for index in 0..members.len() {
        variables.push(Ident::new(&format!("__value{index}"), Span::call_site()));
    }
    // In a struct pattern, `Self::State` could also be the associated type.
    quote!(#token::#name { #(#members: #variables),* } => __pw::Some((#(#variables),*)),)
}
