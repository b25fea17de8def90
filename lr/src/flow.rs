//! How lookaheads flow through an LR(0) state, from its kernel to its successors' kernels: the
//! `always_follows` and `follow_kernel_items` of Denny and Malloy, "The IELR(1) algorithm for
//! generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution" (2010),
//! section 3.3.

use parsewright_grammar::digraph::digraph;
use parsewright_grammar::{Grammar, Symbol, TerminalSet};

use crate::item::Items;
use crate::lalr::{number_gotos, read_sets};
use crate::limits::{Error, Meter};
use crate::state::State;

pub(crate) struct Flow<'a> {
    items: &'a Items,
    first_goto: Vec<usize>,
    /// For each goto, the terminals that follow it however its state was reached.
    always: Vec<TerminalSet>,
    /// For each goto, the kernel items of its state whose lookaheads follow it too.
    sources: Vec<Vec<u32>>,
}

impl<'a> Flow<'a> {
    pub fn new(
        grammar: &Grammar,
        items: &'a Items,
        cores: &[State],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        // For each `A`, every `B` with `A → B γ` and `γ` nullable.
        let heirs: Vec<Vec<usize>> = (items.alternatives.iter())
            .map(|firsts| firsts.iter().filter_map(|&i| heir(items, i)).collect())
            .collect();
        let first_goto = number_gotos(cores);
        let mut inherits_from = vec![Vec::new(); first_goto[cores.len()]];
        let mut sources = inherits_from.clone();
        let mut pending = Vec::new();
        for (state, &first) in cores.iter().zip(&first_goto) {
            for (index, edge) in state.gotos.iter().enumerate() {
                for &heir in &heirs[edge.symbol as usize] {
                    inherits_from[first + state.goto_index(heir)].push((first + index) as u32);
                }
            }
            for (index, &item) in (0..).zip(&state.kernel) {
                pending.extend(heir(items, item));
                while let Some(nonterminal) = pending.pop() {
                    let sources = &mut sources[first + state.goto_index(nonterminal)];
                    if sources.last() != Some(&index) {
                        meter.allocate(1)?;
                        sources.push(index);
                        pending.extend_from_slice(&heirs[nonterminal]);
                    }
                }
            }
        }
        let mut always = read_sets(grammar, items, cores);
        digraph(&inherits_from, &mut always);
        Ok(Self {
            items,
            first_goto,
            always,
            sources,
        })
    }

    /// What follows `nonterminal` in `state`, whose LR(0) state is number `core`: the terminals
    /// that always do, and the kernel items whose lookaheads do.
    pub fn follows(&self, core: usize, state: &State, nonterminal: u32) -> (&TerminalSet, &[u32]) {
        let goto = self.first_goto[core] + state.goto_index(nonterminal as usize);
        (&self.always[goto], &self.sources[goto])
    }

    /// Adds to `set` the lookaheads of `item` in a successor of `state`, given those of the kernel
    /// of `state`.
    pub fn carry(
        &self,
        core: usize,
        state: &State,
        lookaheads: &[TerminalSet],
        item: u32,
        set: &mut TerminalSet,
    ) {
        let data = self.items.get(item);
        if data.dot > 1 {
            set.union_with(&lookaheads[state.kernel_index(item - 1)]);
        } else if item != Items::ACCEPTING {
            let (always, sources) = self.follows(core, state, data.left);
            set.union_with(always);
            for &source in sources {
                set.union_with(&lookaheads[source as usize]);
            }
        }
    }
}

/// The nonterminal after the dot, if the item's own lookaheads can follow it.
fn heir(items: &Items, item: u32) -> Option<usize> {
    match items.get(item).next {
        Some(Symbol::Nonterminal(next)) if items.get(item).open_ended => Some(next.index()),
        _ => None,
    }
}
