use std::collections::BTreeSet;

use insta::assert_snapshot;
use parsewright_grammar::{Grammar, Nonterminal, Symbol};

use crate::oracle::{self, EXPRESSIONS, chain, grammar, language, random_grammars};

/// Checks that the language is kept, by the result and by what its text reads back as.
fn check(transform: impl Fn(&Grammar) -> Grammar, achieved: impl Fn(&Grammar) -> bool) {
    let named = |grammar: &Grammar| -> BTreeSet<String> {
        language(grammar, 4)
            .into_iter()
            .map(|sentence| grammar.names(sentence))
            .collect()
    };
    let mut needed = 0;
    for before in random_grammars(400) {
        let after = transform(&before);
        assert_eq!(
            language(&before, 4),
            language(&after, 4),
            "{before}\n{after}"
        );
        assert_eq!(
            named(&before),
            named(&grammar(&after.to_string())),
            "{after}"
        );
        assert!(achieved(&after), "{before}\n{after}");
        needed += usize::from(!achieved(&before));
    }
    assert!(needed > 50, "only {needed} grammars needed the transform");
}

#[test]
fn useless_symbols_go() {
    check(Grammar::remove_useless, |grammar| {
        let only_start = grammar.nonterminals().len() == 2 && grammar.productions().len() == 1;
        only_start || grammar.unproductive().is_empty() && grammar.unreachable().is_empty()
    });
}

#[test]
fn empty_productions_go() {
    check(
        |grammar| grammar.remove_empty().unwrap(),
        |grammar| {
            let productions = &grammar.productions()[1..];
            let start_is_used = productions
                .iter()
                .any(|p| p.right().contains(&grammar.start().into()));
            productions
                .iter()
                .all(|p| !p.right().is_empty() || p.left() == grammar.start() && !start_is_used)
        },
    );
}

#[test]
fn unit_productions_go() {
    check(
        |grammar| grammar.remove_units().unwrap(),
        |grammar| {
            !grammar.productions()[1..]
                .iter()
                .any(|p| matches!(p.right(), [Symbol::Nonterminal(_)]))
        },
    );
}

#[test]
fn left_recursion_goes() {
    check(
        |grammar| grammar.remove_left_recursion().unwrap(),
        |grammar| oracle::left_recursive(grammar).is_empty(),
    );
}

#[test]
fn common_prefixes_go() {
    check(Grammar::left_factor, |grammar| {
        let firsts = grammar
            .productions()
            .iter()
            .map(|p| (p.left(), p.right().first()));
        firsts.collect::<BTreeSet<(Nonterminal, _)>>().len() == grammar.productions().len()
    });
}

#[test]
fn the_dragon_books_examples() {
    assert_snapshot!(grammar(EXPRESSIONS).remove_left_recursion().unwrap(), @r"
    E -> T E'
    E' -> + T E' | ε
    T -> F T'
    T' -> * F T' | ε
    F -> ( E ) | id
    ");
    assert_snapshot!(grammar("S->Aa|b, A->Ac|Sd|@").remove_left_recursion().unwrap(), @r"
    S -> A a | b
    A -> b d A' | A'
    A' -> c A' | a d A' | ε
    ");
    assert_snapshot!(grammar("S->iEtS|iEtSeS|a, E->b").left_factor(), @r"
    S -> i E t S S' | a
    S' -> e S | ε
    E -> b
    ");
}

#[test]
fn transforms_chain() -> Result<(), parsewright_grammar::TooLarge> {
    let grammar = grammar("S->aSbS|A, A->c|E, E->@")
        .remove_empty()?
        .remove_units()?
        .remove_useless();
    assert_snapshot!(grammar, @r"
    S' -> a S b S | a S b | a b S | a b | c | ε
    S -> a S b S | a S b | a b S | a b | c
    ");
    Ok(())
}

#[test]
fn new_names_are_unused_and_stay_in_their_brackets() {
    assert_snapshot!(grammar("<a b> ::= x y | x E\nE -> x E' | x").left_factor(), @r"
    <a b> -> x <a b'>
    <a b'> -> y | E
    E -> x E''
    E'' -> E' | ε
    ");
}

#[test]
fn growth_meets_its_limit() {
    let options: String = (0..40)
        .map(|index| format!("opt{index} -> x | ε\n"))
        .collect();
    let uses: String = (0..40).map(|index| format!(" opt{index}")).collect();
    let error = grammar(&format!("start -> {}{uses}\n{options}", "x ".repeat(200)))
        .remove_empty()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "removing empty productions would write more than the limit of 4000000 symbols"
    );
    let tail = " x".repeat(500);
    let doubling: String = (1..40)
        .map(|index| format!("nt{index} -> nt{0} a | nt{0} b\n", index - 1))
        .collect();
    assert!(
        grammar(&format!("nt0 -> nt39{tail} | x\n{doubling}"))
            .remove_left_recursion()
            .is_err()
    );
    assert!(
        chain(200, |next| format!("{next} | t{next}{tail}"), "a")
            .remove_units()
            .is_err()
    );
}
