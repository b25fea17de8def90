//! What the tests of the examples share.

use crate::command::{Outcome, render};
use parsewright::lab::grammar::random::Random;

/// The errors of a faulty program, as they are drawn.
pub fn drawn(stage: fn(&str) -> Outcome, name: &str, text: &str) -> String {
    render(stage(text).expect_err("the program is faulty"), name, text)
}

/// Each error of a faulty program, as the text that it points at and its message.
pub fn faults(stage: fn(&str) -> Outcome, text: &str) -> Vec<String> {
    let errors = stage(text).expect_err("the program is faulty").into_iter();
    errors
        .map(|error| format!("{}: {}", &text[error.span().range()], error.message()))
        .collect()
}

/// Puts words of a sample in one another's places. Every error must lie in the text and say something.
pub fn survives_mutation(stage: fn(&str) -> Outcome, sample: &str) {
    let words: Vec<_> = sample
        .split_inclusive(|letter: char| !letter.is_alphanumeric())
        .collect();
    let (mut random, mut rejected) = (Random::new(1), 0);
    for _ in 0..100 {
        let mut mutant = words.clone();
        mutant[random.below(words.len())] = random.pick(&words);
        let text = mutant.concat();
        let errors = stage(&text).err().unwrap_or_default();
        rejected += usize::from(!errors.is_empty());
        for error in errors {
            assert!(
                text.get(error.span().range()).is_some(),
                "{error} in {text}"
            );
            assert_ne!(error.message().to_string(), "");
        }
    }
    assert!(rejected > 10, "only {rejected} mutants were rejected");
}
