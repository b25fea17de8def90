//! Checks where a regex has its assertions, and readies its syntax tree for regex-syntax.

use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind, RepetitionKind, Span};

use super::lookahead::{FIRST_GROUP, Lookahead};
use crate::Error;

const ONLY_IN_RULES: &str =
    "anchors, word boundaries and look-around are only for the rules of a lexer";
const LAZY_ONLY_IN_RULES: &str = r"lazy repeats are only for the rules of a lexer: exclude the closing text instead, as in `/\*([^*]|\*+[^*/])*\*+/` for a C comment";
const NOT_FIRST: &str =
    "`^` can only begin a whole rule: write `^(a|b)` for a choice, or `\\^` for the character";
const NOT_LAST: &str =
    "`\\b`, `$` and lookaheads can only end a rule, with no text or repeat after them";
const BEFORE_TEXT: &str = "a rule cannot begin with `\\b`, `$` or a lookahead, only end in one: a token starts where the last one ended";
const NESTED: &str = "a lookahead cannot hold another";
pub(super) const UNKNOWN: &str = "of anchors and boundaries, a rule can begin with `^` for a line's start, and end in `$`, `\\z`, `\\b` or `\\B`";

/// Where a part of a regex is.
#[derive(Clone, Copy)]
struct Place {
    /// No text comes before it.
    is_first: bool,
    /// No text comes after it, in the regex or in its lookahead.
    is_last: bool,
    /// Every match passes through it once.
    is_certain: bool,
    is_in_lookahead: bool,
}

/// Refuses what a scanner cannot honour, keeps choices as they were written, and makes each
/// lookahead a group from [`FIRST_GROUP`] on. Tells whether the regex begins with `^`.
///
/// Unless it `is_rule`, it may have no assertion and no lazy repeat.
pub(super) fn prepare(
    ast: &mut Ast,
    lookaheads: &[Lookahead],
    is_rule: bool,
) -> Result<bool, Error> {
    let mut walk = Walk {
        lookaheads,
        is_rule,
        at_line_start: false,
    };
    let whole = Place {
        is_first: true,
        is_last: true,
        is_certain: true,
        is_in_lookahead: false,
    };
    walk.part(ast, whole)?;
    Ok(walk.at_line_start)
}

struct Walk<'a> {
    lookaheads: &'a [Lookahead],
    is_rule: bool,
    at_line_start: bool,
}

impl Walk<'_> {
    fn part(&mut self, ast: &mut Ast, mut place: Place) -> Result<(), Error> {
        match ast {
            Ast::Assertion(assertion) => self.assertion(assertion, place),
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::Repetition(repeat) => {
                require(
                    repeat.greedy || self.is_rule,
                    LAZY_ONLY_IN_RULES,
                    &repeat.op.span,
                )?;
                place.is_last &= repeat.op.kind == RepetitionKind::ZeroOrOne;
                place.is_certain = false;
                self.part(&mut repeat.ast, place)
            }
            Ast::Group(group) => {
                if let Some(index) = self.lookahead(group) {
                    let span = &self.lookaheads[index].span;
                    require(self.is_rule, ONLY_IN_RULES, span)?;
                    require(!place.is_in_lookahead, NESTED, span)?;
                    require_last(place, span)?;
                    group.kind = GroupKind::CaptureIndex(FIRST_GROUP + index as u32);
                    (place.is_first, place.is_in_lookahead) = (false, true);
                } else if let Some(flags) = group.flags() {
                    self.flags(flags)?;
                }
                self.part(&mut group.ast, place)
            }
            Ast::Concat(sequence) => {
                let last_text = sequence.asts.iter().rposition(|part| self.takes_text(part));
                for (index, part) in sequence.asts.iter_mut().enumerate() {
                    let is_last = place.is_last && index >= last_text.unwrap_or(0);
                    let stays_first = place.is_first && !self.takes_text(part);
                    self.part(part, Place { is_last, ..place })?;
                    place.is_first = stays_first;
                }
                Ok(())
            }
            Ast::Alternation(choice) => {
                place.is_certain = false;
                for (index, branch) in choice.asts.iter_mut().enumerate() {
                    self.part(branch, place)?;
                    mark(branch, index as u32);
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn assertion(&mut self, assertion: &ast::Assertion, place: Place) -> Result<(), Error> {
        let span = &assertion.span;
        require(self.is_rule, ONLY_IN_RULES, span)?;
        match assertion.kind {
            AssertionKind::StartLine => {
                self.at_line_start = true;
                require(place.is_first && place.is_certain, NOT_FIRST, span)
            }
            AssertionKind::EndLine
            | AssertionKind::EndText
            | AssertionKind::WordBoundary
            | AssertionKind::NotWordBoundary => require_last(place, span),
            _ => Err(Error::syntax(UNKNOWN, span)),
        }
    }

    fn flags(&self, flags: &ast::Flags) -> Result<(), Error> {
        let is_lazy = flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        require(!is_lazy || self.is_rule, LAZY_ONLY_IN_RULES, &flags.span)
    }

    /// Its index among the lookaheads, if it is one.
    fn lookahead(&self, group: &ast::Group) -> Option<usize> {
        let start = group.span.start.offset;
        (self.lookaheads.iter()).position(|lookahead| lookahead.span.start.offset == start)
    }

    fn takes_text(&self, ast: &Ast) -> bool {
        let parts = match ast {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => return false,
            Ast::Group(group) => {
                return self.lookahead(group).is_none() && self.takes_text(&group.ast);
            }
            Ast::Concat(sequence) => &sequence.asts,
            Ast::Alternation(choice) => &choice.asts,
            _ => return true,
        };
        parts.iter().any(|part| self.takes_text(part))
    }
}

fn require(condition: bool, message: &str, span: &Span) -> Result<(), Error> {
    match condition {
        true => Ok(()),
        false => Err(Error::syntax(message, span)),
    }
}

fn require_last(place: Place, span: &Span) -> Result<(), Error> {
    let message = if place.is_first {
        BEFORE_TEXT
    } else {
        NOT_LAST
    };
    require(place.is_last, message, span)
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
