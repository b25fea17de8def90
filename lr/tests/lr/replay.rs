//! Checks an explanation's claims against the grammar and the table.

use parsewright_grammar::{Grammar, Sets, Symbol, Terminal};
use parsewright_lr::{Advice, Analysis, ConflictKind, Derivation, Explanation, Step};

use crate::earley;

/// The leaves before the point and after it, if each node's children are its production's symbols.
fn leaves(grammar: &Grammar, sets: &Sets, derivation: &Derivation) -> [Vec<Symbol>; 2] {
    let mut expected = vec![vec![Symbol::from(derivation.root())]];
    let (mut leaves, mut points) = ([Vec::new(), Vec::new()], 0);
    for &step in derivation.steps() {
        let siblings = expected.last_mut().unwrap();
        match step {
            Step::Open(id) => {
                let production = grammar.production(id);
                assert_eq!(siblings.pop(), Some(production.left().into()));
                expected.push(production.right().iter().rev().copied().collect());
            }
            Step::Leaf(symbol) => {
                assert_eq!(siblings.pop(), Some(symbol));
                leaves[points].push(symbol);
            }
            Step::Empty(symbol) => {
                assert_eq!(siblings.pop(), Some(symbol.into()));
                assert!(sets.nullable(symbol));
            }
            Step::Point => points += 1,
            Step::Close => assert_eq!(expected.pop(), Some(Vec::new())),
        }
    }
    assert_eq!((points, expected), (1, vec![Vec::new()]));
    leaves
}

/// Replays every derivation, and checks that each conflict is covered once. `ranked` says that
/// precedence may have cut the only way by which a lookahead reached a conflict.
pub fn check(analysis: &Analysis, explanations: &[Explanation], ranked: bool) {
    let (grammar, table) = (analysis.grammar(), analysis.table());
    let sets = Sets::new(grammar);
    let mut covered: Vec<_> = explanations
        .iter()
        .flat_map(|e| e.conflicts())
        .cloned()
        .collect();
    covered.sort_by_key(|conflict| (conflict.state(), conflict.terminal()));
    assert_eq!(covered, table.conflicts());
    for explanation in explanations {
        let text = explanation.display(grammar).to_string();
        let conflict = &explanation.conflicts()[0];
        let both = explanation.derivations().unwrap();
        let [first, second] = both.each_ref().map(|one| leaves(grammar, &sets, one));
        assert_eq!(both[0].root(), both[1].root(), "{text}");
        assert!(
            conflict.productions().contains(&both[0].production()),
            "{text}"
        );
        assert_eq!(explanation.productions()[0], both[0].production(), "{text}");
        let after_point = |one: &Derivation| {
            one.steps()
                .iter()
                .skip_while(|&&step| step != Step::Point)
                .nth(1)
                .copied()
        };
        assert_eq!(after_point(&both[0]), Some(Step::Close), "{text}");
        if conflict.kind() == ConflictKind::ReduceReduce {
            assert_ne!(both[0].production(), both[1].production(), "{text}");
            assert!(
                conflict.productions().contains(&both[1].production()),
                "{text}"
            );
            assert_eq!(after_point(&both[1]), Some(Step::Close), "{text}");
        } else if conflict.terminal() != Terminal::END {
            assert_eq!(
                after_point(&both[1]),
                Some(Step::Leaf(conflict.terminal().into())),
                "{text}"
            );
        }
        let inputs = both.each_ref().map(|one| one.input().unwrap());
        for (before, after) in inputs {
            assert!(
                earley::recognise(grammar, &[before, after].concat()).is_ok(),
                "{text}"
            );
        }
        if explanation.is_ambiguity() {
            assert_eq!(first, second, "{text}");
            assert_eq!(inputs[0], inputs[1], "{text}");
            assert_ne!(both[0].steps(), both[1].steps(), "{text}");
        }
        let advice = &explanation.advice()[0];
        assert!(!advice.for_yacc(grammar).is_empty());
        if !ranked && !matches!(advice, Advice::StrongerAlgorithm(_)) {
            for (_, after) in inputs {
                assert_eq!(
                    *after.first().unwrap_or(&Terminal::END),
                    conflict.terminal(),
                    "{text}"
                );
            }
        }
    }
}
