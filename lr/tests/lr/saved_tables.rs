//! Tables that come back from files.

use parsewright_grammar::random::Random;
use parsewright_grammar::{Grammar, GrammarBuilder};
use parsewright_lr::{Algorithm, Analysis, Table};

use crate::earley;
use crate::support::*;
use crate::textbook::{EXPRESSIONS, PAIRS};

fn error(grammar: &str, csv: &str) -> String {
    Table::from_csv(&grammar.parse().unwrap(), csv)
        .unwrap_err()
        .to_string()
}

#[test]
fn every_table_reads_back_unless_it_loops() {
    let (mut loaded, mut looping) = (0, 0);
    for seed in seeds(300) {
        let text = random_yacc(seed, if seed % 4 > 1 { ALL_DECLARATIONS } else { &[] });
        for algorithm in ALGORITHMS {
            let analysis = analyse(&text, algorithm);
            match Table::from_csv(analysis.grammar(), &analysis.csv().to_string()) {
                Ok(table) => {
                    assert_eq!(&table, analysis.table(), "{algorithm}\n{text}");
                    loaded += 1;
                }
                Err(error) => {
                    assert!(
                        error.message().contains("for ever"),
                        "{error}\n{algorithm}\n{text}"
                    );
                    let ranked = seed % 4 > 1;
                    assert!(ranked || !analysis.table().conflicts().is_empty(), "{text}");
                    looping += 1;
                }
            }
        }
    }
    assert!(loaded > 10 * looping && looping > 50, "{loaded} {looping}");
}

#[test]
fn a_damaged_table_is_refused_or_still_right() {
    let (mut refused, mut kept) = (0, 0);
    for seed in seeds(600) {
        let mut random = Random::new(seed);
        let analysis = analyse(&random_yacc(seed, &[]), random.pick(&ALGORITHMS));
        let (grammar, csv) = (analysis.grammar(), analysis.csv().to_string());
        let inputs = strings(grammar, 40);
        for _ in 0..10 {
            let mut rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
            let (row, column) = (random.below(rows.len()), random.below(rows[0].len()));
            let junk = random.pick(&[
                "", "r1", "r2", "r3", "s1", "s2", "acc", "err", "2", "\"", "r1/s2",
            ]);
            let copy = rows[random.below(rows.len())][column];
            rows[row][column] = random.pick(&[junk, copy]);
            let damaged = rows
                .iter()
                .map(|row| row.join(",") + "\n")
                .collect::<String>();
            if damaged == csv {
                continue;
            }
            let Ok(table) = Table::from_csv(grammar, &damaged) else {
                refused += 1;
                continue;
            };
            kept += 1;
            let exact = analysis.table().conflicts().is_empty() && table.conflicts().is_empty();
            for input in &inputs {
                match run(grammar, &table, input) {
                    Run::Accepted(_) => {
                        assert!(earley::recognise(grammar, input).is_ok(), "{damaged}")
                    }
                    Run::Rejected(_) => {
                        assert!(
                            !exact || earley::recognise(grammar, input).is_err(),
                            "{damaged}"
                        )
                    }
                    Run::Endless(_) => panic!("{damaged}"),
                }
            }
        }
    }
    assert!(refused > 1000 && kept > 100, "{refused} {kept}");
}

#[test]
fn a_table_survives_a_spreadsheet() {
    let analysis = analyse(
        "S -> L = R | R\nL -> + R | - R | i\nR -> L",
        Algorithm::Lalr,
    );
    let csv = analysis.csv().to_string();
    assert_eq!(
        csv.lines().next(),
        Some("parsewright-lr v1,'=,'+,'-,i,$,S,L,R")
    );
    let quoted = csv.replace(',', "\",\"").replace('\n', "\"\n\"") + "\"";
    for saved in [
        format!("\u{feff}{}", csv.replace(',', ";").replace('\n', "\r\n")),
        format!(
            "sep=;\n{};;;\n",
            csv.replace(',', ";").replace('\n', ";;\n")
        ),
        csv.replace('\'', "").replace(',', "\t"),
        format!("\"{quoted}"),
    ] {
        assert_eq!(
            Table::from_csv(analysis.grammar(), &saved).as_ref(),
            Ok(analysis.table()),
            "{saved}"
        );
    }
}

#[test]
fn awkward_names_read_back() {
    let mut builder = GrammarBuilder::new();
    let names = [
        ",", ";", "\"", "'", "'+'", "+", "$", "S", "a\nb", " ", "=1+1", "007", "TRUE", "#",
    ];
    let right = names.map(|name| builder.terminal(name).into()).to_vec();
    let start = builder.nonterminal("S");
    builder.production(start, right);
    let analysis = Analysis::new(&builder.build(start), Algorithm::Lalr).unwrap();
    let loaded = Table::from_csv(analysis.grammar(), &analysis.csv().to_string());
    assert_eq!(loaded.as_ref(), Ok(analysis.table()));
}

#[test]
fn the_textbooks_lalr_table_loads_as_printed() {
    let csv = "STATE, ACTION, , , GOTO
        , c, d, #, S, C
        0, S36, S47, , 1, 2
        1, , , accept
        2, s36, s47, , , 5
        36, s36, s47, , , 89
        47, r3, r3, r3
        5, , , r1
        89, r2, r2, r2";
    let lalr = analyse(PAIRS, Algorithm::Lalr);
    let grammar: &Grammar = lalr.grammar();
    let table = Table::from_csv(grammar, csv).unwrap();
    for input in strings(grammar, 60) {
        assert_eq!(
            run(grammar, &table, &input),
            run(grammar, lalr.table(), &input)
        );
    }
}

#[test]
fn faults_are_named_with_their_cell() {
    let csv = analyse(EXPRESSIONS, Algorithm::Slr).csv().to_string();
    let sums = "%left '+' %% e: e '+' e | 'n';";
    let sums_csv = analyse(sums, Algorithm::Lalr).csv().to_string();
    let edited = |from, to| error(EXPRESSIONS, &csv.replacen(from, to, 1));
    let messages = [
        error(EXPRESSIONS, ""),
        error(EXPRESSIONS, "state,id"),
        error(PAIRS, &csv),
        error(&format!("{EXPRESSIONS} | ( )"), &csv),
        error(&EXPRESSIONS.replace("T * F | F", "F | T * F"), &csv),
        error(&sums.replace("left", "right"), &sums_csv),
        error(&sums.replace("left", "nonassoc"), &sums_csv),
        error(
            "S -> A\nA -> A | a",
            "state,a,$,S,A\n0,s3,,1,2\n1,,acc\n2,,r2\n3,,r3",
        ),
        edited("v1", "v2"),
        edited("s5", "s12"),
        edited("s5", "s4"),
        edited("s7", "r2"),
        edited("r2", "r7"),
        edited("r2", ""),
        edited("acc", ""),
        edited("acc", "yes"),
        edited("s5", "\"s5"),
        edited(",1,2,3", ",1,2,"),
        edited(",1,2,3", ",1,2,3,4"),
        edited("\n3,", "\n2,"),
        edited("id", "*"),
    ];
    insta::assert_snapshot!(messages.join("\n"));
}
