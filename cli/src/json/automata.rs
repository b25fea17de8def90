//! Lexers, their tokens and their automata.

use parsewright::lab::automata::{Diagram, Edge, Lexer, Outcome, Rule, Stage, Token};
use serde::Serialize;

use super::{List, object};

pub fn token<'a>(token: &Token<'a>) -> impl Serialize + use<'a> {
    object! {
        rule: token.rule,
        name: token.name,
        start: token.span.start,
        end: token.span.end,
        text: token.text(),
    }
}

pub fn lexer_rule<'a>(lexer: &'a Lexer, rule: &'a Rule) -> impl Serialize {
    let condition = |&index: &usize| &lexer.conditions()[index];
    object! {
        rule: rule.number(),
        line: rule.line(),
        conditions: rule.conditions().iter().map(condition).collect::<Vec<_>>(),
        pattern: rule.pattern(),
        name: match &rule.action().outcome {
            Outcome::Token(name) => Some(name),
            _ => None,
        },
        action: rule.code(),
    }
}

pub fn diagram(diagram: &Diagram) -> impl Serialize {
    let edge = |edge: &Edge| object! { label: edge.label.clone(), target: edge.target };
    let states = move || {
        diagram
            .states()
            .iter()
            .enumerate()
            .map(move |(index, state)| {
                object! {
                    state: index,
                    starts: &state.starts,
                    accept: &state.accept,
                    members: &state.members,
                    edges: List(move || state.edges.iter().map(edge)),
                }
            })
    };
    object! {
        stage: match diagram.stage() {
            Stage::Nfa => "nfa",
            Stage::Dfa => "dfa",
            _ => "minimal",
        },
        states: List(states),
    }
}
