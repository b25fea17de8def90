//! Random grammars and a plain LR driver.

use std::fmt::Write;

use parsewright_grammar::random::Random;
use parsewright_grammar::{Grammar, ProductionId, Terminal};
use parsewright_lr::{Action, Algorithm, Analysis, StateId, Table};

pub const ALGORITHMS: [Algorithm; 5] = [
    Algorithm::Lr0,
    Algorithm::Slr,
    Algorithm::Lalr,
    Algorithm::Ielr,
    Algorithm::Lr1,
];

pub fn analyse(text: &str, algorithm: Algorithm) -> Analysis {
    Analysis::new(&text.parse().unwrap(), algorithm).unwrap()
}

/// The seeds of a property test, `PARSEWRIGHT_EFFORT` times as many if that is set.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("PARSEWRIGHT_EFFORT").map_or(1, |text| text.parse().unwrap())
}

/// A small yacc file that ranks its tokens with the `declarations` given, if any.
pub fn random_yacc(seed: u64, declarations: &[&str]) -> String {
    let mut random = Random::new(seed);
    let tokens = &["a", "b", "c", "d"][..2 + random.below(3)];
    let symbols = &["S", "T", "U", "V", "W", "X"][..2 + random.below(5)];
    let mut text = format!("%token {}", tokens.join(" "));
    let mut begun = false;
    for token in tokens {
        if !declarations.is_empty() && random.below(4) > 0 {
            if !begun || random.below(3) > 0 {
                write!(text, "\n{}", random.pick(declarations)).unwrap();
            }
            begun = true;
            write!(text, " {token}").unwrap();
        }
    }
    text += "\n%%\n";
    for (index, left) in symbols.iter().enumerate() {
        // Half of the grammars refer mostly downwards, which makes conflicts rarer and subtler.
        let lower = &symbols[index + 1..];
        for _ in 0..1 + random.below(3) {
            write!(text, "{left}:").unwrap();
            for _ in 0..random.pick(&[0, 1, 1, 1, 2, 2, 3, 3, 3, 4]) {
                let choices = match random.below(10) {
                    0 => symbols,
                    1..=4 if seed % 2 == 0 => symbols,
                    1..=4 if !lower.is_empty() => lower,
                    _ => tokens,
                };
                write!(text, " {}", random.pick(choices)).unwrap();
            }
            if !declarations.is_empty() && random.below(4) == 0 {
                write!(text, " %prec {}", random.pick(tokens)).unwrap();
            }
            text += ";\n";
        }
    }
    text
}

pub const ASSOCIATIVITIES: &[&str] = &["%left", "%right", "%nonassoc"];
pub const ALL_DECLARATIONS: &[&str] = &["%left", "%right", "%nonassoc", "%precedence"];

/// Every string of the grammar's terminals up to the length at which there are about `most`.
pub fn strings(grammar: &Grammar, most: usize) -> Vec<Vec<Terminal>> {
    let mut strings = vec![Vec::new()];
    let mut index = 0;
    while strings.len() < most {
        for terminal in grammar.terminals().skip(1) {
            strings.push([&strings[index][..], &[terminal]].concat());
        }
        index += 1;
    }
    strings
}

#[derive(Debug, PartialEq)]
pub enum Run {
    Accepted(Vec<ProductionId>),
    /// At the token with this index.
    Rejected(usize),
    Endless(usize),
}

pub fn run(grammar: &Grammar, table: &Table, input: &[Terminal]) -> Run {
    let (mut stack, mut reductions, mut position) = (vec![StateId::START], Vec::new(), 0);
    while reductions.len() < 2000 {
        let next = input.get(position).copied().unwrap_or(Terminal::END);
        match table.action(*stack.last().unwrap(), next) {
            None => return Run::Rejected(position),
            Some(Action::Accept) => return Run::Accepted(reductions),
            Some(Action::Shift(state)) => {
                stack.push(state);
                position += 1;
            }
            Some(Action::Reduce(id)) => {
                let production = grammar.production(id);
                stack.truncate(stack.len() - production.right().len());
                stack.push(
                    table
                        .goto(*stack.last().unwrap(), production.left())
                        .unwrap(),
                );
                reductions.push(id);
            }
        }
    }
    Run::Endless(position)
}
