//! Parsers accept the grammar's language, and IELR(1) ones act as canonical ones do.

use std::collections::HashSet;

use parsewright_grammar::{Associativity, GrammarBuilder, Precedence};
use parsewright_lr::{Action, Algorithm, Analysis, Classes, Membership, StateId};

use crate::earley;
use crate::support::*;

#[test]
fn tables_agree_with_earley() {
    let (mut exact, mut accepted) = (0, 0);
    for seed in seeds(300) {
        let text = random_yacc(seed, &[]);
        let grammar = text.parse().unwrap();
        let inputs = strings(&grammar, 100);
        let verdicts: Vec<_> = inputs
            .iter()
            .map(|i| earley::recognise(&grammar, i).is_ok())
            .collect();
        for algorithm in ALGORITHMS {
            let analysis = Analysis::new(&grammar, algorithm).unwrap();
            let deterministic = analysis.table().conflicts().is_empty();
            exact += usize::from(deterministic);
            for (input, &verdict) in inputs.iter().zip(&verdicts) {
                let parsed = matches!(run(&grammar, analysis.table(), input), Run::Accepted(_));
                accepted += usize::from(parsed);
                // A default choice can lose sentences, but never adds any.
                assert!(
                    parsed == verdict || verdict && !deterministic,
                    "{algorithm} {input:?}\n{text}"
                );
            }
        }
    }
    assert!(exact > 300 && accepted > 2000, "{exact} {accepted}");
}

/// Walks both tables in step, which covers every input. Where the canonical one has an action, the
/// other must have the same; where it has none, the other may only reduce.
fn acts_as(canonical: &Analysis, other: &Analysis) -> bool {
    let (ours, theirs) = (canonical.table(), other.table());
    let mut pending = vec![(StateId::START, StateId::START)];
    let mut seen = HashSet::new();
    while let Some((state, twin)) = pending.pop() {
        if !seen.insert((state, twin)) {
            continue;
        }
        for terminal in canonical.grammar().terminals() {
            let forbidden = ours.explicit_errors(state).any(|error| error == terminal);
            match (ours.action(state, terminal), theirs.action(twin, terminal)) {
                (Some(Action::Shift(next)), Some(Action::Shift(same))) => {
                    pending.push((next, same))
                }
                (None, Some(Action::Reduce(_))) if !forbidden => {}
                (action, same) if action == same => {}
                _ => return false,
            }
        }
        let gotos = ours.gotos(state);
        pending.extend(gotos.map(|(symbol, next)| (next, theirs.goto(twin, symbol).unwrap())));
    }
    true
}

#[test]
fn ielr_acts_as_canonical_where_lalr_does_not() {
    let mut lalr_differs = 0;
    for seed in seeds(1500) {
        let text = random_yacc(seed, if seed % 3 == 0 { &[] } else { ALL_DECLARATIONS });
        let [lalr, ielr, canonical] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|a| analyse(&text, a));
        assert!(acts_as(&canonical, &ielr), "{text}");
        let clean = |analysis: &Analysis| analysis.table().conflicts().is_empty();
        // With precedence, IELR can report a conflict whose lookahead comes by a closed way.
        let excused = seed % 3 != 0 && clean(&canonical);
        assert!(clean(&ielr) == clean(&canonical) || excused, "{text}");
        lalr_differs += usize::from(!acts_as(&canonical, &lalr));
    }
    assert!(lalr_differs > 50, "{lalr_differs}");
}

#[test]
fn a_tie_is_not_merged_with_a_reduction() {
    // After `a x`, `t` ties with `u`, and is shifted. After `b x`, `v` beats the shift.
    let text = "%token a b c x %precedence t %precedence high %%
        s: a u t | a v c | a w | b u t | b v t | b w;
        u: x %prec t; v: x %prec high; w: x t;";
    let [lalr, ielr, canonical] =
        [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|a| analyse(text, a));
    assert!(acts_as(&canonical, &ielr) && !acts_as(&canonical, &lalr));
}

#[test]
fn ielr_accepts_rejects_and_reduces_as_canonical() {
    let mut accepted = 0;
    for seed in seeds(300) {
        let text = random_yacc(seed, ASSOCIATIVITIES);
        let [ielr, canonical] = [Algorithm::Ielr, Algorithm::Lr1].map(|a| analyse(&text, a));
        let grammar = ielr.grammar();
        for input in strings(grammar, 100) {
            let runs = [&ielr, &canonical].map(|a| run(grammar, a.table(), &input));
            accepted += usize::from(matches!(runs[1], Run::Accepted(_)));
            match runs {
                // Reductions on a token that is an error anyway can loop in a cyclic grammar.
                [Run::Endless(at), Run::Rejected(same)] => assert_eq!(at, same, "{text}"),
                [ours, theirs] => assert_eq!(ours, theirs, "{input:?}\n{text}"),
            }
        }
    }
    assert!(accepted > 450, "only {accepted} inputs were accepted");
}

#[test]
fn classes_are_those_of_the_tables() {
    let mut members = 0;
    for seed in seeds(300) {
        let text = random_yacc(seed, &[]);
        let classes = Classes::new(&text.parse().unwrap()).unwrap();
        for algorithm in ALGORITHMS {
            let clean = analyse(&text, algorithm).table().conflicts().is_empty();
            members += usize::from(clean);
            assert_eq!(
                classes.membership(algorithm) == Membership::Yes,
                clean,
                "{text}"
            );
        }
    }
    assert!(members > 500, "only {members} tables have no conflict");
}

#[test]
fn only_a_shared_scale_settles_a_conflict() {
    let action = |rule_scales: &[(u32, Associativity)], token_scales: &[(u32, Associativity)]| {
        let mut builder = GrammarBuilder::new();
        let (plus, one, sum) = (
            builder.terminal("+"),
            builder.terminal("1"),
            builder.nonterminal("E"),
        );
        let rule = builder.production(sum, vec![sum.into(), plus.into(), sum.into()]);
        builder.production(sum, vec![one.into()]);
        let rank = |&(scale, associativity): &_| Precedence {
            scale,
            level: 0,
            associativity,
        };
        rule_scales
            .iter()
            .for_each(|scale| builder.rank_production(rule, rank(scale)));
        token_scales
            .iter()
            .for_each(|scale| builder.rank_terminal(plus, rank(scale)));
        let analysis = Analysis::new(&builder.build(sum), Algorithm::Ielr).unwrap();
        analysis.table().cell(StateId::new(4), plus)
    };
    let (left, right) = ((0, Associativity::Left), (1, Associativity::Right));
    let (never, tie) = (
        (2, Associativity::Nonassociative),
        (3, Associativity::Unspecified),
    );
    assert_eq!(action(&[left], &[right]), "s3/r1");
    assert_eq!(action(&[left, right], &[right, left]), "r1");
    assert_eq!(action(&[right, left], &[right, left]), "s3");
    assert_eq!(action(&[left, never], &[never]), "err");
    assert_eq!(action(&[tie], &[tie]), "s3/r1");
}
