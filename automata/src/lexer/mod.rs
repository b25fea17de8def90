//! A lexer read from a file: its rules, its automaton and its tokens.

mod diagnostic;
mod kinds;
mod mode;
mod munch;
mod scan;
mod warnings;

use std::borrow::Cow;
use std::str::FromStr;

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::Source;
pub use kinds::TokenKind;
pub(crate) use mode::Mode;
pub(crate) use munch::{Muncher, STRIDE};
pub(crate) use scan::MAX_EMPTY_MATCHES;
pub use scan::{ScanError, Scanner, Token};

pub use crate::specification::{Action, Change, Outcome, Rule};
pub(crate) use crate::specification::{Cut, Specification};
use crate::specification::{Machine, Written};
use crate::{Limits, lex, lrlex, plain};
use kinds::Kinds;

const MAX_BYTES: usize = 4 << 20;
pub(crate) const MAX_RULES: usize = 10_000;
pub(crate) const MAX_CONDITIONS: usize = 1000;

/// The notation of a lexer file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A lex or flex file: one with a `%%` line.
    Lex,
    /// Lines of `name = regex`.
    Plain,
    /// A lex file of grmtools, whose rules are a regex and a token's name in quotes.
    Grmtools,
}

/// What a reader makes of a file: its rules, and its warnings.
pub(crate) type Reading = (Specification, Vec<Diagnostic>);

impl Specification {
    /// Adds a rule of a file, filling in what follows from its span.
    pub(crate) fn add(&mut self, mut rule: Rule, source: &Source) -> Result<(), Diagnostic> {
        if self.rules.len() == MAX_RULES {
            return Err(source.at(rule.span, format!("more than {MAX_RULES} rules")));
        }
        rule.line = source.line(rule.span.start);
        rule.pattern = source.text[rule.span()].replace("\r\n", "\n");
        if let (None, Some(head)) = (&rule.literal, &rule.head) {
            if let Some((text, caseless)) = head.as_literal() {
                (rule.literal, rule.caseless) = (Some(text), caseless);
            }
        }
        self.push(rule);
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
    warnings: Vec<Diagnostic>,
    pub(crate) machine: Machine,
    pub(crate) kinds: Kinds,
}

impl Lexer {
    /// Reads a file's text, telling the notations apart by content, and builds its automaton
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
        if text.len() > MAX_BYTES {
            let message = format!("the file is larger than {} MiB", MAX_BYTES >> 20);
            return Err(Source::new("").at(0..0, message));
        }
        // Lines that end in a lone CR; the replacement moves no offset.
        let text = match text.contains('\n') {
            true => Cow::Borrowed(text),
            false => Cow::Owned(text.replace('\r', "\n")),
        };
        let source = Source::new(&text);
        // UTF-32 has these around each line end, and no notation has.
        if let Some(zero) = text.find("\n\0").map(|end| end + 1) {
            let message = "a NUL byte: this is not a text file in UTF-8 or UTF-16";
            return Err(source.at(zero..zero + 1, message));
        }
        let (notation, (specification, mut warnings)) = match lex::recognizes(&source) {
            true if lrlex::recognizes(&source) => {
                (Notation::Grmtools, lrlex::read(&source, limits)?)
            }
            true => (Notation::Lex, lex::read(&source, limits)?),
            false => (Notation::Plain, plain::read(&source, limits)?),
        };
        let machine = Machine::new(&specification, limits).map_err(|error| {
            let span = error.pattern().map(|rule| specification.rules[rule].span());
            source.at(span.unwrap_or_default(), error.cause)
        })?;
        warnings.extend(machine.warnings(&specification.rules, &source));
        warnings.sort_by_key(|warning| warning.span().start);
        Ok(Self::assemble(notation, (specification, warnings), machine))
    }

    /// The lexer of a `lexer!`, from what [`Specification::encode`] wrote. Its rules present
    /// themselves as those of a plain file with one on each line.
    #[doc(hidden)]
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let mut specification = Specification::decode(bytes)?;
        specification.rules.iter_mut().for_each(describe);
        let machine = Machine::for_macro(&specification).ok()?;
        let reading = (specification, Vec::new());
        Some(Self::assemble(Notation::Plain, reading, machine))
    }

    fn assemble(notation: Notation, (specification, warnings): Reading, machine: Machine) -> Self {
        Self {
            notation,
            kinds: Kinds::new(&specification.rules, &machine),
            specification,
            warnings,
            machine,
        }
    }

    /// The mode before any text is read.
    pub(crate) fn initial_mode(&self) -> Mode {
        Mode::new(self.specification.balanced)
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
        &self.warnings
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

/// Fills in what the accessors of a rule of `lexer!` tell.
fn describe(rule: &mut Rule) {
    match rule.written.clone() {
        Some(Written::Literal(bytes)) => rule.literal = String::from_utf8(bytes).ok(),
        Some(Written::Caseless(text)) => {
            rule.regex = Some(format!("(?i:{})", regex_syntax::escape(&text)));
            (rule.literal, rule.caseless) = (Some(text), true);
        }
        Some(Written::Regex(text)) => rule.regex = Some(text),
        None => {}
    }
    rule.line = rule.number;
    rule.pattern = rule.regex().unwrap_or_default();
}

impl FromStr for Lexer {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Self::read(text)
    }
}
