//! How a symbol's value becomes the value that a field or a rule wants.

use super::Type;
use crate::quoting::blamed_on;
use crate::syntax::definition::{Field, Source};
use crate::syntax::{bare_type, outer_type};
use proc_macro2::{Span, TokenStream};

/// Each span is where rustc points if the types do not fit.
///
/// The conversions that wrap others follow the structure that the symbol and the field share. For
/// `Expr?` in an `Option<Box<Expr>>` that is `EachOption(Fill)`, and rustc then finds the
/// implementation of `Fill` that boxes.
pub enum Conversion {
    /// By the run time's trait `Fill`: as it is, into a `Box`, from `&str` to `String`, and so on.
    Fill(Span),
    /// By the run time's trait `Pass`, for a rule of `grammar!` without an action.
    Pass(Span),
    /// By `Into`, for a rule on an enum itself.
    Into(Span),
    /// By the function of `#[field(with = …)]`.
    Function(TokenStream),
    EachOption(Span, Box<Conversion>),
    EachItem(Span, Box<Conversion>),
    EachMember(Span, Vec<Conversion>),
    /// Converts, and then puts the result in a `Box`.
    ThenBox(Span, Box<Conversion>),
}

impl Conversion {
    /// From `given` to the parameter that the constructor has for `field`.
    pub fn for_field(given: &Type, field: &Field) -> Self {
        match &field.source {
            Source::Function(function, None) => Self::Function(function.clone()),
            Source::Function(_, Some(from)) => Self::between(given, from),
            _ => Self::between(given, &field.declared),
        }
    }

    fn between(given: &Type, wanted: &syn::Type) -> Self {
        let span = blamed_on(wanted);
        let inner = |given, wanted| Box::new(Self::between(given, wanted));
        match (given, outer_type(wanted), bare_type(wanted)) {
            (Type::Option(given), Some((name, Some(wanted))), _) if name == "Option" => {
                Self::EachOption(span, inner(given, wanted))
            }
            (Type::Vec(given), Some((name, Some(wanted))), _)
                if name == "Vec" && may_need_conversion(wanted) =>
            {
                Self::EachItem(span, inner(given, wanted))
            }
            (Type::Option(_) | Type::Vec(_) | Type::Tuple(_), Some((name, Some(wanted))), _)
                if name == "Box" && is_structured(wanted) =>
            {
                Self::ThenBox(span, inner(given, wanted))
            }
            (Type::Tuple(given), _, syn::Type::Tuple(wanted))
                if given.len() == wanted.elems.len() =>
            {
                let members = given.iter().zip(&wanted.elems);
                let members = members.map(|(given, wanted)| Self::between(given, wanted));
                Self::EachMember(span, members.collect())
            }
            _ => Self::Fill(span),
        }
    }
}

fn is_structured(written: &syn::Type) -> bool {
    matches!(bare_type(written), syn::Type::Tuple(_))
        || outer_type(written).is_some_and(|(name, _)| name == "Option" || name == "Vec")
}

/// Whether `Fill` can make this type from another. A list of any other type is moved as it is.
fn may_need_conversion(written: &syn::Type) -> bool {
    const OWNERS: [&str; 5] = ["Box", "Rc", "Arc", "String", "Cow"];
    match (outer_type(written), bare_type(written)) {
        (Some((name, Some(inner))), _) if name == "Option" || name == "Vec" => {
            may_need_conversion(inner)
        }
        (Some((name, _)), _) => OWNERS.iter().any(|owner| name == owner),
        (_, syn::Type::Tuple(tuple)) => tuple.elems.iter().any(may_need_conversion),
        _ => false,
    }
}
