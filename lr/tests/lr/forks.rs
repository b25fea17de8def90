//! Marked productions: which conflicts they allow, and that IELR(1) forks just where canonical LR(1) does.

use std::collections::HashSet;

use parsewright_grammar::random::Random;
use parsewright_grammar::{Forking, Grammar, ProductionId, Terminal};
use parsewright_lr::compressed::{PackedTable, SparseTable};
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
        grammar.mark(id.unwrap(), Forking::Fork);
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
                grammar.mark(ProductionId::new(index), Forking::Fork);
            }
        }
        let [lalr, ielr, canonical] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1]
            .map(|algorithm| SparseTable::new(&grammar, &table(&grammar, algorithm)));
        assert!(acts_as(&canonical, &ielr), "{seed}\n{text}");
        lalr_differs += usize::from(!acts_as(&canonical, &lalr));
        forks += usize::from(ielr.has_forks());
        let packed = PackedTable::new(&grammar, &ielr).unwrap().forks;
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
