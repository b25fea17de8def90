//! Seeded random EBNF, printed in each dialect, against a recogniser that works on the expressions.

use std::collections::BTreeSet;

use parsewright_grammar::random::Random;
use parsewright_grammar::{GrammarFile, Notation};

use crate::earley::accepts;

/// Most are operators when they are not quoted.
const TERMINALS: [&str; 10] = ["a", "b", "c", "+", "*", "(", "]", "|", ",", ";"];
const NAMES: [&str; 3] = ["first rule", "second", "third one"];

enum Node {
    Terminal(&'static str),
    Name(usize),
    /// `a`, `b` and `c`, without this one.
    LettersBut(&'static str),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    /// At least and at most so many times.
    Repeat(Box<Node>, usize, Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Dialect {
    Textbook,
    Wirth,
    Iso,
    W3c,
}

fn node(random: &mut Random, depth: usize) -> Node {
    let kind = random.below(if depth == 0 { 4 } else { 11 });
    let some = |random: &mut Random, least| {
        (0..least + random.below(3))
            .map(|_| node(random, depth - 1))
            .collect()
    };
    match kind {
        0 | 1 => Node::Terminal(random.pick(&TERMINALS)),
        2 => Node::Name(random.below(NAMES.len())),
        3 => Node::LettersBut(random.pick(&TERMINALS[..3])),
        4 | 5 => Node::Sequence(some(random, 1)),
        6 | 7 => Node::Choice(some(random, 2)),
        _ => match random.pick(&[
            (0, Some(1)),
            (0, None),
            (1, None),
            (2, Some(2)),
            (0, Some(0)),
        ]) {
            (_, Some(0)) => Node::Sequence(Vec::new()),
            (least, most) => Node::Repeat(Box::new(node(random, depth - 1)), least, most),
        },
    }
}

fn name(index: usize, dialect: Dialect) -> String {
    match dialect {
        Dialect::Iso => NAMES[index].to_owned(),
        Dialect::Textbook => format!("<{}>", NAMES[index]),
        _ => NAMES[index].replace(' ', "_"),
    }
}

fn print(node: &Node, dialect: Dialect) -> String {
    let comma = if dialect == Dialect::Iso { ", " } else { " " };
    let item = |node: &Node| match node {
        Node::Terminal(_) | Node::Name(_) => print(node, dialect),
        _ => format!("({})", print(node, dialect)),
    };
    let part = |node: &Node| match node {
        Node::Repeat(..) => print(node, dialect),
        _ => item(node),
    };
    match (node, dialect) {
        (Node::Terminal(letter @ ("a" | "b" | "c")), Dialect::Textbook) => (*letter).to_owned(),
        (Node::Terminal(text), Dialect::Wirth) => format!("\"{text}\""),
        (Node::Terminal(text), _) => format!("'{text}'"),
        (&Node::Name(index), _) => name(index, dialect),
        (Node::LettersBut(but), Dialect::W3c) => format!("[a-c] - '{but}'"),
        (Node::LettersBut(but), Dialect::Iso) => format!("('a' | 'b' | 'c') - '{but}'"),
        (Node::LettersBut(but), _) => Vec::from_iter(letters_but(but)).join(" | "),
        (Node::Sequence(items), Dialect::Textbook) if items.is_empty() => "ε".to_owned(),
        (Node::Sequence(items), _) => Vec::from_iter(items.iter().map(part)).join(comma),
        (Node::Choice(items), _) => {
            Vec::from_iter(items.iter().map(|item| print(item, dialect))).join(" | ")
        }
        (Node::Repeat(body, 2, _), Dialect::Iso) => format!("2 * {}", item(body)),
        (Node::Repeat(body, 2, _), _) => format!("{0} {0}", item(body)),
        (Node::Repeat(body, 1, _), Dialect::Iso) => format!("{{{}}}-", print(body, dialect)),
        (Node::Repeat(body, 1, _), Dialect::Wirth) => format!("{0} {{{0}}}", item(body)),
        (Node::Repeat(body, 1, _), _) => format!("{}+", item(body)),
        (Node::Repeat(body, _, None), Dialect::W3c) => format!("{}*", item(body)),
        (Node::Repeat(body, ..), Dialect::W3c) => format!("{}?", item(body)),
        (Node::Repeat(body, _, None), _) => format!("{{{}}}", print(body, dialect)),
        (Node::Repeat(body, ..), _) => format!("[{}]", print(body, dialect)),
    }
}

fn letters_but(but: &str) -> impl Iterator<Item = &'static str> {
    TERMINALS[..3]
        .iter()
        .copied()
        .filter(move |&letter| letter != but)
}

fn file(rules: &[Node], dialect: Dialect) -> String {
    let rule = |(index, rule)| {
        let (name, right) = (name(index, dialect), print(rule, dialect));
        match dialect {
            Dialect::Textbook => format!("{name} → {right}\n"),
            Dialect::Wirth => format!("{name} = {right}.\n"),
            Dialect::Iso => format!("(* rule {index} *) {name}\n  = {right};\n"),
            Dialect::W3c => format!("[{index}] {name} ::= {right}\n"),
        }
    };
    rules.iter().enumerate().map(rule).collect()
}

type Ends = BTreeSet<usize>;

/// Where a match of `node` from `start` can end, given that for each name and start.
fn ends(node: &Node, words: &[&str], start: usize, known: &[Vec<Ends>]) -> Ends {
    let step = |node, from: &Ends| -> Ends {
        from.iter()
            .flat_map(|&at| ends(node, words, at, known))
            .collect()
    };
    let one = |fits: bool| Ends::from_iter(fits.then_some(start + 1));
    match node {
        Node::Terminal(text) => one(words.get(start) == Some(text)),
        Node::LettersBut(but) => {
            one(letters_but(but).any(|letter| words.get(start) == Some(&letter)))
        }
        &Node::Name(index) => known[index][start].clone(),
        Node::Sequence(items) => items
            .iter()
            .fold([start].into(), |from, item| step(item, &from)),
        Node::Choice(items) => items
            .iter()
            .flat_map(|item| ends(item, words, start, known))
            .collect(),
        Node::Repeat(body, least, most) => {
            let mut all = (0..*least).fold([start].into(), |from, _| step(body, &from));
            let mut fresh: Ends = all.clone();
            for _ in *least..most.unwrap_or(words.len() + least) {
                fresh = &step(body, &fresh) - &all;
                all.extend(&fresh);
            }
            all
        }
    }
}

fn recognises(rules: &[Node], words: &[&str]) -> bool {
    let mut known = vec![vec![Ends::new(); words.len() + 1]; rules.len()];
    loop {
        let row = |rule| {
            (0..=words.len())
                .map(|start| ends(rule, words, start, &known))
                .collect()
        };
        let next: Vec<Vec<Ends>> = rules.iter().map(row).collect();
        if next == known {
            return known[0][0].contains(&words.len());
        }
        known = next;
    }
}

/// Derives some words, and gives up on names when `fuel` runs out.
fn derive(node: &Node, rules: &[Node], random: &mut Random, fuel: &mut usize) -> Vec<&'static str> {
    let nodes: Vec<&Node> = match node {
        Node::Terminal(text) => return vec![text],
        Node::LettersBut(but) => return vec![random.pick(&Vec::from_iter(letters_but(but)))],
        Node::Name(_) if *fuel == 0 => Vec::new(),
        &Node::Name(index) => {
            *fuel -= 1;
            vec![&rules[index]]
        }
        Node::Sequence(items) => items.iter().collect(),
        Node::Choice(items) => vec![&items[random.below(items.len())]],
        Node::Repeat(body, least, most) => {
            vec![body; least + random.below(most.unwrap_or(3) - least + 1)]
        }
    };
    nodes
        .into_iter()
        .flat_map(|node| derive(node, rules, random, fuel))
        .collect()
}

#[test]
fn the_lowered_rules_have_the_language_of_the_expressions() {
    let cases = std::env::var("PARSEWRIGHT_FUZZ_CASES").map_or(200, |cases| cases.parse().unwrap());
    let mut verdicts = [0; 2];
    for seed in 0..cases {
        let random = &mut Random::new(seed);
        let rules = NAMES.map(|_| node(random, 3));
        let files = [
            Dialect::Textbook,
            Dialect::Wirth,
            Dialect::Iso,
            Dialect::W3c,
        ]
        .map(|dialect| {
            let text = file(&rules, dialect);
            GrammarFile::read_as(&text, Notation::Ebnf)
                .unwrap_or_else(|error| panic!("{text}{error}"))
        });
        for mutations in [0, 0, 0, 1, 1, 2] {
            let mut words = derive(&rules[0], &rules, random, &mut 5);
            words.truncate(8);
            for _ in 0..mutations {
                let start = random.below(words.len() + 1);
                let end = words.len().min(start + random.below(2));
                words.splice(
                    start..end,
                    (random.below(3) > 0).then(|| random.pick(&TERMINALS)),
                );
            }
            let expected = recognises(&rules, &words);
            verdicts[usize::from(expected)] += 1;
            for file in &files {
                assert_eq!(
                    accepts(file, &words),
                    expected,
                    "{words:?} in\n{}",
                    file.text()
                );
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > cases), "{verdicts:?}");
}
