//! Where the values of symbols wait for their reduction.
//!
//! Each type has a stack of its own, so nothing is wrapped in an enum and a symbol without a value
//! takes no room. Spans have one more stack.
//!
//! The items of open lists wait on a stack too, and a list's value is the index at which its own
//! begin. So a finished list is allocated once, at its exact size. Inside `[1, [2, 3`, the items
//! are 1, 2 and 3, and the starts of the two lists are 0 and 1.

use super::spans::{SpanSource, Spans};
use crate::model::{Model, Term, Type};
use crate::productions::{Origin, Productions};
use parsewright_grammar::Symbol;
use parsewright_support::compact::SortedMap;
use parsewright_support::{IdVec, Interner, id};
use quote::quote;
use std::ops::Range;

id! {
    pub struct StackId;
}

pub struct Storage {
    pub stacks: IdVec<StackId, Stack>,
    values: SortedMap<Symbol, StackId>,
    items: SortedMap<Symbol, StackId>,
    spans: Spans,
}

#[derive(PartialEq, Eq, Hash)]
pub struct Stack {
    pub role: Role,
    pub element: Type,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Values,
    ListItems,
    ListStarts,
}

impl Storage {
    pub fn new(model: &Model, productions: &Productions) -> Self {
        let mut stacks = Interner::new();
        let mut stack = |role, element| stacks.intern(Stack { role, element });
        let (mut values, mut items) = (SortedMap::new(), SortedMap::new());
        for terminal in model.scope.tokens.terminals() {
            if let Some(value) = model.type_of(&Term::Token(terminal)) {
                values.insert(terminal.into(), stack(Role::Values, value));
            }
        }
        for (nonterminal, origin) in productions.nonterminals.iter_enumerated() {
            let symbol = Symbol::from(nonterminal);
            match origin {
                Origin::Accept | Origin::Rule(_, None) => {}
                Origin::Rule(_, Some(value)) | Origin::Prefix(value) | Origin::Tail(value) => {
                    values.insert(symbol, stack(Role::Values, value.clone()));
                }
                Origin::List(item) => {
                    items.insert(symbol, stack(Role::ListItems, item.clone()));
                    values.insert(symbol, stack(Role::ListStarts, Type::named(quote!(usize))));
                }
            }
        }
        Self {
            stacks: stacks.into_values(),
            values,
            items,
            spans: Spans::new(&model.scope.tokens, productions),
        }
    }

    /// The stack for the value of `symbol`, if it has one.
    pub fn values_of(&self, symbol: Symbol) -> Option<StackId> {
        self.values.get(&symbol).copied()
    }

    /// The stack for the items of `symbol`, if it is a list.
    pub fn items_of(&self, symbol: Symbol) -> Option<StackId> {
        self.items.get(&symbol).copied()
    }

    pub fn has_value(&self, symbol: Symbol) -> bool {
        self.values.get(&symbol).is_some()
    }

    pub fn has_span(&self, symbol: Symbol) -> bool {
        self.spans.is_kept(symbol)
    }

    /// How to compute the span of the symbols at `range` in `right`.
    pub fn span_source(&self, right: &[Symbol], range: Range<usize>) -> SpanSource {
        self.spans.source(right, range)
    }
}
