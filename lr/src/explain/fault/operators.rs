//! The conflicts that precedence is meant for, and the ranks that would settle them.
//!
//! Ranks can silence nearly any shift/reduce conflict, but elsewhere they only hide an ambiguity,
//! and the parser then refuses or misreads some input.

use parsewright_grammar::{
    Associativity, Grammar, Nonterminal, Precedence, ProductionId, Symbol, Terminal,
};

use super::{RuleId, Source};
use crate::explain::cause::distinct;
use crate::{Action, Automaton, Conflict};

/// What to add to one precedence scale.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranking {
    /// The scale.
    pub scale: u32,
    /// Tokens that it lacks, or that it has without an associativity.
    pub tokens: Vec<Terminal>,
    /// Rules that have no token to take a rank from, and so need a label.
    pub labelled: Vec<RuleId>,
    /// Whether it is for a dangling `else`. Each token then gets a level that shifts, the last
    /// being the `else`. Otherwise a trial puts all on one level, and the order is the author's.
    pub dangling: bool,
}

impl Ranking {
    /// The rank that a trial gives the token at `index`, on a scale that had so many `levels`.
    pub fn rank(&self, index: usize, levels: u32) -> Precedence {
        let (level, associativity) = match self.dangling {
            true => (levels + index as u32, Associativity::Right),
            false => (levels, Associativity::Left),
        };
        Precedence {
            scale: self.scale,
            level,
            associativity,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// An operand between two operators: `- E • * E`.
    Operators,
    /// A rule that may go on, nested in itself: `if E if E S • else S`.
    Dangling,
}

/// `None` if precedence would hide the conflict, or cannot settle it.
pub(super) fn shape(
    grammar: &Grammar,
    automaton: &Automaton,
    conflict: &Conflict,
) -> Option<Shape> {
    let (Some(Action::Shift(target)), &[reduced]) = (conflict.shift, conflict.productions()) else {
        return None;
    };
    let reduced = grammar.production(reduced);
    let &[_, .., Symbol::Nonterminal(operand)] = reduced.right() else {
        return None;
    };
    if Some(conflict.terminal) == grammar.error_terminal()
        || !can_end_in(grammar, operand, reduced.left())
    {
        return None;
    }
    let mut shape = Shape::Dangling;
    for &item in &automaton.states[target.index()].kernel {
        let item = automaton.items.get(item);
        let right = grammar.production(item.production).right();
        if item.dot == 2 && !is_separated_list(grammar, operand, right) {
            shape = Shape::Operators;
        } else if right[..item.dot as usize - 1] != *reduced.right() {
            return None;
        }
    }
    Some(shape)
}

/// Whether `right` is the `L "," X` of a symbol `L → X`. Its token is a separator, or an operator
/// that has its rank from the rules already.
fn is_separated_list(grammar: &Grammar, list: Nonterminal, right: &[Symbol]) -> bool {
    let mut productions = grammar.productions_of(list).iter();
    matches!(right, [.., item @ Symbol::Nonterminal(_)]
        if productions.any(|&id| grammar.production(id).right() == [*item]))
}

/// Whether `outer` is `inner`, or derives something that ends in it.
pub fn can_end_in(grammar: &Grammar, outer: Nonterminal, inner: Nonterminal) -> bool {
    let (mut pending, mut seen) = (vec![outer], vec![false; grammar.nonterminals().len()]);
    while let Some(symbol) = pending.pop() {
        if symbol == inner {
            return true;
        }
        for &id in grammar.productions_of(symbol) {
            if let Some(&Symbol::Nonterminal(last)) = grammar.production(id).right().last() {
                pending.extend((!seen[last.index()]).then_some(last));
                seen[last.index()] = true;
            }
        }
    }
    false
}

/// The ranks for `conflicts`, if precedence is meant for all of them. `grammar` is that of `source`,
/// or that with some symbols inlined. `rule_of` finds the rule of one of its productions.
pub(super) fn ranking(
    source: &dyn Source,
    (grammar, automaton): (&Grammar, &Automaton),
    conflicts: &[&Conflict],
    own_scale: u32,
    rule_of: &dyn Fn(ProductionId) -> Option<RuleId>,
) -> Option<Ranking> {
    let mut dangling = true;
    for conflict in conflicts {
        dangling &= shape(grammar, automaton, conflict)? == Shape::Dangling;
    }
    let reduced = distinct(conflicts.iter().map(|conflict| conflict.productions[0]));
    let lookaheads = distinct(conflicts.iter().map(|conflict| conflict.terminal));
    // A new operator joins the scale of those that it meets.
    let met = (lookaheads.iter().flat_map(|&t| grammar.precedence(t)))
        .chain((reduced.iter()).flat_map(|&id| grammar.production(id).precedence()));
    let scales: Vec<u32> = met.map(|rank| rank.scale).collect();
    let scale = match scales.first() {
        Some(&other) if !dangling && !scales.contains(&own_scale) => other,
        _ => own_scale,
    };
    let on_scale = |ranks: &[Precedence]| ranks.iter().find(|rank| rank.scale == scale).copied();
    let (mut tokens, mut labelled) = (Vec::new(), Vec::new());
    for id in reduced {
        let production = grammar.production(id);
        if on_scale(production.precedence()).is_none() {
            let own = production.right().iter().filter_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Some(*terminal),
                Symbol::Nonterminal(_) => None,
            });
            match source.ranking_token(&own.collect::<Vec<_>>()) {
                Some(token) => tokens.push(token),
                None => labelled.push(rule_of(id)?),
            }
        }
    }
    tokens.extend(&lookaheads);
    tokens.retain(|&token| {
        on_scale(grammar.precedence(token))
            .is_none_or(|rank| rank.associativity == Associativity::Unspecified)
    });
    let tokens = distinct(tokens.into_iter());
    let is_new = |&token: &Terminal| on_scale(grammar.precedence(token)).is_none();
    dangling &= labelled.is_empty() && tokens.ends_with(&lookaheads) && tokens.iter().all(is_new);
    (!tokens.is_empty() || !labelled.is_empty()).then(|| Ranking {
        scale,
        tokens,
        labelled: distinct(labelled.into_iter()),
        dangling,
    })
}
