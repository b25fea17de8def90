//! All states of an automaton, as text and as a graph.

use std::fmt;

use parsewright_grammar::{Grammar, Sets, Symbol};
use parsewright_support::compat::display_with;
use parsewright_support::render::escape_dot;

use super::ItemSet;
use crate::{Automaton, StateId};

/// An automaton's states with their items. Each is worked out when it is asked for, so paging
/// through thousands is cheap. It prints every state.
///
/// ```
/// use parsewright_lr::{Algorithm, Automaton, StateId};
///
/// let grammar = "%% s: 'a' s | 'b';".parse()?;
/// let automaton = Automaton::new(&grammar, Algorithm::Lalr)?;
/// let states = automaton.item_sets(&grammar);
/// let start = states.get(StateId::START).unwrap();
/// assert_eq!(start.items()[1].to_string(), "s -> • 'a' s");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ItemSets<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    sets: Sets,
}

impl Automaton {
    /// The states with their items and lookaheads.
    pub fn item_sets<'a>(&'a self, grammar: &'a Grammar) -> ItemSets<'a> {
        ItemSets {
            grammar,
            automaton: self,
            sets: Sets::new(grammar),
        }
    }
}

impl ItemSets<'_> {
    /// One state, if there is such a state.
    pub fn get(&self, state: StateId) -> Option<ItemSet<'_>> {
        (state.index() < self.automaton.state_count())
            .then(|| ItemSet::new(self.grammar, self.automaton, &self.sets, state))
    }

    /// Every state, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = ItemSet<'_>> {
        let states = (0..self.automaton.state_count()).map(StateId::new);
        states.map(|state| ItemSet::new(self.grammar, self.automaton, &self.sets, state))
    }

    /// The automaton for Graphviz. Gotos are dashed, states with conflicts are red, and the
    /// accepting state has a double border.
    pub fn dot(&self) -> impl fmt::Display + '_ {
        display_with(|f| {
            f.write_str("digraph automaton {\n  rankdir=LR;\n")?;
            f.write_str("  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n")?;
            self.iter().try_for_each(|set| self.write_node(f, &set))?;
            f.write_str("}\n")
        })
    }

    fn write_node(&self, f: &mut fmt::Formatter<'_>, set: &ItemSet<'_>) -> fmt::Result {
        let state = set.state();
        write!(f, "  {state} [label=\"state {state}\\n")?;
        for item in set.items() {
            let mark = if item.is_kernel() { ' ' } else { '+' };
            let line = format!("{mark} {item}  {}", item.lookahead_list());
            // Graphviz limits the length of a string, but not that of a sum of strings.
            let characters: Vec<char> = line.trim_end().chars().collect();
            for piece in characters.chunks(1000) {
                write!(f, "\"\n    + \"{}", escape_dot(&String::from_iter(piece)))?;
            }
            f.write_str("\\l")?;
        }
        let border = if set.state.accepts {
            ", peripheries=2"
        } else {
            ""
        };
        let colour = if set.conflicted().is_empty() {
            ""
        } else {
            ", color=red"
        };
        writeln!(f, "\"{border}{colour}];")?;
        for (symbol, target) in set.transitions() {
            let label = escape_dot(self.grammar.name(symbol));
            let style = match symbol {
                Symbol::Terminal(_) => "",
                Symbol::Nonterminal(_) => ", style=dashed",
            };
            writeln!(f, "  {state} -> {target} [label=\"{label}\"{style}];")?;
        }
        Ok(())
    }
}

impl fmt::Display for ItemSets<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for set in self.iter() {
            let gap = if set.state() == StateId::START {
                ""
            } else {
                "\n"
            };
            write!(f, "{gap}{set}")?;
        }
        Ok(())
    }
}
