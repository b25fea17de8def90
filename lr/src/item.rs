//! LR(0) items as dense numbers. A production's items are consecutive, so adding 1 moves the dot.

use parsewright_grammar::{Grammar, ProductionId, Sets, Symbol};

/// What the constructions ask about an item.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ItemData {
    pub production: ProductionId,
    pub left: u32,
    pub dot: u32,
    pub next: Option<Symbol>,
    /// Whether what follows the production can follow `next`, the rest being nullable. It is false
    /// in the accepting production, whose `$` counts as read.
    pub open_ended: bool,
}

/// Every item of a grammar.
#[derive(Clone, Debug)]
pub(crate) struct Items {
    pub data: Box<[ItemData]>,
    /// The first items of each nonterminal's productions, without those that derive no terminal
    /// string: no parse can use them, so they get no states and cause no conflicts.
    pub alternatives: Box<[Vec<u32>]>,
    pub nullable: Box<[bool]>,
}

impl Items {
    /// The item `$accept → S ·`.
    pub const ACCEPTING: u32 = 1;

    pub fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let nullable: Box<[bool]> = grammar.nonterminals().map(|n| sets.nullable(n)).collect();
        let mut unproductive = vec![false; nullable.len()];
        for nonterminal in grammar.unproductive() {
            unproductive[nonterminal.index()] = true;
        }
        let mut data = Vec::new();
        let mut alternatives = vec![Vec::new(); nullable.len()];
        for (index, production) in grammar.productions().iter().enumerate() {
            let (left, right) = (production.left().index(), production.right());
            if !right.iter().any(|&symbol| marked(&unproductive, symbol)) {
                alternatives[left].push(data.len() as u32);
            }
            let last_solid = right.iter().rposition(|&symbol| !marked(&nullable, symbol));
            for dot in 0..=right.len() {
                data.push(ItemData {
                    production: ProductionId::new(index),
                    left: left as u32,
                    dot: dot as u32,
                    next: right.get(dot).copied(),
                    open_ended: index != 0 && dot >= last_solid.unwrap_or(0),
                });
            }
        }
        Self {
            data: data.into(),
            alternatives: alternatives.into(),
            nullable,
        }
    }

    #[inline(always)]
    pub fn get(&self, item: u32) -> &ItemData {
        &self.data[item as usize]
    }

    /// Appends the items that `items` implies, in the textbook's order. `expanded` has a flag for
    /// each nonterminal, all false before and after.
    pub fn close(&self, items: &mut Vec<u32>, expanded: &mut [bool]) {
        let mut nonterminals = Vec::new();
        let mut index = 0;
        while index < items.len() {
            if let Some(Symbol::Nonterminal(next)) = self.get(items.as_slice()[index]).next {
                if !expanded[next.index()] {
                    expanded[next.index()] = true;
                    nonterminals.push(next.index());
                    items.extend_from_slice(&self.alternatives[next.index()]);
                }
            }
            index += 1;
        }
        for nonterminal in nonterminals {
            expanded[nonterminal] = false;
        }
    }
}

fn marked(nonterminals: &[bool], symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(nonterminal) if nonterminals[nonterminal.index()])
}
