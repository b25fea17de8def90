//! Random patterns, lex files and texts over a small alphabet, and ways to run outside tools.
#![allow(dead_code)]

#[cfg(feature = "lab")]
pub mod assertions;

use fastrand::Rng;

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// A pattern made of `atoms` with the operators that regex and lex share.
pub fn pattern(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    if depth == 0 {
        return pick(rng, atoms).to_owned();
    }
    let first = pattern(rng, atoms, depth - 1);
    match rng.u8(..7) {
        0 => first,
        1..=3 => first + &pattern(rng, atoms, depth - 1),
        4 => format!("({first}|{})", pattern(rng, atoms, depth - 1)),
        _ => {
            let repeat = pick(rng, &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"]);
            format!("({first}){repeat}")
        }
    }
}

pub fn text(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pick(rng, pieces)).collect()
}

const LEX_ATOMS: [&str; 20] = [
    "a",
    "a",
    "b",
    "b",
    "c",
    "A",
    r"\n",
    ".",
    "[ab]",
    "[^a]",
    r"[^\nb]",
    "\"ab\"",
    "\" \"",
    r"\x61",
    "[[:upper:]]",
    "[a-c]{-}[b]",
    "(?i:b)",
    "(?s:.)",
    "{D}",
    "\"é\"",
];

/// A lex file whose actions flex can run if `T1`, `T2`, … are numbers. No rule has an empty token
/// unless `stalls` allows it, since flex would loop.
pub fn lex_file(rng: &mut Rng, stalls: bool) -> String {
    let mut file = String::from("%option noyywrap stack\nD a|bc\n%s S\n%x X\n");
    file += pick(rng, &["", "", "", "%option caseless\n"]);
    file += "%%\n";
    let count = rng.usize(2..9);
    for number in 1..=count {
        let follows_bar = file.ends_with("|\n");
        file += pick(rng, &["", "", "", "", "<S>", "<X>", "<*>", "<INITIAL,X>"]);
        file += pick(rng, &["", "", "", "", "", "^"]);
        let depth = rng.usize(..4);
        file += &pattern(rng, &LEX_ATOMS, depth);
        if rng.u8(..4) == 0 {
            file += if stalls { "" } else { pick(rng, &LEX_ATOMS) };
            let depth = rng.usize(..3);
            // Flex 2.6.4 loses track of line starts in a rule with `$` that follows `|`.
            file += &if rng.bool() && !follows_bar {
                "$".to_owned()
            } else {
                format!("/{}", pattern(rng, &LEX_ATOMS, depth))
            };
        }
        let changes = [
            "",
            "",
            "",
            "BEGIN S;",
            "BEGIN(X);",
            "BEGIN 0;",
            "yy_push_state(X);",
            "yy_push_state(S); yy_pop_state();",
            "yyless(1);",
        ];
        let risky = [
            "yy_pop_state();",
            "yyless(0);",
            "yyless(0); BEGIN S;",
            "BEGIN saved;",
            "yyerror(0);",
        ];
        let change = if stalls && rng.u8(..4) == 0 {
            pick(rng, &risky)
        } else {
            pick(rng, &changes)
        };
        file += &match rng.u8(..10) {
            0 if number < count => " |\n".to_owned(),
            1 => format!(" {{ {change} }}\n"),
            2 => format!(" {{ {change} return yytext[0]; }}\n"),
            3 => format!(" {change} return '+';\n"),
            _ => format!(" {{ {change}\n return T{number}; }}\n"),
        };
    }
    if stalls {
        file += pick(
            rng,
            &[
                "",
                "<<EOF>> return END;\n",
                "<X><<EOF>> { yy_pop_state(); return OUT; }\n",
            ],
        );
    }
    file
}

/// Input for a [`lex_file`], with runs long enough to make a scanner back up far.
pub fn lex_input(rng: &mut Rng) -> String {
    let (long, longer) = ("a".repeat(70), "ab".repeat(90));
    text(
        rng,
        &[
            "a", "a", "a", "b", "b", "b", "c", "A", "B", " ", "\n", "\n", "é", &long, &longer,
        ],
        30,
    )
}

/// Runs a program in a folder.
pub fn run(folder: &std::path::Path, program: &str, arguments: &[&str]) -> std::process::Output {
    let mut command = std::process::Command::new(if program.starts_with('.') {
        folder.join(program)
    } else {
        program.into()
    });
    command
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap_or_else(|error| panic!("{program}: {error}"))
}

/// Runs a tool that must succeed.
pub fn build(folder: &std::path::Path, tool: &str, arguments: &[&str]) {
    let output = run(folder, tool, arguments);
    assert!(
        output.status.success(),
        "{tool} in {folder:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
}

pub fn scratch(name: &str) -> std::path::PathBuf {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The seeds of a random test: `PARSEWRIGHT_ROUNDS` of them if that is set.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("PARSEWRIGHT_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// The name, the text and flex's count of rules of each real lex file.
pub fn corpus() -> Vec<(String, String, usize)> {
    let folder = |variable| std::path::PathBuf::from(std::env::var(variable).expect(variable));
    let table =
        std::fs::read_to_string(folder("PARSEWRIGHT_SHARED").join("data/lexers.tsv")).unwrap();
    let read = |row: &str| {
        let cells: Vec<_> = row.split('\t').collect();
        let bytes =
            std::fs::read(folder("PARSEWRIGHT_CORPUS").join(format!("lexers/{}.l", cells[0])))
                .unwrap();
        (
            cells[0].to_owned(),
            String::from_utf8_lossy(&bytes).into_owned(),
            cells[5].parse().unwrap(),
        )
    };
    table.lines().skip(1).map(read).collect()
}
