//! Counts derivations from the rules alone, over all spans of the input, as CYK does.

use std::collections::{HashMap, HashSet};

use parsewright::lab::grammar::{Grammar, Nonterminal, Symbol, Terminal};

/// A nonterminal, and the tokens from one index up to another.
type Stretch = (Nonterminal, usize, usize);

pub struct Chart<'a> {
    grammar: &'a Grammar,
    tokens: &'a [Terminal],
    /// Whether any tokens may follow. They all lie at the last index.
    is_prefix: bool,
    derived: HashSet<Stretch>,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, tokens: &'a [Terminal], is_prefix: bool) -> Self {
        let derived = HashSet::new();
        let mut chart = Self {
            grammar,
            tokens,
            is_prefix,
            derived,
        };
        loop {
            let known = chart.derived.len();
            for production in &grammar.productions()[1..] {
                for from in 0..=tokens.len() {
                    for (to, _) in chart.splits(production.right(), from) {
                        chart.derived.insert((production.left(), from, to));
                    }
                }
            }
            if chart.derived.len() == known {
                return chart;
            }
        }
    }

    /// Each way in which `symbols` derive tokens from `from` on: its end, and its nonterminals.
    fn splits(&self, symbols: &[Symbol], from: usize) -> Vec<(usize, Vec<Stretch>)> {
        let mut splits = vec![(from, Vec::new())];
        for &symbol in symbols {
            for (at, parts) in std::mem::take(&mut splits) {
                match (symbol, self.tokens.get(at)) {
                    (Symbol::Terminal(one), Some(&next)) if one == next => {
                        splits.push((at + 1, parts))
                    }
                    (Symbol::Terminal(_), None) if self.is_prefix => splits.push((at, parts)),
                    (Symbol::Terminal(_), _) => {}
                    (Symbol::Nonterminal(part), _) => {
                        for to in at..=self.tokens.len() {
                            if self.derived.contains(&(part, at, to)) {
                                splits.push((to, [&parts[..], &[(part, at, to)]].concat()));
                            }
                        }
                    }
                }
            }
        }
        splits
    }

    fn whole(&self) -> Stretch {
        (self.grammar.start(), 0, self.tokens.len())
    }

    pub fn accepts(&self) -> bool {
        self.derived.contains(&self.whole())
    }

    /// `None` for endlessly many.
    pub fn count(&self) -> Option<u128> {
        self.count_of(self.whole(), &mut HashMap::new())
    }

    /// A stretch that is still being counted is `None` in `counts`, which is right if it meets itself.
    fn count_of(
        &self,
        stretch: Stretch,
        counts: &mut HashMap<Stretch, Option<u128>>,
    ) -> Option<u128> {
        if let Some(&count) = counts.get(&stretch) {
            return count;
        }
        counts.insert(stretch, None);
        let ((symbol, from, to), mut sum) = (stretch, 0);
        for &id in self.grammar.productions_of(symbol) {
            let splits = self.splits(self.grammar.production(id).right(), from);
            for (_, parts) in splits.into_iter().filter(|&(end, _)| end == to) {
                let factors = parts.into_iter().map(|part| self.count_of(part, counts));
                sum += factors.product::<Option<u128>>()?;
            }
        }
        counts.insert(stretch, Some(sum));
        Some(sum)
    }
}
