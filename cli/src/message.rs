//! Errors and warnings, drawn under their source or written as JSON.

use std::ops::Range;
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};
use parsewright::lab::grammar::render::visible;
use parsewright_support::Diagnostic;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::source::Source;

/// Whether a message stands in the way of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
    Note,
}

/// Something to tell the user, perhaps about places in one file.
#[derive(Clone, Debug)]
pub struct Message {
    level: Level,
    text: String,
    source: Option<Rc<Source>>,
    /// The first is the message's own place.
    labels: Vec<(Range<usize>, &'static str)>,
    help: Vec<String>,
}

impl Message {
    pub fn new(level: Level, text: impl ToString) -> Self {
        Self {
            level,
            text: text.to_string(),
            source: None,
            labels: Vec::new(),
            help: Vec::new(),
        }
    }

    pub fn error(text: impl ToString) -> Self {
        Self::new(Level::Error, text)
    }

    pub fn warning(text: impl ToString) -> Self {
        Self::new(Level::Warning, text)
    }

    /// What a reader found in `source`.
    pub fn found(level: Level, diagnostic: impl AsRef<Diagnostic>, source: &Rc<Source>) -> Self {
        let Diagnostic { message, span, .. } = diagnostic.as_ref();
        Self::new(level, message).at(source, span.clone())
    }

    /// Names the file that it is about.
    pub fn about(mut self, source: &Rc<Source>) -> Self {
        self.source = Some(Rc::clone(source));
        self
    }

    /// Points at some bytes of a file.
    pub fn at(self, source: &Rc<Source>, span: Range<usize>) -> Self {
        self.about(source).label(span, "")
    }

    /// Points at more bytes of the same file.
    pub fn label(mut self, span: Range<usize>, text: &'static str) -> Self {
        self.labels.push((span, text));
        self
    }

    pub fn help(mut self, text: impl ToString) -> Self {
        self.help.push(text.to_string());
        self
    }

    /// The message with its source lines, in colour and with no line break at the end.
    pub fn render(&self) -> String {
        self.render_within(annotate_snippets::renderer::DEFAULT_TERM_WIDTH)
    }

    /// The same, with long source lines cut to `columns`.
    pub fn render_within(&self, columns: usize) -> String {
        let level = match self.level {
            Level::Error => annotate_snippets::Level::ERROR,
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Note => annotate_snippets::Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(visible(&self.text)));
        group = match &self.source {
            Some(source) if self.labels.is_empty() => group.element(Origin::path(source.name())),
            Some(source) => group.element(self.snippet(source)),
            None => group,
        };
        let help = self.help.iter().map(|help| visible(help));
        group = group.elements(help.map(|help| annotate_snippets::Level::HELP.message(help)));
        Renderer::styled().term_width(columns).render(&[group])
    }

    /// Only the lines from the first label to the last are handed over, so that a message does not
    /// cost the whole file. A label stops at the end of its first line.
    fn snippet<'a>(&self, source: &'a Source) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
        let lines = self.labels.iter().map(|(span, _)| source.line(span.start));
        let (first, last) = (lines.clone().min().unwrap_or(1), lines.max().unwrap_or(1));
        let (start, end) = (source.line_span(first).start, source.line_span(last).end);
        let decoded = |end: usize| String::from_utf8_lossy(&source.bytes()[start..end]);
        let text = decoded(end) + "\n";
        let labels = self
            .labels
            .iter()
            .enumerate()
            .map(|(index, (span, label))| {
                let line = source.line_span(source.line(span.start));
                let offset = |at: usize| decoded(at.min(line.end)).len().min(text.len() - 1);
                let from = text.floor_char_boundary(offset(span.start));
                let kind = match index {
                    0 => AnnotationKind::Primary,
                    _ => AnnotationKind::Context,
                };
                kind.span(from..text.floor_char_boundary(offset(span.end)))
                    .label(Some(*label).filter(|label| !label.is_empty()))
            });
        let labels: Vec<_> = labels.collect();
        Snippet::source(text)
            .path(source.name())
            .line_start(first)
            .annotations(labels)
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let span = self.labels.first().map(|(span, _)| span);
        let place = self.source.as_ref().zip(span.map(|span| span.start));
        let mut fields = serializer.serialize_struct("Message", 7)?;
        fields.serialize_field("level", &self.level)?;
        fields.serialize_field("message", &self.text)?;
        fields.serialize_field("file", &self.source.as_deref().map(Source::name))?;
        fields.serialize_field("line", &place.map(|(source, at)| source.line(at)))?;
        fields.serialize_field("column", &place.map(|(source, at)| source.column(at)))?;
        fields.serialize_field("span", &span)?;
        fields.serialize_field("help", &self.help)?;
        fields.end()
    }
}
