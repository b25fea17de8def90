//! The rules that we read, against those in Bison's report.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use parsewright_grammar::random::Random;
use parsewright_grammar::{Grammar, GrammarFile, Symbol, decode};

use crate::bnf::shape;

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// The useful rules in Bison's order and spelling, or `None` if it refuses the file.
fn bisons_rules(path: &Path) -> Option<Vec<String>> {
    let output = scratch(path.file_name().unwrap().to_str().unwrap());
    let report = output.with_extension("report");
    fs::write(&report, "").unwrap();
    let mut bison = Command::new("bison");
    bison.env("LC_ALL", "C").current_dir(scratch("")).args([
        "-Wnone",
        "--report=state",
        "--report-file",
    ]);
    // The status is of no use: Bison writes the report and then fails if `%expect` is not met.
    bison
        .arg(&report)
        .arg("-o")
        .arg(output.with_extension("c"))
        .arg(path)
        .output()
        .unwrap();
    let report = decode(&fs::read(report).unwrap());
    let lines = report.lines().skip_while(|&line| line != "Grammar").skip(1);
    let mut head = "";
    let rules = lines
        .take_while(|line| !line.starts_with("Terminals"))
        .filter(|line| !line.is_empty())
        .map(|line| {
            let (first, right) = line
                .trim_start()
                .split_once(' ')
                .unwrap()
                .1
                .trim_start()
                .split_once(' ')
                .unwrap();
            head = first.strip_suffix(':').unwrap_or(head);
            format!("{head}: {right}").replace("$@", "@")
        });
    Some(rules.skip(1).collect::<Vec<_>>()).filter(|rules| !rules.is_empty())
}

fn our_rules(path: &Path) -> Option<Vec<String>> {
    let file = GrammarFile::read(&decode(&fs::read(path).unwrap()))
        .ok()?
        .reduced()
        .ok()?;
    let grammar = file.grammar();
    let name = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) if grammar.name(terminal) == "YYEOF" => "$end",
        Symbol::Terminal(terminal) => file.alias(terminal).unwrap_or(grammar.name(terminal)),
        Symbol::Nonterminal(_) => grammar.name(symbol),
    };
    let rules = grammar.productions()[1..].iter().map(|production| {
        let right = production
            .right()
            .iter()
            .map(name)
            .collect::<Vec<_>>()
            .join(" ");
        let right = if right.is_empty() { "%empty" } else { &right };
        format!("{}: {right}", grammar.name(production.left())).replace("$@", "@")
    });
    Some(rules.collect())
}

fn random_file(random: &mut Random) -> String {
    let declarations = [
        "%left '+' A",
        "%right \"b\"",
        "%start t",
        "%nterm v",
        "%token C \"c\";",
        "%code { '}' }",
        "// %%",
    ];
    let items = [
        "s",
        "t",
        "u",
        "A",
        "B",
        "\"b\"",
        "\"c\"",
        "'+'",
        "'\\n'",
        "error",
        "t[name]",
        "{ }",
        "{ \"}\" /* } */ }",
        "{ { '{' } }",
        "/* ; */",
        "|",
        "|",
        "|",
        "|",
        "\n",
        "%prec B |",
        "; |",
    ];
    let mut text = String::from("%token A B \"b\"\n");
    for declaration in declarations.iter().filter(|_| random.below(3) == 0) {
        text += &format!("{declaration}\n");
    }
    text += "%%\n";
    for head in [
        "s",
        "t",
        random.pick(&["u", "u", "u", "u[x]", "v"]),
        random.pick(&["s", "u", "u", "v", "C"]),
    ] {
        let body: Vec<_> = (0..random.below(9)).map(|_| random.pick(&items)).collect();
        text += &format!(
            "{head} : {} {}\n",
            body.join(" "),
            random.pick(&["", ";", ";;"])
        );
    }
    text
}

#[test]
#[ignore = "needs bison"]
fn random_files_agree() {
    let path = scratch("random.y");
    let mut accepted = 0;
    for seed in 0..200 {
        let text = random_file(&mut Random::new(seed));
        fs::write(&path, &text).unwrap();
        let expected = bisons_rules(&path);
        assert_eq!(our_rules(&path), expected, "{text}");
        accepted += usize::from(expected.is_some());
    }
    assert!((100..200).contains(&accepted), "{accepted}");
}

#[test]
#[ignore = "needs bison"]
fn the_tour_agrees() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lab/tour.y");
    assert_eq!(our_rules(&path).unwrap(), bisons_rules(&path).unwrap());
}

#[test]
#[ignore = "needs bison and PARSEWRIGHT_CORPUS"]
fn corpus_grammars_agree_and_read_back() {
    let folder = Path::new(&std::env::var_os("PARSEWRIGHT_CORPUS").unwrap()).join("grammars");
    let paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!paths.is_empty());
    for path in paths {
        let (ours, bisons) = (our_rules(&path).unwrap(), bisons_rules(&path).unwrap());
        assert_eq!(
            ours.iter()
                .zip(&bisons)
                .find(|(ours, bisons)| ours != bisons),
            None,
            "{path:?}"
        );
        assert_eq!(ours.len(), bisons.len(), "{path:?}");
        let grammar: Grammar = decode(&fs::read(&path).unwrap()).parse().unwrap();
        assert_eq!(
            shape(&grammar.to_string().parse().unwrap()),
            shape(&grammar),
            "{path:?}"
        );
    }
}
