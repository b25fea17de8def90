//! Random and real grammars against GNU Bison, run live.

use std::path::{Path, PathBuf};
use std::process::Command;

use parsewright_grammar::{GrammarFile, ProductionId};
use parsewright_lr::{Algorithm, Analysis};

use crate::support::*;

/// Each algorithm with its `lr.type`.
const KINDS: [(Algorithm, &str); 3] = [
    (Algorithm::Lalr, "lalr"),
    (Algorithm::Ielr, "ielr"),
    (Algorithm::Lr1, "canonical-lr"),
];

/// States, shift/reduce conflicts and reduce/reduce conflicts, counted as Bison does.
pub fn counts(analysis: &Analysis) -> [usize; 3] {
    let table = analysis.table();
    [
        table.state_count() + 1,
        table.shift_reduce_count(),
        table.reduce_reduce_count(),
    ]
}

/// A folder in which to run Bison.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// `None` if Bison fails one of its own assertions, as 3.8.2 does on a few grammars under IELR.
fn bison_counts(folder: &Path, kind: &str, options: &[&str]) -> Option<[usize; 3]> {
    let output = Command::new("bison")
        .args(["-Wnone", "--report=state", "-F", &format!("lr.type={kind}")])
        .args(options)
        .arg("grammar.y")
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
    let folder = scratch("bison-random");
    // This skeleton writes nothing, which saves most of Bison's time.
    std::fs::write(folder.join("empty.m4"), "").unwrap();
    let mut aborted = 0;
    let (mut compared, mut split, mut faults) = (0, 0, Vec::new());
    for seed in seeds(400) {
        let text = random_yacc(seed, if seed % 3 == 0 { &[] } else { ALL_DECLARATIONS });
        let keep = "%define lr.keep-unreachable-state\n";
        let text = keep.repeat(usize::from(seed % 5 == 4)) + &text;
        let file = GrammarFile::read(&text).unwrap();
        // Bison refuses a grammar with no sentence.
        let Ok(reduced) = file.reduced() else {
            continue;
        };
        std::fs::write(folder.join("grammar.y"), useful_text(&reduced)).unwrap();
        let [lalr, ielr, _] = KINDS.map(|(algorithm, kind)| {
            let ours = counts(&Analysis::new(file.grammar(), algorithm).unwrap());
            let theirs = bison_counts(&folder, kind, &["--skeleton=./empty.m4"]);
            aborted += usize::from(theirs.is_none());
            if let Some(theirs) = theirs.filter(|theirs| ours != *theirs) {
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

fn yacc_files(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        let entries = std::fs::read_dir(path).unwrap();
        entries
            .flat_map(|entry| yacc_files(&entry.unwrap().path()))
            .collect()
    } else {
        let is_yacc = path
            .extension()
            .is_some_and(|end| end == "y" || end == "yy");
        is_yacc.then(|| path.to_owned()).into_iter().collect()
    }
}

/// The grammar with a conflict wherever two operators of one level meet.
fn without_associativity(text: &str) -> String {
    let line = |line: &str| match line.split_once([' ', '\t']) {
        Some((directive, tokens)) if ALL_DECLARATIONS.contains(&directive) => {
            format!("%precedence {tokens}\n")
        }
        Some(("%expect" | "%expect-rr", _)) => "\n".to_owned(),
        _ => format!("{line}\n"),
    };
    text.lines().map(line).collect()
}

#[test]
#[ignore = "needs bison and PARSEWRIGHT_BISON_EXAMPLES"]
fn bisons_examples_agree_with_bison() {
    let examples = std::env::var_os("PARSEWRIGHT_BISON_EXAMPLES").expect("the variable is set");
    let (files, folder) = (yacc_files(examples.as_ref()), scratch("bison-examples"));
    let mut conflicts = [0, 0];
    for path in &files {
        let text = std::fs::read_to_string(path).unwrap();
        let header = text.contains("api.header.include").then_some("--header");
        for (text, form) in [
            (without_associativity(&text), "without associativity"),
            (text, "as it is"),
        ] {
            std::fs::write(folder.join("grammar.y"), &text).unwrap();
            let file = GrammarFile::read(&text).unwrap().reduced().unwrap();
            for (algorithm, kind) in KINDS {
                let ours = counts(&Analysis::new(file.grammar(), algorithm).unwrap());
                assert_eq!(
                    Some(ours),
                    bison_counts(&folder, kind, header.as_slice()),
                    "{path:?} {form}, {kind}"
                );
                conflicts = [conflicts[0] + ours[1], conflicts[1] + ours[2]];
            }
        }
    }
    let summary = format!("{} files agree, with {conflicts:?} conflicts", files.len());
    println!("{summary}");
    assert!(
        files.len() >= 16 && conflicts[0] > 200 && conflicts[1] >= 6,
        "{summary}"
    );
}
