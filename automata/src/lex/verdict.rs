//! Settles whether a rule is an error, from what its action does and from what it matches.
//!
//! The same `printf("%s?", yytext)` is a trace in the rule for numbers, and an error message in the
//! last rule, `.`.

use super::definitions::Definitions;
use super::harm::{Culprit, Harm, Sign};
use super::names;
use crate::byte_set::ByteSet;
use crate::node::Node;
use crate::specification::INITIAL;
use crate::{Outcome, Rule};

/// What a rule is there for, to judge by its pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Blanks or comments.
    Layout,
    /// Whatever no other rule takes, as with `.`.
    CatchAll,
    /// `<<EOF>>`, where the input may well end.
    End,
    Other,
}

impl Role {
    pub fn of(rule: &Rule, written: &str, definitions: &Definitions) -> Self {
        let is_initial = rule.conditions.contains(&INITIAL);
        let Some(head) = &rule.head else {
            return if is_initial { Self::End } else { Self::Other };
        };
        let is_comment = |name: &str| name.to_ascii_lowercase().contains("comment");
        let in_comment = |&index: &usize| is_comment(definitions.conditions[index].name);
        let opening = written.replace(['"', '\\', '^'], "");
        let blanks = ByteSet::of(b" \t\r\n\x0B\x0C");
        // A line end between quotes is no layout, and is often a fault.
        let in_quotes =
            |&index: &usize| names::speaks_of_quotes(definitions.conditions[index].name);
        if head.first_bytes().without(blanks).is_empty() && !rule.conditions.iter().all(in_quotes)
            || is_comment(written)
            || rule.conditions.iter().all(in_comment)
            || (["//", "/*", "(*", "--", "#.", "#[", ";."].iter()).any(|m| opening.starts_with(m))
        {
            Self::Layout
        } else if is_initial && is_flat(head) && head.first_bytes().bytes().len() > 128 {
            Self::CatchAll
        } else {
            Self::Other
        }
    }
}

/// Whether a pattern is made of sets of bytes with no order among them, as `.|\n` and `[^a]+` are.
fn is_flat(node: &Node) -> bool {
    match node {
        Node::Bytes(_) | Node::Characters(_) => true,
        Node::Repeat { body, .. } => is_flat(body),
        Node::Choice(branches) => branches.iter().all(is_flat),
        Node::Sequence(_) | Node::Assertion { .. } | Node::Shortest(_) => false,
    }
}

/// The outcome that takes the place of the one that the action returns, if it is sure to fail.
pub(super) fn overrule(harm: &Harm, outcome: &Outcome, role: Role, rule: &Rule) -> Option<Outcome> {
    // In `"error" { puts("error"); … }`, that word is only the token's text.
    let literal = rule.head.as_ref().and_then(Node::as_literal);
    let is_keyword = literal.is_some_and(|(text, _)| names::speaks_of_error(&text));
    let fails = match (harm.always?, outcome) {
        (Sign::Quits, _) if role == Role::End => return Some(Outcome::End),
        (Sign::Fails | Sign::Quits, _) => true,
        _ if is_keyword => false,
        (sign, Outcome::Skip | Outcome::End) => match (role, sign) {
            (Role::CatchAll, _) | (Role::Other, Sign::WritesToStderr) => true,
            (Role::Other, Sign::Prints) => rule.head.is_none(),
            _ => sign >= Sign::Hints,
        },
        (Sign::Complains, Outcome::Token(name)) => !names::speaks_of_error(name),
        _ => false,
    };
    fails.then_some(Outcome::Error)
}

/// Why a rule that seems to skip its text may really report an error.
pub(super) struct Warning<'h, 'a> {
    pub culprit: &'h Culprit<'a>,
    pub message: String,
    /// Whether the rule is taken for an error all the same.
    pub is_error: bool,
}

/// The warning, if any, for a rule that gives no token and whose outcome [`overrule`] did not replace.
pub(super) fn warning<'h, 'a>(harm: &'h Harm<'a>, role: Role) -> Option<Warning<'h, 'a>> {
    let warning = |culprit: &'h Culprit<'a>, cause: &str, is_error| {
        let reading = match is_error {
            true => "the rule is always an error",
            false => "that is taken for no error",
        };
        Some(Warning {
            message: format!("`{:.80}` {cause}; here {reading}", culprit.name),
            culprit,
            is_error,
        })
    };
    if let Some((sign, culprit)) = &harm.sometimes {
        let is_grave = match role {
            // What counts lines may also check that memory is left.
            Role::Layout | Role::End => harm.directly >= Some(Sign::Hints),
            Role::CatchAll | Role::Other => *sign >= Sign::Quits,
        };
        if is_grave && harm.always < Some(*sign) {
            let cause = "can report an error, under a condition that cannot be followed";
            let is_own = harm.directly >= Some(Sign::Quits);
            return warning(culprit, cause, role == Role::CatchAll && is_own);
        }
        let is_notable = match role {
            Role::Layout => harm.always >= Some(Sign::Warns),
            Role::Other => *sign >= Sign::Warns,
            Role::CatchAll => true,
            Role::End => false,
        };
        if is_notable {
            return warning(culprit, "writes a message", false);
        }
    }
    let unknown = match role {
        Role::End => None,
        Role::CatchAll => harm.unknown.as_ref().or(harm.trusted.as_ref()),
        Role::Layout | Role::Other => harm.unknown.as_ref(),
    };
    let cause = "is not defined in this file, so what it does cannot be followed";
    warning(unknown?, cause, false)
}
