//! Patterns and automata, against the regex crate and against the definition of minimality.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use parsewright_automata::{Dfa, Limits, Nfa, Options, Pattern, StateId};

fn patterns(texts: &[impl AsRef<str>]) -> Vec<Pattern> {
    let read = |text: &str| Pattern::regex(text, Options::new()).unwrap();
    texts.iter().map(|text| read(text.as_ref())).collect()
}

fn dfa(patterns: &[Pattern]) -> Dfa {
    Dfa::new(&Nfa::new(patterns).unwrap()).unwrap()
}

fn winner(dfa: &Dfa, text: impl AsRef<[u8]>) -> Option<usize> {
    let mut bytes = text.as_ref().iter();
    dfa.accept(bytes.try_fold(dfa.start(), |state, &byte| dfa.next(state, byte))?)
}

/// Counts the states that differ from each other and from a dead state, by Moore's refinement.
fn distinguishable_states(dfa: &Dfa) -> usize {
    let bytes: BTreeMap<_, _> = (0..=255).map(|byte| (dfa.class_of(byte), byte)).collect();
    let states = || (0..dfa.state_count()).map(StateId::new);
    let mut blocks: Vec<_> = states()
        .map(|s| dfa.accept(s).map_or(0, |p| p + 1))
        .collect();
    let mut count = 0;
    loop {
        let mut numbers = BTreeMap::new();
        let refined = states().map(|state| {
            let after = |&byte| dfa.next(state, byte).map(|next| blocks[next.index()]);
            let row: Vec<_> = bytes.values().map(after).collect();
            let fresh = numbers.len();
            *numbers.entry((blocks[state.index()], row)).or_insert(fresh)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

#[test]
fn the_textbook_pattern_has_11_then_5_then_4_states() {
    let nfa = Nfa::new(&patterns(&["(a|b)*abb"])).unwrap();
    let dfa = Dfa::new(&nfa).unwrap();
    let minimal = dfa.minimize();
    let counts = [nfa.state_count(), dfa.state_count(), minimal.state_count()];
    assert_eq!(counts, [11, 5, 4]);
    assert_eq!(minimal.class_count(), 3);
}

#[test]
fn random_rule_sets_agree_with_the_regex_crate_and_are_minimal() {
    let atoms = [
        "a", "b", "c", "é", "[ab]", "[^a]", ".", "[a-é]", "(?i:a)", "(|😀)", "[a&&b]",
    ];
    let mut matched = 0;
    for seed in 0..250 {
        let rng = &mut Rng::with_seed(seed);
        let texts: Vec<_> = (0..rng.usize(1..5))
            .map(|_| common::pattern(rng, &atoms, 3))
            .collect();
        let oracle =
            regex::RegexSet::new(texts.iter().map(|text| format!("^(?:{text})$"))).unwrap();
        let patterns = patterns(&texts);
        let full = dfa(&patterns);
        let minimal = full.minimize();
        for _ in 0..60 {
            let text = common::text(rng, &["a", "a", "b", "c", "é", "A", "\n", "😀"], 6);
            let expected = oracle.matches(&text).iter().next();
            matched += usize::from(expected.is_some());
            assert_eq!(winner(&full, &text), expected, "{texts:?} on {text:?}");
            assert_eq!(winner(&minimal, &text), expected, "{texts:?} on {text:?}");
        }
        for (index, pattern) in patterns.iter().enumerate() {
            assert_eq!(pattern.matches_empty(), oracle.matches("").matched(index));
        }
        assert_eq!(
            minimal.state_count(),
            distinguishable_states(&full),
            "{texts:?}"
        );
        assert_eq!(minimal.minimize(), minimal, "{texts:?}");
    }
    assert!(matched > 2000, "only {matched} texts matched");
}

#[test]
fn unicode_classes_agree_with_the_standard_library() {
    let dfa = dfa(&patterns(&[
        r"\p{White_Space}",
        r"[\x{7F}-\x{10401}]",
        "(?s).",
    ]))
    .minimize();
    for character in ('\0'..='\u{11000}').chain(('\u{11000}'..=char::MAX).step_by(63)) {
        let inside = ('\x7F'..='\u{10401}').contains(&character);
        let expected = if character.is_whitespace() {
            0
        } else {
            2 - usize::from(inside)
        };
        assert_eq!(winner(&dfa, character.to_string()), Some(expected));
    }
    for invalid in [
        &b"\xC0\x80"[..],
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\x80",
    ] {
        assert_eq!(winner(&dfa, invalid), None);
    }
}

#[test]
fn keywords_and_unicode_identifiers_stay_apart() {
    let rng = &mut Rng::with_seed(1);
    let word = |_| (0..rng.usize(3..11)).map(|_| rng.lowercase()).collect();
    let words: BTreeSet<String> = (0..500).map(word).collect();
    let mut all: Vec<_> = words.iter().map(|word| Pattern::caseless(word)).collect();
    all.extend(patterns(&[r"\p{XID_Start}\p{XID_Continue}*"]));
    let dfa = dfa(&all).minimize();
    for (index, word) in words.iter().enumerate() {
        assert_eq!(winner(&dfa, word.to_uppercase()), Some(index));
        assert_eq!(winner(&dfa, format!("{word}語")), Some(words.len()));
    }
}

#[test]
fn caseless_keeps_ascii_letters_ascii() {
    let dfa = dfa(&[Pattern::caseless("ké+")]);
    assert_eq!(winner(&dfa, "KÉ+"), Some(0));
    assert_eq!(winner(&dfa, "\u{212A}é+"), None);
}

#[test]
fn options_allow_invalid_utf8_and_ignore_case() {
    assert!(Pattern::regex(r"(?-u:\xFF)", Options::new()).is_err());
    let options = Options::new().bytes(true).case_insensitive(true);
    let dfa = dfa(&[Pattern::regex(r"a(?-u:\xFF)", options).unwrap()]);
    assert_eq!(winner(&dfa, b"A\xFF"), Some(0));
}

#[test]
fn a_flag_reaches_later_branches() {
    assert_eq!(winner(&dfa(&patterns(&["a(?i)b|c"])), "C"), Some(0));
}

#[test]
fn what_matches_nothing_leaves_no_state() {
    assert_eq!(dfa(&patterns(&["abc[a&&b]"])).state_count(), 1);
    assert_eq!(dfa(&[]).minimize().state_count(), 1);
}

#[test]
fn shadowed_patterns_name_their_winners() {
    let dfa = dfa(&patterns(&["a", "b", "[ab]", "[a-c]", "[a&&b]"]));
    let shadowed = dfa.shadowed().into_iter().map(|one| (one.pattern, one.by));
    assert_eq!(shadowed.collect::<Vec<_>>(), [(2, vec![0, 1]), (4, vec![])]);
}

#[test]
fn faults_are_one_line_with_an_offset() {
    for (text, cause, offset) in [
        ("a(b", "unclosed group", 1),
        ("a$", "anchors", 1),
        (r"if\b", "word boundaries", 2),
        ("a(?=b)", "look-around", 1),
        (r"/\*.*?\*/", "C comment", 4),
        ("(?U)a*", "lazy", 2),
        (r"\p{Nope}", "not found", 0),
    ] {
        let message = Pattern::regex(text, Options::new())
            .unwrap_err()
            .to_string();
        assert!(
            message.contains(cause) && !message.contains('\n'),
            "{message}"
        );
        assert!(
            message.ends_with(&format!("(at offset {offset})")),
            "{message}"
        );
    }
}

#[test]
fn deep_nesting_is_built_or_refused() {
    let nested = |depth| "(a|b".repeat(depth) + &")*".repeat(depth);
    assert_eq!(winner(&dfa(&patterns(&[nested(60)])), "bba"), Some(0));
    assert!(Pattern::regex(&nested(10_000), Options::new()).is_err());
}

#[test]
fn an_explosion_names_its_pattern() {
    let nfa = Nfa::new(&patterns(&["if", "(a|b)*a(a|b){30}", "[a-z]+"])).unwrap();
    assert_eq!(Dfa::new(&nfa).unwrap_err().pattern(), Some(1));
    let error = Dfa::with_limits(&nfa, Limits::new().steps(1000)).unwrap_err();
    assert!(error.to_string().contains("1000 steps"), "{error}");
    assert_eq!(error.pattern(), Some(1));
    let huge = patterns(&["a", "((x{1000}){1000}){1000}", "b"]);
    assert_eq!(Nfa::new(&huge).unwrap_err().pattern(), Some(1));
}
