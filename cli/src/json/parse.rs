//! Trees, traces and derivations.

use parsewright::lab::grammar::{Grammar, Move, Node, ProductionId, Step, Trace, Tree};
use parsewright::lab::{ReadingCount, Token};
use serde::Serialize;
use serde_json::value::RawValue;

use super::{List, names, object};

/// How much of each stack and of the input a step lists, which keeps a trace linear in size.
const WINDOW: usize = 12;

/// The most digits of a number. Many readers of JSON refuse one that no `f64` can hold.
const MAX_DIGITS: usize = 308;

/// A number with all its digits; or a string, if those are too many or it is `infinite`.
pub fn reading_count(count: &ReadingCount) -> impl Serialize {
    let mut text = count.to_string();
    if count.is_infinite() || text.len() > MAX_DIGITS {
        text = format!("\"{text}\"");
    }
    RawValue::from_string(text).expect("digits are JSON, and so is a quoted word")
}

pub fn parsed_token(token: Token<'_>) -> impl Serialize {
    object! { name: token.name, start: token.span.start, end: token.span.end, text: token.text }
}

/// A flat list, children before their parent: JSON readers refuse or overflow on deep nesting.
pub fn tree(tree: &Tree) -> impl Serialize {
    object! { root: tree.root().index(), nodes: List(move || tree.nodes().map(node)) }
}

fn node(node: Node<'_>) -> impl Serialize {
    object! {
        name: node.name(),
        production: node.production().map(ProductionId::index),
        start: node.span().start,
        end: node.span().end,
        text: node.production().is_none().then(|| node.text()),
        children: List(move || node.children().map(Node::index)),
    }
}

pub fn derivation(grammar: &Grammar, productions: Vec<ProductionId>) -> impl Serialize {
    List(move || {
        productions.clone().into_iter().map(move |id| {
            object! { production: id.index(), text: grammar.display(id).to_string() }
        })
    })
}

pub fn trace(trace: &Trace) -> impl Serialize {
    List(move || trace.steps().map(move |each| step(trace.grammar(), each)))
}

fn step<'a>(grammar: &'a Grammar, step: Step<'a>) -> impl Serialize {
    let (action, production, state) = match step.action() {
        Move::Shift(state) => ("shift", None, Some(state)),
        Move::Reduce(production, state) => ("reduce", Some(production), Some(state)),
        Move::Predict(production) => ("predict", Some(production), None),
        Move::Match => ("match", None, None),
        Move::Accept => ("accept", None, None),
        _ => ("error", None, None),
    };
    let mut states: Vec<_> = step.states().take(WINDOW).collect();
    let mut symbols = names(grammar, step.symbols().take(WINDOW));
    states.reverse();
    symbols.reverse();
    object! {
        step: step.index() + 1,
        depth: step.depth(),
        states: states,
        symbols: symbols,
        position: step.position(),
        input: names(grammar, step.remaining().iter().copied().take(WINDOW)),
        action: action,
        production: production.map(ProductionId::index),
        target: state,
    }
}
