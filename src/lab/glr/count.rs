//! Counts the readings of a forest: a tree has the sum over its derivations of the product over
//! their children. A tree that is its own descendant has endlessly many.

use std::{fmt, vec, vec::Vec};

use num_bigint::BigUint;

use super::choices::Choices;
use crate::engine::fork::forest::TreeId;

/// The most products of two 64-bit words. A count of a million bits would take minutes without it.
const MAX_WORK: u64 = 1 << 30;
/// The most words that the counts of ambiguous trees may take together: 256 MiB.
const MAX_WORDS: u64 = 1 << 25;

/// A number of readings, of any size. It prints in decimal, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadingCount(Option<BigUint>);

impl ReadingCount {
    pub(super) fn zero() -> Self {
        Self(Some(BigUint::ZERO))
    }

    /// Whether there is no end to them, since a symbol of the input derives just itself.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.try_into().ok()
    }
}

impl fmt::Display for ReadingCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(number) => number.fmt(f),
            None => f.pad("infinite"),
        }
    }
}

#[derive(Clone)]
enum Tally {
    Unseen,
    /// Its descendants are being counted.
    Open,
    /// Most trees have one reading, and need no number.
    One,
    Many(BigUint),
}

/// `None` if the arithmetic is beyond its bounds.
pub(super) fn count(choices: &Choices<'_>, root: TreeId) -> Option<ReadingCount> {
    let mut tallies = vec![Tally::Unseen; choices.forest.trees.len()];
    let (mut work, mut stored) = (0, 0);
    let mut pending = vec![(root, false)];
    while let Some((tree, has_children_counted)) = pending.pop() {
        if has_children_counted {
            let tally = sum(choices, tree, &tallies, &mut work)?;
            if let Tally::Many(number) = &tally {
                stored += words(number);
            }
            (stored <= MAX_WORDS).then_some(())?;
            tallies[tree.index()] = tally;
        } else if matches!(tallies[tree.index()], Tally::Unseen) {
            tallies[tree.index()] = Tally::Open;
            pending.push((tree, true));
            for derivation in choices.derivations(tree) {
                for child in choices.children(derivation) {
                    match tallies[child.index()] {
                        Tally::Unseen => pending.push((child, false)),
                        Tally::Open => return Some(ReadingCount(None)),
                        Tally::One | Tally::Many(_) => {}
                    }
                }
            }
        }
    }
    Some(ReadingCount(Some(
        match tallies.swap_remove(root.index()) {
            Tally::Many(number) => number,
            _ => BigUint::from(1_u8),
        },
    )))
}

fn words(number: &BigUint) -> u64 {
    number.bits().div_ceil(64)
}

/// The tally of a tree whose children have theirs.
fn sum(choices: &Choices<'_>, tree: TreeId, tallies: &[Tally], work: &mut u64) -> Option<Tally> {
    let (mut total, mut plain_derivations) = (BigUint::ZERO, 0_u64);
    let mut factors = Vec::new();
    for derivation in choices.derivations(tree) {
        factors.clear();
        for child in choices.children(derivation) {
            if let Tally::Many(number) = &tallies[child.index()] {
                factors.push(number);
            }
        }
        let Some((&first, rest)) = factors.split_first() else {
            plain_derivations += 1;
            continue;
        };
        let mut product = None;
        for &factor in rest {
            let so_far = product.as_ref().unwrap_or(first);
            *work += words(so_far) * words(factor);
            (*work <= MAX_WORK).then_some(())?;
            product = Some(so_far * factor);
        }
        let product = product.as_ref().unwrap_or(first);
        *work += words(product);
        (*work <= MAX_WORK).then_some(())?;
        total += product;
    }
    Some(match total == BigUint::ZERO && plain_derivations <= 1 {
        true => Tally::One,
        false => Tally::Many(total + plain_derivations),
    })
}
