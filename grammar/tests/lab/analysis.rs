use std::collections::BTreeSet;

use insta::assert_snapshot;
use parsewright_grammar::{
    Analysis, Nonterminal, Sets, ShortestYields, Symbol, Terminal, TerminalSet,
};

use crate::oracle::{self, EXPRESSIONS, chain, closure, grammar, random_grammars};

#[test]
fn the_dragon_books_sets() {
    let grammar = grammar(EXPRESSIONS).remove_left_recursion().unwrap();
    assert_snapshot!(Sets::new(&grammar).display(&grammar), @r"
    nonterminal  nullable  FIRST  FOLLOW
    -----------  --------  -----  -------
    E            no        ( id   ) $
    E'           yes       +      ) $
    T            no        ( id   + ) $
    T'           yes       *      + ) $
    F            no        ( id   + * ) $
    ");
    assert_snapshot!(Sets::new(&grammar).csv(&grammar), @r"
    nonterminal,nullable,FIRST,FOLLOW
    E,no,( id,) $
    E',yes,'+,) $
    T,no,( id,'+ ) $
    T',yes,*,'+ ) $
    F,no,( id,'+ * ) $
    ");
}

#[test]
fn the_report_names_each_fault() {
    let text = "%token z\nS -> S a | A b | N S c | U | C\nA -> S d | a\nN -> n | ε\nU -> u U\nC -> D\nD -> C | d\nX -> x";
    assert_snapshot!(Analysis::new(&grammar(text)), @r"
    unproductive: U
    unreachable: X
    unused terminals: z
    cycles: {C D}
    left recursion:
      direct: S -> S a
      indirect: S -> A b
      hidden: S -> N S c
      indirect: A -> S d
      indirect: C -> D
      indirect: D -> C
    ");
}

#[test]
fn sets_agree_with_their_definitions() {
    for grammar in random_grammars(600) {
        let sets = Sets::new(&grammar);
        let vanishes = oracle::vanishing(&grammar);
        let begins = closure(&grammar, |before, _| vanishes(before));
        let ends = closure(&grammar, |_, after| vanishes(after));
        let reaches = closure(&grammar, |_, _| true);
        let accept = Symbol::from(Nonterminal::ACCEPT);
        let mut adjacent = vec![(accept, Symbol::from(Terminal::END))];
        for production in grammar
            .productions()
            .iter()
            .filter(|p| reaches.contains(&(accept, p.left().into())))
        {
            let right = production.right();
            for to in 0..right.len() {
                adjacent.extend(
                    (0..to)
                        .filter(|&from| vanishes(&right[from + 1..to]))
                        .map(|from| (right[from], right[to])),
                );
            }
        }
        for nonterminal in grammar.nonterminals() {
            let symbol = Symbol::from(nonterminal);
            assert_eq!(sets.nullable(nonterminal), vanishes(&[symbol]), "{grammar}");
            for terminal in grammar.terminals() {
                let token = Symbol::from(terminal);
                assert_eq!(
                    sets.first(nonterminal).contains(terminal),
                    begins.contains(&(symbol, token)),
                    "{grammar}"
                );
                let follows = adjacent.iter().any(|&(one, next)| {
                    (one == symbol || ends.contains(&(one, symbol)))
                        && (next == token || begins.contains(&(next, token)))
                });
                assert_eq!(
                    sets.follow(nonterminal).contains(terminal),
                    follows,
                    "{grammar}"
                );
            }
        }
    }
}

#[test]
fn faults_agree_with_their_definitions() {
    for grammar in random_grammars(600) {
        let vanishes = oracle::vanishing(&grammar);
        let reaches = closure(&grammar, |_, _| true);
        let becomes = closure(&grammar, |before, after| {
            vanishes(before) && vanishes(after)
        });
        let those = |test: &dyn Fn(Nonterminal) -> bool| {
            grammar
                .nonterminals()
                .skip(1)
                .filter(|&n| test(n))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            grammar.unreachable(),
            those(&|n| !reaches.contains(&(Nonterminal::ACCEPT.into(), n.into())))
        );
        assert_eq!(
            grammar.cyclic(),
            those(&|n| becomes.contains(&(n.into(), n.into())))
        );
        let analysis = Analysis::new(&grammar);
        let recursive = analysis
            .left_recursion()
            .iter()
            .map(|&(id, _)| grammar.production(id).left().into());
        assert_eq!(
            recursive.collect::<BTreeSet<Symbol>>(),
            oracle::left_recursive(&grammar),
            "{grammar}"
        );
    }
}

#[test]
fn shortest_yields_agree_with_enumeration() {
    for grammar in random_grammars(400) {
        let shortest = ShortestYields::new(&grammar);
        let languages = oracle::languages(&grammar, 3);
        for nonterminal in grammar.nonterminals().skip(1) {
            let language = &languages[nonterminal.index()];
            let length = shortest.length(nonterminal);
            assert_eq!(
                length.filter(|&length| length <= 3),
                language.iter().map(Vec::len).min()
            );
            assert_eq!(
                length.is_none(),
                grammar.unproductive().contains(&nonterminal)
            );
            let terminals: Vec<_> = shortest.terminals(&grammar, nonterminal.into()).collect();
            assert!(language.is_empty() || language.contains(&terminals));
        }
        let is_empty = oracle::beginnings(&grammar, 0).is_empty();
        assert_eq!(shortest.length(grammar.start()).is_none(), is_empty);
    }
}

#[test]
fn exponential_yields_saturate() {
    let grammar = chain(100, |next| format!("{next} {next}"), "a");
    assert_eq!(
        ShortestYields::new(&grammar).length(grammar.start()),
        Some(usize::MAX)
    );
}

#[test]
fn a_long_cycle_needs_no_stack() {
    let grammar = chain(30_000, str::to_owned, "n0x | a");
    assert_eq!(grammar.cyclic().len(), 30_001);
    assert_eq!(
        grammar.names(Sets::new(&grammar).first(grammar.start()).iter()),
        "a"
    );
}

#[test]
fn terminal_sets_span_words() {
    let names: Vec<_> = (1..200).map(|number| format!("t{number}")).collect();
    let grammar = grammar(&format!("start -> {}", names.join(" ")));
    let set_of = |indices: &[usize]| {
        let mut set = TerminalSet::new(&grammar);
        assert!(
            indices
                .iter()
                .all(|&index| set.insert(Terminal::new(index)))
        );
        set
    };
    let mut set = set_of(&[0, 63, 64, 199]);
    assert!(set.intersects(&set_of(&[199])) && !set.intersects(&set_of(&[1, 128])));
    assert!(set.union_with(&set_of(&[64, 130])) && !set.union_with(&set_of(&[130])));
    assert!(set.iter().map(Terminal::index).eq([0, 63, 64, 130, 199]));
    set.intersect_with(&set_of(&[5, 63, 130]));
    set.remove(Terminal::new(63));
    assert_eq!((set.len(), set.is_empty()), (1, false));
}
