//! A grammar while it is being rewritten.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;

use crate::typography::folded;
use crate::{Grammar, GrammarBuilder, Nonterminal, Symbol};

pub(super) type Alternatives = Vec<Vec<Symbol>>;

pub(super) struct Draft<'a> {
    source: &'a Grammar,
    pub(super) start: Nonterminal,
    /// The alternatives of each nonterminal, the new ones included.
    pub(super) rules: Vec<Alternatives>,
    /// The name of each, and the nonterminal of the source that it is listed after.
    names: Vec<(String, usize)>,
    taken: HashSet<String>,
    /// How many names have been tried after each of the source's.
    tried: HashMap<usize, usize>,
    pub(super) dropped: HashSet<usize>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(source: &'a Grammar) -> Self {
        let mut rules = vec![Vec::new(); source.nonterminals.len()];
        for production in &source.productions[1..] {
            rules[production.left.index()].push(production.right.clone());
        }
        let names = || {
            source
                .nonterminals
                .iter()
                .map(|nonterminal| nonterminal.name.clone())
        };
        Self {
            source,
            start: source.start,
            rules,
            names: names().zip(0..).collect(),
            taken: names()
                .chain(
                    source
                        .terminals
                        .iter()
                        .map(|terminal| terminal.name.clone()),
                )
                .map(|name| folded(&name).into_owned())
                .collect(),
            tried: HashMap::new(),
            dropped: HashSet::new(),
        }
    }

    /// Adds a nonterminal named after `origin`: `E'`, `E''`, `E'''`, then `E_4` and so on.
    pub(super) fn fresh(&mut self, origin: usize) -> Nonterminal {
        let origin = self.names[origin].1;
        let name = self.names[origin].0.as_str();
        let (stem, close) = name
            .strip_suffix('>')
            .map_or((name, ""), |stem| (stem, ">"));
        let tried = self.tried.entry(origin).or_default();
        let name = loop {
            *tried += 1;
            let name = match *tried {
                primes @ ..=3 => format!("{stem}{}{close}", "'".repeat(primes)),
                number => format!("{stem}_{number}{close}"),
            };
            if self.taken.insert(folded(&name).into_owned()) {
                break name;
            }
        };
        self.names.push((name, origin));
        self.rules.push(Vec::new());
        Nonterminal::new(self.rules.len() - 1)
    }

    /// The grammar, without repeated alternatives, and without precedence, which spoke of other rules.
    pub(super) fn finish(mut self) -> Grammar {
        let mut order: Vec<usize> = (1..self.rules.len())
            .filter(|index| !self.dropped.contains(index))
            .collect();
        order.sort_by_key(|&index| (index != self.start.index(), self.names[index].1));
        let mut builder = GrammarBuilder::with_terminals_of(self.source);
        let mut renamed = vec![Nonterminal::ACCEPT; self.rules.len()];
        for &index in &order {
            renamed[index] = builder.nonterminal(std::mem::take(&mut self.names[index].0));
        }
        for index in order {
            for mut right in distinct(std::mem::take(&mut self.rules[index])) {
                for symbol in &mut right {
                    if let Symbol::Nonterminal(nonterminal) = symbol {
                        *nonterminal = renamed[nonterminal.index()];
                    }
                }
                builder.production(renamed[index], right);
            }
        }
        let mut grammar = builder.build(renamed[self.start.index()]);
        for terminal in &mut grammar.terminals {
            terminal.precedence.clear();
        }
        grammar
    }
}

/// The first of each alternative.
pub(super) fn distinct(alternatives: Alternatives) -> Alternatives {
    let distinct: IndexSet<_> = alternatives.into_iter().collect();
    distinct.into_iter().collect()
}

/// The symbols in `alternatives`, counting a left side for each.
pub(super) fn size(alternatives: &[Vec<Symbol>]) -> usize {
    alternatives.iter().map(|right| 1 + right.len()).sum()
}

/// The nonterminal that is the whole of `right`, if one is.
pub(super) fn unit(right: &[Symbol]) -> Option<usize> {
    match right {
        [Symbol::Nonterminal(only)] => Some(only.index()),
        _ => None,
    }
}
