//! The mistakes in a file's rules that only their automaton shows.

use super::{Diagnostic, Machine, Rule, Source};
use crate::byte_set::ByteSet;
use crate::node::Node;

impl Machine {
    pub(super) fn warnings(&self, rules: &[Rule], source: &Source) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (loser, winners) in self.shadowed() {
            let line = |&index: &usize| rules[index].line.to_string();
            let lines: Vec<_> = winners.iter().take(5).map(line).collect();
            let more = if winners.len() > lines.len() {
                " and others"
            } else {
                ""
            };
            let cause = match &lines[..] {
                [] => "its pattern matches nothing".to_owned(),
                [line] => format!("the rule on line {line} takes all its text"),
                lines => format!(
                    "the rules on lines {}{more} take all its text",
                    lines.join(", ")
                ),
            };
            let span = rules[loser].span();
            warnings.push(source.at(span, format!("this rule can never match: {cause}")));
        }
        for &(index, start) in &self.head_starts {
            let first = rules[index].tail.as_ref().map(Node::first_bytes);
            if self.extends(start, first.unwrap_or_default()) {
                warnings.push(source.at(
                    rules[index].span(),
                    "dangerous trailing context: the part before it can match into it, and \
                     takes as much as it can, as in flex",
                ));
            }
        }
        warnings
    }

    /// Whether some match from a start can go on with one of `bytes`.
    fn extends(&self, start: usize, bytes: ByteSet) -> bool {
        let bytes = bytes.bytes();
        let mut pending = vec![self.start(start)];
        let mut seen = std::collections::BTreeSet::from([self.start(start)]);
        while let Some(state) = pending.pop() {
            let next = |byte| self.dfa.next(state, byte);
            if self.dfa.accept(state).is_some() && bytes.iter().any(|&byte| next(byte).is_some()) {
                return true;
            }
            pending.extend(
                (0..=255)
                    .filter_map(next)
                    .filter(|&target| seen.insert(target)),
            );
        }
        false
    }
}
