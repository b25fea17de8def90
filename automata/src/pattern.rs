//! Patterns: literals, and regular expressions in the regex crate's syntax.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::byte_set::ByteSet;
use crate::node::Node;
use crate::utf8::Characters;
use crate::{Error, Limits};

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
    /// Besides faults of syntax and nesting past 250 levels, what has no meaning for a longest
    /// match is refused: anchors, word boundaries, look-around and lazy repeats.
    pub fn regex(text: &str, options: Options) -> Result<Self, Error> {
        let mut ast = ast::parse::Parser::new()
            .parse(text)
            .map_err(|error| Error::syntax(error.kind(), error.span()))?;
        prepare(&mut ast)?;
        let hir = hir::translate::TranslatorBuilder::new()
            .utf8(!options.bytes)
            .case_insensitive(options.case_insensitive)
            .build()
            .translate(text, &ast)
            .map_err(|error| Error::syntax(error.kind(), error.span()))?;
        let limit = Limits::new().nfa_states;
        let node = lower(&hir, &mut { limit });
        node.map(Self)
            .ok_or_else(|| Error::too_large(None, limit, "NFA states"))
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

const ASSERTION: &str = "anchors and word boundaries are not supported: a token starts where \
                         the last one ended, and the longest match wins";
const LAZY: &str = r"lazy repeats are not supported, since the longest match wins: exclude the closing text instead, as in `/\*([^*]|\*+[^*/])*\*+/` for a C comment";

/// Refuses what a longest match cannot honour, and keeps choices as they were written.
fn prepare(ast: &mut Ast) -> Result<(), Error> {
    let check = |flags: &ast::Flags| match flags.flag_state(ast::Flag::SwapGreed) {
        Some(true) => Err(Error::syntax(LAZY, &flags.span)),
        _ => Ok(()),
    };
    match ast {
        Ast::Assertion(assertion) => Err(Error::syntax(ASSERTION, &assertion.span)),
        Ast::Flags(set) => check(&set.flags),
        Ast::Repetition(repeat) if !repeat.greedy => Err(Error::syntax(LAZY, &repeat.op.span)),
        Ast::Repetition(repeat) => prepare(&mut repeat.ast),
        Ast::Group(group) => {
            group.flags().map_or(Ok(()), check)?;
            prepare(&mut group.ast)
        }
        Ast::Concat(sequence) => sequence.asts.iter_mut().try_for_each(prepare),
        Ast::Alternation(choice) => {
            for (index, branch) in choice.asts.iter_mut().enumerate() {
                prepare(branch)?;
                mark(branch, index as u32);
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

/// Starts a branch with an empty group of its own. Otherwise regex-syntax rewrites `a|b` as `[ab]`,
/// and the automata are not the ones that a reader gets by hand.
fn mark(branch: &mut Ast, index: u32) {
    let span = *branch.span();
    let marker = Ast::group(ast::Group {
        span,
        kind: ast::GroupKind::CaptureIndex(index),
        ast: Box::new(Ast::empty(span)),
    });
    let asts = vec![marker, std::mem::replace(branch, Ast::empty(span))];
    *branch = Ast::concat(ast::Concat { span, asts });
}

/// Gives `None` once the classes have taken more states than `budget`.
fn lower(hir: &Hir, budget: &mut usize) -> Option<Node> {
    let mut all = |parts: &[Hir]| {
        parts
            .iter()
            .map(|part| lower(part, budget))
            .collect::<Option<_>>()
    };
    Some(match hir.kind() {
        // `prepare` has refused every assertion.
        HirKind::Empty | HirKind::Look(_) => Node::EMPTY,
        HirKind::Literal(literal) => Node::literal(&literal.0),
        HirKind::Class(class) if class.is_empty() => Node::NOTHING,
        HirKind::Class(Class::Unicode(class)) => {
            let class = Characters::new(class);
            *budget = budget.checked_sub(class.states.len() - 1)?;
            Node::Characters(class)
        }
        HirKind::Class(Class::Bytes(class)) => {
            let mut set = ByteSet::default();
            for range in class.ranges() {
                set.insert(range.start(), range.end());
            }
            Node::bytes(set)
        }
        HirKind::Repetition(repeat) => {
            Node::repeat(lower(&repeat.sub, budget)?, repeat.min, repeat.max)
        }
        HirKind::Capture(group) => lower(&group.sub, budget)?,
        HirKind::Concat(parts) => Node::sequence(all(parts)?),
        HirKind::Alternation(branches) => Node::choice(all(branches)?),
    })
}
