//! A grammar's symbol as it was written. The derive and `grammar!` are both read into this form.

use super::settings::{Mark, Rank, Settings};
use super::symbol::Symbol;
use proc_macro2::{Ident, TokenStream};
use std::rc::Rc;

pub struct Definition {
    pub name: Ident,
    pub visibility: syn::Visibility,
    pub settings: Settings,
    pub output: Output,
    /// The parameters of a parameterised rule.
    pub parameters: Vec<Ident>,
    pub alternatives: Vec<Alternative>,
    /// For a derived type: each of its variants, with rules or without.
    pub constructors: Vec<Rc<Constructor>>,
    pub block: Option<Block>,
    /// Its attributes that may silence a warning.
    pub lints: Vec<syn::Attribute>,
}

/// The `grammar!` that a rule stands in.
pub struct Block {
    /// A hash of its source.
    pub fingerprint: String,
    /// Its rules that this one names.
    pub neighbours: Vec<Ident>,
}

/// The type of a definition's value.
pub enum Output {
    /// The derived type itself.
    Itself { lifetimes: Vec<syn::Lifetime> },
    /// The type after `->`, if there is one.
    Written(Option<Box<syn::Type>>),
}

pub struct Alternative {
    /// What an error about the whole rule underlines.
    pub source: TokenStream,
    pub items: Vec<Item>,
    pub prec: Option<Rank>,
    pub mark: Option<Mark>,
    pub build: Build,
    /// The attributes of its variant that may silence a warning.
    pub lints: Vec<syn::Attribute>,
}

pub struct Item {
    /// The pattern before the colon.
    pub binding: Option<TokenStream>,
    pub element: Element,
    /// The name after `@`, for the item's span.
    pub span_binding: Option<Ident>,
}

pub enum Element {
    Symbol(Symbol),
    /// A mid-rule action, with the type of its value.
    Action(TokenStream, Option<Box<syn::Type>>),
}

/// How an alternative makes its value.
pub enum Build {
    /// It passes on what its symbols give.
    Pass,
    Construct(Rc<Constructor>),
    Action(TokenStream),
}

/// A variant or a struct.
pub struct Constructor {
    /// The hidden associated function, which takes the fields that rules fill.
    pub function: Ident,
    /// The hidden function that lends out the fields, if any of them is exposed.
    pub accessor: Option<Ident>,
    /// `None` for a struct.
    pub variant: Option<Ident>,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub member: syn::Member,
    pub declared: syn::Type,
    pub source: Source,
    /// Its value where no symbol fills it, from `#[field(default)]`.
    pub default: Option<TokenStream>,
    /// Whether some rule names it.
    pub is_named: bool,
    /// Whether a parser may know its type. Any other might be private to the type's module.
    pub is_exposed: bool,
    /// Whether its type names the derived type itself, as `Box<Self>` does.
    pub names_own_type: bool,
}

/// Where a field's value comes from.
pub enum Source {
    /// A symbol's value.
    Symbol,
    /// That symbol, through a function. If the symbol's type is given, the call is made beside the
    /// derived type; otherwise only the linker knows the type, and makes it.
    Function(TokenStream, Option<Box<syn::Type>>),
    Span,
}

impl Definition {
    pub fn is_derived(&self) -> bool {
        matches!(self.output, Output::Itself { .. })
    }

    /// Whether its code is compiled where it is written. That of a parameterised rule cannot be,
    /// since it has other types for each list of arguments.
    pub fn is_local(&self) -> bool {
        self.settings.lexer.is_some() && self.parameters.is_empty()
    }

    /// Calls `visit` with every symbol of its rules, and every one inside those.
    pub fn walk(&self, visit: &mut dyn FnMut(&Symbol)) {
        self.alternatives
            .iter()
            .for_each(|alternative| alternative.walk(visit));
    }
}

impl Constructor {
    /// The fields that its function takes. One that has a default comes in an `Option`.
    pub fn parameters(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.is_parameter())
    }
}

impl Field {
    pub fn is_parameter(&self) -> bool {
        self.default.is_none() || self.is_named
    }
}

impl Alternative {
    /// The variant that it stands on.
    pub fn variant(&self) -> Option<&Ident> {
        match &self.build {
            Build::Construct(constructor) => constructor.variant.as_ref(),
            _ => None,
        }
    }

    /// The fields that it names. If there are any, no field is filled by position.
    pub fn named_fields(&self) -> Vec<syn::Member> {
        let mut fields = Vec::new();
        self.walk(&mut |symbol| {
            if let Symbol::ValueInto(field, _) | Symbol::SpanInto(field, _) = symbol {
                fields.push(field.clone());
            }
        });
        fields
    }

    fn walk(&self, visit: &mut dyn FnMut(&Symbol)) {
        for item in &self.items {
            if let Element::Symbol(symbol) = &item.element {
                symbol.walk(visit);
            }
        }
    }
}

impl Item {
    /// A symbol of a `#[rule(…)]`, where nothing is bound.
    pub fn plain(symbol: Symbol) -> Self {
        Self {
            binding: None,
            element: Element::Symbol(symbol),
            span_binding: None,
        }
    }
}
