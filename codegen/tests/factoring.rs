//! A rule with many options is factored, and must behave as the written-out rule does.

use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::inspect;
use parsewright_codegen::model::Model;
use parsewright_codegen::productions::{Origin, Productions};
use parsewright_grammar::{Grammar, Terminal};
use parsewright_lr::{Action, Algorithm, Automaton, StateId, Table};
use parsewright_support::compat::pop_if;
use parsewright_support::random::Random;

const TOKENS: &str = "abcdefghijklmnop";

fn lower(rules: &str, settings: &str) -> Productions {
    let tokens: String = TOKENS.chars().map(|c| format!("T{c} = \"{c}\",")).collect();
    let source = format!(
        "lexer! {{ enum Token {{ {tokens} }} }} grammar! {{ #[grammar(tokens = Token, {settings})] {rules} }}"
    );
    let (scope, mut diagnostics) = (inspect::scope(&source).unwrap(), Diagnostics::default());
    let productions = Productions::new(&Model::new(&scope, &mut diagnostics), &mut diagnostics);
    assert_eq!(diagnostics.messages(), [""; 0], "{rules}");
    productions
}

/// A rule of six or seven clauses, most with a keyword of their own, and a scale for some keywords.
fn random_grammar(random: &mut Random) -> (String, String) {
    let mut rule = String::from(random.pick(&["\"a\"", "\"a\"", "S \"a\"", ""]));
    for index in 1..7 + random.below(2) {
        let own = if random.below(8) == 0 {
            random.below(TOKENS.len())
        } else {
            index
        };
        let form = random.pick(&[
            "K?",
            "K?",
            "(K U)?",
            "(K S)?",
            "K*",
            "(K | K \"o\")?",
            "K? \"n\"",
        ]);
        rule += &format!(
            " {}",
            form.replace('K', &format!("\"{}\"", &TOKENS[own..=own]))
        );
    }
    let mut scale = String::new();
    let ranks_all = random.below(3) > 0;
    for token in TOKENS.chars() {
        if ranks_all || random.below(2) == 0 {
            scale += &format!(
                "{}(\"{token}\"),",
                random.pick(&["left", "right", "right", "nonassoc"])
            );
        }
    }
    (
        format!("S {{ {rule}, \"p\" }} U {{ \"m\", \"m\" \"l\" }}"),
        scale,
    )
}

fn table(grammar: &Grammar) -> Table {
    Table::new(grammar, &Automaton::new(grammar, Algorithm::Ielr).unwrap())
}

/// The reductions to the user's rules, each with the place where it is made; and the tokens that may come next.
fn run(
    productions: &Productions,
    table: &Table,
    input: &[Terminal],
) -> (Vec<(String, usize)>, bool) {
    let (grammar, mut stack, mut reductions) =
        (&productions.grammar, vec![StateId::START], Vec::new());
    for (place, &terminal) in input.iter().enumerate() {
        let settled = reductions.len();
        loop {
            match table.action(stack[stack.len() - 1], terminal) {
                Some(Action::Shift(target)) => break stack.push(target),
                Some(Action::Accept) => break,
                None => return (reductions[..settled].to_vec(), false),
                Some(Action::Reduce(id)) => {
                    let production = grammar.production(id);
                    stack.truncate(stack.len() - production.right().len());
                    stack.push(
                        table
                            .goto(stack[stack.len() - 1], production.left())
                            .unwrap(),
                    );
                    if productions.rule(production.left()).is_some() {
                        reductions.push((productions.recipes[id].source.to_string(), place));
                    }
                }
            }
        }
    }
    (reductions, true)
}

#[test]
fn factoring_changes_neither_conflicts_nor_parses() {
    let (mut sound, mut with_conflicts, mut accepted) = (0, 0, 0);
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let (rules, scale) = random_grammar(&mut random);
        // `lalr` only keeps the rule from being factored: both tables are IELR.
        let (factored, written) = (
            lower(&rules, &scale),
            lower(&rules, &format!("algorithm = lalr, {scale}")),
        );
        let has_tails = |of: &Productions| {
            of.nonterminals
                .iter()
                .any(|origin| matches!(origin, Origin::Tail(_)))
        };
        assert!(has_tails(&factored), "{rules}");
        if has_tails(&written) || !written.grammar.cyclic().is_empty() {
            continue;
        }
        let tables = [table(&factored.grammar), table(&written.grammar)];
        assert_eq!(
            tables[0].conflicts().is_empty(),
            tables[1].conflicts().is_empty(),
            "{rules} {scale}"
        );
        if !tables[1].conflicts().is_empty() {
            with_conflicts += 1;
            continue;
        }
        sound += 1;
        for _ in 0..20 {
            // A walk that keeps only the tokens that can come next.
            let mut input = Vec::new();
            for _ in 0..60 {
                input.push(Terminal::new(random.below(TOKENS.len() + 1)));
                let (reductions, is_viable) = run(&written, &tables[1], &input);
                assert_eq!(
                    run(&factored, &tables[0], &input),
                    (reductions, is_viable),
                    "{rules} {scale} {input:?}"
                );
                if pop_if(&mut input, |last| !is_viable || *last == Terminal::END).is_some() {
                    accepted += usize::from(is_viable);
                }
            }
        }
    }
    assert!(
        sound >= 20 && with_conflicts >= 10 && accepted >= 300,
        "{sound} {with_conflicts} {accepted}"
    );
}

#[test]
fn the_number_of_productions_is_linear_in_the_options() {
    let count = |options: usize| {
        let rule: String = (0..options)
            .map(|index| format!("(\"a\" {} \"b\")? ", "\"c\" ".repeat(index)))
            .collect();
        lower(&format!("S {{ \"d\" {rule} }}"), "")
            .grammar
            .productions()
            .len()
    };
    assert_eq!([count(10), count(20), count(40)], [31, 61, 121]);
}
