//! Random rule sets and inputs for them.

use crate::random::Random;
use parsewright_automata::specification::{self, INITIAL, Machine, Specification, Written};
use parsewright_automata::{Limits, Options};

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

/// How many of a batch's rule sets have neither lazy repeats nor assertions. They come first.
const PLAIN_SETS: usize = 26;
const SETS: usize = 38;

/// Rules that loop, each with the opening, the repeated characters and the close of a token.
pub const RUNS: [(&str, &str, &str, &str); 7] = [
    (r"[ \t\r]+", " ", " \t\r", ""),
    ("[0-9]+", "1", "0189", ""),
    ("[A-Za-z_][A-Za-z0-9_]*", "a", "azAZ09_", ""),
    (r#""([^"\\\x00-\x1f]|\\.)*""#, "\"", " !#[]~\x7f", "\""),
    ("'[^']*'", "'", "abcdefghijklmé€😀", "'"),
    (r"//[^\n]*", "//", "\t\x0b/ a", ""),
    // More ranges than vectors take.
    ("#[acegikmo]*", "#", "acegikmo", ""),
];

pub struct RuleSet {
    pub bytes: bool,
    /// Literals come last, though they win ties.
    pub rules: Vec<Rule>,
}

#[derive(Debug, Default)]
pub struct Rule {
    /// Its pattern, without the assertions.
    pub text: String,
    pub is_literal: bool,
    pub is_lazy: bool,
    pub at_line_start: bool,
    pub ending: Option<Ending>,
}

#[derive(Debug)]
pub enum Ending {
    LineEnd,
    /// ASCII's, since Unicode's takes more states than these rule sets may have.
    WordBoundary,
    /// A regex, and whether it must follow or must not.
    Lookahead(String, bool),
}

impl Rule {
    fn new(random: &mut Random, is_literal: bool, is_plain: bool) -> Self {
        let text = match is_literal {
            true => (0..=random.below(3))
                .map(|_| random.pick(&LETTERS))
                .collect(),
            false => regex(random, if is_plain { 4 } else { 2 }),
        };
        let mut rule = Self {
            text,
            is_literal,
            ..Self::default()
        };
        if is_plain || is_literal {
            return rule;
        }
        (rule.is_lazy, rule.at_line_start) = (random.below(3) == 0, random.below(4) == 0);
        let repeat = if rule.is_lazy { "*?" } else { "*" };
        if rule.is_lazy || random.below(2) == 0 {
            rule.text += &[
                random.pick(&CLASSES),
                repeat,
                random.pick(&["", "", "b", "é"]),
            ]
            .concat();
        }
        rule.ending = match random.below(7) {
            0 => None,
            1 | 2 => Some(Ending::LineEnd),
            3 => Some(Ending::WordBoundary),
            _ => {
                let body = random.pick(&["", "", " *"]).to_owned() + &regex(random, 1);
                Some(Ending::Lookahead(body, random.below(2) == 0))
            }
        };
        rule
    }

    /// Its whole pattern.
    pub fn pattern(&self) -> String {
        let ending = match &self.ending {
            None => String::new(),
            Some(Ending::LineEnd) => "$".to_owned(),
            Some(Ending::WordBoundary) => r"(?-u:\b)".to_owned(),
            Some(Ending::Lookahead(body, true)) => format!("(?={body})"),
            Some(Ending::Lookahead(body, false)) => format!("(?!{body})"),
        };
        [
            if self.at_line_start { "^" } else { "" },
            &self.text,
            &ending,
        ]
        .concat()
    }
}

impl RuleSet {
    pub fn batch(seed: u64) -> Vec<Self> {
        let mut random = Random::new(seed);
        (0..SETS)
            .map(|index| Self::new(&mut random, index % 4 == 3, index < PLAIN_SETS))
            .chain([Self::runs()])
            .collect()
    }

    /// The rules of [`RUNS`], and one for the text after them. It is the last of each batch.
    pub fn runs() -> Self {
        let patterns = RUNS.iter().map(|run| run.0).chain([r"\n\+*"]);
        let rule = |pattern: &str| Rule {
            text: pattern.to_owned(),
            ..Rule::default()
        };
        Self {
            bytes: false,
            rules: patterns.map(rule).collect(),
        }
    }

    fn new(random: &mut Random, bytes: bool, is_plain: bool) -> Self {
        let mut set = Self {
            bytes,
            rules: Vec::new(),
        };
        for is_literal in [false, false, false, false, false, true, true, true] {
            set.rules.push(Rule::new(random, is_literal, is_plain));
            if !set.compiles() {
                set.rules.pop();
            }
        }
        set
    }

    /// The rules, the one that wins a tie first.
    pub fn by_priority(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.rules.len()).collect();
        order.sort_by_key(|&rule| !self.rules[rule].is_literal);
        order
    }

    fn compiles(&self) -> bool {
        let mut specification = Specification::new();
        for rule in self.by_priority() {
            let written = Written::Regex(self.rules[rule].pattern());
            match specification::Rule::new(
                written,
                Options::new(),
                vec![INITIAL],
                Default::default(),
            ) {
                Ok(rule) if !rule.matches_empty() => specification.push(rule),
                _ => return false,
            }
        }
        Machine::new(&specification, Limits::new())
            .is_ok_and(|machine| machine.shadowed().is_empty() && machine.dfa.state_count() < 150)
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
                if random.below(6) == 0 {
                    random.pick(&["λ", "λ", "\n", "\r\n", "\r"])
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
