//! Every conflict gets a true example, in words that a snapshot pins.

use parsewright_lr::{Advice, Algorithm, Analysis, ExplainOptions, Explanation, explain_with};

use crate::replay;
use crate::support::*;

fn explain(analysis: &Analysis, options: &ExplainOptions) -> Vec<Explanation> {
    explain_with(
        analysis.grammar(),
        analysis.automaton(),
        analysis.table(),
        options,
    )
}

fn report_with(text: &str, algorithm: Algorithm, options: &ExplainOptions) -> String {
    let analysis = analyse(text, algorithm);
    let mut report = String::new();
    for explanation in explain(&analysis, options) {
        report += &format!("{}\n\n", explanation.display(analysis.grammar()));
        for advice in explanation.advice() {
            report += &format!("help: {}\n\n", advice.for_yacc(analysis.grammar()));
        }
    }
    report
}

fn report(text: &str, algorithm: Algorithm) -> String {
    let analysis = analyse(text, algorithm);
    replay::check(&analysis, &analysis.explain(), false);
    report_with(text, algorithm, &ExplainOptions::new())
}

const OPERATORS: &str = "%token NUM %% expr: expr '+' expr | expr '*' expr | '-' expr | NUM;";

#[test]
fn operators_are_one_cause() {
    insta::assert_snapshot!(report(OPERATORS, Algorithm::Ielr));
}

#[test]
fn dangling_else() {
    let text = "%token IF THEN ELSE NAME %%
        statement: IF expr THEN statement | IF expr THEN statement ELSE statement | expr ';';
        expr: NAME;";
    insta::assert_snapshot!(report(text, Algorithm::Ielr));
}

#[test]
fn two_tokens_of_lookahead() {
    let text =
        "%token NAME %% file: item '.'; item: label ':' NAME | NAME ':' '=' NAME; label: NAME;";
    insta::assert_snapshot!(report(text, Algorithm::Ielr));
}

#[test]
fn duplicates_overlaps_and_cycles() {
    let texts = [
        "%token NUM %% list: '[' item ']'; item: NUM | NUM;",
        "%token NAME %% use: kind ';' | value ';'; kind: NAME; value: NAME;",
        "%token NAME %% words: %empty | words word; word: %empty | NAME;",
    ];
    insta::assert_snapshot!(texts.map(|text| report(text, Algorithm::Ielr)).concat());
}

#[test]
fn artefacts_of_weak_algorithms() {
    let reports = [
        report("E -> T + E | T\nT -> id", Algorithm::Lr0),
        report("S -> L = R | R\nL -> * R | id\nR -> L", Algorithm::Slr),
        report(
            "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
            Algorithm::Lalr,
        ),
    ];
    insta::assert_snapshot!(reports.concat());
}

#[test]
fn long_chains_and_wide_trees() {
    let chain = "S -> A | x\nA -> B\nB -> C\nC -> D\nD -> E\nE -> F\nF -> x";
    let name = "a_name_so_long_that_three_will_not_fit";
    let wide = format!("{name} -> {name} + {name} | x");
    let reports = [chain, &wide, "式 -> 式 加 式 | 数"].map(|text| report(text, Algorithm::Ielr));
    insta::assert_snapshot!(reports.concat());
}

#[test]
fn without_examples() {
    let options = ExplainOptions::new().examples(false);
    insta::assert_snapshot!(report_with(OPERATORS, Algorithm::Ielr, &options));
}

#[test]
fn a_spent_budget_still_gives_examples() {
    let analysis = analyse(OPERATORS, Algorithm::Ielr);
    let explanations = explain(
        &analysis,
        &ExplainOptions::new().total_steps(0).grouped(false),
    );
    assert_eq!(explanations.len(), 6);
    assert!(!explanations.iter().any(Explanation::is_ambiguity));
    replay::check(&analysis, &explanations, false);
}

#[test]
fn an_unambiguous_grammar_is_never_called_ambiguous() {
    let palindromes = analyse("S -> a S a | b S b | ε", Algorithm::Ielr);
    let explanations = palindromes.explain();
    replay::check(&palindromes, &explanations, false);
    for explanation in explanations {
        assert!(matches!(explanation.advice(), [Advice::MoreLookahead(_)]));
    }
}

#[test]
fn a_lookahead_by_a_closed_way_needs_canonical_lr() {
    let text = "%right a %right b %% S: b | a b a X %prec b; U: a b; X: S a %prec b | | U a;";
    assert!(analyse(text, Algorithm::Lr1).table().conflicts().is_empty());
    let explanations = analyse(text, Algorithm::Ielr).explain();
    assert_eq!(
        explanations[0].advice(),
        [Advice::StrongerAlgorithm(Algorithm::Lr1)]
    );
}

#[test]
fn random_conflicts_replay_under_every_algorithm() {
    let options = ExplainOptions::new().steps_per_conflict(300);
    let (mut unifying, mut others) = (0, 0);
    for seed in seeds(200) {
        let ranked = seed % 4 > 1;
        let text = random_yacc(seed, if ranked { ALL_DECLARATIONS } else { &[] });
        println!("{text}");
        for algorithm in ALGORITHMS {
            let analysis = analyse(&text, algorithm);
            let explanations = explain(&analysis, &options);
            replay::check(&analysis, &explanations, ranked);
            for explanation in explanations {
                *if explanation.is_ambiguity() {
                    &mut unifying
                } else {
                    &mut others
                } += 1;
                if let [Advice::StrongerAlgorithm(stronger)] = explanation.advice() {
                    assert!(*stronger > algorithm);
                } else if !ranked && algorithm == Algorithm::Lr1 {
                    let inputs = explanation
                        .derivations()
                        .unwrap()
                        .each_ref()
                        .map(|d| d.input());
                    assert_eq!(inputs[0].unwrap().0, inputs[1].unwrap().0);
                }
            }
        }
    }
    assert!(unifying > 500 && others > 500, "{unifying} {others}");
}

#[test]
fn conflicts_in_states_that_no_input_reaches_have_no_example() {
    let mut cut_off = 0;
    for seed in seeds(600) {
        let text = random_yacc(seed, ALL_DECLARATIONS);
        let [usual, kept] = ["false", "true"].map(|keep| {
            let text = format!("%define lr.keep-unreachable-state {keep}\n{text}");
            parsewright_lr::Analysis::new(&text.parse().unwrap(), Algorithm::Lalr).unwrap()
        });
        if kept.table().state_count() > usual.table().state_count() {
            let explanations = kept.explain();
            let bare = explanations
                .iter()
                .filter(|one| one.derivations().is_none());
            let extra = kept.table().conflicts().len() - usual.table().conflicts().len();
            assert_eq!(bare.count(), extra, "{text}");
            cut_off += extra;
        }
    }
    assert!(cut_off > 5, "{cut_off}");
}
