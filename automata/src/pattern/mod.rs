//! Patterns: literals, and regular expressions in the regex crate's syntax.

pub(crate) mod lookahead;
mod lower;
mod prepare;

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange};

use crate::Error;
use crate::byte_set::ByteSet;
use crate::node::Node;
use crate::utf8::Characters;

/// How [`Pattern::regex`] reads its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    bytes: bool,
    case_insensitive: bool,
}

impl Options {
    /// Case matters, and only valid UTF-8 may match.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets a pattern match invalid UTF-8, as in `regex::bytes`: `(?-u:\xFF)` is then allowed.
    #[must_use]
    pub fn bytes(mut self, yes: bool) -> Self {
        self.bytes = yes;
        self
    }

    /// Reads the pattern as if it began with `(?i)`.
    #[must_use]
    pub fn case_insensitive(mut self, yes: bool) -> Self {
        self.case_insensitive = yes;
        self
    }
}

/// A set of byte strings: what one token looks like.
///
/// ```
/// use parsewright_automata::{Options, Pattern};
///
/// assert!(Pattern::regex("[0-9]*", Options::new())?.matches_empty());
/// assert!(Pattern::regex("^anchored", Options::new()).is_err());
/// # Ok::<(), parsewright_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern(pub(crate) Node);

impl Pattern {
    /// Reads a regular expression in the regex crate's syntax.
    ///
    /// # Errors
    ///
    /// Besides faults of syntax and nesting past 250 levels, what has a meaning only in the rule of
    /// a lexer is refused: anchors, word boundaries, look-around and lazy repeats.
    pub fn regex(text: &str, options: Options) -> Result<Self, Error> {
        read(text, options, false).map(|(node, _)| Self(node))
    }

    /// Matches exactly `bytes`.
    pub fn literal(bytes: &[u8]) -> Self {
        Self(Node::literal(bytes))
    }

    /// Matches `text` in any letter case.
    ///
    /// An ASCII letter matches only its two ASCII forms, so `k` does not match the Kelvin sign.
    /// Other letters follow Unicode's simple case folding.
    pub fn caseless(text: &str) -> Self {
        let fold = |character: char| {
            if character.is_ascii() {
                let byte = character as u8;
                let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
                return Node::bytes(ByteSet::of(&cases));
            }
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            Node::Characters(Characters::new(&class))
        };
        Self(Node::sequence(text.chars().map(fold).collect()))
    }

    /// Whether the empty string matches.
    pub fn matches_empty(&self) -> bool {
        self.0.matches_empty()
    }
}

/// The node of a regex, and whether it begins with `^`. Only if it `is_rule` may it have assertions
/// and lazy repeats.
pub(crate) fn read(text: &str, options: Options, is_rule: bool) -> Result<(Node, bool), Error> {
    let (mut ast, lookaheads) = lookahead::parse(text)?;
    let at_line_start = prepare::prepare(&mut ast, &lookaheads, is_rule)?;
    let hir = hir::translate::TranslatorBuilder::new()
        .utf8(!options.bytes)
        .case_insensitive(options.case_insensitive)
        .multi_line(true)
        .build()
        .translate(text, &ast)
        .map_err(|error| Error::syntax(error.kind(), error.span()))?;
    Ok((lower::lower(&hir, *ast.span(), &lookaheads)?, at_line_start))
}
