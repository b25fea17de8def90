//! How a symbol's value becomes the value that a field or a rule wants.

use super::{Model, RuleId, Type};
use crate::quoting::blamed_on;
use crate::syntax::definition::{Field, Source};
use crate::syntax::expression::closure_arity;
use crate::syntax::{bare_type, outer_type, type_arguments};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::rc::Rc;

/// How a value gets into a field.
#[derive(Clone)]
pub struct Filling {
    /// The type of the value.
    pub given: Type,
    pub by: Filler,
}

#[derive(Clone)]
pub enum Filler {
    Conversion(Rc<Conversion>),
    Function(Rc<Function>),
}

/// The function of `#[field(with = …)]`. Whether it returns a `Result` is for rustc to find out.
pub struct Function {
    pub code: TokenStream,
    pub takes_context: bool,
    /// Whether the field is an `Option` that the function's result may be put in.
    pub may_wrap: bool,
    /// The type beside which the call is compiled, if any, and the hidden function that makes it.
    pub local: Option<(syn::Path, syn::Ident)>,
}

/// Each span is where rustc points if the types do not fit.
///
/// The conversions that wrap others follow the structure that the symbol and the field share. For
/// `Expr?` in an `Option<Box<Expr>>` that is `EachOption(Fill)`, and rustc then finds the
/// implementation of `Fill` that boxes.
pub enum Conversion {
    /// By the run time's trait `Fill`: as it is, into a `Box`, from `&str` to `String`, and so on.
    Fill(Span),
    /// By the run time's trait `Pass`, for a rule of `grammar!` without an action.
    Pass(Span, Type),
    /// By `Into`, for a rule on an enum itself.
    Into(Span, Type),
    /// A list: by `Fill` if that can, and otherwise by `FromIterator`.
    Collect(Span),
    /// Copies text or a slice into the context's arena.
    CopyToArena(Span),
    EachOption(Span, Box<Conversion>),
    EachItem(Span, Box<Conversion>),
    EachMember(Span, Vec<Conversion>),
    /// Converts, and then wraps the result.
    Then(Span, Box<Conversion>, Wrapper),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapper {
    Box,
    Some,
    /// A collection of the list's items, which are of the collection's own item type.
    Collection,
    /// A `Box<[T]>`, `Rc<[T]>` or `Arc<[T]>` of the list's items.
    Slice,
    /// A `&'a T` in the context's arena.
    Arena,
    /// A `&'a [T]` there, of the list's items.
    ArenaSlice,
}

impl Conversion {
    /// Whether it may put a list in a collection of the user's choice.
    pub fn makes_collection(&self) -> bool {
        self.any(&|part| {
            matches!(
                part,
                Self::Collect(_) | Self::Then(_, _, Wrapper::Collection)
            )
        })
    }

    pub fn needs_context(&self) -> bool {
        self.any(&|part| {
            matches!(
                part,
                Self::CopyToArena(_) | Self::Then(_, _, Wrapper::Arena | Wrapper::ArenaSlice)
            )
        })
    }

    /// Whether it, or one inside it, passes `test`.
    fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::EachOption(_, inner) | Self::EachItem(_, inner) | Self::Then(_, inner, _) => {
                    inner.any(test)
                }
                Self::EachMember(_, members) => members.iter().any(|member| member.any(test)),
                _ => false,
            }
    }
}

impl Filling {
    /// For a field that is filled by its position.
    pub fn positional(model: &Model, rule: RuleId, given: Type, field: &Field) -> Self {
        Self::new(model, rule, given, field, false)
    }

    /// For a field that a rule names. A symbol without a value gives `true`.
    pub fn named(model: &Model, rule: RuleId, given: Option<Type>, field: &Field) -> Self {
        Self::new(
            model,
            rule,
            given.unwrap_or_else(|| Type::named(quote!(bool))),
            field,
            true,
        )
    }

    /// For a field with `#[span]`.
    pub fn span(field: &Field) -> Self {
        Self {
            given: Type::span(),
            by: Filler::Conversion(Conversion::Fill(blamed_on(&field.declared)).into()),
        }
    }

    fn new(model: &Model, rule: RuleId, given: Type, field: &Field, is_named: bool) -> Self {
        let converter = Converter { model, is_named };
        let wanted = match &field.source {
            Source::Function(code, None) => {
                let by = function(code, field, is_named);
                return Self { given, by };
            }
            Source::Function(_, Some(from)) => from,
            _ => &field.declared,
        };
        let conversion = converter.between(&given, &model.instantiate(wanted, rule));
        let by = Filler::Conversion(conversion.into());
        Self { given, by }
    }
}

fn function(code: &TokenStream, field: &Field, is_named: bool) -> Filler {
    Filler::Function(Rc::new(Function {
        code: code.clone(),
        takes_context: closure_arity(code) == Some(2),
        may_wrap: is_named && argument_of(&field.declared, "Option").is_some(),
        local: None,
    }))
}

struct Converter<'a> {
    model: &'a Model<'a>,
    /// Whether an `Option` in the field may stand for the symbol's being there.
    is_named: bool,
}

impl Converter<'_> {
    fn between(&self, given: &Type, wanted: &syn::Type) -> Conversion {
        let span = blamed_on(wanted);
        let inner = |given, wanted| Box::new(self.between(given, wanted));
        if let Some(contents) = argument_of(wanted, "Option") {
            match given {
                _ if self.is_named && given.options() < options(wanted) => {
                    return Conversion::Then(span, inner(given, contents), Wrapper::Some);
                }
                Type::Option(given) => return Conversion::EachOption(span, inner(given, contents)),
                _ => {}
            }
        }
        let boxed = argument_of(wanted, "Box").filter(|contents| is_structured(contents));
        match (given, bare_type(wanted), boxed) {
            (_, syn::Type::Reference(reference), _) => self.reference(given, reference, span),
            (Type::Option(_) | Type::Vec(_) | Type::Tuple(_), _, Some(contents)) => {
                Conversion::Then(span, inner(given, contents), Wrapper::Box)
            }
            (Type::Vec(item), _, _) => self.list(item, wanted, span),
            (Type::Tuple(given), syn::Type::Tuple(wanted), _)
                if given.len() == wanted.elems.len() =>
            {
                self.members(given, wanted.elems.iter().collect(), span)
            }
            _ => Conversion::Fill(span),
        }
    }

    fn members(&self, given: &[Type], wanted: Vec<&syn::Type>, span: Span) -> Conversion {
        let members = given
            .iter()
            .zip(wanted)
            .map(|(given, wanted)| self.between(given, wanted));
        Conversion::EachMember(span, members.collect())
    }

    fn list(&self, item: &Type, wanted: &syn::Type, span: Span) -> Conversion {
        let each = |inner: Conversion| Conversion::EachItem(span, inner.into());
        let collected = |inner| Conversion::Then(span, each(inner).into(), Wrapper::Collection);
        let outer = outer_type(wanted)
            .map(|(name, _)| name.to_string())
            .unwrap_or_default();
        let arguments = type_arguments(wanted);
        let converts = arguments
            .iter()
            .any(|argument| self.may_need_conversion(argument))
            || matches!(arguments[..], [contents, ..] if collects(item, contents));
        match (outer.as_str(), item, &arguments[..]) {
            ("Vec", _, [contents, ..]) if converts => each(self.between(item, contents)),
            ("Box" | "Rc" | "Arc", _, [syn::Type::Slice(slice)])
                if self.converts(item, &slice.elem) =>
            {
                let items = each(self.between(item, &slice.elem));
                Conversion::Then(span, items.into(), Wrapper::Slice)
            }
            ("Vec" | "Box" | "Rc" | "Arc" | "Option", _, [_, ..]) => Conversion::Fill(span),
            // A map, whose items are pairs. A third argument would be its hasher.
            (_, Type::Tuple(pair), [key, value, ..])
                if pair.len() == 2
                    && outer.ends_with("Map")
                    && (converts || collects(&pair[1], value)) =>
            {
                collected(self.members(pair, vec![key, value], span))
            }
            (_, _, [contents, ..]) if converts && !matches!(contents, syn::Type::Array(_)) => {
                collected(self.between(item, contents))
            }
            _ => Conversion::Collect(span),
        }
    }

    /// A reference is allocated, unless the value is one already and lives long enough.
    fn reference(&self, given: &Type, wanted: &syn::TypeReference, span: Span) -> Conversion {
        let lifetime = wanted
            .lifetime
            .as_ref()
            .filter(|name| self.model.scope.is_context_lifetime(name));
        let is_slice = matches!(bare_type(&wanted.elem), syn::Type::Slice(_));
        let is_text = outer_type(&wanted.elem).is_some_and(|(name, _)| name == "str");
        match (given, bare_type(&wanted.elem)) {
            (Type::Vec(item), syn::Type::Slice(slice)) => {
                let items = match self.converts(item, &slice.elem) {
                    true => Conversion::EachItem(span, self.between(item, &slice.elem).into()),
                    false => Conversion::Fill(span),
                };
                Conversion::Then(span, items.into(), Wrapper::ArenaSlice)
            }
            _ if lifetime.is_some_and(|lifetime| given.is_reference_for(lifetime)) => {
                Conversion::Fill(span)
            }
            _ if lifetime.is_some() && (is_slice || is_text) => Conversion::CopyToArena(span),
            _ if lifetime.is_some() || self.model.is_owned(given) && !is_slice && !is_text => {
                Conversion::Then(
                    span,
                    self.between(given, &wanted.elem).into(),
                    Wrapper::Arena,
                )
            }
            _ => Conversion::Fill(span),
        }
    }

    fn converts(&self, given: &Type, written: &syn::Type) -> bool {
        self.may_need_conversion(written) || collects(given, written)
    }

    /// Whether this type may be made from another. A list of any other type is moved as it is.
    fn may_need_conversion(&self, written: &syn::Type) -> bool {
        const OWNERS: [&str; 5] = ["Box", "Rc", "Arc", "String", "Cow"];
        match (outer_type(written), bare_type(written)) {
            (Some((name, Some(inner))), _) if name == "Option" || name == "Vec" => {
                self.may_need_conversion(inner)
            }
            (Some((name, _)), _) => OWNERS.iter().any(|owner| name == owner),
            (_, syn::Type::Tuple(tuple)) => tuple
                .elems
                .iter()
                .any(|member| self.may_need_conversion(member)),
            (_, syn::Type::Reference(reference)) => {
                let is_text = outer_type(&reference.elem).is_some_and(|(name, _)| name == "str");
                !is_text
                    || reference
                        .lifetime
                        .iter()
                        .any(|name| self.model.scope.is_context_lifetime(name))
            }
            _ => false,
        }
    }
}

/// Whether a list in `given` meets another collection than `Vec`, as in `Option<BTreeSet<T>>`.
fn collects(given: &Type, written: &syn::Type) -> bool {
    match (given, bare_type(written)) {
        (Type::Vec(item), _) => match argument_of(written, "Vec") {
            Some(contents) => collects(item, contents),
            None => !type_arguments(written).is_empty(),
        },
        (Type::Option(given), _) => {
            matches!(argument_of(written, "Option"), Some(contents) if collects(given, contents))
        }
        (Type::Tuple(given), syn::Type::Tuple(written)) => {
            let mut members = given.iter().zip(&written.elems);
            members.any(|(given, written)| collects(given, written))
        }
        _ => false,
    }
}

/// The `T` of a type that is written `outer<T>`.
fn argument_of<'a>(written: &'a syn::Type, outer: &str) -> Option<&'a syn::Type> {
    outer_type(written).filter(|(name, _)| *name == outer)?.1
}

/// How many `Option`s are written around the rest of the type.
pub(super) fn options(written: &syn::Type) -> usize {
    argument_of(written, "Option").map_or(0, |inner| 1 + options(inner))
}

fn is_structured(written: &syn::Type) -> bool {
    matches!(bare_type(written), syn::Type::Tuple(_))
        || outer_type(written).is_some_and(|(name, _)| name == "Option" || name == "Vec")
}
