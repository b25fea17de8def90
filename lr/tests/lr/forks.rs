//! Marked productions: which conflicts they allow, and that IELR(1) forks just where canonical LR(1) does.

use std::collections::{HashMap, HashSet};

use parsewright_grammar::random::Random;
use parsewright_grammar::{Forking, Grammar, ProductionId, Symbol, Terminal};
use parsewright_lr::compressed::{PackedTable, SparseTable};
use parsewright_lr::fault::ambiguities;
use parsewright_lr::{Action, Algorithm, Automaton, StateId, Table};

use crate::support::*;

fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::new(grammar, &Automaton::new(grammar, algorithm).unwrap())
}

/// The numbers of conflicts and of forks, with the productions that read as `marked` marked.
fn counts(text: &str, marked: &[&str]) -> (usize, usize) {
    let mut grammar: Grammar = text.parse().unwrap();
    for rule in marked {
        let mut ids = (0..grammar.productions().len()).map(ProductionId::new);
        let id = ids.find(|&id| grammar.display(id).to_string() == *rule);
        grammar.mark(id.unwrap(), Forking::Fork, false);
    }
    let table = table(&grammar, Algorithm::Ielr);
    (table.conflicts().len(), table.forks().len())
}

#[test]
fn only_a_choice_allows_a_conflict() {
    let text = "%token a b c d %% s: x b c | a y | z d; x: a; y: b d; z: d;";
    assert_eq!(counts(text, &[]), (1, 0));
    for choice in ["x -> a", "y -> b d", "s -> a y"] {
        assert_eq!(counts(text, &[choice]), (0, 1), "{choice}");
    }
    assert_eq!(counts(text, &["s -> x b c", "s -> z d", "z -> d"]), (1, 0));
}

#[test]
fn a_conflict_on_error_is_never_allowed() {
    let text = "%token a b c %% s: x error b | a error c; x: a;";
    assert_eq!(counts(text, &["x -> a", "s -> a error c"]), (1, 0));
}

/// Every action that the parser takes in a cell, read from the compressed table.
fn actions(table: &SparseTable, state: StateId, terminal: Terminal) -> Vec<Action> {
    let row = &table[state];
    let forks = row.forks.iter().filter(|fork| fork.0 == terminal);
    let forks: Vec<Action> = forks.map(|fork| fork.1).collect();
    match row.action(terminal) {
        Some(action) => {
            assert_eq!(forks, []);
            vec![action]
        }
        None => forks,
    }
}

#[test]
fn ielr_has_the_forks_of_the_canonical_table() {
    let (mut forks, mut lalr_differs) = (0, 0);
    for seed in seeds(1000) {
        let text = random_yacc(seed, if seed % 3 == 0 { &[] } else { ALL_DECLARATIONS });
        let (mut grammar, mut random): (Grammar, _) = (text.parse().unwrap(), Random::new(seed));
        for index in 1..grammar.productions().len() {
            if random.below(3) == 0 {
                grammar.mark(ProductionId::new(index), Forking::Fork, false);
            }
        }
        let [lalr, ielr, canonical] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1]
            .map(|algorithm| SparseTable::new(&grammar, &table(&grammar, algorithm)));
        assert!(acts_as(&canonical, &ielr), "{seed}\n{text}");
        lalr_differs += usize::from(!acts_as(&canonical, &lalr));
        forks += usize::from(ielr.has_forks());
        let is_idle = vec![false; grammar.productions().len()].into();
        let packed = PackedTable::new(&grammar, &ielr, &is_idle).unwrap().forks;
        assert!(packed.iter().step_by(2).is_sorted());
    }
    assert!(forks > 300 && lalr_differs > 50, "{forks} {lalr_differs}");
}

/// Walks both tables in step. Wherever the canonical one has actions, the other must have just those.
fn acts_as(canonical: &SparseTable, other: &SparseTable) -> bool {
    let (mut pending, mut seen) = (vec![(StateId::START, StateId::START)], HashSet::new());
    while let Some((state, twin)) = pending.pop() {
        if !seen.insert((state, twin)) {
            continue;
        }
        for &terminal in &canonical[state].expected {
            let ours = actions(canonical, state, terminal);
            let theirs = actions(other, twin, terminal);
            if ours.len() != theirs.len() {
                return false;
            }
            for pair in ours.into_iter().zip(theirs) {
                match pair {
                    (Action::Shift(next), Action::Shift(same)) => {
                        assert_eq!(other[same].accessing_symbol, Some(terminal.into()));
                        pending.push((next, same));
                    }
                    (action, same) if action == same => {}
                    _ => return false,
                }
            }
        }
        for &(symbol, next) in &canonical[state].gotos {
            pending.push((next, other[twin].goto(symbol).unwrap()));
        }
    }
    true
}

/// How many trees `symbols` have over `input`, up to 2, by the counts that are `known`.
fn trees(symbols: &[Symbol], input: &[Terminal], known: &Counts) -> usize {
    let Some((&first, rest)) = symbols.split_first() else {
        return usize::from(input.is_empty());
    };
    let ways = (0..=input.len()).map(|cut| {
        let own = match first {
            Symbol::Terminal(terminal) => usize::from(input[..cut] == [terminal]),
            Symbol::Nonterminal(_) => known
                .get(&(first, input[..cut].to_vec()))
                .copied()
                .unwrap_or(0),
        };
        if own == 0 {
            0
        } else {
            own * trees(rest, &input[cut..], known)
        }
    });
    ways.sum::<usize>().min(2)
}

/// The numbers of trees that are known so far, by symbol and text.
type Counts = HashMap<(Symbol, Vec<Terminal>), usize>;

/// Counts the trees of every piece of `input`, the short pieces first.
fn is_ambiguous(grammar: &Grammar, input: &[Terminal], known: &mut Counts) -> bool {
    for length in 0..=input.len() {
        for piece in (0..=input.len() - length).map(|start| &input[start..start + length]) {
            let mut changed = !known.contains_key(&(grammar.start().into(), piece.to_vec()));
            while std::mem::take(&mut changed) {
                for symbol in grammar.nonterminals() {
                    let rights = grammar
                        .productions_of(symbol)
                        .iter()
                        .map(|&id| grammar.production(id).right());
                    let count = rights
                        .map(|right| trees(right, piece, known))
                        .sum::<usize>()
                        .min(2);
                    changed |= known
                        .insert((symbol.into(), piece.to_vec()), count)
                        .unwrap_or(0)
                        != count;
                }
            }
        }
    }
    known[&(grammar.start().into(), input.to_vec())] == 2
}

#[test]
fn what_is_refused_has_two_trees_and_short_ambiguities_are_found() {
    let (mut refused, mut missed, mut spared) = (0, 0, 0);
    for seed in seeds(250) {
        let text = random_yacc(seed, &[]);
        let (mut grammar, mut known): (Grammar, _) = (text.parse().unwrap(), Counts::new());
        if !grammar.cyclic().is_empty() {
            continue;
        }
        for index in 1..grammar.productions().len() {
            grammar.mark(ProductionId::new(index), Forking::Fork, false);
        }
        let automaton = Automaton::new(&grammar, Algorithm::Ielr).unwrap();
        let table = Table::new(&grammar, &automaton);
        let found = ambiguities(&grammar, &automaton, &table);
        if let Some(first) = found.first() {
            let (before, after) = first.derivations().unwrap()[0].input().unwrap();
            assert!(
                is_ambiguous(&grammar, &[before, after].concat(), &mut known),
                "{text}"
            );
            refused += 1;
        } else if !table.forks().is_empty() {
            match strings(&grammar, 40)
                .iter()
                .any(|input| is_ambiguous(&grammar, input, &mut known))
            {
                true => missed += 1,
                false => spared += 1,
            }
        }
    }
    assert!(
        refused > 30 && spared > 10 && missed * 10 <= refused,
        "{refused} {missed} {spared}"
    );
}
