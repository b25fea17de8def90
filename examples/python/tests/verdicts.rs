//! The edges of the syntax. .ci/python/verdicts.py has CPython 3.13 confirm each case.

use crate::syntax::Module;
use parsewright::Grammar;

/// The cases on which the parser's verdict is not `valid`. There is one a line, and `⏎` is a line break.
fn dissent(cases: &str, valid: bool) -> Vec<&str> {
    assert!(cases.lines().count() > 50);
    let differs = |case: &&str| Module::parse(&case.replace('⏎', "\n")).is_ok() != valid;
    cases.lines().filter(differs).collect()
}

#[test]
fn valid_programs_are_accepted() {
    assert_eq!(dissent(include_str!("valid.txt"), true), [""; 0]);
}

#[test]
fn invalid_programs_are_refused() {
    assert_eq!(dissent(include_str!("invalid.txt"), false), [""; 0]);
}
