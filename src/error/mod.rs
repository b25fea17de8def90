//! The error of every lexer and parser, compiled or interpreted.

mod cause;
#[cfg(feature = "miette")]
mod diagnostic;
mod expected;
mod kind;
mod locate;
mod message;
mod opener;
mod render;
mod repair;
#[cfg(feature = "serde")]
mod serialize;
mod text;
pub(crate) mod unclosed;

use alloc::{boxed::Box, string::String};
use core::fmt;

use parsewright_support::lines::Position;

pub use cause::BoxError;
use cause::Cause;
pub(crate) use expected::{END_OF_INPUT, Expected};
pub use kind::ErrorKind;
pub use locate::Locator;
pub(crate) use opener::Opener;
pub use repair::{Edit, EditKind, Repair, Strategy};

use crate::Span;

/// What went wrong in the input, where, and what would mend it.
///
/// `Display` gives one line. Two errors are equal when all their data is; the errors of callbacks
/// and actions are compared by their messages.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Data>);

#[derive(Clone, PartialEq, Eq)]
struct Data {
    kind: ErrorKind,
    span: Span,
    /// The text that the lexer passed over, where that is not `span`.
    extent: Option<Span>,
    /// See [`Error::unclosed_from`].
    unclosed_from: Option<usize>,
    /// See [`Error::yields_to_syntax`].
    yields_to_syntax: bool,
    opener: Option<Opener>,
    /// The display name of the token that `kind` names, or the word for what is unclosed.
    label: Option<String>,
    expected: Expected,
    position: Option<Position>,
    repair: Option<Repair>,
    cause: Option<Cause>,
}

impl Error {
    /// An error of your own, for a hand-written lexer to yield, or to [`render`](Self::render) what
    /// a later pass finds. `cause` is a message or an error.
    ///
    /// An action or a callback can return one to blame `span`, and not its whole rule or token.
    ///
    /// ```
    /// use parsewright::{Error, Span};
    ///
    /// let mut error = Error::custom(Span::new(4, 5), "`y` is not defined");
    /// error.locate("x = y");
    /// assert_eq!(error.to_string(), "line 1, column 5: `y` is not defined");
    /// ```
    pub fn custom(span: Span, cause: impl Into<Box<dyn core::error::Error + Send + Sync>>) -> Self {
        let mut error = Self::new(ErrorKind::Custom, span);
        error.0.cause = Some(Cause::new(cause.into()));
        error
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The text at fault. It is empty at the end of the input.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// Exactly the tokens that could have continued the input, in the order of their declaration.
    ///
    /// They are spelled as in a rule (`"+"` with its quotes, `Number`), and `end of input` comes
    /// last. There are none for an error that no token would have avoided, such as a failed action.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.expected.names()
    }

    /// The line where the span starts, from 1, if the text is known.
    pub fn line(&self) -> Option<usize> {
        self.0.position.map(|position| position.line)
    }

    /// The column where the span starts, in characters from 1, if the text is known.
    pub fn column(&self) -> Option<usize> {
        self.0.position.map(|position| position.column)
    }

    /// Where a closer is missing: the `(`, the `begin` or the quote that it would match.
    pub fn opener(&self) -> Option<Span> {
        self.0.opener.as_ref().map(|opener| opener.span)
    }

    /// What a recovering parse did in order to go on.
    pub fn repair(&self) -> Option<&Repair> {
        self.0.repair.as_ref()
    }

    /// The error that a callback or an action returned, if it is an `E`. If that was made by
    /// [`custom`](Self::custom), `E` may also be the type of its cause.
    pub fn downcast_ref<E: core::error::Error + 'static>(&self) -> Option<&E> {
        let source = core::error::Error::source(self)?;
        source
            .downcast_ref()
            .or_else(|| self.custom_cause()?.downcast_ref())
    }

    /// Fills in the line, the column and the text found, after a parse that saw only tokens.
    pub fn locate(&mut self, source: impl AsRef<[u8]>) {
        self.0.position = None;
        Locator::default().locate(source.as_ref(), self);
    }

    /// [`locate`](Self::locate) for many errors, in one pass if they are in order.
    pub fn locate_all(errors: &mut [Self], source: impl AsRef<[u8]>) {
        let mut locator = Locator::default();
        for error in errors {
            error.0.position = None;
            locator.locate(source.as_ref(), error);
        }
    }
}

#[doc(hidden)]
impl Error {
    #[cold]
    pub fn unrecognized(span: Span) -> Self {
        Self::new(ErrorKind::UnrecognizedText { text: None }, span)
    }

    #[cold]
    pub fn invalid(span: Span, token_name: &str, cause: Option<BoxError>) -> Self {
        let name = token_name.into();
        Self::new(ErrorKind::InvalidToken { name, text: None }, span).caused_by(cause)
    }

    pub fn labelled(mut self, display: &str) -> Self {
        self.0.label = Some(display.into());
        self
    }

    #[cold]
    pub fn unclosed(span: Span, mode: &str) -> Self {
        let mut error = Self::new(ErrorKind::UnclosedMode { mode: mode.into() }, span);
        error.0.label = unclosed::noun_in_name(mode).map(String::from);
        error
    }

    #[cold]
    pub fn action(span: Span, cause: BoxError) -> Self {
        Self::new(ErrorKind::ActionFailed, span).caused_by(Some(cause))
    }

    #[cold]
    pub(crate) fn indentation(span: Span, message: &str) -> Self {
        Self::new(ErrorKind::InvalidIndentation, span).labelled(message)
    }

    #[cold]
    pub(crate) fn read_failed(span: Span, cause: BoxError) -> Self {
        let mut error = Self::new(ErrorKind::ReadFailed, span);
        error.0.cause = Some(Cause::new(cause));
        error
    }

    #[cold]
    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        Self::new(ErrorKind::TooDeep { limit }, span)
    }
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self(Box::new(Data {
            kind,
            span,
            extent: None,
            unclosed_from: None,
            yields_to_syntax: false,
            opener: None,
            label: None,
            expected: Expected::default(),
            position: None,
            repair: None,
            cause: None,
        }))
    }

    pub(crate) fn unexpected_token(span: Span, name: &str, label: Option<&str>) -> Self {
        let name = name.into();
        let mut error = Self::new(ErrorKind::UnexpectedToken { name, text: None }, span);
        error.0.label = label.map(String::from);
        error
    }

    /// Keeps the user's error. One from [`custom`](Self::custom) also gives its span.
    fn caused_by(mut self, cause: Option<BoxError>) -> Self {
        self.0.cause = cause.map(Cause::new);
        if let Some(span) = self.custom_cause().map(Self::span) {
            self.0.extent = Some(core::mem::replace(&mut self.0.span, span));
        }
        self
    }

    /// The cause, if [`custom`](Self::custom) made it. Any other `Error` is of a nested parse, and
    /// its span is in another text.
    fn custom_cause(&self) -> Option<&Self> {
        let cause: &Self = self.0.cause.as_ref()?.get().downcast_ref()?;
        (cause.0.kind == ErrorKind::Custom).then_some(cause)
    }

    /// For a lexer's error: the text that gave no token. The lexer goes on from its end.
    pub(crate) fn extent(&self) -> Span {
        self.0.extent.unwrap_or(self.0.span)
    }

    pub(crate) fn is_unrecognized(&self) -> bool {
        matches!(self.0.kind, ErrorKind::UnrecognizedText { .. })
    }

    /// Takes `next` in, if both are unrecognized text and they touch. Returns whether it did.
    pub(crate) fn absorb(&mut self, next: &Self) -> bool {
        let joins = self.is_unrecognized()
            && next.is_unrecognized()
            && self.0.span.end == next.0.span.start;
        if joins {
            self.0.span.end = next.0.span.end;
            if let (Some(Some(text)), ErrorKind::UnrecognizedText { text: Some(more) }) =
                (self.0.kind.text_mut(), next.kind())
            {
                text::extend_excerpt(text, more);
            }
        }
        joins
    }

    /// Points at `opener` too, unless the error itself lies there.
    pub(crate) fn opened_by(mut self, opener: Option<Opener>) -> Self {
        self.0.opener = opener.filter(|opener| opener.span.start != self.0.span.start);
        self
    }

    pub(crate) fn expecting(mut self, expected: Expected) -> Self {
        self.0.expected = expected;
        self
    }

    pub(crate) fn set_position(&mut self, position: Position) {
        self.0.position = Some(position);
    }

    /// Moves all that it points at, after an edit of the text elsewhere.
    pub(crate) fn move_spans(&mut self, moved: &dyn Fn(Span) -> Span) {
        let data = &mut *self.0;
        data.span = moved(data.span);
        data.extent = data.extent.map(moved);
        data.unclosed_from = data.unclosed_from.map(|at| moved(Span::new(at, at)).start);
        if let Some(opener) = &mut data.opener {
            opener.span = moved(opener.span);
        }
        if let Some(repair) = &mut data.repair {
            for edit in &mut repair.edits {
                edit.span = moved(edit.span);
            }
        }
    }

    pub(crate) fn repaired(mut self, repair: Repair) -> Self {
        self.0.repair = Some(repair);
        self
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.0.kind);
        fields.field("span", &self.0.span.range());
        if let Some(Position { line, column }) = &self.0.position {
            fields.field("line", line).field("column", column);
        }
        if self.expected().len() > 0 {
            fields.field("expected", &self.0.expected);
        }
        if let Some(opener) = self.opener() {
            fields.field("opener", &opener.range());
        }
        if let Some(repair) = &self.0.repair {
            fields.field("repair", repair);
        }
        if let Some(cause) = &self.0.cause {
            fields.field("source", &cause.get());
        }
        fields.finish()
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.cause.as_ref().map(Cause::get)
    }
}
