//! Rules written out.
//!
//! Options, groups and inline rules get no nonterminal, since reducing one would force the parser
//! to decide early and so add conflicts. Instead each way to write the rule out becomes a
//! production, whose recipe supplies the values that those symbols would have had:
//!
//! ```text
//! "-"? Number      becomes      "-" Number     with the values true and $1
//!                               Number         with the values false and $0
//! ```

use super::Value;
use crate::model::{AlternativeId, Ranked};
use parsewright_grammar::Symbol;
use std::ops::Range;
use std::rc::Rc;

/// One way to write a term out.
#[derive(Clone, Default)]
pub struct Expansion {
    pub symbols: Vec<Symbol>,
    pub value: Option<Value>,
    pub prec: Option<Ranked>,
    /// The alternatives that it writes out, each after those that are inlined into it.
    pub alternatives: Vec<AlternativeId>,
}

/// All the ways to write a term out.
pub type Expansions = Rc<Vec<Expansion>>;

/// One way to write several terms out, one after another.
#[derive(Clone, Default)]
pub struct Sequence {
    symbols: Vec<Symbol>,
    /// One for each of the terms.
    pub parts: Vec<Part>,
    prec: Option<Ranked>,
    alternatives: Vec<AlternativeId>,
}

/// What became of one term in a [`Sequence`].
#[derive(Clone)]
pub struct Part {
    pub value: Option<Value>,
    /// The indices of its symbols.
    pub range: Range<usize>,
}

impl Expansion {
    /// A symbol as it is, with its own value if it has one.
    pub fn of_symbol(symbol: impl Into<Symbol>, has_value: bool) -> Self {
        Self {
            symbols: vec![symbol.into()],
            value: has_value.then_some(Value::Symbol(0)),
            ..Self::default()
        }
    }

    /// No symbols, and `value` in their place.
    pub fn empty(value: Value) -> Self {
        Self {
            value: Some(value),
            ..Self::default()
        }
    }
}

impl Sequence {
    /// Every combination of one expansion from each list, unless there are more than `limit`.
    pub fn product(lists: &[Expansions], limit: usize) -> Option<Vec<Self>> {
        lists.iter().try_fold(1usize, |count, list| {
            count
                .checked_mul(list.len())
                .filter(|&count| count <= limit)
        })?;
        let mut sequences = vec![Self::default()];
        for list in lists {
            let Some((last, others)) = list.split_last() else {
                return Some(Vec::new());
            };
            let mut longer = Vec::new();
            for sequence in sequences {
                longer.extend(others.iter().map(|other| sequence.clone().then(other)));
                longer.push(sequence.then(last));
            }
            sequences = longer;
        }
        Some(sequences)
    }

    fn then(mut self, next: &Expansion) -> Self {
        let start = self.symbols.len();
        self.symbols.extend(&next.symbols);
        self.parts.push(Part {
            value: next.value.as_ref().map(|value| value.shifted(start)),
            range: start..self.symbols.len(),
        });
        self.prec = next.prec.clone().or(self.prec);
        self.alternatives.extend(&next.alternatives);
        self
    }

    /// The values of the terms that have one.
    pub fn values(&self) -> Vec<Value> {
        self.parts
            .iter()
            .filter_map(|part| part.value.clone())
            .collect()
    }

    pub fn span(&self) -> Value {
        Value::Span(0..self.symbols.len())
    }

    /// Each of `sequences` as an expansion, with the value that `value` gives it.
    pub fn finish_all(
        sequences: Vec<Self>,
        value: &dyn Fn(&Self) -> Option<Value>,
    ) -> Vec<Expansion> {
        let finish = |sequence: Self| Expansion {
            value: value(&sequence),
            symbols: sequence.symbols,
            prec: sequence.prec,
            alternatives: sequence.alternatives,
        };
        sequences.into_iter().map(finish).collect()
    }
}
