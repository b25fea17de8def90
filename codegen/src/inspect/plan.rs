//! Prints the value stacks, the links of deep trees, and the blocks of direct code.
//! A block is named by its first state.

use super::text::{Outline, join, terminals, type_name};
use crate::Parser;
use crate::plan::{Block, Choice, DirectPlan, Dispatch, Goto, Read, Role, Scan, Shape, Step};
use parsewright_grammar::{Grammar, Symbol};
use parsewright_lr::StateId;

pub fn print(parser: &Parser, outline: &mut Outline) {
    storage(parser, outline);
    drops(parser, outline);
    let Some(plan) = &parser.direct else {
        return outline.line("no direct code");
    };
    outline.line(summary(plan));
    let grammar = &parser.productions.grammar;
    for block in &plan.blocks {
        outline.section(heading(block), |outline| {
            step(grammar, &block.step, outline)
        });
    }
}

fn storage(parser: &Parser, outline: &mut Outline) {
    let (grammar, storage) = (&parser.productions.grammar, &parser.storage);
    let names_where = |is_wanted: &dyn Fn(Symbol) -> bool| {
        let symbols =
            (grammar.terminals().map(Symbol::from)).chain(grammar.nonterminals().map(Symbol::from));
        join(
            symbols
                .filter(|&symbol| is_wanted(symbol))
                .map(|symbol| grammar.name(symbol)),
            ", ",
        )
    };
    for (id, stack) in storage.stacks.iter_enumerated() {
        let role = match stack.role {
            Role::Values => "values",
            Role::ListItems => "items",
            Role::ListStarts => "starts",
        };
        let users = names_where(&|symbol| {
            [storage.values_of(symbol), storage.items_of(symbol)].contains(&Some(id))
        });
        outline.line(format_args!(
            "stack {} of {}: the {role} of {users}",
            id.index(),
            type_name(&stack.element)
        ));
    }
    let with_spans = names_where(&|symbol| storage.has_span(symbol));
    if !with_spans.is_empty() {
        outline.line(format_args!("stack of spans: those of {with_spans}"));
    }
}

fn drops(parser: &Parser, outline: &mut Outline) {
    for node in &parser.drops.nodes {
        let name = &parser.model.rules[node.rule].name;
        outline.section(format_args!("{name} is dropped flat"), |outline| {
            for (constructor, shapes) in &node.variants {
                let variant = constructor
                    .variant
                    .as_ref()
                    .map_or(name.clone(), ToString::to_string);
                outline.line(format_args!(
                    "{variant}({})",
                    join(shapes.iter().map(shape), ", ")
                ));
            }
        });
    }
}

fn shape(planned: &Shape) -> String {
    match planned {
        Shape::Leaf => "leaf".to_owned(),
        Shape::Node(_) => "node".to_owned(),
        Shape::Tuple(members) => format!("({})", join(members.iter().map(shape), ", ")),
        Shape::Items(item) => format!("[{}]", shape(item)),
        Shape::Guess(_, guessed) => format!("{}?", shape(guessed)),
    }
}

fn summary(plan: &DirectPlan) -> String {
    let builds = if plan.is_release_only {
        ", in release builds only"
    } else {
        ""
    };
    let (size, copies) = (plan.size, plan.inlining.max_copies);
    format!("direct code of size {size}, with up to {copies} copies of a state{builds}")
}

fn heading(block: &Block) -> String {
    let entries = match block.entries {
        entries if entries.are_both() => "with or without",
        entries if entries.with_lookahead => "with",
        _ => "without",
    };
    let states = one_of(block.states.iter().copied());
    format!(
        "block {} for state {states}, entered {entries} a lookahead",
        block.class.index()
    )
}

/// `3`, or `3|5|8`.
fn one_of(states: impl Iterator<Item = StateId>) -> String {
    let mut states: Vec<StateId> = states.collect();
    states.sort_unstable();
    states.dedup();
    join(states, "|")
}

fn step(grammar: &Grammar, planned: &Step, outline: &mut Outline) {
    match planned {
        Step::Choose(planned) => choice(grammar, planned, outline),
        Step::Shift(shift) => {
            outline.line(format_args!(
                "shift to {}",
                one_of(shift.edges.iter().map(|edge| edge.1))
            ));
            step(grammar, &shift.then, outline);
        }
        Step::Reduce(production, planned) => {
            outline.line(format_args!("reduce {}", grammar.display(*production)));
            gotos(grammar, planned, outline);
        }
        Step::Jump(class) => outline.line(format_args!("jump to block {}", class.index())),
        Step::Accept => outline.line("accept"),
        Step::Error => outline.line("hand over to the engine"),
    }
}

fn choice(grammar: &Grammar, choice: &Choice, outline: &mut Outline) {
    if let Some(planned) = &choice.read {
        read(grammar, planned, outline);
    }
    if let [only] = &choice.arms[..] {
        return step(grammar, &only.step, outline);
    }
    if choice.dispatch.is_some() {
        outline.line("look the arm up by state and lookahead");
    }
    for (index, arm) in choice.arms.iter().enumerate() {
        let lookaheads = match index + 1 == choice.arms.len() {
            true => "otherwise".to_owned(),
            false => format!("on {}", terminals(grammar, arm.terminals.iter().copied())),
        };
        let heading = match &choice.dispatch {
            None => format!("{lookaheads}:"),
            Some(Dispatch(rows)) => {
                let rows = choice.states.iter().zip(rows);
                let rows = rows.filter(|(_, row)| row.iter().any(|target| target.arm == index));
                format!(
                    "in {}, {lookaheads}:",
                    one_of(rows.map(|(&state, _)| state))
                )
            }
        };
        outline.section(heading, |outline| step(grammar, &arm.step, outline));
    }
}

fn read(grammar: &Grammar, read: &Read, outline: &mut Outline) {
    let condition = if read.only_if_missing {
        " unless in hand"
    } else {
        ""
    };
    let how = match &read.scan {
        Scan::Call => "by a call".to_owned(),
        Scan::Inline(inlined) => {
            format!("inlining {}", terminals(grammar, inlined.iter().copied()))
        }
    };
    outline.line(format_args!("read{condition}, {how}"));
    if read.is_guarded {
        outline.line("mark and guard");
    }
    if !read.converted_early.is_empty() {
        let fallible = terminals(grammar, read.converted_early.iter().copied());
        outline.line(format_args!(
            "if errors will be repaired, convert {fallible}"
        ));
    }
}

fn gotos(grammar: &Grammar, gotos: &[Goto], outline: &mut Outline) {
    for goto in gotos {
        let target = one_of(goto.edges.iter().map(|edge| edge.1));
        if gotos.len() == 1 {
            outline.line(format_args!("go to {target}"));
            return step(grammar, &goto.then, outline);
        }
        let heading = format!(
            "from {}, go to {target}:",
            one_of(goto.edges.iter().map(|edge| edge.0))
        );
        outline.section(heading, |outline| step(grammar, &goto.then, outline));
    }
}
