//! Nullable, FIRST and FOLLOW (Aho, Lam, Sethi and Ullman, "Compilers", section 4.4.2), each in one
//! pass over a relation instead of a fixed-point iteration.

use crate::digraph::digraph;
use crate::{Grammar, Nonterminal, Symbol, Terminal, TerminalSet};

/// Nullable, FIRST and FOLLOW of every nonterminal.
///
/// ```
/// use parsewright_grammar::{GrammarBuilder, Sets, Terminal};
///
/// let mut builder = GrammarBuilder::new();
/// let item = builder.terminal("item");
/// let list = builder.nonterminal("List");
/// builder.production(list, vec![item.into(), list.into()]);
/// builder.production(list, vec![]);
/// let sets = Sets::new(&builder.build(list));
/// assert!(sets.nullable(list));
/// assert!(sets.first(list).iter().eq([item]));
/// assert!(sets.follow(list).iter().eq([Terminal::END]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl Sets {
    /// Computes the sets, with a few set unions for each symbol of each production.
    pub fn new(grammar: &Grammar) -> Self {
        let empty = vec![TerminalSet::new(grammar); grammar.nonterminals.len()];
        let mut sets = Self {
            nullable: grammar.nullable(),
            first: empty.clone(),
            follow: empty,
        };
        sets.fill_first(grammar);
        sets.fill_follow(grammar);
        sets
    }

    /// Whether `nonterminal` derives the empty string.
    #[inline(always)]
    pub fn nullable(&self, nonterminal: Nonterminal) -> bool {
        self.nullable.as_slice()[nonterminal.index()]
    }

    /// The terminals that can begin what `nonterminal` derives.
    #[inline(always)]
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first.as_slice()[nonterminal.index()]
    }

    /// The terminals that can follow `nonterminal` in what the start symbol derives,
    /// [`Terminal::END`] included. It is empty for an unreachable symbol.
    #[inline(always)]
    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow.as_slice()[nonterminal.index()]
    }

    /// Adds FIRST of a string of symbols to `set`, and tells whether the string is nullable.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => {
                    set.insert(terminal);
                    return false;
                }
                Symbol::Nonterminal(nonterminal) => {
                    set.union_with(self.first(nonterminal));
                    if !self.nullable(nonterminal) {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn fill_first(&mut self, grammar: &Grammar) {
        let mut begins_with = vec![Vec::new(); self.first.len()];
        for production in &grammar.productions {
            let left = production.left.index();
            for &symbol in &production.right {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        self.first[left].insert(terminal);
                        break;
                    }
                    Symbol::Nonterminal(nonterminal) => {
                        begins_with[left].push(nonterminal.index() as u32);
                        if !self.nullable(nonterminal) {
                            break;
                        }
                    }
                }
            }
        }
        digraph(&begins_with, &mut self.first);
    }

    fn fill_follow(&mut self, grammar: &Grammar) {
        let reachable = grammar.reachable(&|_| true);
        let mut ends = vec![Vec::new(); self.follow.len()];
        let mut after = TerminalSet::new(grammar);
        self.follow[Nonterminal::ACCEPT.index()].insert(Terminal::END);
        for production in &grammar.productions {
            if !reachable[production.left.index()] {
                continue;
            }
            after.clear();
            let mut at_end = true;
            for &symbol in production.right.iter().rev() {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        after.clear();
                        after.insert(terminal);
                        at_end = false;
                    }
                    Symbol::Nonterminal(nonterminal) => {
                        self.follow[nonterminal.index()].union_with(&after);
                        if at_end {
                            ends[nonterminal.index()].push(production.left.index() as u32);
                        }
                        if !self.nullable(nonterminal) {
                            after.clear();
                            at_end = false;
                        }
                        after.union_with(self.first(nonterminal));
                    }
                }
            }
        }
        digraph(&ends, &mut self.follow);
    }
}
