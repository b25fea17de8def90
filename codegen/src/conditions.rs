//! `#[cfg]`, `#[cfg_attr]` and `cfg!` in a macro's input.
//!
//! A macro cannot evaluate a condition, so the derive crate asks rustc about all of them at once. The
//! answers are then written into the source, which means the same in whatever crate it travels to.
//!
//! | as written | if the condition holds | if not |
//! | --- | --- | --- |
//! | `#[cfg(c)]` | nothing | `#[cfg(any())]` |
//! | `#[cfg_attr(c, a, b)]` | `#[a] #[b]` | nothing |
//! | `cfg!(c)` | `cfg!(all())` | `cfg!(any())` |
//!
//! So a `#[cfg]` that a reader still finds marks something to leave out.

use crate::syntax::items::{comma_separated, is_mark, refilled};
use parsewright_support::{Interner, id};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Fields};

id! {
    struct ConditionId;
}

/// The distinct conditions of one source.
#[derive(Default)]
pub struct Conditions {
    texts: Interner<ConditionId, String>,
    /// Each as it was first written.
    pub written: Vec<TokenStream>,
}

impl Conditions {
    pub fn of(source: &TokenStream) -> Self {
        let mut found = Self::default();
        if source.to_string().contains("cfg") {
            settle(source.clone(), &mut |condition| {
                if found.texts.intern(condition.to_string()).index() == found.written.len() {
                    found.written.push(condition);
                }
                true
            });
        }
        found
    }

    /// `source` with the answers written in. `holds` has one for each of [`written`](Self::written).
    pub fn apply(&self, source: TokenStream, holds: &[bool]) -> TokenStream {
        settle(source, &mut |condition| {
            let id = self.texts.find(&condition.to_string());
            id.is_some_and(|id| holds.get(id.index()) == Some(&true))
        })
    }
}

type Judge<'a> = &'a mut dyn FnMut(TokenStream) -> bool;

/// `source` with the answers of `holds` written in.
pub fn settle(source: TokenStream, holds: Judge) -> TokenStream {
    let mut settled: Vec<TokenTree> = Vec::new();
    for tree in source {
        let TokenTree::Group(group) = &tree else {
            settled.push(tree);
            continue;
        };
        match &settled[..] {
            [.., hash] if is_mark(hash, '#') && group.delimiter() == Delimiter::Bracket => {
                let hash = settled.pop();
                let mut kept = Vec::new();
                attribute(group.stream().into_iter().collect(), holds, &mut kept);
                for contents in kept {
                    settled.extend(hash.clone());
                    settled.push(refilled(group, contents));
                }
            }
            [.., TokenTree::Ident(word), bang] if word == "cfg" && is_mark(bang, '!') => {
                settled.push(match condition(group) {
                    Some((condition, rest)) if rest.is_empty() => refilled(
                        group,
                        if holds(condition) {
                            quote!(all())
                        } else {
                            quote!(any())
                        },
                    ),
                    _ => tree.clone(),
                });
            }
            _ => settled.push(refilled(group, settle(group.stream(), holds))),
        }
    }
    settled.into_iter().collect()
}

/// Adds to `kept` the attributes that stand for the one with these contents.
fn attribute(contents: Vec<TokenTree>, holds: Judge, kept: &mut Vec<TokenStream>) {
    match &contents[..] {
        // What a macro was given as `$meta`.
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            return attribute(group.stream().into_iter().collect(), holds, kept);
        }
        [TokenTree::Ident(word), TokenTree::Group(list)]
            if word == "cfg" && !has_variable(list) =>
        {
            if !holds(list.stream()) {
                kept.push(quote_spanned!(list.span()=> #word(any())));
            }
            return;
        }
        [TokenTree::Ident(word), TokenTree::Group(list)] if word == "cfg_attr" => {
            if let Some((condition, inner)) = condition(list) {
                if holds(condition) {
                    for one in inner {
                        attribute(one, holds, kept);
                    }
                }
                return;
            }
        }
        _ => {}
    }
    kept.push(settle(contents.into_iter().collect(), holds));
}

/// The condition at the head of `list`, and the items after it.
fn condition(list: &Group) -> Option<(TokenStream, Vec<Vec<TokenTree>>)> {
    let mut parts = comma_separated(list.stream());
    if parts.is_empty() || has_variable(list) {
        return None;
    }
    Some((parts.remove(0).into_iter().collect(), parts))
}

/// Whether it is part of a `macro_rules!` in an action, and so not yet a condition.
fn has_variable(group: &Group) -> bool {
    group.stream().into_iter().any(|tree| match &tree {
        TokenTree::Group(inner) => has_variable(inner),
        _ => is_mark(&tree, '$'),
    })
}

/// Whether what has these settled attributes is to be left out.
pub fn is_off(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|one| one.path().is_ident("cfg"))
}

/// [`is_off`], for the attributes that come next in `input`.
pub fn is_next_off(input: ParseStream) -> bool {
    Attribute::parse_outer(&input.fork()).is_ok_and(|attributes| is_off(&attributes))
}

/// Takes out of a settled type what rustc takes out before it calls a derive.
pub fn remove_off(input: &mut DeriveInput) {
    for parameter in std::mem::take(&mut input.generics.params) {
        let attributes = match &parameter {
            syn::GenericParam::Lifetime(parameter) => &parameter.attrs,
            syn::GenericParam::Type(parameter) => &parameter.attrs,
            syn::GenericParam::Const(parameter) => &parameter.attrs,
        };
        if !is_off(attributes) {
            input.generics.params.push(parameter);
        }
    }
    match &mut input.data {
        Data::Struct(data) => remove_off_fields(&mut data.fields),
        Data::Enum(data) => {
            for mut variant in std::mem::take(&mut data.variants) {
                if !is_off(&variant.attrs) {
                    remove_off_fields(&mut variant.fields);
                    data.variants.push(variant);
                }
            }
        }
        Data::Union(_) => {}
    }
}

fn remove_off_fields(fields: &mut Fields) {
    let list = match fields {
        Fields::Named(fields) => &mut fields.named,
        Fields::Unnamed(fields) => &mut fields.unnamed,
        Fields::Unit => return,
    };
    for field in std::mem::take(list) {
        if !is_off(&field.attrs) {
            list.push(field);
        }
    }
}
