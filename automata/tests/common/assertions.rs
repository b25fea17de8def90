//! Random rules with lazy repeats and assertions, and what they match by the regex crate.

use fastrand::Rng;
use parsewright_automata::Lexer;
use regex::Regex;

use super::{pattern, pick, text};

const ATOMS: [&str; 10] = ["a", "a", "b", "-", "é", "[ab]", "[^a]", ".", r"\s", r"\n"];

pub struct Rule {
    pub regex: String,
    at_line_start: bool,
    is_lazy: bool,
    /// For each choice, its text, and the regexes that must or must not match after that.
    choices: Vec<(Regex, Vec<(Regex, bool)>)>,
}

impl Rule {
    fn new(rng: &mut Rng) -> Self {
        let (at_line_start, is_lazy) = (rng.u8(..5) == 0, rng.u8(..3) == 0);
        let (mut written, mut choices) = (Vec::new(), Vec::new());
        for _ in 0..=rng.u8(..5) / 4 {
            let depth = rng.usize(..3);
            let mut head = pattern(rng, &ATOMS, depth);
            if rng.u8(..4) == 0 {
                head += pick(rng, &["[ab]*", ".*", "[^b]*"]);
            }
            if is_lazy {
                let repeat = pick(rng, &["*?", "+?", "??", "{1,4}?"]);
                head += &[pick(rng, &ATOMS), repeat, pick(rng, &["", "b", "-a"])].concat();
            }
            let whole = Regex::new(&format!(r"\A(?:{head})\z")).unwrap();
            let mut assertions = Vec::new();
            for _ in 0..[0, 1, 1, 1, 2][rng.usize(..5)] {
                let (spelling, regex, is_wanted) = assertion(rng);
                head += &spelling;
                assertions.push((
                    Regex::new(&regex.replace('$', "(?mR:$)")).unwrap(),
                    is_wanted,
                ));
            }
            written.push(head);
            choices.push((whole, assertions));
        }
        // The group keeps a plain file from taking a regex of plain characters for a literal.
        let anchor = if at_line_start { "^" } else { "" };
        let regex = format!("{anchor}(?:{}|@)", written.join("|"));
        Self {
            regex,
            at_line_start,
            is_lazy,
            choices,
        }
    }

    /// Where its match from `start` ends, by trying every end.
    pub fn end(&self, text: &str, start: usize) -> Option<usize> {
        if self.at_line_start && start > 0 && !text[..start].ends_with('\n') {
            return None;
        }
        let mut ends = (start + 1..=text.len()).filter(|&end| {
            let holds = |(regex, is_wanted): &(Regex, bool)| {
                regex
                    .find_at(text, end)
                    .is_some_and(|found| found.start() == end)
                    == *is_wanted
            };
            text.is_char_boundary(end)
                && (self.choices.iter()).any(|(head, after)| {
                    head.is_match(&text[start..end]) && after.iter().all(holds)
                })
        });
        if self.is_lazy {
            ends.next()
        } else {
            ends.next_back()
        }
    }
}

/// An assertion as written, a regex for the regex crate, and whether that must match or must not.
fn assertion(rng: &mut Rng) -> (String, String, bool) {
    if rng.bool() {
        let simple = pick(rng, &["$", "$", r"\b", r"\b", r"\B", r"(?-u:\b)", r"\z"]);
        return (simple.into(), simple.into(), true);
    }
    let depth = rng.usize(..3);
    let before = pick(rng, &["", "", "", r"\s*", "-+"]);
    let body = [
        before,
        &pattern(rng, &ATOMS, depth),
        pick(rng, &["", "", "", "$", "|$", r"\b"]),
    ]
    .concat();
    let is_wanted = rng.bool();
    (
        format!("(?{}{body})", if is_wanted { '=' } else { '!' }),
        body,
        is_wanted,
    )
}

/// Some rules, and the lexer of a plain file in which they are `R0`, `R1`, ….
pub fn lexer(rng: &mut Rng) -> (Vec<Rule>, Lexer) {
    let (mut rules, mut file) = (Vec::new(), String::new());
    let count = rng.usize(1..6);
    while rules.len() < count {
        let rule = Rule::new(rng);
        let line = format!("R{} = {}\n", rules.len(), rule.regex);
        match Lexer::read(&line).map_err(|error| error.to_string()) {
            Ok(_) => {
                file += &line;
                rules.push(rule);
            }
            Err(error) => assert!(
                error.contains("empty string") || error.contains("linear"),
                "{line}{error}"
            ),
        }
    }
    (rules, Lexer::read(&file).unwrap())
}

/// It has no lone CR, which the regex crate takes for a line break.
pub fn input(rng: &mut Rng) -> String {
    let long = pick(rng, &["a", "ab", " "]).repeat(if rng.u8(..24) == 0 { 140 } else { 2 });
    text(
        rng,
        &["a", "a", "b", "b", "-", "é", " ", "\n", "\r\n", &long],
        14,
    )
}
