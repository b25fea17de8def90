//! A lexer read from a file: its rules, its automaton and its tokens.

mod compile;
mod diagnostic;
mod kinds;
mod munch;
mod rule;
mod scan;

use std::borrow::Cow;
use std::str::FromStr;

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::Source;
pub use kinds::TokenKind;
pub(crate) use munch::{Muncher, STRIDE};
pub(crate) use rule::Cut;
pub use rule::{Action, Change, Outcome, Rule};
pub(crate) use scan::{MOST_EMPTY_MATCHES, Mode};
pub use scan::{ScanError, Scanner, Token};

use crate::{Limits, lex, plain};
use compile::Machine;
use kinds::Kinds;

const MOST_BYTES: usize = 4 << 20;
pub(crate) const MOST_RULES: usize = 10_000;

/// The notation of a lexer file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A lex or flex file: one with a `%%` line.
    Lex,
    /// Lines of `name = regex`.
    Plain,
}

/// What a reader makes of a file.
#[derive(Clone, Debug)]
pub(crate) struct Specification {
    pub rules: Vec<Rule>,
    pub conditions: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

impl Specification {
    pub fn new() -> Self {
        Self {
            rules: Vec::new(),
            conditions: vec!["INITIAL".to_owned()],
            warnings: Vec::new(),
        }
    }

    /// Adds a rule, filling in what follows from its span.
    pub fn add(&mut self, mut rule: Rule, source: &Source) -> Result<(), Diagnostic> {
        if self.rules.len() == MOST_RULES {
            return Err(source.at(rule.span, format!("more than {MOST_RULES} rules")));
        }
        rule.number = self.rules.len() + 1;
        rule.line = source.line(rule.span.start);
        rule.pattern = source.text[rule.span()].replace("\r\n", "\n");
        if rule.literal.is_none()
            && let Some((text, caseless)) = rule.head.as_ref().and_then(|head| head.as_literal())
        {
            (rule.literal, rule.caseless) = (Some(text), caseless);
        }
        self.rules.push(rule);
        Ok(())
    }
}

/// A lexer, read from a lex file or from a plain file of `name = regex` lines.
///
/// ```
/// use parsewright_automata::Lexer;
///
/// let plain = Lexer::read("_ = \\s+ \n NUMBER = [0-9]+ \n \"+\"")?;
/// let lex = Lexer::read("%%\n[0-9]+ return NUMBER;\n[+-] return yytext[0];\n\" \" ;")?;
///
/// let names = |lexer: &Lexer| -> Vec<String> {
///     lexer.scan("1 + 23").flatten().map(|token| token.name.to_owned()).collect()
/// };
/// assert_eq!(names(&plain), ["NUMBER", "+", "NUMBER"]);
/// assert_eq!(names(&lex), ["NUMBER", "'+'", "NUMBER"]);
/// # Ok::<(), parsewright_automata::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lexer {
    notation: Notation,
    specification: Specification,
    pub(crate) machine: Machine,
    pub(crate) kinds: Kinds,
}

impl Lexer {
    /// Reads a file's text, telling the two formats apart by content, and builds its automaton
    /// within the default [`Limits`].
    ///
    /// # Errors
    ///
    /// At the first fault in the file, or at the rule that makes the automaton too large.
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        Self::with_limits(text, Limits::new())
    }

    /// As [`Lexer::read`], within `limits`.
    ///
    /// # Errors
    ///
    /// As [`Lexer::read`].
    pub fn with_limits(text: &str, limits: Limits) -> Result<Self, Diagnostic> {
        if text.len() > MOST_BYTES {
            let message = format!("the file is larger than {} MiB", MOST_BYTES >> 20);
            return Err(Source::new("").at(0..0, message));
        }
        // Lines that end in a lone CR; the replacement moves no offset.
        let text = match text.contains('\n') {
            true => Cow::Borrowed(text),
            false => Cow::Owned(text.replace('\r', "\n")),
        };
        let source = Source::new(&text);
        let (notation, mut specification) = match lex::recognizes(&source) {
            true => (Notation::Lex, lex::read(&source, limits)?),
            false => (Notation::Plain, plain::read(&source, limits)?),
        };
        let machine = Machine::new(&specification, notation, &source, limits)?;
        let warnings = machine.warnings(&specification.rules, &source);
        specification.warnings.extend(warnings);
        specification
            .warnings
            .sort_by_key(|warning| warning.span().start);
        Ok(Self {
            notation,
            kinds: Kinds::new(&specification.rules, &machine),
            specification,
            machine,
        })
    }

    /// The notation that the file was read in.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The rules in file order, `<<EOF>>` rules included.
    pub fn rules(&self) -> &[Rule] {
        &self.specification.rules
    }

    /// The names of the start conditions. The first is `INITIAL`.
    pub fn conditions(&self) -> &[String] {
        &self.specification.conditions
    }

    /// What could not be followed, and what looks like a mistake, in file order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.specification.warnings
    }

    /// The kinds of token that the rules can give, in order of first mention.
    pub fn kinds(&self) -> &[TokenKind] {
        &self.kinds.list
    }

    /// The index in [`Lexer::kinds`] of the token of one character, if a rule can return it.
    pub fn character_kind(&self, byte: u8) -> Option<usize> {
        self.kinds.of_byte[usize::from(byte)]
    }

    /// The tokens of `input`, a string or bytes. Scanning goes on after an error, and takes time
    /// linear in the input whatever the rules.
    pub fn scan<'a, T: AsRef<[u8]> + ?Sized>(&'a self, input: &'a T) -> Scanner<'a> {
        Scanner::new(self, input.as_ref())
    }
}

impl FromStr for Lexer {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Self::read(text)
    }
}
