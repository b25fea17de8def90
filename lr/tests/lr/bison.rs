//! Random grammars against GNU Bison, run live.

use std::path::Path;
use std::process::Command;

use parsewright_grammar::{GrammarFile, ProductionId};
use parsewright_lr::{Algorithm, Analysis};

use crate::support::*;

/// States, shift/reduce conflicts and reduce/reduce conflicts, counted as Bison does.
pub fn counts(analysis: &Analysis) -> [usize; 3] {
    let table = analysis.table();
    [
        table.state_count() + 1,
        table.shift_reduce_count(),
        table.reduce_reduce_count(),
    ]
}

/// `None` if Bison fails one of its own assertions, as 3.8.2 does on a few grammars under IELR.
fn bison_counts(folder: &Path, kind: &str) -> Option<[usize; 3]> {
    let output = Command::new("bison")
        .args(["-Wnone", "--report=state", "-F", &format!("lr.type={kind}")])
        // This skeleton writes nothing, which saves most of Bison's time.
        .args(["--skeleton=./empty.m4", "grammar.y"])
        .env("LC_ALL", "C")
        .current_dir(folder)
        .output()
        .expect("bison is installed");
    let complaint = String::from_utf8_lossy(&output.stderr);
    if complaint.contains("Assertion") {
        return None;
    }
    assert!(output.status.success(), "{complaint}");
    let mut counts = [0; 3];
    for line in std::fs::read_to_string(folder.join("grammar.output"))
        .unwrap()
        .lines()
    {
        match line.split([' ', ',']).collect::<Vec<_>>()[..] {
            ["State", _] => counts[0] += 1,
            ["State", _, "conflicts:", ref rest @ ..] => {
                for pair in rest.windows(2) {
                    match pair[1] {
                        "shift/reduce" => counts[1] += pair[0].parse::<usize>().unwrap(),
                        "reduce/reduce" => counts[2] += pair[0].parse::<usize>().unwrap(),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
    Some(counts)
}

/// The declarations and the lines of the useful rules. In Bison 3.8.2 useless nonterminals upset IELR
/// and canonical LR: adding an unreachable one can change the number of states.
fn useful_text(file: &GrammarFile) -> String {
    let text = file.text();
    let mut useful = text[..text.find("%%").unwrap() + 2].to_owned();
    for index in 1..file.grammar().productions().len() {
        let start = file.production_span(ProductionId::new(index)).start;
        let line = text[..start].rfind('\n').unwrap();
        useful += &text[line..start + text[start..].find('\n').unwrap()];
    }
    useful
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_agree_with_bison() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("empty.m4"), "").unwrap();
    let mut aborted = 0;
    let (mut compared, mut split, mut faults) = (0, 0, Vec::new());
    for seed in seeds(400) {
        let text = random_yacc(seed, if seed % 3 == 0 { &[] } else { ALL_DECLARATIONS });
        let file = GrammarFile::read(&text).unwrap();
        // Bison refuses a grammar with no sentence.
        let Ok(reduced) = file.reduced() else {
            continue;
        };
        std::fs::write(folder.join("grammar.y"), useful_text(&reduced)).unwrap();
        let kinds = [
            (Algorithm::Lalr, "lalr"),
            (Algorithm::Ielr, "ielr"),
            (Algorithm::Lr1, "canonical-lr"),
        ];
        let [lalr, ielr, _] = kinds.map(|(algorithm, kind)| {
            let ours = counts(&Analysis::new(file.grammar(), algorithm).unwrap());
            let theirs = bison_counts(&folder, kind);
            aborted += usize::from(theirs.is_none());
            if let Some(theirs) = theirs
                && ours != theirs
            {
                faults.push(format!(
                    "seed {seed}, {kind}: {ours:?}, but Bison has {theirs:?}\n{text}"
                ));
            }
            ours
        });
        compared += 1;
        split += usize::from(lalr != ielr);
    }
    println!("{compared} grammars, of which IELR changes {split}; Bison aborts on {aborted}");
    assert!(
        faults.is_empty(),
        "{} differ:\n{}",
        faults.len(),
        faults.join("\n")
    );
    assert!(compared > 250 && split > 20 && aborted * 20 < compared);
}
