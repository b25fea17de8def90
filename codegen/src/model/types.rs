//! The types of values.

use super::Home;
use crate::link::export::crates_in;
use crate::quoting::number;
use parsewright_grammar::Terminal;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// The type of a symbol's value, with as much structure as the grammar gives it.
///
/// A macro sees only how types are written, so two that are equal here are the same type, while
/// an alias and its target count as different.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    /// A type that is in scope at the start symbol.
    Named(Spelled),
    /// The value of a token. The lexer wrote its type in another module, so generated code asks
    /// the lexer for it.
    Payload(Spelled),
    Option(Rc<Type>),
    Vec(Rc<Type>),
    Tuple(Vec<Type>),
}

/// A type that is compared by its text.
#[derive(Clone)]
pub struct Spelled {
    /// How generated code names it.
    tokens: TokenStream,
    /// How the user wrote it.
    pub text: Rc<str>,
    /// Where, if its names are not looked up at the start symbol.
    home: Option<Rc<Home>>,
    /// Which crates `crate` stands for in the text, if the type came in an exported definition.
    crates: String,
}

impl Spelled {
    fn new(tokens: TokenStream) -> Self {
        let (mut text, mut crates) = (tokens.to_string(), String::new());
        if text.contains('$') {
            (text, crates) = (text.replace("$crate", "crate"), crates_in(tokens.clone()));
        }
        Self {
            tokens,
            text: text.into(),
            home: None,
            crates,
        }
    }
}

impl PartialEq for Spelled {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|one| one.home.as_ref().map(|home| &home.block));
        self.text == other.text && own == others && self.crates == other.crates
    }
}

impl Eq for Spelled {}

impl Hash for Spelled {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl Type {
    pub fn named(tokens: TokenStream) -> Self {
        Self::Named(Spelled::new(tokens))
    }

    /// A type whose names mean what they mean at `home`.
    pub fn local(written: &syn::Type, home: Home) -> Self {
        const EVERYWHERE: &str =
            "() bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
        let spelled = Spelled::new(written.to_token_stream());
        if EVERYWHERE.split(' ').any(|known| *known == *spelled.text) {
            return Self::Named(spelled);
        }
        Self::Named(Spelled {
            tokens: home.project(written),
            home: Some(home.into()),
            ..spelled
        })
    }

    /// As it was written, and where, if that is not how generated code names it.
    pub fn at_home(&self) -> Option<(syn::Type, &Home)> {
        match self {
            Self::Named(Spelled {
                home: Some(home), ..
            }) => Some((self.spelled()?, home)),
            _ => None,
        }
    }

    /// The value of `terminal`, whose type the lexer gives as `written`.
    pub fn payload(terminal: Terminal, written: &syn::Type) -> Self {
        let terminal = number(terminal.index());
        Self::Payload(Spelled {
            tokens: quote!(__Payload<'src, #terminal>),
            ..Spelled::new(written.to_token_stream())
        })
    }

    /// The derived type at `path`.
    pub fn derived(path: &syn::Path, lifetimes: &[syn::Lifetime], arguments: &[Self]) -> Self {
        Self::named(match (lifetimes, arguments) {
            ([], []) => quote!(#path),
            (_, []) => quote!(#path<#(#lifetimes),*>),
            _ => quote!(#path<#(#lifetimes,)* #(#arguments),*>),
        })
    }

    /// A type in a parameterised rule, with each parameter replaced by its argument's type.
    pub fn substituted(written: &syn::Type, parameters: &[Ident], arguments: &[Self]) -> Self {
        Self::named(substitute(written.to_token_stream(), parameters, arguments))
    }

    pub fn unit() -> Self {
        Self::Tuple(Vec::new())
    }

    pub fn span() -> Self {
        Self::named(quote!(__pw::Span))
    }

    pub fn is_unit(&self) -> bool {
        match self {
            Self::Named(spelled) => &*spelled.text == "()",
            Self::Tuple(parts) => parts.is_empty(),
            _ => false,
        }
    }

    pub fn to_syntax(&self) -> Option<syn::Type> {
        syn::parse2(self.to_token_stream()).ok()
    }

    /// How many `Option`s there are around the rest of it.
    pub(super) fn options(&self) -> usize {
        match self {
            Self::Option(inner) => 1 + inner.options(),
            _ => self
                .spelled()
                .map_or(0, |written| super::conversion::options(&written)),
        }
    }

    /// Whether it is written as a reference that lives for `lifetime`.
    pub(super) fn is_reference_for(&self, lifetime: &syn::Lifetime) -> bool {
        // In the lexer, a lifetime of any name is the input's.
        let lasts = |own: &syn::Lifetime| {
            own.ident == "static" || matches!(self, Self::Named(_)) && own == lifetime
        };
        matches!(self.spelled(), Some(syn::Type::Reference(own)) if own.lifetime.as_ref().is_some_and(lasts))
    }

    /// As the user wrote it.
    fn spelled(&self) -> Option<syn::Type> {
        match self {
            Self::Named(spelled) | Self::Payload(spelled) => syn::parse_str(&spelled.text).ok(),
            _ => None,
        }
    }

    /// Whether it is safe to ask rustc for this type's `Default`. If there is one for
    /// `Name<'static>` alone, asking of `Name<'src>` is an error, and not a "no".
    pub fn may_probe_default(&self) -> bool {
        let (Self::Named(Spelled { text, .. }) | Self::Payload(Spelled { text, .. })) = self else {
            return false;
        };
        !text.contains('\'') || text.starts_with('&') || text.contains("Cow <")
    }

    /// What several symbols give together: nothing, the one value, or a tuple.
    pub fn of_sequence(mut types: Vec<Self>) -> Option<Self> {
        if types.len() > 1 {
            Some(Self::Tuple(types))
        } else {
            types.pop()
        }
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Named(spelled) | Self::Payload(spelled) => spelled.tokens.clone(),
            Self::Option(inner) => quote!(__pw::Option<#inner>),
            Self::Vec(inner) => quote!(__pw::Vec<#inner>),
            Self::Tuple(parts) => quote!((#(#parts,)*)),
        });
    }
}

fn substitute(tokens: TokenStream, parameters: &[Ident], arguments: &[Type]) -> TokenStream {
    if parameters.is_empty() {
        return tokens;
    }
    let replace = |tree: TokenTree| match &tree {
        TokenTree::Ident(ident) => match parameters.iter().position(|name| name == ident) {
            Some(index) => arguments[index].to_token_stream(),
            None => tree.into(),
        },
        TokenTree::Group(group) => {
            let inside = substitute(group.stream(), parameters, arguments);
            let mut replaced = Group::new(group.delimiter(), inside);
            replaced.set_span(group.span());
            replaced.into_token_stream()
        }
        _ => tree.into(),
    };
    tokens.into_iter().map(replace).collect()
}
