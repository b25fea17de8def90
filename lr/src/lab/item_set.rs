//! One state, as the textbook shows it.

use std::fmt::{self, Write};

use parsewright_grammar::{
    Grammar, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet,
};
use parsewright_support::render::{visible, width};

use crate::precedence::Outcome;
use crate::state::State;
use crate::{Algorithm, Automaton, StateId};

/// Items longer than this do not push the others' lookaheads further right.
const MAX_ITEM_WIDTH: usize = 60;

/// A production with a dot in it. It prints as `A -> b • C`, without its lookaheads.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    grammar: &'a Grammar,
    production: ProductionId,
    dot: usize,
    lookaheads: Option<&'a TerminalSet>,
}

impl<'a> Item<'a> {
    /// The production.
    pub fn production(&self) -> ProductionId {
        self.production
    }

    /// How many of its symbols lie before the dot.
    pub fn dot(&self) -> usize {
        self.dot
    }

    /// Whether the item defines its state. The others follow by closure.
    pub fn is_kernel(&self) -> bool {
        self.dot > 0 || self.production == ProductionId::ACCEPT
    }

    /// The terminals that may follow the production, before precedence takes any away. LR(0) has
    /// none, and SLR(1) has them only where the dot is at the end.
    pub fn lookaheads(&self) -> Option<&'a TerminalSet> {
        self.lookaheads
    }

    /// `[a b $]`, or nothing.
    pub(super) fn lookahead_list(&self) -> String {
        let Some(set) = self.lookaheads else {
            return String::new();
        };
        let end = set.contains(Terminal::END).then_some(Terminal::END);
        let terminals = set.iter().filter(|&t| t != Terminal::END).chain(end);
        let names: Vec<_> = terminals.map(|t| visible(self.grammar.name(t))).collect();
        format!("[{}]", names.join(" "))
    }
}

impl fmt::Display for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let production = self.grammar.production(self.production);
        let (before, after) = production.right().split_at(self.dot);
        let name = |&symbol: &Symbol| visible(self.grammar.name(symbol));
        write!(f, "{} ->", name(&production.left().into()))?;
        let words = before.iter().map(name).chain(["•".into()]);
        (words.chain(after.iter().map(name))).try_for_each(|word| write!(f, " {word}"))
    }
}

impl fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} {}", self.lookahead_list())
    }
}

/// How precedence settled a shift/reduce conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Settlement {
    /// The terminal binds tighter, or is right-associative.
    Shift,
    /// The production binds tighter, or the terminal is left-associative.
    Reduce,
    /// The terminal is nonassociative.
    Error,
}

/// `shift`, `reduce` or `error`.
impl fmt::Display for Settlement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Shift => "shift",
            Self::Reduce => "reduce",
            Self::Error => "error",
        })
    }
}

/// A state's items and transitions.
#[derive(Clone)]
pub struct ItemSet<'a> {
    grammar: &'a Grammar,
    id: StateId,
    pub(super) state: &'a State,
    items: Vec<Item<'a>>,
}

impl<'a> ItemSet<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        sets: &'a Sets,
        id: StateId,
    ) -> Self {
        let (items, state) = (&automaton.items, &automaton.states[id.index()]);
        let mut closure = state.kernel.to_vec();
        items.close(&mut closure, &mut vec![false; items.nullable.len()]);
        let items = closure.into_iter().map(|item| {
            let data = items.get(item);
            let left = Nonterminal::new(data.left as usize);
            Item {
                grammar,
                production: data.production,
                dot: data.dot as usize,
                lookaheads: match automaton.algorithm() {
                    Algorithm::Lr0 => None,
                    Algorithm::Slr => data.next.is_none().then(|| sets.follow(left)),
                    _ => Some(state.item_lookaheads(items, item)),
                },
            }
        });
        Self {
            grammar,
            id,
            state,
            items: items.collect(),
        }
    }

    /// Its number.
    pub fn state(&self) -> StateId {
        self.id
    }

    /// The kernel, and then the rest of the closure.
    pub fn items(&self) -> &[Item<'a>] {
        &self.items
    }

    /// The transitions on terminals that precedence left, and then those on nonterminals.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + use<'a> {
        let shifts = self.state.shifts.iter();
        let shifts = shifts.map(|edge| (Terminal::new(edge.symbol as usize).into(), edge));
        let gotos = self.state.gotos.iter();
        let gotos = gotos.map(|edge| (Nonterminal::new(edge.symbol as usize).into(), edge));
        (shifts.chain(gotos)).map(|(symbol, edge)| (symbol, StateId::new(edge.target as usize)))
    }

    /// The shift/reduce conflicts that precedence settled here, by terminal.
    pub fn settlements(
        &self,
    ) -> impl Iterator<Item = (Terminal, ProductionId, Settlement)> + use<'a> {
        self.state.resolutions.iter().map(|found| {
            let settlement = match found.outcome {
                Outcome::Shift | Outcome::Tie => Settlement::Shift,
                Outcome::Reduce => Settlement::Reduce,
                Outcome::Error => Settlement::Error,
            };
            (found.terminal, found.production, settlement)
        })
    }

    /// The terminals that have more than one action here.
    pub(super) fn conflicted(&self) -> TerminalSet {
        self.state
            .conflicted(self.grammar, &self.state.shifted(self.grammar))
    }

    fn write_conflict(&self, f: &mut fmt::Formatter<'_>, terminal: Terminal) -> fmt::Result {
        let mut actions = Vec::new();
        if self.state.successor(terminal.into()).is_some() {
            actions.push("shift".to_owned());
        } else if self.state.accepts && terminal == Terminal::END {
            actions.push("accept".to_owned());
        }
        for reduction in &self.state.reductions {
            if reduction.lookaheads.contains(terminal) {
                actions.push(format!(
                    "reduce {}",
                    self.grammar.display(reduction.production)
                ));
            }
        }
        let name = visible(self.grammar.name(terminal));
        writeln!(
            f,
            "  conflict on {name}: {}",
            visible(&actions.join(", or "))
        )
    }
}

/// The state's number, its items with closure items marked `+`, its transitions, and its conflicts.
impl fmt::Display for ItemSet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "state {}", self.id)?;
        let texts: Vec<_> = self.items.iter().map(Item::to_string).collect();
        let widths = texts.iter().map(|text| width(text));
        let room = widths
            .filter(|&width| width <= MAX_ITEM_WIDTH)
            .max()
            .unwrap_or(0);
        for (item, text) in self.items.iter().zip(texts) {
            write!(f, "  {} {text}", if item.is_kernel() { ' ' } else { '+' })?;
            if item.lookaheads.is_some() {
                let gap = room.saturating_sub(width(&text)) + 2;
                write!(f, "{:gap$}{}", "", item.lookahead_list())?;
            }
            f.write_char('\n')?;
        }
        for (symbol, target) in self.transitions() {
            writeln!(
                f,
                "  on {} go to {target}",
                visible(self.grammar.name(symbol))
            )?;
        }
        for (terminal, production, settlement) in self.settlements() {
            let rule = self.grammar.display(production).to_string();
            let (name, rule) = (visible(self.grammar.name(terminal)), visible(&rule));
            writeln!(f, "  precedence of {name} against {rule}: {settlement}")?;
        }
        (self.conflicted().iter()).try_for_each(|terminal| self.write_conflict(f, terminal))
    }
}

impl fmt::Debug for ItemSet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ItemSet")
            .field("state", &self.id)
            .field("items", &self.items)
            .finish_non_exhaustive()
    }
}
