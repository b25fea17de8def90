//! Random grammars, and answers about them by fixed points that share no code with the crate.

use std::collections::BTreeSet;

use parsewright_grammar::random::Random;
use parsewright_grammar::{Grammar, GrammarBuilder, Symbol, Terminal};

pub const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

pub type Language = BTreeSet<Vec<Terminal>>;

pub fn grammar(text: &str) -> Grammar {
    text.parse().unwrap()
}

pub fn tokens(grammar: &Grammar, names: &str) -> Vec<Terminal> {
    names
        .split_whitespace()
        .map(|name| grammar.terminal(name).unwrap())
        .collect()
}

/// Every production but the added one, between semicolons.
pub fn rules(grammar: &Grammar) -> String {
    let ids = (1..grammar.productions().len()).map(parsewright_grammar::ProductionId::new);
    ids.map(|id| grammar.display(id).to_string())
        .collect::<Vec<_>>()
        .join("; ")
}

/// Small enough to enumerate, and often with cycles, empty rules and useless symbols.
pub fn random_grammars(count: u64) -> impl Iterator<Item = Grammar> {
    (0..count).map(|seed| {
        let mut random = Random::new(seed);
        let mut builder = GrammarBuilder::new();
        let terminals = ["a", "b", "c"][..2 + random.below(2)].iter();
        let mut symbols: Vec<Symbol> = terminals
            .map(|&name| builder.terminal(name).into())
            .collect();
        let names = ["S", "A", "B", "C"][..1 + random.below(4)].iter();
        let nonterminals: Vec<_> = names.map(|&name| builder.nonterminal(name)).collect();
        symbols.extend(
            nonterminals
                .iter()
                .map(|&nonterminal| Symbol::from(nonterminal)),
        );
        for &left in &nonterminals {
            for _ in 0..random.pick(&[0, 1, 1, 2, 2, 2, 2, 3, 3, 3]) {
                let right = (0..random.below(4))
                    .map(|_| random.pick(&symbols))
                    .collect();
                builder.production(left, right);
            }
        }
        builder.build(nonterminals[0])
    })
}

/// For each nonterminal, its strings of at most `length` terminals.
pub fn languages(grammar: &Grammar, length: usize) -> Vec<Language> {
    strings(grammar, length, false)
}

pub fn language(grammar: &Grammar, length: usize) -> Language {
    languages(grammar, length).swap_remove(0)
}

/// The sentences, each cut to `length` terminals.
pub fn beginnings(grammar: &Grammar, length: usize) -> Language {
    strings(grammar, length, true).swap_remove(0)
}

fn strings(grammar: &Grammar, length: usize, cut: bool) -> Vec<Language> {
    let mut languages = vec![Language::new(); grammar.nonterminals().len()];
    loop {
        let mut grew = false;
        for production in grammar.productions().iter().rev() {
            let mut strings = Language::from([Vec::new()]);
            for &symbol in production.right() {
                let endings = match symbol {
                    Symbol::Terminal(terminal) => &Language::from([vec![terminal]]),
                    Symbol::Nonterminal(nonterminal) => &languages[nonterminal.index()],
                };
                let mut longer = Language::new();
                for string in &strings {
                    for ending in endings
                        .iter()
                        .filter(|ending| cut || string.len() + ending.len() <= length)
                    {
                        longer.insert(string.iter().chain(ending).copied().take(length).collect());
                    }
                }
                strings = longer;
            }
            for string in strings {
                grew |= languages[production.left().index()].insert(string);
            }
        }
        if !grew {
            return languages;
        }
    }
}

/// The pairs `(A, X)` for which `A ⇒+ α X β`, where `related` is asked of each production's `α` and `β`.
pub fn closure(
    grammar: &Grammar,
    related: impl Fn(&[Symbol], &[Symbol]) -> bool,
) -> BTreeSet<(Symbol, Symbol)> {
    let mut pairs = BTreeSet::new();
    for production in grammar.productions() {
        let right = production.right();
        for at in (0..right.len()).filter(|&at| related(&right[..at], &right[at + 1..])) {
            pairs.insert((production.left().into(), right[at]));
        }
    }
    loop {
        let before = pairs.clone();
        for &(from, middle) in &before {
            pairs.extend(
                before
                    .iter()
                    .filter(|pair| pair.0 == middle)
                    .map(|pair| (from, pair.1)),
            );
        }
        if pairs == before {
            return pairs;
        }
    }
}

/// Tells whether a string of symbols derives ε.
pub fn vanishing(grammar: &Grammar) -> impl Fn(&[Symbol]) -> bool + use<> {
    let empty = languages(grammar, 0);
    move |symbols| {
        symbols
            .iter()
            .all(|symbol| matches!(symbol, Symbol::Nonterminal(n) if !empty[n.index()].is_empty()))
    }
}

pub fn left_recursive(grammar: &Grammar) -> BTreeSet<Symbol> {
    let vanishes = vanishing(grammar);
    let pairs = closure(grammar, |before, _| vanishes(before)).into_iter();
    pairs
        .filter_map(|(from, to)| (from == to).then_some(from))
        .collect()
}

/// `length` nonterminals, each of which `link` gives alternatives in terms of the next.
pub fn chain(length: usize, link: impl Fn(&str) -> String, last: &str) -> Grammar {
    let links =
        (0..length).map(|index| format!("n{index}x -> {}\n", link(&format!("n{}x", index + 1))));
    grammar(&format!(
        "{}n{length}x -> {last}",
        links.collect::<String>()
    ))
}
