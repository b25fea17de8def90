//! The productions of each variety of a nonterminal that the start symbol leads to.

use super::Mask;
use super::clashes::Splits;
use super::reach::Reach;
use super::sides::Sides;
use crate::productions::Restricted;
use parsewright_grammar::{Nonterminal, ProductionId, Symbol};
use parsewright_support::{IdVec, Interner, id};

id! {
    pub struct VarietyId;
}

/// The trees of `symbol` in which, of the exclusions `watched`, just those in `present` occur
/// within a restriction's reach. Both are unions of [groups](Reach::groups), and a group is present
/// if any of its members is.
///
/// `Expr` watches nothing, and `Expr[-Record]` watches one exclusion that is not present.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variety {
    pub symbol: Nonterminal,
    pub watched: Mask,
    pub present: Mask,
    pub sides: Sides,
}

impl Variety {
    /// `symbol` without `excluded`. It is the plain symbol if none of those can occur in it.
    pub fn without(reach: &Reach, symbol: Nonterminal, sides: Sides, excluded: Mask) -> Self {
        let watched = reach.whole_groups(excluded & reach.possible(symbol, sides));
        Self {
            symbol,
            watched,
            present: 0,
            sides: if watched == 0 {
                reach.least_sides[symbol]
            } else {
                sides
            },
        }
    }

    /// What `restricted` alone makes of the symbols of `production` that it passes to.
    pub fn under(reach: &Reach, production: ProductionId, restricted: &Restricted) -> Vec<Self> {
        let excluded = reach.model.restrictions[restricted.restriction].excluded;
        let (right, mut varieties) = (
            reach.plain.grammar.production(production).right(),
            Vec::new(),
        );
        for index in restricted.symbols.clone() {
            if let Some((symbol, sides)) =
                reach.passes(right, &restricted.symbols, index, Sides::OPEN)
            {
                varieties.push(Self::without(reach, symbol, sides, excluded));
            }
        }
        varieties
    }

    /// Whether `other` is another variety of the same symbol that may share a tree with this one.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.symbol == other.symbol
            && self.watched != other.watched
            && self.present & other.watched == other.present & self.watched
    }
}

/// A production of a variety.
#[derive(Clone)]
pub struct Derived {
    pub original: ProductionId,
    pub left: VarietyId,
    /// A variety for each nonterminal of the original's right side.
    pub operands: Vec<VarietyId>,
}

pub struct Copies {
    /// The first is the added start symbol.
    pub varieties: Interner<VarietyId, Variety>,
    /// Those that derive some text, by variety.
    pub productions: IdVec<VarietyId, Vec<Derived>>,
    /// How many more productions may be tried.
    room: usize,
}

impl Copies {
    /// `None` if that takes more than `limit` productions.
    pub fn new(reach: &Reach, splits: &Splits, limit: usize) -> Option<Self> {
        let mut copies = Self {
            varieties: Interner::new(),
            productions: IdVec::new(),
            room: limit,
        };
        copies
            .varieties
            .intern(Variety::without(reach, Nonterminal::ACCEPT, Sides::OPEN, 0));
        copies.add_each_restriction_alone(reach);
        while let Some(&variety) = copies.varieties.get(copies.productions.next_id()) {
            let left = copies.productions.push(Vec::new());
            for &original in reach.plain.grammar.productions_of(variety.symbol) {
                copies.derive(reach, splits, original, (left, variety))?;
            }
        }
        copies.drop_unproductive();
        Some(copies)
    }

    /// Whether a symbol that a restriction passes to has any text left.
    pub fn is_productive(&self, variety: Variety) -> bool {
        (self.varieties.find(&variety)).is_some_and(|id| !self.productions[id].is_empty())
    }

    /// Adds what [`is_productive`](Self::is_productive) is asked about, though it may be used only
    /// under further restrictions.
    fn add_each_restriction_alone(&mut self, reach: &Reach) {
        for (id, recipe) in reach.plain.recipes.iter_enumerated() {
            for restricted in &recipe.restrictions {
                for variety in Variety::under(reach, id, restricted) {
                    self.varieties.intern(variety);
                }
            }
        }
    }

    /// Adds the copies of `original` that belong to `variety`.
    fn derive(
        &mut self,
        reach: &Reach,
        splits: &Splits,
        original: ProductionId,
        (left, variety): (VarietyId, Variety),
    ) -> Option<()> {
        let absent = variety.watched & !variety.present;
        let Some(shape) = reach
            .shape(original, variety.sides)
            .filter(|shape| shape.shown & absent == 0)
        else {
            return Some(());
        };
        // The ways to choose the operands so far, each with the watched groups that it makes present.
        let mut ways = vec![(
            Vec::new(),
            reach.whole_groups(shape.shown) & variety.watched,
        )];
        for (index, &symbol) in reach
            .plain
            .grammar
            .production(original)
            .right()
            .iter()
            .enumerate()
        {
            let (Symbol::Nonterminal(symbol), place) = (symbol, shape.places[index]) else {
                continue;
            };
            let inherited = if place.inherits { variety.watched } else { 0 };
            let watched = inherited | place.excluded | splits.at(original, index);
            let operand = Variety::without(reach, symbol, place.sides, watched);
            let allowed = operand.watched & !place.excluded & !(inherited & absent);
            let mut longer = Vec::new();
            for present in unions(&reach.groups, allowed, self.room)? {
                for (operands, made) in &ways {
                    let operands = [&operands[..], &[Variety { present, ..operand }]].concat();
                    longer.push((operands, made | present & inherited));
                }
                self.room.checked_sub(longer.len())?;
            }
            ways = longer;
        }
        self.room = self.room.checked_sub(ways.len())?;
        for (varieties, made) in ways {
            if made == variety.present {
                let mut operands = Vec::new();
                for variety in varieties {
                    operands.push(self.varieties.intern(variety));
                }
                self.productions[left].push(Derived {
                    original,
                    left,
                    operands,
                });
            }
        }
        Some(())
    }

    fn drop_unproductive(&mut self) {
        let mut is_productive = IdVec::from(vec![false; self.productions.len()]);
        let derives_text = |derived: &Derived, known: &IdVec<VarietyId, bool>| {
            derived.operands.iter().all(|&operand| known[operand])
        };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, productions) in self.productions.iter_enumerated().rev() {
                if !is_productive[id]
                    && productions
                        .iter()
                        .any(|one| derives_text(one, &is_productive))
                {
                    (is_productive[id], changed) = (true, true);
                }
            }
        }
        for productions in self.productions.iter_mut() {
            productions.retain(|derived| derives_text(derived, &is_productive));
        }
    }
}

/// Every union of the `groups` that lie in `within`, unless there are more than `limit`.
fn unions(groups: &[Mask], within: Mask, limit: usize) -> Option<Vec<Mask>> {
    let mut unions = vec![0];
    for &group in groups {
        if group & within != 0 {
            limit.checked_sub(2 * unions.len())?;
            for index in 0..unions.len() {
                unions.push(unions[index] | group);
            }
        }
    }
    Some(unions)
}
