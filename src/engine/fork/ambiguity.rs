//! The error for an ambiguity, which shows both readings.

use alloc::{string::String, vec::Vec};

use super::forest::{DerivationId, Tree, TreeId};
use super::walk::{Move, Walk};
use super::winner::{Judge, Tie};
use crate::engine::Tables;
use crate::{Error, ErrorKind, Span};

/// How many levels of rules a reading shows.
const MAX_LEVELS: usize = 4;
/// The most characters that stand for the text of one symbol.
const MAX_EXCERPT: usize = 24;

/// What the readings are made of.
pub(in crate::engine) struct Material<'a> {
    pub(in crate::engine) tables: &'a dyn Tables,
    /// `None` if the parser is given tokens.
    pub(in crate::engine) text: Option<&'a [u8]>,
    /// The text of each symbol on the parser's own stack, by its index there.
    pub(in crate::engine) earlier: &'a [Span],
}

struct Writer<'a> {
    material: &'a Material<'a>,
    judge: &'a Judge<'a>,
    /// The trees that the other reading has too. Their text is enough.
    shared: Vec<TreeId>,
    met: Vec<TreeId>,
    written: String,
}

/// For `a + b + c` it has `Add[Add[a + b] + c]` and `Add[a + Add[b + c]]`.
pub(super) fn error(material: &Material<'_>, judge: &Judge<'_>, tie: Tie) -> Error {
    let write = |derivation, shared| {
        let mut writer = Writer {
            material,
            judge,
            shared,
            met: Vec::new(),
            written: String::new(),
        };
        writer.derivation(derivation, 0);
        writer
    };
    let [first, second] = tie.derivations;
    let [first, second] = [
        write(first, write(second, Vec::new()).met),
        write(second, write(first, Vec::new()).met),
    ];
    let span = first.extent(tie.derivations[0]).unwrap_or_default();
    let readings = [first.written, second.written];
    Error::new(ErrorKind::Ambiguous { readings }, span)
}

impl Writer<'_> {
    fn word(&mut self, word: &str) {
        if !self.written.is_empty() && !self.written.ends_with('[') && !word.is_empty() {
            self.written.push(' ');
        }
        self.written.push_str(word);
    }

    /// Lists and groups have no name, and leave no trace.
    fn derivation(&mut self, id: DerivationId, level: usize) {
        let forest = self.judge.forest;
        let derivation = forest.derivations[id];
        let name = self.material.tables.rule_name(derivation.production);
        if !name.is_empty() {
            self.word(name);
            self.written.push('[');
        }
        let mut children = derivation.children;
        while let Some(child) = children {
            let child = forest.children[child];
            self.tree(child.tree, level + 1);
            children = child.next;
        }
        if !name.is_empty() {
            self.written.push(']');
        }
    }

    fn tree(&mut self, tree: TreeId, level: usize) {
        self.met.push(tree);
        let (forest, best) = (self.judge.forest, self.judge.best(tree));
        let span = match (forest.trees[tree], best) {
            (_, Some(best)) if level < MAX_LEVELS && !self.shared.contains(&tree) => {
                return self.derivation(best, level);
            }
            (_, Some(best)) => self.extent(best),
            (Tree::Token(token), _) if self.material.text.is_none() => {
                return self.word(self.material.tables.name(forest.tokens[token].terminal));
            }
            (Tree::Token(token), _) => Some(forest.tokens[token].span),
            (Tree::Earlier(index), _) => self.earlier(index),
            (Tree::Derived(_), None) => None,
        };
        if let Some(span) = span {
            self.excerpt(span);
        }
    }

    fn earlier(&self, index: u32) -> Option<Span> {
        let span = *self.material.earlier.get(index as usize)?;
        (!span.is_empty()).then_some(span)
    }

    fn excerpt(&mut self, span: Span) {
        let Some(text) = self.material.text.and_then(|text| text.get(span.range())) else {
            return self.word("…");
        };
        let mut excerpt = String::new();
        for character in String::from_utf8_lossy(text.trim_ascii()).chars() {
            if excerpt.len() >= MAX_EXCERPT {
                excerpt.push('…');
                break;
            } else if !character.is_whitespace() {
                excerpt.push(character);
            } else if !excerpt.ends_with(' ') {
                excerpt.push(' ');
            }
        }
        self.word(&excerpt);
    }

    /// The text of a derivation, if it has any.
    fn extent(&self, derivation: DerivationId) -> Option<Span> {
        let (forest, mut extent) = (self.judge.forest, None::<Span>);
        let mut walk = Walk::new(forest, derivation);
        while let Some(next) = walk.next_move(&|tree| self.judge.best(tree)) {
            let span = match next {
                Move::Shift(token) => Some(forest.tokens[token].span),
                Move::Reduce(_) => None,
                Move::Keep(index) => self.earlier(index),
            };
            if let Some(span) = span {
                extent = Some(Span::new(extent.unwrap_or(span).start, span.end));
            }
        }
        extent
    }
}
