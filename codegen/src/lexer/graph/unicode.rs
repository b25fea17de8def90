//! From the DFA's paths over the bytes of UTF-8 back to ranges of characters.

use super::NonAscii;
use parsewright_automata::{Dfa, StateId};
use parsewright_support::{Interner, id};
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// The bytes that begin a character beyond ASCII.
pub const LEAD_BYTES: RangeInclusive<u8> = 0xc2..=0xf4;
/// How many bits of a code point each later byte holds.
const CONTINUATION_BITS: u32 = 6;

id! {
    /// One of a lexer's [`ClassTables`].
    pub struct ClassTableId;
}

/// Ascending code points from 0, each with the class of the characters from there up to
/// the next. Class 0 leads nowhere.
pub type ClassTable = Vec<(u32, u8)>;

/// The tables of all modes, each once.
pub type ClassTables = Interner<ClassTableId, ClassTable>;

/// Code points, both ends included, and the state after any of them.
#[derive(Clone, Copy)]
struct Range {
    first: u32,
    last: u32,
    target: StateId,
}

pub struct Decoder<'a> {
    dfa: &'a Dfa,
    /// The results of [`suffixes`](Self::suffixes).
    cache: HashMap<(StateId, u32), Rc<Vec<Range>>>,
}

impl<'a> Decoder<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let cache = HashMap::new();
        Self { dfa, cache }
    }

    /// Where whole characters lead from a state that has these transitions on [`LEAD_BYTES`].
    /// `None` if there are more targets than a byte can number.
    pub fn non_ascii(
        &mut self,
        after_leads: &[Option<StateId>],
        tables: &mut ClassTables,
    ) -> Option<NonAscii<StateId>> {
        let mut ranges = Vec::new();
        for (lead, &state) in LEAD_BYTES.zip(after_leads) {
            if let Some(state) = state {
                let width = lead.leading_ones();
                let high_bits = u32::from(lead & (0x7f >> width));
                self.append(&mut ranges, high_bits, state, width - 1);
            }
        }
        let bounds = |range: Range| (range.first, range.last);
        Some(match ranges[..] {
            [] => NonAscii::None,
            // The gap is that of the surrogates, which are no characters.
            [low, high]
                if low.target == high.target
                    && [bounds(low), bounds(high)] == [(0x80, 0xd7ff), (0xe000, 0x10_ffff)] =>
            {
                NonAscii::All(low.target)
            }
            _ => {
                let (table, targets) = class_table(&ranges)?;
                NonAscii::ByClass(tables.intern(table), targets)
            }
        })
    }

    /// Appends the code points that begin with `high_bits`, and go on from `state` for `remaining`
    /// more bytes. Neighbours with one target are merged.
    fn append(&mut self, ranges: &mut Vec<Range>, high_bits: u32, state: StateId, remaining: u32) {
        let base = high_bits << (CONTINUATION_BITS * remaining);
        let mut add = |first: u32, last: u32, target: StateId| match ranges.last_mut() {
            Some(range) if range.last + 1 == first && range.target == target => range.last = last,
            _ => ranges.push(Range {
                first,
                last,
                target,
            }),
        };
        if remaining == 0 {
            return add(base, base, state);
        }
        for range in self.suffixes(state, remaining).iter() {
            add(base + range.first, base + range.last, range.target);
        }
    }

    /// The values of the low bits that `remaining` more bytes can spell from `state`.
    fn suffixes(&mut self, state: StateId, remaining: u32) -> Rc<Vec<Range>> {
        if let Some(known) = self.cache.get(&(state, remaining)) {
            return known.clone();
        }
        let mut ranges = Vec::new();
        for bits in 0..1 << CONTINUATION_BITS {
            if let Some(next) = self.dfa.next(state, 0x80 | bits) {
                self.append(&mut ranges, bits.into(), next, remaining - 1);
            }
        }
        let ranges = Rc::new(ranges);
        self.cache.insert((state, remaining), ranges.clone());
        ranges
    }
}

/// The table, and the target of each class from 1.
fn class_table(ranges: &[Range]) -> Option<(ClassTable, Vec<StateId>)> {
    let mut targets: Interner<usize, StateId> = Interner::new();
    let (mut table, mut uncovered) = (Vec::new(), 0);
    for range in ranges {
        if range.first > uncovered {
            table.push((uncovered, 0));
        }
        let class = u8::try_from(targets.intern(range.target) + 1).ok()?;
        table.push((range.first, class));
        uncovered = range.last + 1;
    }
    table.push((uncovered, 0));
    Some((table, targets.into_values().into_vec()))
}
