//! Random rule sets and inputs for them.

use crate::random::Random;
use parsewright_automata::{Dfa, Nfa, Options, Pattern};

const LETTERS: [&str; 8] = ["a", "b", "c", "0", " ", "é", "€", "😀"];
const CLASSES: [&str; 10] = [
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^b ]",
    "[a0é]",
    "[ac 0x_~]",
    r"[\x00-\x7f]",
    r"\p{Greek}",
    r"[\p{Sc}b]",
    "(?s:.)",
];

pub struct RuleSet {
    pub bytes: bool,
    /// Each pattern, and whether it is a literal. Literals come last, though they win ties.
    pub rules: Vec<(String, bool)>,
}

impl RuleSet {
    pub fn batch(seed: u64) -> Vec<Self> {
        let mut random = Random::new(seed);
        (0..32)
            .map(|index| Self::new(&mut random, index % 4 == 3))
            .collect()
    }

    fn new(random: &mut Random, bytes: bool) -> Self {
        let mut set = Self {
            bytes,
            rules: Vec::new(),
        };
        for is_literal in [false, false, false, false, false, true, true, true] {
            let pattern = if is_literal {
                (0..=random.below(3))
                    .map(|_| random.pick(&LETTERS))
                    .collect()
            } else {
                regex(random, 4)
            };
            set.rules.push((pattern, is_literal));
            if !set.compiles() {
                set.rules.pop();
            }
        }
        set
    }

    /// The rules, the one that wins a tie first.
    pub fn by_priority(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.rules.len()).collect();
        order.sort_by_key(|&rule| !self.rules[rule].1);
        order
    }

    fn compiles(&self) -> bool {
        let pattern = |rule: usize| Pattern::regex(&self.rules[rule].0, Options::new()).unwrap();
        let patterns: Vec<_> = self.by_priority().into_iter().map(pattern).collect();
        let dfa = Nfa::new(&patterns).and_then(|nfa| Dfa::new(&nfa));
        !patterns.iter().any(Pattern::matches_empty)
            && dfa.is_ok_and(|dfa| dfa.shadowed().is_empty() && dfa.state_count() < 150)
    }
}

fn regex(random: &mut Random, depth: usize) -> String {
    match if depth == 0 {
        random.below(3)
    } else {
        2 + random.below(9)
    } {
        0 | 1 => random.pick(&LETTERS).to_owned(),
        2 => random.pick(&CLASSES).to_owned(),
        3..=6 => regex(random, depth - 1) + &regex(random, depth - 1),
        7 => format!(
            "({}|{})",
            regex(random, depth - 1),
            regex(random, depth - 1)
        ),
        _ => format!(
            "({}){}",
            regex(random, depth / 2),
            random.pick(&["*", "*", "+", "?", "{2,3}"])
        ),
    }
}

/// Text with long repeats, which fill vectors and make scans back up far.
pub fn input(random: &mut Random) -> String {
    let piece = |random: &mut Random| {
        let unit: String = (0..=random.below(2))
            .map(|_| {
                if random.below(12) == 0 {
                    "λ"
                } else {
                    random.pick(&LETTERS)
                }
            })
            .collect();
        unit.repeat(if random.below(5) == 0 {
            random.below(50)
        } else {
            1
        })
    };
    (0..random.below(14)).map(|_| piece(random)).collect()
}
