//! What a recovering parse did about an error.

use alloc::{string::String, vec::Vec};

use crate::Span;

/// The changes to the input that let a recovering parse go on.
///
/// `Display` gives them as advice: `insert ";"`.
///
/// ```
/// use parsewright::{EditKind, Grammar, lexer};
///
/// lexer! { enum Token { Open = "(", Close = ")" } }
///
/// #[derive(Grammar)]
/// #[grammar(tokens = Token)]
/// #[rule("(" ")")]
/// struct Unit;
///
/// let (_, errors) = Unit::parse_recovering("(");
/// let edit = &errors[0].repair().unwrap().edits()[0];
/// assert_eq!((edit.kind(), edit.token()), (EditKind::Insert, Some(r#"")""#)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) strategy: Strategy,
    pub(crate) edits: Vec<Edit>,
}

/// How a [`Repair`] was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// By the search: no fewer insertions and deletions would do. After an unclosed string, and in a
    /// syntax tree where the fewest would leave a bracket open, it takes those that get furthest.
    Search,
    /// By a rule of the grammar with the `error` symbol.
    ErrorRule,
    /// The search ran out of steps, so input was skipped and open constructs were closed.
    Fallback,
}

/// One change to the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub(crate) kind: EditKind,
    pub(crate) span: Span,
    pub(crate) name: Option<String>,
    pub(crate) label: Option<String>,
    pub(crate) text: Option<String>,
}

/// What an [`Edit`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditKind {
    /// Adds a token.
    Insert,
    /// Removes a token, or text that the lexer could not read.
    Delete,
    /// Passes over a run of tokens.
    Skip,
}

impl Repair {
    /// How it was found.
    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    /// The changes, from left to right. An `error` rule may need none.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl Edit {
    pub(crate) fn new(kind: EditKind, span: Span) -> Self {
        Self {
            kind,
            span,
            name: None,
            label: None,
            text: None,
        }
    }

    /// What it does.
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// The text that it removes. For an insertion, the empty span at the end of the token before.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that it inserts or deletes, as a rule spells it.
    pub fn token(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The text that it removes, if known, cut after 40 characters with `…`.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }
}
