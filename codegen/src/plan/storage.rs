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
use crate::productions::{Origin, Productions, Value};
use parsewright_grammar::{Production, ProductionId, Symbol};
use parsewright_support::compact::SortedMap;
use parsewright_support::{IdVec, Interner, id};
use quote::quote;
use std::ops::Range;

id! {
    pub struct StackId;
}

pub struct Storage {
    pub stacks: IdVec<StackId, Stack>,
    /// Whether reducing a production leaves all the stacks as they are.
    pub is_idle: IdVec<ProductionId, bool>,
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
        let mut storage = Self {
            stacks: stacks.into_values(),
            is_idle: IdVec::new(),
            values,
            items,
            spans: Spans::new(&model.scope.tokens, productions),
        };
        for (id, recipe) in productions.recipes.iter_enumerated() {
            let production = productions.grammar.production(id);
            let is_idle = storage.moves_nothing(production, recipe.value.as_ref());
            storage.is_idle.push(is_idle);
        }
        storage
    }

    /// The index of the symbol whose value is also that of `production`, and so can stay on its stack.
    pub fn passed_on(&self, production: &Production, value: &Value) -> Option<usize> {
        let (left, right) = (Symbol::from(production.left()), production.right());
        match *value {
            Value::Symbol(index) if self.items_of(left).is_none() => {
                (self.values_of(right[index]) == self.values_of(left)).then_some(index)
            }
            _ => None,
        }
    }

    fn moves_nothing(&self, production: &Production, value: Option<&Value>) -> bool {
        let passed_on = value.and_then(|value| self.passed_on(production, value));
        let (left, right) = (Symbol::from(production.left()), production.right());
        // A unit production has the span of its symbol.
        let passes_span = self.has_span(left) && right.len() == 1 && self.has_span(right[0]);
        let mut is_idle =
            value.is_some() == passed_on.is_some() && passes_span == self.has_span(left);
        for (index, &symbol) in right.iter().enumerate() {
            is_idle &= !self.has_value(symbol) || passed_on == Some(index);
            is_idle &= !self.has_span(symbol) || passes_span;
        }
        is_idle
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
