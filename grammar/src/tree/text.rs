//! A tree as indented text and as a derivation.

use std::fmt;

use parsewright_support::compat::display_with;

use super::{Node, Tree};
use crate::render::visible;

/// Deeper nodes give their depth as a number, or a long list would take quadratic room.
const MAX_INDENT: usize = 40;

/// How many symbols a sentential form shows on each side of the place that changed.
const CONTEXT: usize = 20;

impl<'a> Node<'a> {
    /// A token's text, unless its name already says it.
    pub(super) fn detail(self) -> Option<&'a str> {
        let (name, text) = (self.name(), self.text());
        let unquoted = ['"', '\''].map(|quote| name.strip_prefix(quote)?.strip_suffix(quote));
        (!text.is_empty() && text != name && !unquoted.contains(&Some(text))).then_some(text)
    }

    pub(super) fn is_empty_production(self) -> bool {
        self.production().is_some() && self.children().len() == 0
    }
}

/// A line for each node. Past 40 levels the indentation stops, and the depth is given in brackets.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spaces = "  ".repeat(MAX_INDENT);
        for (node, depth) in self.preorder() {
            f.write_str(&spaces[..2 * depth.min(MAX_INDENT)])?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            f.write_str(&visible(node.name()))?;
            match node.detail() {
                Some(text) => writeln!(f, " {text:?}")?,
                None if node.is_empty_production() => writeln!(f, " ε")?,
                None => writeln!(f)?,
            }
        }
        Ok(())
    }
}

impl Tree {
    /// The leftmost derivation, a sentential form on each line. Long forms show the 20 symbols on
    /// each side of the change.
    pub fn leftmost_derivation(&self) -> impl fmt::Display + '_ {
        display_with(|f| self.write_derivation(f, true))
    }

    /// The rightmost derivation, in the form of [`leftmost_derivation`](Self::leftmost_derivation).
    pub fn rightmost_derivation(&self) -> impl fmt::Display + '_ {
        display_with(|f| self.write_derivation(f, false))
    }

    fn write_derivation(&self, f: &mut fmt::Formatter<'_>, leftmost: bool) -> fmt::Result {
        writeln!(f, "{}", visible(self.root().name()))?;
        // The sentential form is two stacks: the leaves that were passed, and the symbols still to
        // expand. Their tops meet at the next node to expand.
        let (mut done, mut pending) = (Vec::new(), vec![self.root()]);
        while let Some(node) = pending.pop() {
            if node.production().is_none() {
                done.push(node);
            } else if leftmost {
                pending.extend(node.children().rev());
                write_form(f, &done, &pending)?;
            } else {
                pending.extend(node.children());
                write_form(f, &pending, &done)?;
            }
        }
        Ok(())
    }
}

fn write_form(f: &mut fmt::Formatter<'_>, left: &[Node<'_>], right: &[Node<'_>]) -> fmt::Result {
    let [before, after] = [left, right].map(|side| side.len().saturating_sub(CONTEXT));
    f.write_str(if before > 0 { "=> …" } else { "=>" })?;
    for node in left[before..].iter().chain(right[after..].iter().rev()) {
        f.write_str(" ")?;
        f.write_str(&visible(node.name()))?;
    }
    f.write_str(match after {
        0 if left.is_empty() && right.is_empty() => " ε\n",
        0 => "\n",
        _ => " …\n",
    })
}
