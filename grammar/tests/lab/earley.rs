//! Earley's recogniser, as plainly as it can be written.

use parsewright_grammar::{GrammarFile, ProductionId, Symbol};

/// Whether the terminals with these spellings are a sentence.
pub fn accepts(file: &GrammarFile, words: &[&str]) -> bool {
    let grammar = file.grammar();
    let next = |(id, dot, _): (ProductionId, usize, usize)| {
        grammar.production(id).right().get(dot).copied()
    };
    let mut sets = vec![vec![(ProductionId::ACCEPT, 0, 0)]];
    for at in 0..=words.len() {
        let mut size = 0;
        // Going round until nothing is added takes care of empty rules.
        while size < sets[at].len() {
            size = sets[at].len();
            for item @ (id, _, origin) in sets[at].clone() {
                let added: Vec<_> = match next(item) {
                    Some(Symbol::Terminal(_)) => continue,
                    Some(Symbol::Nonterminal(wanted)) => grammar
                        .productions_of(wanted)
                        .iter()
                        .map(|&id| (id, 0, at))
                        .collect(),
                    None => advanced(&sets[origin], |item| {
                        next(item) == Some(grammar.production(id).left().into())
                    }),
                };
                for item in added {
                    if !sets[at].contains(&item) {
                        sets[at].push(item);
                    }
                }
            }
        }
        let terminal = words
            .get(at)
            .and_then(|word| file.terminal(word))
            .map(Symbol::from);
        sets.push(advanced(&sets[at], |item| {
            terminal.is_some() && next(item) == terminal
        }));
    }
    sets[words.len()].contains(&(ProductionId::ACCEPT, 1, 0))
}

type Item = (ProductionId, usize, usize);

fn advanced(items: &[Item], moves: impl Fn(Item) -> bool) -> Vec<Item> {
    let moving = items.iter().filter(|&&item| moves(item));
    moving
        .map(|&(id, dot, origin)| (id, dot + 1, origin))
        .collect()
}
