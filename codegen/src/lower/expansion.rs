//! Rules multiplied out.
//!
//! Options, groups and inline types get no nonterminal, since reducing one would force the parser
//! to decide early and so add conflicts. Each way to write the rule out becomes a production, with
//! a recipe for the values that those symbols would have had.

use crate::syntax::settings::Rank;
use parsewright_grammar::Symbol;
use proc_macro2::TokenStream;
use std::ops::Range;
use std::rc::Rc;

type Template = dyn Fn(&[TokenStream]) -> TokenStream;

/// How to make a value from the symbols of a production.
#[derive(Clone)]
pub enum Value {
    /// The value of the symbol at this index.
    Slot(usize),
    /// The span of these symbols.
    Span(Range<usize>),
    /// An expression, given those of its parts.
    Code(Rc<Template>, Vec<Value>),
}

impl Value {
    pub fn code(
        parts: Vec<Self>,
        template: impl Fn(&[TokenStream]) -> TokenStream + 'static,
    ) -> Self {
        Self::Code(Rc::new(template), parts)
    }

    pub fn constant(code: TokenStream) -> Self {
        Self::code(Vec::new(), move |_| code.clone())
    }

    pub fn map(self, template: impl Fn(&TokenStream) -> TokenStream + 'static) -> Self {
        Self::code(vec![self], move |parts| template(&parts[0]))
    }

    /// What several values give together: nothing, the one value, or a tuple.
    pub fn of_sequence(mut values: Vec<Self>) -> Option<Self> {
        if values.len() > 1 {
            Some(Self::code(values, |parts| quote::quote!((#(#parts),*))))
        } else {
            values.pop()
        }
    }

    fn shifted(&self, by: usize) -> Self {
        match self {
            Self::Slot(index) => Self::Slot(index + by),
            Self::Span(range) => Self::Span(range.start + by..range.end + by),
            Self::Code(template, parts) => Self::Code(
                template.clone(),
                parts.iter().map(|part| part.shifted(by)).collect(),
            ),
        }
    }

    /// Adds the spans that it asks for to `ranges`.
    pub fn spans(&self, ranges: &mut Vec<Range<usize>>) {
        match self {
            Self::Slot(_) => {}
            Self::Span(range) => ranges.push(range.clone()),
            Self::Code(_, parts) => parts.iter().for_each(|part| part.spans(ranges)),
        }
    }
}

/// One way to write a symbol out.
#[derive(Clone, Default)]
pub struct Expansion {
    pub symbols: Vec<Symbol>,
    pub value: Option<Value>,
    pub prec: Option<Rank>,
}

/// One way to write several symbols out, one after another.
#[derive(Clone, Default)]
pub struct Sequence {
    pub symbols: Vec<Symbol>,
    /// For each of the original symbols: its value, and what it became.
    pub parts: Vec<(Option<Value>, Range<usize>)>,
    pub prec: Option<Rank>,
}

impl Sequence {
    /// Every combination of one expansion from each list, unless there are more than `limit`.
    pub fn product(lists: &[Rc<Vec<Expansion>>], limit: usize) -> Option<Vec<Self>> {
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
                longer.extend(
                    others
                        .iter()
                        .map(|expansion| sequence.clone().then(expansion)),
                );
                longer.push(sequence.then(last));
            }
            sequences = longer;
        }
        Some(sequences)
    }

    fn then(mut self, next: &Expansion) -> Self {
        let start = self.symbols.len();
        self.symbols.extend(&next.symbols);
        self.parts.push((
            next.value.as_ref().map(|value| value.shifted(start)),
            start..self.symbols.len(),
        ));
        self.prec = next.prec.clone().or(self.prec);
        self
    }

    pub fn values(&self) -> Vec<Value> {
        self.parts
            .iter()
            .filter_map(|(value, _)| value.clone())
            .collect()
    }

    pub fn span(&self) -> Value {
        Value::Span(0..self.symbols.len())
    }

    pub fn with_value(self, value: Option<Value>) -> Expansion {
        Expansion {
            symbols: self.symbols,
            value,
            prec: self.prec,
        }
    }
}
