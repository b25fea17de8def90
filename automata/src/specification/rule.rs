//! A lexer's rules, and what their actions do.

use std::ops::Range;

use super::Written;
use crate::node::Node;

/// What becomes of the text that a rule matched.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It is passed over.
    #[default]
    Skip,
    /// It is a token with this name.
    Token(String),
    /// It is the token of this character, as with `return '+'`.
    Character(u8),
    /// It is the token of its own first byte, as with `return yytext[0]`.
    FirstByte,
    /// It is an error: the action reports one, throws or exits.
    Error,
    /// Scanning ends, as with `return 0` or `yyterminate()`.
    End,
}

/// A change of start condition. Conditions are indices into `Lexer::conditions`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// `BEGIN`.
    Begin(usize),
    /// Back to the condition before this one, which is how `BEGIN` with a variable is read.
    Back,
    /// `yy_push_state`.
    Push(usize),
    /// `yy_pop_state`.
    Pop,
}

/// The part of a rule's action that the scanner follows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Action {
    /// The changes of start condition, in order.
    pub changes: Vec<Change>,
    /// What becomes of the text.
    pub outcome: Outcome,
}

impl Action {
    /// An action with these fields.
    #[doc(hidden)]
    pub fn new(changes: Vec<Change>, outcome: Outcome) -> Self {
        Self { changes, outcome }
    }
}

/// Of two matches of one length, the rule whose priority comes first here wins, and then the
/// earlier rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// That of a literal in `lexer!` or in a plain file, so that a keyword beats a name.
    High,
    /// That of their regexes, and of all the rules of a lex file.
    #[default]
    Normal,
}

/// How much of a match a rule keeps. The rest is scanned again.
#[cfg_attr(not(feature = "lab"), allow(dead_code))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    First(usize),
    AllBut(usize),
    /// The longest start of the match that [`Rule::head`] matches.
    LongestHead,
}

/// A pattern and its action.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub(crate) number: usize,
    pub(crate) span: Range<usize>,
    pub(crate) line: usize,
    pub(crate) pattern: String,
    /// The pattern before any trailing context; `None` for `<<EOF>>`.
    pub(crate) head: Option<Node>,
    /// The trailing context of lex, which counts towards the longest match. A lookahead does not,
    /// and is part of the head.
    pub(crate) tail: Option<Node>,
    pub(crate) written: Option<Written>,
    pub(crate) priority: Priority,
    #[cfg(feature = "lab")]
    pub(crate) regex: Option<String>,
    pub(crate) literal: Option<String>,
    pub(crate) caseless: bool,
    pub(crate) at_line_start: bool,
    /// Whether it matches only where the parser can take its token.
    #[doc(hidden)]
    pub is_contextual: bool,
    pub(crate) conditions: Vec<usize>,
    pub(crate) action: Action,
    pub(crate) code: std::sync::Arc<str>,
    /// The number, character or other name for which the file defines its token's name.
    #[cfg(feature = "lab")]
    pub(crate) defined_as: Option<String>,
    /// The cuts to make in turn: that of the trailing context, then that of `yyless`.
    pub(crate) cuts: Vec<Cut>,
}

impl Rule {
    /// Its place in the file, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Where its pattern is in the file.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line of its pattern, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its pattern as the file has it.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// Its pattern in the regex crate's syntax, with definitions expanded and without `^` or
    /// trailing context. `None` for an `<<EOF>>` rule. A regex of a plain file or of `lexer!` keeps
    /// its assertions, `^` among them.
    ///
    /// Where a lex pattern takes any byte past ASCII, as `.` and `[^x]` do, this takes any
    /// character past ASCII. Other bytes that spell no character appear in `(?-u:…)`, and need
    /// [`Options::bytes`](crate::Options::bytes).
    #[cfg(feature = "lab")]
    pub fn regex(&self) -> Option<String> {
        let written = self.regex.clone();
        written.or_else(|| self.head.as_ref().map(crate::notation::regex))
    }

    /// The one text that its pattern matches, if there is only one, letter case aside.
    pub fn literal(&self) -> Option<&str> {
        self.literal.as_deref()
    }

    /// Whether [`Rule::literal`] matches in any letter case.
    pub fn is_caseless(&self) -> bool {
        self.caseless
    }

    /// Whether it matches only at the start of a line (`^`).
    pub fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    /// What must follow the token, written as by [`regex`](Self::regex). For `$` it is `\n`.
    #[cfg(feature = "lab")]
    pub fn trailing_context(&self) -> Option<String> {
        self.tail.as_ref().map(crate::notation::regex)
    }

    /// Whether its action gives part of the match back with `yyless`, and the scanner follows that.
    pub fn gives_back(&self) -> bool {
        self.cuts.len() > usize::from(self.tail.is_some())
    }

    /// The start conditions where it applies, as indices into `Lexer::conditions`, ascending.
    pub fn conditions(&self) -> &[usize] {
        &self.conditions
    }

    /// What the scanner does on a match.
    pub fn action(&self) -> &Action {
        &self.action
    }

    /// Its action's C code; for `|`, that of the rule that it shares. Empty in a plain lexer file.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// All that must match, trailing context included.
    pub(crate) fn whole(&self) -> Option<Node> {
        let parts = [self.head.clone()?, self.tail.clone().unwrap_or(Node::EMPTY)];
        Some(Node::sequence(parts.into()))
    }
}
