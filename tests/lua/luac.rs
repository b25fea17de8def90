//! Agreement with Lua's own compiler.

use crate::syntax::Block;
use crate::{INVALID, SAMPLE, VALID, corpus};
use parsewright::Grammar;
use std::io::Write;
use std::process::{Command, Stdio};

/// What `luac` says of faults that are not of syntax. It stops at them, so gives no verdict.
const BEYOND_SYNTAX: &[&str] = &[
    "no visible label",
    "break outside",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
    "multiple to-be-closed",
    "too many",
];

/// What `luac5.4 -p` prints, or its complaint.
fn luac(options: &[&str], text: &[u8]) -> Result<String, String> {
    let mut child = Command::new("luac5.4")
        .args(options)
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4 runs");
    // It stops reading at the first error.
    let _ = child.stdin.take().unwrap().write_all(text);
    let output = child.wait_with_output().unwrap();
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into()),
        false => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

/// The instructions, constants and variables of a text, without lines and addresses.
fn bytecode(text: &[u8]) -> Vec<String> {
    let listing = luac(&["-l", "-l"], text).unwrap();
    let is_place = |cell: &&str| cell.starts_with('[') || cell.starts_with("; 0x");
    let rows = listing.lines().filter(|line| line.starts_with('\t'));
    rows.map(|row| row.split('\t').filter(|cell| !is_place(cell)).collect())
        .collect()
}

/// The printed tree has every operator in brackets and every string decoded, so it compiles to the
/// same code only if the tree is the one that Lua sees.
fn assert_same_meaning(name: &str, text: &[u8]) {
    let tree =
        Block::parse(text).unwrap_or_else(|error| panic!("{}", error.render_named(name, text)));
    let (theirs, ours) = (bytecode(text), bytecode(tree.to_string().as_bytes()));
    assert!(!theirs.is_empty());
    assert_eq!(
        theirs.iter().zip(&ours).find(|(a, b)| a != b),
        None,
        "{name}"
    );
    assert_eq!(theirs.len(), ours.len(), "{name}");
}

fn nmap() -> Vec<corpus::File> {
    let files = corpus::read("/usr/share/nmap".as_ref()).expect("nmap-common is installed");
    assert!(files.len() > 500);
    files
}

#[test]
#[ignore = "needs luac5.4"]
fn the_cases_agree() {
    assert_same_meaning("sample.lua", SAMPLE);
    for (text, _) in VALID {
        assert_same_meaning(&text.escape_ascii().to_string(), text);
    }
    for (text, _) in INVALID {
        assert!(luac(&[], text).is_err(), "{}", text.escape_ascii());
    }
}

#[test]
#[ignore = "needs luac5.4 and nmap-common"]
fn real_files_agree() {
    let files = nmap();
    for file in &files {
        assert_same_meaning(&file.path.to_string_lossy(), &file.text);
    }
    println!("{} files agree", files.len());
}

#[test]
#[ignore = "needs luac5.4 and nmap-common"]
fn mutations_agree() {
    let [mut valid, mut invalid, mut aside] = [0; 3];
    for (file, text) in corpus::mutations(&nmap(), 2).take(10_000) {
        let name = file.path.to_string_lossy();
        match (Block::parse(&text), luac(&[], &text)) {
            (_, Err(message)) if BEYOND_SYNTAX.iter().any(|part| message.contains(part)) => {
                aside += 1
            }
            (Ok(_), Ok(_)) => valid += 1,
            (Err(_), Err(_)) => invalid += 1,
            (Ok(_), Err(message)) => panic!("only luac refuses a mutation of {name}: {message}"),
            (Err(error), Ok(_)) => {
                panic!("luac accepts this:\n{}", error.render_named(&name, &text))
            }
        }
    }
    println!("{valid} valid and {invalid} invalid mutations agree; {aside} left aside");
    assert!(valid > 900 && invalid > 8500 && aside < 100);
}
