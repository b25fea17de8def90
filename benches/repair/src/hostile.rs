//! Input that is nothing but errors.

use crate::{corpus, json::Value, syntax::Block};
use parsewright::lab::grammar::random::Random;
use parsewright::{ErrorKind, Grammar};
use std::time::Instant;

/// Random Lua tokens. Two things would end the work early, and are taken away: the nesting limit,
/// and `return`, after which a file may hold no more statements.
pub fn random_tokens() {
    let mut spellings = corpus::spellings();
    spellings.retain(|spelling| spelling != "return");
    let mut random = Random::new(1);
    for megabytes in [1, 10] {
        // A first line that starts with `#` would be skipped.
        let mut text = b"\n".to_vec();
        while text.len() < megabytes * 1_000_000 {
            text.extend(
                spellings[random.below(spellings.len())]
                    .bytes()
                    .chain(*b" "),
            );
        }
        let start = Instant::now();
        let (tree, errors) = Block::parser()
            .depth_limit(usize::MAX)
            .parse_recovering(&text);
        let (time, count) = (start.elapsed(), errors.len());
        println!("{megabytes} MB of random tokens: {count} errors in {time:.2?}");
        assert!(tree.is_some() && count > 0, "the parse reaches the end");
        // It may be too deep to drop.
        std::mem::forget(tree);
    }
}

pub fn open_brackets() {
    let text = "[".repeat(1_000_000);
    let start = Instant::now();
    let (_, errors) = Value::parse_recovering(&text);
    println!(
        "a million `[` in JSON: {} in {:.2?}",
        errors[0].message(),
        start.elapsed()
    );
    assert!(matches!(errors[0].kind(), ErrorKind::TooDeep { .. }));
}
