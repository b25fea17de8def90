//! Mistakes in a macro's input, gathered so that one build reports them all.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::fmt::Display;
use syn::Attribute;

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<syn::Error>,
    warnings: Vec<Warning>,
}

struct Warning {
    span: Span,
    note: String,
    /// The attributes that may silence it.
    levels: TokenStream,
}

impl Diagnostics {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.errors.push(syn::Error::new(span, message));
    }

    /// An error that underlines all of `tokens`.
    pub fn over(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.errors.push(syn::Error::new_spanned(tokens, message));
    }

    /// A warning at `span`. It is not counted among the errors, and can stand only among items.
    ///
    /// A macro cannot warn on stable Rust, so this uses a deprecated constant at `span`. The user
    /// silences that with `#[allow(deprecated)]`: on a module, or among `attributes`, which are
    /// those of the items that `span` lies in, the outermost first.
    pub fn warn<'a>(
        &mut self,
        span: Span,
        attributes: impl IntoIterator<Item = &'a Attribute>,
        message: impl Display,
    ) {
        self.warnings.push(Warning {
            span,
            note: message.to_string(),
            levels: attributes.into_iter().filter_map(lint_level).collect(),
        });
    }

    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub fn extend(&mut self, errors: Vec<syn::Error>) {
        self.errors.extend(errors);
    }

    pub fn into_errors(self) -> Vec<syn::Error> {
        self.errors
    }

    pub fn count(&self) -> usize {
        self.errors.len()
    }

    #[cfg(feature = "lab")]
    pub fn errors(&self) -> &[syn::Error] {
        &self.errors
    }

    /// The text of each warning, whether or not it is silenced.
    #[cfg(feature = "lab")]
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.warnings.iter();
        warnings.map(|warning| warning.note.clone()).collect()
    }

    /// The text of each error.
    #[cfg(feature = "lab")]
    pub fn messages(&self) -> Vec<String> {
        self.errors.iter().map(ToString::to_string).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }
}

impl ToTokens for Diagnostics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.errors.iter().map(syn::Error::to_compile_error));
        for Warning { span, note, levels } in &self.warnings {
            let used = Ident::new("PARSEWRIGHT_WARNING", *span);
            tokens.extend(quote! {
                #levels
                const _: () = {
                    #[deprecated(note = #note)]
                    const PARSEWRIGHT_WARNING: () = ();
                    #used
                };
            });
        }
    }
}

/// Those of `attributes` that bear on warnings of ours.
pub fn lints(attributes: &[Attribute]) -> Vec<Attribute> {
    let bears = |attribute: &&Attribute| lint_level(attribute).is_some();
    attributes.iter().filter(bears).cloned().collect()
}

/// The part of an attribute such as `#[allow(dead_code, deprecated)]` that bears on warnings of ours.
pub fn lint_level(attribute: &Attribute) -> Option<TokenStream> {
    let levels = ["allow", "warn", "deny", "forbid"];
    let level = attribute
        .path()
        .get_ident()
        .filter(|level| levels.iter().any(|known| level == known))?;
    let mut lints = attribute
        .meta
        .require_list()
        .ok()?
        .tokens
        .clone()
        .into_iter();
    let lint = lints.find(|lint| ["deprecated", "warnings"].contains(&&*lint.to_string()))?;
    Some(quote!(#[#level(#lint)]))
}

/// The candidate that `written` is most likely a slip for.
pub fn nearest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let letters =
        |text: &str| -> Vec<char> { text.trim_matches('"').to_lowercase().chars().collect() };
    let written = letters(written);
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other = letters(candidate);
        let distance = edit_distance(&written, &other);
        (2 * distance <= written.len().max(other.len())).then_some((distance, candidate))
    });
    scored
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// A `help:` line with the nearest of `candidates`, or else all of them.
pub fn choices<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str> + Clone) -> String {
    match nearest(written, candidates.clone()) {
        Some(nearest) => format!("\nhelp: did you mean `{nearest}`?"),
        None => match candidates.into_iter().collect::<Vec<_>>().join("`, `") {
            all if all.is_empty() => all,
            all => format!("\nhelp: the choices are `{all}`"),
        },
    }
}

/// Levenshtein's distance.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for (index, one) in from.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], index + 1);
        for (column, other) in to.iter().enumerate() {
            let best =
                (diagonal + usize::from(one != other)).min(row[column].min(row[column + 1]) + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[to.len()]
}

/// `1 field`, `2 fields`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
