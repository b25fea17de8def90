//! The LR table with default reductions, in the form that both back ends read.

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_lr::{Action, Table};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Shift(usize),
    Reduce(ProductionId),
    Accept,
    Error,
}

pub struct Row {
    /// The terminals whose move is not `default`, in order.
    pub moves: Vec<(Terminal, Move)>,
    /// The most frequent reduction, or an error if there is none.
    pub default: Move,
    pub gotos: Vec<(Nonterminal, usize)>,
    /// The terminals that the table proper has a move for.
    pub expected: Vec<Terminal>,
    /// The symbol that leads here. The start state has none.
    pub symbol: Option<Symbol>,
}

impl Row {
    /// The production to reduce without reading a token.
    pub fn eager(&self) -> Option<ProductionId> {
        match self.default {
            Move::Reduce(production) if self.moves.is_empty() => Some(production),
            _ => None,
        }
    }

    /// Whether it makes the same moves as `other`. Their gotos may differ.
    pub fn acts_like(&self, other: &Self) -> bool {
        self.default == other.default && self.moves == other.moves
    }

    pub fn on(&self, terminal: Terminal) -> Move {
        let found = self
            .moves
            .binary_search_by_key(&terminal, |&(terminal, _)| terminal);
        found.map_or(self.default, |index| self.moves[index].1)
    }

    pub fn goto(&self, nonterminal: Nonterminal) -> Option<usize> {
        let found = self
            .gotos
            .binary_search_by_key(&nonterminal, |&(nonterminal, _)| nonterminal);
        found.ok().map(|index| self.gotos[index].1)
    }

    /// The states that it has a transition to, with the symbol of each.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, usize)> {
        let shifts = self
            .moves
            .iter()
            .filter_map(|&(terminal, step)| match step {
                Move::Shift(target) => Some((terminal.into(), target)),
                _ => None,
            });
        shifts.chain(
            self.gotos
                .iter()
                .map(|&(nonterminal, target)| (nonterminal.into(), target)),
        )
    }
}

pub fn rows(grammar: &Grammar, table: &Table) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut symbols = vec![None; table.state_count()];
    for state in table.states() {
        let mut moves = Vec::new();
        let mut counts: Vec<(ProductionId, usize)> = Vec::new();
        for (terminal, action) in table.actions(state) {
            moves.push((
                terminal,
                match action {
                    Action::Shift(target) => Move::Shift(target.index()),
                    Action::Accept => Move::Accept,
                    Action::Reduce(production) => {
                        match counts.iter_mut().find(|(known, _)| *known == production) {
                            Some((_, count)) => *count += 1,
                            None => counts.push((production, 1)),
                        }
                        Move::Reduce(production)
                    }
                },
            ));
        }
        let expected = moves
            .iter()
            .map(|&(terminal, _)| terminal)
            .filter(|&terminal| Some(terminal) != grammar.error_terminal())
            .collect();
        let default = counts
            .iter()
            .max_by_key(|(_, count)| count)
            .map_or(Move::Error, |&(production, _)| Move::Reduce(production));
        moves.extend(
            table
                .explicit_errors(state)
                .map(|terminal| (terminal, Move::Error)),
        );
        moves.retain(|&(_, step)| step != default);
        moves.sort_by_key(|&(terminal, _)| terminal);
        let gotos = table
            .gotos(state)
            .map(|(nonterminal, target)| (nonterminal, target.index()))
            .collect();
        let row = Row {
            moves,
            default,
            gotos,
            expected,
            symbol: None,
        };
        row.transitions()
            .for_each(|(symbol, target)| symbols[target] = Some(symbol));
        rows.push(row);
    }
    rows.iter_mut()
        .zip(symbols)
        .for_each(|(row, symbol)| row.symbol = symbol);
    rows
}

/// For each state, those with a transition to it.
pub fn predecessors(rows: &[Row]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        row.transitions()
            .for_each(|(_, target)| predecessors[target].push(state));
    }
    predecessors
}

/// The states that can lie `distance` below one of `states` on the stack, in order.
pub fn ancestors(predecessors: &[Vec<usize>], states: &[usize], distance: usize) -> Vec<usize> {
    (0..distance).fold(states.to_vec(), |states, _| {
        let mut earlier: Vec<usize> = states
            .iter()
            .flat_map(|&state| &predecessors[state])
            .copied()
            .collect();
        earlier.sort_unstable();
        earlier.dedup();
        earlier
    })
}
