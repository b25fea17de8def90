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

use super::{Operation, Value};
use crate::model::{AlternativeId, CaptureId, Ranked, RestrictionId, Type};
use parsewright_grammar::Symbol;
use std::ops::Range;
use std::rc::Rc;

/// One way to write a term out.
#[derive(Clone, Default)]
pub struct Expansion {
    pub symbols: Vec<Symbol>,
    pub value: Option<Value>,
    pub prec: Option<Ranked>,
    pub asides: Asides,
}

/// What a term gathers besides its symbols and its own value.
#[derive(Clone, Default)]
pub struct Asides {
    /// The alternatives that it writes out, each after those that are inlined into it.
    pub alternatives: Vec<Stretch>,
    pub restrictions: Vec<Restricted>,
    /// Inner ones come before outer.
    pub labels: Vec<Label>,
    /// The values that fill a field by name.
    pub captured: Vec<(CaptureId, Part)>,
    /// The values that nothing wants, but whose actions must still run.
    pub dropped: Vec<(Type, Value)>,
}

/// The symbols of a right side that write one alternative out.
#[derive(Clone)]
pub struct Stretch {
    pub alternative: AlternativeId,
    pub symbols: Range<usize>,
    /// How many of the stretches before it lie inside it.
    pub inner: usize,
}

/// The symbols of a right side that fill a field, which a syntax tree finds them by.
#[derive(Clone)]
pub struct Label {
    /// `None` for the item of a list, which fills whichever field the list does.
    pub field: Option<Rc<str>>,
    pub symbols: Range<usize>,
    /// The indices of the stretches inside it.
    pub alternatives: Range<usize>,
}

/// `expansions`, each as a whole filling `field`.
pub fn labelled(mut expansions: Expansions, field: Option<Rc<str>>) -> Expansions {
    for Expansion {
        symbols, asides, ..
    } in Rc::make_mut(&mut expansions)
    {
        asides.labels.push(Label {
            field: field.clone(),
            symbols: 0..symbols.len(),
            alternatives: 0..asides.alternatives.len(),
        });
    }
    expansions
}

/// The symbols of a right side that a `without` covers.
#[derive(Clone)]
pub struct Restricted {
    pub restriction: RestrictionId,
    pub symbols: Range<usize>,
    /// The indices of the stretches inside it.
    pub alternatives: Range<usize>,
}

/// All the ways to write a term out.
pub type Expansions = Rc<Vec<Expansion>>;

/// One way to write several terms out, one after another.
#[derive(Clone, Default)]
pub struct Sequence {
    pub symbols: Vec<Symbol>,
    /// One for each of the terms.
    pub parts: Vec<Part>,
    pub prec: Option<Ranked>,
    pub asides: Asides,
    /// The captures that a tail may hold. The value of each is an `Option`.
    pub maybe_captured: Vec<(CaptureId, Part)>,
}

/// What became of one term in a [`Sequence`].
#[derive(Clone)]
pub struct Part {
    pub value: Option<Value>,
    pub span: Value,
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

    /// Puts all of it under `restriction`.
    pub fn restrict(&mut self, restriction: RestrictionId) {
        self.asides.restrictions.push(Restricted {
            restriction,
            symbols: 0..self.symbols.len(),
            alternatives: 0..self.asides.alternatives.len(),
        });
    }

    pub fn whole(&self) -> Part {
        Part {
            value: self.value.clone(),
            span: Value::Span(0..self.symbols.len()),
        }
    }

    /// Its value, after the values that it drops have been evaluated.
    pub fn recipe(&self) -> Option<Value> {
        if self.asides.dropped.is_empty() {
            return self.value.clone();
        }
        let (types, values): (Vec<Type>, Vec<Value>) = self.asides.dropped.iter().cloned().unzip();
        let discard = Value::Apply(Operation::Discard(types.into()), values);
        let value = self.value.clone().unwrap_or_else(Value::unit);
        Some(Value::Apply(Operation::Sequence, vec![discard, value]))
    }

    /// No symbols, and `value` in their place.
    pub fn empty(value: Value) -> Self {
        Self {
            value: Some(value),
            ..Self::default()
        }
    }
}

impl Part {
    fn shifted(&self, count: usize) -> Self {
        Self {
            value: self.value.as_ref().map(|value| value.shifted(count)),
            span: self.span.shifted(count),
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

    fn then(self, next: &Expansion) -> Self {
        self.extended(&next.symbols, &[next.whole()], &next.prec, &next.asides)
    }

    /// This sequence, and then `next`.
    pub fn append(self, next: &Self) -> Self {
        self.extended(&next.symbols, &next.parts, &next.prec, &next.asides)
    }

    fn extended(
        mut self,
        symbols: &[Symbol],
        parts: &[Part],
        prec: &Option<Ranked>,
        asides: &Asides,
    ) -> Self {
        let start = self.symbols.len();
        self.symbols.extend(symbols);
        self.parts
            .extend(parts.iter().map(|part| part.shifted(start)));
        let Asides {
            alternatives,
            restrictions,
            labels,
            captured,
            dropped,
        } = &mut self.asides;
        let shifted = |range: &Range<usize>, count: usize| range.start + count..range.end + count;
        for restricted in &asides.restrictions {
            restrictions.push(Restricted {
                restriction: restricted.restriction,
                symbols: shifted(&restricted.symbols, start),
                alternatives: shifted(&restricted.alternatives, alternatives.len()),
            });
        }
        for label in &asides.labels {
            labels.push(Label {
                field: label.field.clone(),
                symbols: shifted(&label.symbols, start),
                alternatives: shifted(&label.alternatives, alternatives.len()),
            });
        }
        for stretch in &asides.alternatives {
            alternatives.push(Stretch {
                alternative: stretch.alternative,
                symbols: shifted(&stretch.symbols, start),
                inner: stretch.inner,
            });
        }
        captured.extend((asides.captured.iter()).map(|(id, part)| (*id, part.shifted(start))));
        dropped.extend(
            (asides.dropped.iter()).map(|(given, value)| (given.clone(), value.shifted(start))),
        );
        self.prec = prec.clone().or(self.prec);
        self
    }

    pub fn captured(&self, id: CaptureId) -> Option<&Part> {
        let mut captured = self.asides.captured.iter();
        captured
            .find(|(found, _)| *found == id)
            .map(|(_, part)| part)
    }

    /// Whether any of its values runs a user's action or function.
    pub fn has_effect(&self) -> bool {
        let parts = self
            .parts
            .iter()
            .chain(self.asides.captured.iter().map(|(_, part)| part));
        !self.asides.dropped.is_empty()
            || parts
                .filter_map(|part| part.value.as_ref())
                .any(Value::has_effect)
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
            asides: sequence.asides,
        };
        sequences.into_iter().map(finish).collect()
    }
}
