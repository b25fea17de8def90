//! The linker, which gathers the definitions that a start symbol needs.
//!
//! A macro sees only its own input, so the linker works in rounds. Each finds the names that are
//! still missing, and the derive crate fetches their sources for the next. What a round has learned
//! goes along as an [`Outline`], so it reads only the sources that are new. The last round reads the
//! rest once more, and makes a [`Scope`] of them all.

mod entry;
pub mod export;
mod location;
mod outline;
mod round;

pub use entry::{Entry, Kind};
pub use location::locate;
pub use outline::Outline;

use crate::diagnostics::Diagnostics;
use crate::model::Scope;
use crate::syntax::definition::Definition;
use proc_macro2::{Span, TokenTree};

/// What a round starts from.
pub struct Request {
    pub start: syn::Path,
    /// How the start symbol names its tokens.
    pub tokens: syn::Path,
    pub lexer: Entry,
    /// Every other [`Entry`] so far, encoded, in the order of arrival.
    pub entries: Vec<TokenTree>,
    pub outline: Outline,
    /// The paths that the last round asked for in vain, since a module answered first.
    pub unanswered: Vec<syn::Path>,
}

/// What a round ends with.
pub enum Outcome {
    /// The paths to fetch, each with what to do if there is nothing under it.
    ///
    /// For an editor there are also the definitions that this round has read, with their paths.
    Missing(
        Vec<(syn::Path, String)>,
        Outline,
        Vec<(syn::Path, Definition)>,
    ),
    Complete(Box<Scope>, Vec<Assumption>),
    /// There is a mistake, and no way on.
    Failed,
}

/// That `path`, at the start symbol, names a member of a certain module. The member came unasked,
/// with the rest of its module, so only rustc can tell.
pub struct Assumption {
    pub path: syn::Path,
    /// The path by which the module was fetched.
    pub fetched_by: syn::Path,
    /// The module's, as in its [`Entry`].
    pub fingerprint: String,
}

/// One round. `None` if the request is none that a macro of ours would make.
///
/// The definitions' own macros have reported their mistakes. `locate` tells where a name was written.
pub fn round(
    request: Request,
    locate: fn(Span) -> String,
    diagnostics: &mut Diagnostics,
) -> Option<Outcome> {
    round::Round::new(request, locate)?.run(diagnostics)
}
