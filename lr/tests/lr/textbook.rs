//! The worked examples of Aho, Lam, Sethi and Ullman, "Compilers", chapter 4.

use parsewright_lr::{Algorithm, Classes};

use crate::support::analyse;

pub const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
pub const PAIRS: &str = "S -> C C\nC -> c C | d";
const ASSIGNMENTS: &str = "S -> L = R | R\nL -> * R | i\nR -> L";

#[test]
fn expressions_have_twelve_slr_states() {
    let analysis = analyse(EXPRESSIONS, Algorithm::Slr);
    assert_eq!(analysis.table().state_count(), 12);
    insta::assert_snapshot!(format!("{analysis}\n{}", analysis.item_sets()));
}

#[test]
fn pairs_have_ten_canonical_and_seven_lalr_states() {
    let [canonical, lalr] = [Algorithm::Lr1, Algorithm::Lalr].map(|a| analyse(PAIRS, a));
    assert_eq!(
        (canonical.table().state_count(), lalr.table().state_count()),
        (10, 7)
    );
    insta::assert_snapshot!(format!("{canonical}\n{}\n{lalr}", canonical.item_sets()));
}

#[test]
fn assignments_are_lalr_but_not_slr() {
    let slr = analyse(ASSIGNMENTS, Algorithm::Slr);
    insta::assert_snapshot!(format!("{}\n{slr}", Classes::new(slr.grammar()).unwrap()));
}

#[test]
fn precedence_shows_in_states_and_classes() {
    let text = "%nonassoc '<' %left '+' %% e: e '<' e | e '+' e | 'n';";
    let analysis = analyse(text, Algorithm::Lalr);
    let classes = Classes::new(analysis.grammar()).unwrap();
    let last: Vec<_> = analysis
        .item_sets()
        .iter()
        .skip(5)
        .map(|set| set.to_string())
        .collect();
    insta::assert_snapshot!(format!("{classes}\n{analysis}\n{}", last.join("\n")));
}

#[test]
fn names_stay_text_in_a_graph() {
    let analysis = analyse(r#"%% s: s s | '"' | '\\';"#, Algorithm::Lalr);
    insta::assert_snapshot!(analysis.item_sets().dot());
}
