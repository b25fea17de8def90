//! Real grammars against Bison's recorded figures.

use std::path::{Path, PathBuf};

use parsewright_grammar::{Grammar, decode};
use parsewright_lr::{Algorithm, Analysis, Automaton, ExplainOptions, Table, explain_with};

use crate::bison::counts;
use crate::replay;

fn folder(variable: &str) -> PathBuf {
    let path = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn read(path: &Path) -> Grammar {
    decode(&std::fs::read(path).unwrap()).parse().unwrap()
}

fn real(name: &str) -> Grammar {
    read(&folder("PARSEWRIGHT_CORPUS").join(format!("grammars/{name}.y")))
}

#[test]
#[ignore = "needs PARSEWRIGHT_SHARED"]
fn mini_c_has_one_conflict() {
    let grammar = read(&folder("PARSEWRIGHT_SHARED").join("data/minic.y"));
    let analysis = Analysis::new(&grammar, Algorithm::Lalr).unwrap();
    assert_eq!(analysis.table().state_count(), 95);
    assert_eq!(analysis.table().conflicts().len(), 1);
    assert!(analysis.explain()[0].is_ambiguity());
}

#[test]
#[ignore = "needs PARSEWRIGHT_SHARED and PARSEWRIGHT_CORPUS"]
fn real_grammars_agree_with_bison() {
    let list = folder("PARSEWRIGHT_SHARED").join("data/grammars.tsv");
    let list = std::fs::read_to_string(list).unwrap();
    let rows: Vec<Vec<&str>> = list
        .lines()
        .skip(1)
        .map(|l| l.split('\t').collect())
        .collect();
    assert_eq!(rows.len(), 13);
    for row in rows {
        let (name, grammar) = (row[0], real(row[0]));
        let figures: Vec<usize> = row[6..]
            .iter()
            .map_while(|cell| cell.parse().ok())
            .collect();
        let ours = |algorithm| counts(&Analysis::new(&grammar, algorithm).unwrap());
        assert_eq!(ours(Algorithm::Lalr), figures[..3], "{name}, LALR");
        assert_eq!(ours(Algorithm::Ielr), figures[3..6], "{name}, IELR");
        match figures.get(6) {
            Some(&states) => assert_eq!(ours(Algorithm::Lr1)[0], states, "{name}, canonical"),
            None => assert!(Automaton::new(&grammar, Algorithm::Lr1).is_err(), "{name}"),
        }
    }
}

#[test]
#[ignore = "needs PARSEWRIGHT_CORPUS"]
fn real_conflicts_replay() {
    for name in ["awk", "bc", "c11"] {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let analysis = Analysis::new(&real(name), algorithm).unwrap();
            let (grammar, table) = (analysis.grammar(), analysis.table());
            for grouped in [true, false] {
                let options = ExplainOptions::new().grouped(grouped);
                let explanations = explain_with(grammar, analysis.automaton(), table, &options);
                replay::check(&analysis, &explanations, false);
            }
            assert_eq!(
                Table::from_csv(grammar, &analysis.csv().to_string()).as_ref(),
                Ok(table)
            );
        }
    }
}
