//! Grammars, their sets and their predictive tables.

use parsewright::lab::grammar::{Analysis, Grammar, Ll1Table, ProductionId, Sets, Symbol};
use serde::Serialize;

use super::{List, Map, object};

pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item: Into<Symbol>>) -> Vec<&str> {
    let name = |symbol| grammar.name(symbol);
    symbols.into_iter().map(name).collect()
}

pub(super) fn numbers(productions: impl IntoIterator<Item = ProductionId>) -> Vec<usize> {
    productions.into_iter().map(ProductionId::index).collect()
}

/// Every production, the added start production first, so that a number is also an index.
pub fn productions(grammar: &Grammar) -> impl Serialize {
    List(move || {
        grammar
            .productions()
            .iter()
            .enumerate()
            .map(move |(number, production)| {
                object! {
                    production: number,
                    left: grammar.name(production.left()),
                    right: names(grammar, production.right().iter().copied()),
                }
            })
    })
}

pub fn sets<'a>(grammar: &'a Grammar, sets: &'a Sets) -> impl Serialize {
    List(move || {
        grammar.nonterminals().skip(1).map(move |nonterminal| {
            object! {
                nonterminal: grammar.name(nonterminal),
                nullable: sets.nullable(nonterminal),
                first: names(grammar, sets.first(nonterminal).iter()),
                follow: names(grammar, sets.follow(nonterminal).iter()),
            }
        })
    })
}

pub fn analysis<'a>(grammar: &'a Grammar, analysis: &'a Analysis) -> impl Serialize {
    let cycle = move |cycle: &Vec<_>| names(grammar, cycle.iter().copied());
    let left_recursion = move || {
        analysis.left_recursion().iter().map(move |&(id, kind)| {
            object! {
                production: id.index(),
                text: grammar.display(id).to_string(),
                kind: kind.to_string(),
            }
        })
    };
    object! {
        unproductive: names(grammar, analysis.unproductive().iter().copied()),
        unreachable: names(grammar, analysis.unreachable().iter().copied()),
        unused_terminals: names(grammar, analysis.unused_terminals().iter().copied()),
        cycles: List(move || analysis.cycles().iter().map(cycle)),
        left_recursion: List(left_recursion),
    }
}

pub fn ll1_table(table: &Ll1Table) -> impl Serialize {
    let grammar = table.grammar();
    let row = move |nonterminal| {
        let cell = move |&terminal| {
            (
                grammar.name(terminal),
                numbers(table.cell(nonterminal, terminal)),
            )
        };
        let cells = move || {
            table
                .columns()
                .iter()
                .map(cell)
                .filter(|(_, cell)| !cell.is_empty())
        };
        object! { nonterminal: grammar.name(nonterminal), predict: Map(cells) }
    };
    object! {
        format: "parsewright-ll1",
        version: 1,
        productions: productions(grammar),
        rows: List(move || table.rows().map(row)),
        conflicts: ll1_conflicts(table),
    }
}

pub fn ll1_conflicts(table: &Ll1Table) -> impl Serialize {
    List(move || {
        table.conflicts().map(move |conflict| {
            object! {
                kind: conflict.kind().to_string(),
                nonterminal: table.grammar().name(conflict.nonterminal()),
                terminal: table.grammar().name(conflict.terminal()),
                productions: numbers(conflict.productions().iter().copied()),
                text: conflict.to_string(),
                help: [conflict.help()],
            }
        })
    })
}
