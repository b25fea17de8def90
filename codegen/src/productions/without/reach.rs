//! How far a restriction reaches.
//!
//! It passes to a rule's first and last symbols, and on past those that can be empty. It also
//! covers the operators between them, unless the rule has a token on either side: the `Op` of
//! `Expr Op Expr`, but not that of `"(" Op ")"`. An *operator* is an inline symbol, or one that leads
//! to no recursive rule.

use super::Mask;
use super::sides::{Side, Sides};
use crate::model::Model;
use crate::productions::{Origin, Productions, Restricted, Stretch};
use parsewright_grammar::{Nonterminal, ProductionId, Sets, Symbol};
use parsewright_support::IdVec;
use std::ops::Range;

/// What restrictions make of one production.
pub struct Shape {
    /// The exclusions that it writes out where no tokens enclose them.
    pub shown: Mask,
    /// One for each symbol.
    pub places: Vec<Place>,
}

#[derive(Clone, Copy)]
pub struct Place {
    /// Whether a restriction on the production passes to this symbol.
    pub inherits: bool,
    /// What the `without`s of the production itself exclude here.
    pub excluded: Mask,
    pub sides: Sides,
}

pub struct Reach<'a> {
    pub model: &'a Model<'a>,
    pub plain: &'a Productions,
    /// What each nonterminal counts as for its neighbours.
    weights: IdVec<Nonterminal, Side>,
    is_operator: IdVec<Nonterminal, bool>,
    /// For each production and each of its symbol's sides. `None` if its own `without` rules it out.
    shapes: IdVec<ProductionId, Vec<Option<Shape>>>,
    possible: IdVec<Nonterminal, [Mask; Sides::COUNT]>,
    /// The least sides that each nonterminal has in any use. A plain one is taken to have these.
    pub least_sides: IdVec<Nonterminal, Sides>,
    /// The exclusions, grouped so that each restriction has all of a group or none.
    pub groups: Vec<Mask>,
}

impl<'a> Reach<'a> {
    pub fn new(model: &'a Model<'a>, plain: &'a Productions) -> Self {
        let count = plain.nonterminals.len();
        let mut reach = Self {
            model,
            plain,
            weights: vec![Side::Token; count].into(),
            is_operator: vec![false; count].into(),
            shapes: IdVec::new(),
            possible: vec![[0; Sides::COUNT]; count].into(),
            least_sides: vec![Sides(Side::Token, Side::Token); count].into(),
            groups: groups(model),
        };
        reach.classify();
        for id in plain.recipes.ids() {
            let is_piece = reach.is_piece(plain.grammar.production(id).left());
            let mut shapes = Vec::new();
            for index in 0..if is_piece { Sides::COUNT } else { 1 } {
                shapes.push(reach.find_shape(id, Sides::from_index(index)));
            }
            reach.shapes.push(shapes);
        }
        while reach.spread_possible() {}
        reach.find_least_sides();
        reach
    }

    pub fn shape(&self, production: ProductionId, sides: Sides) -> Option<&Shape> {
        self.shapes[production][sides.index()].as_ref()
    }

    /// The exclusions that can occur in `symbol` where a restriction on it would reach them.
    pub fn possible(&self, symbol: Nonterminal, sides: Sides) -> Mask {
        self.possible[symbol][sides.index()]
    }

    /// The groups that have any of `exclusions`, together.
    pub fn whole_groups(&self, exclusions: Mask) -> Mask {
        let mut whole = 0;
        for &group in &self.groups {
            whole |= if group & exclusions != 0 { group } else { 0 };
        }
        whole
    }

    fn is_piece(&self, symbol: Nonterminal) -> bool {
        matches!(
            self.plain.nonterminals[symbol],
            Origin::Prefix(_) | Origin::Tail(_)
        )
    }

    /// Finds `weights` and `is_operator`.
    fn classify(&mut self) {
        let (grammar, sets) = (&self.plain.grammar, Sets::new(&self.plain.grammar));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for symbol in grammar.nonterminals() {
                let (mut least, mut is_operator) = (Side::Token, true);
                for &id in grammar.productions_of(symbol) {
                    let right = grammar.production(id).right();
                    least = least.min(self.weight(right));
                    for &used in right {
                        is_operator &=
                            !matches!(used, Symbol::Nonterminal(used) if !self.is_operator[used]);
                    }
                }
                let weight = match self.is_piece(symbol) {
                    true => least,
                    false if sets.nullable(symbol) => Side::Nothing,
                    false => Side::Symbol,
                };
                changed |=
                    (self.weights[symbol], self.is_operator[symbol]) != (weight, is_operator);
                (self.weights[symbol], self.is_operator[symbol]) = (weight, is_operator);
            }
        }
    }

    fn weight(&self, symbols: &[Symbol]) -> Side {
        let mut weight = Side::Nothing;
        for &symbol in symbols {
            weight = weight.max(match symbol {
                Symbol::Terminal(_) => Side::Token,
                Symbol::Nonterminal(symbol) => self.weights[symbol],
            });
        }
        weight
    }

    /// The sides of `part` within `whole`, which itself has the sides `outer`.
    fn sides(
        &self,
        right: &[Symbol],
        whole: &Range<usize>,
        part: &Range<usize>,
        outer: Sides,
    ) -> Sides {
        Sides(
            outer.0.max(self.weight(&right[whole.start..part.start])),
            outer.1.max(self.weight(&right[part.end..whole.end])),
        )
    }

    /// The nonterminal at `index` and its sides, if a restriction on `whole` passes to it.
    pub fn passes(
        &self,
        right: &[Symbol],
        whole: &Range<usize>,
        index: usize,
        outer: Sides,
    ) -> Option<(Nonterminal, Sides)> {
        let Symbol::Nonterminal(symbol) = right[index] else {
            return None;
        };
        let sides = self.sides(right, whole, &(index..index + 1), outer);
        if self.is_piece(symbol) {
            return Some((symbol, sides));
        }
        let is_at_end = sides.0 == Side::Nothing || sides.1 == Side::Nothing;
        (is_at_end || self.is_operator[symbol] && !sides.are_tokens())
            .then_some((symbol, Sides::OPEN))
    }

    /// The exclusions among `stretches` that no tokens of `whole` enclose.
    fn shown(
        &self,
        right: &[Symbol],
        whole: &Range<usize>,
        stretches: &[Stretch],
        outer: Sides,
    ) -> Mask {
        let mut shown = 0;
        for stretch in stretches {
            for (id, exclusion) in self.model.exclusions.iter_enumerated() {
                if exclusion.alternatives.contains(&stretch.alternative)
                    && !self
                        .sides(right, whole, &stretch.symbols, outer)
                        .are_tokens()
                {
                    shown |= 1 << id.index();
                }
            }
        }
        shown
    }

    /// The same for the part of `production` that `restricted` covers.
    pub fn shown_within(&self, production: ProductionId, restricted: &Restricted) -> Mask {
        let right = self.plain.grammar.production(production).right();
        let stretches =
            &self.plain.recipes[production].alternatives[restricted.alternatives.clone()];
        self.shown(right, &restricted.symbols, stretches, Sides::OPEN)
    }

    fn find_shape(&self, id: ProductionId, outer: Sides) -> Option<Shape> {
        let (right, recipe) = (
            self.plain.grammar.production(id).right(),
            &self.plain.recipes[id],
        );
        let (whole, mut places) = (0..right.len(), Vec::new());
        for index in whole.clone() {
            let passed = self.passes(right, &whole, index, outer);
            places.push(Place {
                inherits: passed.is_some(),
                excluded: 0,
                sides: passed.map_or(Sides::OPEN, |(_, sides)| sides),
            });
        }
        for restricted in &recipe.restrictions {
            let excluded = self.model.restrictions[restricted.restriction].excluded;
            if self.shown_within(id, restricted) & excluded != 0 {
                return None;
            }
            for index in restricted.symbols.clone() {
                if let Some((_, sides)) =
                    self.passes(right, &restricted.symbols, index, Sides::OPEN)
                {
                    let place = &mut places[index];
                    place.excluded |= excluded;
                    place.sides = place.sides.least(sides);
                }
            }
        }
        let shown = self.shown(right, &whole, &recipe.alternatives, outer);
        Some(Shape { shown, places })
    }

    fn find_least_sides(&mut self) {
        let (grammar, mut pending) = (&self.plain.grammar, Vec::new());
        for symbol in grammar.nonterminals() {
            if !self.is_piece(symbol) {
                pending.push((symbol, Sides::OPEN));
            }
        }
        let mut is_met = IdVec::from(vec![false; self.least_sides.len()]);
        while let Some((symbol, sides)) = pending.pop() {
            let sides = sides.least(self.least_sides[symbol]);
            if std::mem::replace(&mut is_met[symbol], true) && sides == self.least_sides[symbol] {
                continue;
            }
            self.least_sides[symbol] = sides;
            for &id in grammar.productions_of(symbol) {
                let Some(shape) = self.shape(id, sides) else {
                    continue;
                };
                for (place, &used) in shape.places.iter().zip(grammar.production(id).right()) {
                    if let Symbol::Nonterminal(used) = used {
                        pending.push((used, place.sides));
                    }
                }
            }
        }
    }

    /// One round towards the fixed point of `possible`. Tells whether it added anything.
    fn spread_possible(&mut self) -> bool {
        let mut changed = false;
        for (id, shapes) in self.shapes.iter_enumerated().rev() {
            let production = self.plain.grammar.production(id);
            for (index, shape) in shapes.iter().enumerate() {
                let Some(shape) = shape else { continue };
                let mut found = shape.shown;
                for (place, &symbol) in shape.places.iter().zip(production.right()) {
                    if let (Symbol::Nonterminal(symbol), true) = (symbol, place.inherits) {
                        found |= self.possible[symbol][place.sides.index()] & !place.excluded;
                    }
                }
                let known = &mut self.possible[production.left()][index];
                changed |= found & !*known != 0;
                *known |= found;
            }
        }
        changed
    }
}

fn groups(model: &Model) -> Vec<Mask> {
    let mut groups = vec![Mask::MAX];
    for restriction in model.restrictions.iter() {
        for index in 0..groups.len() {
            let (inside, outside) = (
                groups[index] & restriction.excluded,
                groups[index] & !restriction.excluded,
            );
            if inside != 0 && outside != 0 {
                groups[index] = inside;
                groups.push(outside);
            }
        }
    }
    groups
}
