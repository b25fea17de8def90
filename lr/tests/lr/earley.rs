//! Earley's recogniser (1970), kept naive so that it shares nothing with what it checks.

use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};

pub fn accepts(grammar: &Grammar, input: &[Terminal]) -> bool {
    // An item is a production, a dot and an origin.
    let mut sets = vec![Vec::new(); input.len() + 1];
    sets[0].push((ProductionId::ACCEPT, 0, 0));
    let next = |id, dot: usize| grammar.production(id).right().get(dot).copied();
    for position in 0..=input.len() {
        let mut size = 0;
        while size < sets[position].len() {
            size = sets[position].len();
            let mut index = 0;
            while let Some(&(id, dot, origin)) = sets[position].get(index) {
                index += 1;
                let (at, found): (_, Vec<_>) = match next(id, dot) {
                    Some(Symbol::Terminal(terminal)) if input.get(position) == Some(&terminal) => {
                        (position + 1, vec![(id, dot + 1, origin)])
                    }
                    Some(Symbol::Terminal(_)) => continue,
                    Some(Symbol::Nonterminal(symbol)) => {
                        let alternatives = grammar.productions_of(symbol).iter();
                        (
                            position,
                            alternatives.map(|&id| (id, 0, position)).collect(),
                        )
                    }
                    None => {
                        let left = Some(grammar.production(id).left().into());
                        let waiting = sets[origin].iter().filter(|i| next(i.0, i.1) == left);
                        (position, waiting.map(|i| (i.0, i.1 + 1, i.2)).collect())
                    }
                };
                for item in found {
                    if !sets[at].contains(&item) {
                        sets[at].push(item);
                    }
                }
            }
        }
    }
    sets[input.len()].contains(&(ProductionId::ACCEPT, 1, 0))
}
