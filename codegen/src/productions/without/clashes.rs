//! Finds the LR(0) states in which two varieties of a symbol may begin that have a tree in common.

use super::Mask;
use super::assemble::Assembled;
use parsewright_grammar::{Grammar, ProductionId, Symbol};
use parsewright_lr::cores::{self, Core};
use parsewright_support::IdVec;

/// For each symbol of each plain production: the exclusions by whose presence it is written out.
pub struct Splits(IdVec<ProductionId, Vec<Mask>>);

impl Splits {
    pub fn new(plain: &Grammar) -> Self {
        let mut splits = IdVec::new();
        for production in plain.productions() {
            splits.push(vec![0; production.right().len()]);
        }
        Self(splits)
    }

    pub fn at(&self, production: ProductionId, index: usize) -> Mask {
        self.0[production][index]
    }

    /// Splits the symbols that clash in `assembled`, and tells whether any of that is new.
    pub fn part_clashes(&mut self, assembled: &Assembled) -> bool {
        let mut changed = false;
        // An automaton that is too large is reported with the tables.
        for core in cores::cores(&assembled.productions.grammar).unwrap_or_default() {
            changed |= self.part(assembled, core);
        }
        changed
    }

    /// Only the outermost symbols that clash are split. Their first symbols inherit that.
    fn part(&mut self, assembled: &Assembled, Core { mut kernel, begun }: Core) -> bool {
        let (grammar, varieties) = (&assembled.productions.grammar, &assembled.varieties);
        let (mut clashing, mut watched) = (Vec::new(), 0);
        // The varieties of one symbol have neighbouring numbers.
        for kin in begun.chunk_by(|&one, &next| varieties[one].symbol == varieties[next].symbol) {
            for &one in kin {
                if kin
                    .iter()
                    .any(|&other| varieties[one].overlaps(&varieties[other]))
                {
                    clashing.push(varieties[one].symbol);
                    watched |= varieties[one].watched;
                }
            }
        }
        if clashing.is_empty() {
            return false;
        }
        for &symbol in &begun {
            if !clashing.contains(&varieties[symbol].symbol) {
                for &id in grammar.productions_of(symbol) {
                    kernel.push((id, 0));
                }
            }
        }
        let mut changed = false;
        for (id, dot) in kernel {
            match grammar.production(id).right().get(dot) {
                Some(&Symbol::Nonterminal(next)) if clashing.contains(&varieties[next].symbol) => {
                    let split = &mut self.0[assembled.productions.recipes[id].original][dot];
                    changed |= watched & !*split != 0;
                    *split |= watched;
                }
                _ => {}
            }
        }
        changed
    }
}
