//! Random patterns and texts over a small alphabet.
#![allow(dead_code)]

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
