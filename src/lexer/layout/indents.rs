//! Where an unexpected indent is shown.
//!
//! The token lies at the end of the line before, as all layout tokens do, but the mistake is in the
//! line that is indented.

use super::LayoutRules;
use crate::{Error, ErrorKind};
use alloc::collections::VecDeque;

/// More than a repair reads ahead, where a block has at least four tokens.
const KEPT: usize = 4096;

/// Where the first token starts in each of the last lines that were indented, in order.
#[derive(Clone, Default)]
pub(in crate::lexer) struct Indents(VecDeque<usize>);

impl Indents {
    /// Notes one, unless a dry run has been there already.
    pub(super) fn note(&mut self, first_token: usize) {
        if self.0.back().is_none_or(|&last| last < first_token) {
            if self.0.len() == KEPT {
                self.0.pop_front();
            }
            self.0.push_back(first_token);
        }
    }

    /// Forgets those after `at`, where the text will be read in another way.
    pub(in crate::lexer) fn forget_after(&mut self, at: usize) {
        self.0
            .truncate(self.0.partition_point(|&first| first <= at));
    }

    /// Moves `error` to the indented line, if it is for an unexpected indent.
    pub(in crate::lexer) fn place(&self, rules: &LayoutRules, error: &mut Error) {
        let is_indent = matches!(error.kind(), ErrorKind::UnexpectedToken { name, .. } if name == rules.indent_name);
        if !is_indent || !error.span().is_empty() {
            return;
        }
        // One that has its line has been moved already, before it got its repair.
        let start = error.span().start;
        let next = self.0.get(self.0.partition_point(|&first| first < start));
        let first_token = next.filter(|_| error.line().is_none());
        error.move_to(rules.indent_name, first_token.copied().unwrap_or(start));
    }
}
