//! Why a cell of the predictive table has several productions, and what would help.

use std::collections::HashSet;
use std::fmt;

use super::Ll1Table;
use crate::{Nonterminal, ProductionId, Terminal, TerminalSet};

/// How the productions of a cell came to share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ll1ConflictKind {
    /// Two can begin with the lookahead.
    FirstFirst,
    /// One can begin with it, and another can be empty and be followed by it.
    FirstFollow,
    /// None begins with it, but two can be empty.
    FollowFollow,
}

impl fmt::Display for Ll1ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FirstFirst => "FIRST/FIRST",
            Self::FirstFollow => "FIRST/FOLLOW",
            Self::FollowFollow => "FOLLOW/FOLLOW",
        })
    }
}

/// A cell with several productions. It prints as an explanation.
#[derive(Clone)]
pub struct Ll1Conflict<'a> {
    table: &'a Ll1Table,
    nonterminal: Nonterminal,
    lookahead: Terminal,
    productions: Vec<ProductionId>,
    /// Whether each production can begin with the lookahead.
    begins: Vec<bool>,
}

impl<'a> Ll1Conflict<'a> {
    pub(super) fn new(table: &'a Ll1Table, nonterminal: Nonterminal, lookahead: Terminal) -> Self {
        let productions: Vec<_> = table.cell(nonterminal, lookahead).collect();
        let mut first = TerminalSet::new(&table.grammar);
        let begins = productions.iter().map(|&id| {
            first.clear();
            table
                .sets
                .add_first(table.grammar.production(id).right(), &mut first);
            first.contains(lookahead)
        });
        Self {
            table,
            nonterminal,
            lookahead,
            begins: begins.collect(),
            productions,
        }
    }

    /// Its row.
    pub fn nonterminal(&self) -> Nonterminal {
        self.nonterminal
    }

    /// Its column.
    pub fn terminal(&self) -> Terminal {
        self.lookahead
    }

    /// The productions that compete, in order.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// How they came to.
    pub fn kind(&self) -> Ll1ConflictKind {
        match self.begins.iter().filter(|&&begins| begins).count() {
            0 => Ll1ConflictKind::FollowFollow,
            1 => Ll1ConflictKind::FirstFollow,
            _ => Ll1ConflictKind::FirstFirst,
        }
    }

    /// What would help, as a sentence.
    pub fn help(&self) -> &'static str {
        let rights = self
            .productions
            .iter()
            .map(|&id| self.table.grammar.production(id).right());
        let count = self.productions.len();
        if self
            .productions
            .iter()
            .any(|id| self.table.left_recursive[id.index()])
        {
            "remove the left recursion"
        } else if rights.clone().collect::<HashSet<_>>().len() < count {
            "remove the repeated alternative"
        } else if rights.map(<[_]>::first).collect::<HashSet<_>>().len() < count {
            "factor out the common prefix"
        } else {
            match self.kind() {
                Ll1ConflictKind::FirstFirst => {
                    "expand the leading nonterminals, then factor out the common prefix"
                }
                Ll1ConflictKind::FirstFollow => {
                    "one token cannot tell whether this part is there; rewrite the rules that use it"
                }
                Ll1ConflictKind::FollowFollow => "leave only one way to derive the empty string",
            }
        }
    }
}

impl fmt::Display for Ll1Conflict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = &self.table.grammar;
        let (name, token) = (grammar.name(self.nonterminal), grammar.name(self.lookahead));
        writeln!(f, "{} conflict in {name} on {token}", self.kind())?;
        for (&id, &begins) in self.productions.iter().zip(&self.begins) {
            write!(f, "  {}   ", grammar.display(id))?;
            if begins {
                writeln!(f, "can begin with {token}")?;
            } else {
                writeln!(f, "can be empty, and {token} can follow {name}")?;
            }
        }
        writeln!(f, "  help: {}", self.help())
    }
}

impl fmt::Debug for Ll1Conflict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
