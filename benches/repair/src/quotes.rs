//! One quote too many or too few, which turns the strings of its line inside out.

use crate::{corpus::File, syntax::Block};
use parsewright::Grammar;
use parsewright::lab::grammar::random::Random;

/// Gives the changed text, if the file has a place for the slip.
type Slip = fn(&File, &mut Random) -> Option<Vec<u8>>;

const SLIPS: [(&str, Slip); 3] = [
    ("a stray quote before a token", |file, random| {
        Some(with_quote(file, random.pick(&file.tokens).start, random))
    }),
    ("a stray quote at any byte", |file, random| {
        Some(with_quote(file, random.below(file.text.len()), random))
    }),
    ("a string loses either quote", |file, random| {
        let token = random.pick(&file.tokens);
        let at = random.pick(&[token.start, token.end - 1]);
        let is_quote = b"\"'".contains(&file.text[at]);
        is_quote.then(|| [&file.text[..at], &file.text[at + 1..]].concat())
    }),
];

fn with_quote(file: &File, at: usize, random: &mut Random) -> Vec<u8> {
    [&file.text[..at], &[random.pick(b"\"'")], &file.text[at..]].concat()
}

/// Prints, for each slip, how many of `count` invalid files give exactly one error. Returns the least
/// of those percentages.
pub fn single_errors(files: &[File], count: usize) -> f64 {
    let files: Vec<_> = files
        .iter()
        .filter(|file| !file.tokens.is_empty())
        .collect();
    println!("| | one error | mean errors |\n| --- | --- | --- |");
    let percent = |(name, slip): (&str, Slip)| {
        let mut random = Random::new(1);
        // Bounded, since a folder may have no place for a slip.
        let texts = (0..1000 * count).filter_map(|_| slip(random.pick(&files), &mut random));
        let counts = texts.map(|text| Block::parse_recovering(&text).1.len());
        let counts: Vec<_> = counts.filter(|&errors| errors > 0).take(count).collect();
        assert_eq!(counts.len(), count, "too few files have {name}");
        let single = counts.iter().filter(|&&errors| errors == 1).count();
        let percent = 100.0 * single as f64 / count as f64;
        let mean = counts.iter().sum::<usize>() as f64 / count as f64;
        println!("| {name} | {percent:.1}% | {mean:.2} |");
        percent
    };
    SLIPS.into_iter().map(percent).fold(100.0, f64::min)
}
