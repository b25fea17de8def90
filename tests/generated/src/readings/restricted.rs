//! What `without` means: a grammar with a copy of each nonterminal for each set of excluded variants.
//!
//! A restriction passes to a production's first and last symbols, and on past those that can be
//! empty. It also covers an inline rule, or one that leads to no recursion, unless the production
//! has a token on either side of it.

use super::forms::{Production, Symbol, Variant};
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Token(usize),
    /// The number of a copy. The start symbol's is 0.
    Copy(usize),
}

/// A production of a copy.
pub struct Copied {
    /// The index of the production that it copies.
    pub original: usize,
    pub left: usize,
    pub right: Vec<Part>,
}

/// The productions of all copies, but for those that derive no text.
pub fn copies(productions: &[Production]) -> Vec<Copied> {
    let (nullable, finite) = nullable_and_finite(productions);
    let (mut copies, mut all) = (vec![(0, BTreeSet::<Variant>::new())], Vec::new());
    let mut left = 0;
    while let Some((nonterminal, excluded)) = copies.get(left).cloned() {
        for (original, Production { form, .. }) in
            (productions.iter().enumerate()).filter(|(_, one)| one.left == nonterminal)
        {
            let sides =
                |part: Range<usize>| [&form.symbols[..part.start], &form.symbols[part.end..]];
            let has_token =
                |side: &&[Symbol]| side.iter().any(|one| matches!(one, Symbol::Token(_)));
            let is_enclosed = |part| sides(part).iter().all(has_token);
            let is_ruled_out = |(variant, part): &(_, Range<_>)| {
                excluded.contains(variant) && !is_enclosed(part.clone())
            };
            if form.variants.iter().any(is_ruled_out) {
                continue;
            }
            let part = |(index, symbol): (usize, &Symbol)| match symbol {
                Symbol::Token(token) => Part::Token(*token),
                Symbol::Nonterminal(inner, own) => {
                    let is_at_end = sides(index..index + 1)
                        .iter()
                        .any(|side| can_be_empty(side, &nullable));
                    let inherits =
                        is_at_end || finite.contains(inner) && !is_enclosed(index..index + 1);
                    let copy = (
                        *inner,
                        if inherits {
                            own | &excluded
                        } else {
                            own.clone()
                        },
                    );
                    let known = copies.iter().position(|known| *known == copy);
                    Part::Copy(known.unwrap_or_else(|| {
                        copies.push(copy);
                        copies.len() - 1
                    }))
                }
            };
            let right = form.symbols.iter().enumerate().map(part).collect();
            all.push(Copied {
                original,
                left,
                right,
            });
        }
        left += 1;
    }
    productive(all)
}

fn can_be_empty(symbols: &[Symbol], nullable: &BTreeSet<usize>) -> bool {
    (symbols.iter())
        .all(|one| matches!(one, Symbol::Nonterminal(inner, _) if nullable.contains(inner)))
}

/// The nonterminals that can be empty, and those that lead to no recursion.
fn nullable_and_finite(productions: &[Production]) -> (BTreeSet<usize>, BTreeSet<usize>) {
    let (mut nullable, mut finite) = (BTreeSet::new(), BTreeSet::new());
    loop {
        let size = nullable.len() + finite.len();
        for Production { left, form, .. } in productions {
            if can_be_empty(&form.symbols, &nullable) {
                nullable.insert(*left);
            }
            let own = productions.iter().filter(|one| one.left == *left);
            let may_recur = |one: &Symbol| matches!(one, Symbol::Nonterminal(inner, _) if !finite.contains(inner));
            if !own.flat_map(|one| &one.form.symbols).any(may_recur) {
                finite.insert(*left);
            }
        }
        if size == nullable.len() + finite.len() {
            return (nullable, finite);
        }
    }
}

fn productive(mut pending: Vec<Copied>) -> Vec<Copied> {
    let mut kept: Vec<Copied> = Vec::new();
    loop {
        let has_text = |part: &Part| match *part {
            Part::Token(_) => true,
            Part::Copy(copy) => kept.iter().any(|one| one.left == copy),
        };
        match pending
            .iter()
            .position(|one| one.right.iter().all(has_text))
        {
            Some(index) => kept.push(pending.remove(index)),
            None => return kept,
        }
    }
}
