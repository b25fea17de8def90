//! A few short sentences that use every production, after Purdom, "A Sentence Generator for Testing
//! Parsers" (1972).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;

use super::Generator;
use crate::budget::Budget;
use crate::{Nonterminal, ProductionId, Symbol, Terminal, TooLarge};

/// A sentence takes on further productions until it has so many tokens, so that it stays readable.
const COMFORTABLE_LENGTH: usize = 24;

/// A production, and a position in its right side.
type Place = (ProductionId, usize);

struct Coverer<'a> {
    generator: &'a Generator,
    /// Where each nonterminal is in the shortest sentence that has it.
    places: Vec<Option<Place>>,
    covered: Vec<bool>,
    /// How many of each nonterminal's first alternatives are known to be covered.
    cursors: Vec<usize>,
    budget: Budget,
}

impl Generator {
    /// Sentences whose derivations together use every production that any sentence uses, apart
    /// from those that need `error`. They do not depend on the seed.
    ///
    /// # Errors
    /// If they would be too large, as when the shortest sentence is exponentially long.
    pub fn covering(&self) -> Result<Vec<Vec<Terminal>>, TooLarge> {
        let mut coverer = Coverer {
            generator: self,
            places: self.places(),
            covered: self.lengths.iter().map(Option::is_none).collect(),
            cursors: vec![0; self.longest.len()],
            budget: Budget::new(&self.grammar, "covering every production"),
        };
        let mut sentences = IndexSet::new();
        for (index, production) in self.grammar.productions.iter().enumerate().skip(1) {
            if !coverer.covered[index] && coverer.places[production.left.index()].is_some() {
                sentences.insert(coverer.sentence(ProductionId::new(index))?);
            }
        }
        Ok(sentences.into_iter().collect())
    }

    /// Dijkstra's algorithm, where the distance is the length of the rest of the sentence.
    fn places(&self) -> Vec<Option<Place>> {
        let mut places = vec![None; self.longest.len()];
        let mut queue = BinaryHeap::from([Reverse((
            0_usize,
            self.grammar.start,
            (ProductionId::ACCEPT, 0),
        ))]);
        while let Some(Reverse((distance, left, place))) = queue.pop() {
            if places[left.index()].is_some() {
                continue;
            }
            places[left.index()] = Some(place);
            for (id, length) in self.usable(left) {
                for (position, &symbol) in self.grammar.production(id).right.iter().enumerate() {
                    if let (Symbol::Nonterminal(next), Some(own)) =
                        (symbol, self.shortest.length(symbol))
                    {
                        queue.push(Reverse((
                            distance.saturating_add(length - own),
                            next,
                            (id, position),
                        )));
                    }
                }
            }
        }
        places
    }
}

impl Coverer<'_> {
    fn sentence(&mut self, target: ProductionId) -> Result<Vec<Terminal>, TooLarge> {
        let grammar = &self.generator.grammar;
        // The way from the target up to the start symbol.
        let mut path = vec![(target, usize::MAX)];
        let mut left = grammar.production(target).left;
        while let Some(place) = self.places[left.index()] {
            path.push(place);
            left = grammar.production(place.0).left;
        }
        for (id, _) in &path {
            self.covered[id.index()] = true;
        }
        let mut sentence = Vec::new();
        let mut pending = vec![(Symbol::from(Nonterminal::ACCEPT), true)];
        while let Some((symbol, on_path)) = pending.pop() {
            let (id, next) = match symbol {
                Symbol::Terminal(terminal) => {
                    sentence.push(terminal);
                    continue;
                }
                Symbol::Nonterminal(_) if on_path => {
                    path.pop().expect("the path ends at the target")
                }
                Symbol::Nonterminal(left) => (
                    self.choose(left, sentence.len() + pending.len()),
                    usize::MAX,
                ),
            };
            let right = &grammar.production(id).right;
            self.covered[id.index()] = true;
            self.budget.spend(1 + right.len())?;
            pending.extend(
                right
                    .iter()
                    .enumerate()
                    .rev()
                    .map(|(position, &symbol)| (symbol, position == next)),
            );
        }
        Ok(sentence)
    }

    /// An alternative that is not yet covered while the sentence is short, or else the shortest.
    fn choose(&mut self, left: Nonterminal, length: usize) -> ProductionId {
        let alternatives = self.generator.grammar.productions_of(left);
        let cursor = &mut self.cursors[left.index()];
        *cursor += alternatives[*cursor..]
            .iter()
            .take_while(|id| self.covered[id.index()])
            .count();
        let fresh = alternatives
            .get(*cursor)
            .copied()
            .filter(|_| length < COMFORTABLE_LENGTH);
        fresh
            .or(self.generator.shortest.production(left))
            .expect("only usable productions are expanded")
    }
}
